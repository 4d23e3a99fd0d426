#include "simd/dispatch.h"

#include <hwy/targets.h>

namespace scanline {

bool processor_has(std::string_view name) {
#if HWY_ARCH_X86
    static const auto supported = hwy::SupportedTargets();
    if (name == "avx512") return (supported & HWY_AVX3) != 0;
    if (name == "avx2") return (supported & HWY_AVX2) != 0;
    if (name == "sse4") return (supported & HWY_SSE4) != 0;
#endif
    // NEON is built only for 64-bit ARM, which always has it. A browser without SIMD refuses the whole program.
    return name == "neon" || name == "wasm" || name == "portable";
}

}  // namespace scanline
