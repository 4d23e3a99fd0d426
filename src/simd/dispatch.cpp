#include "simd/dispatch.h"

#include <hwy/targets.h>

namespace scanline {

bool processor_has(std::string_view name) {
    static const auto supported = hwy::SupportedTargets();
    if (name == "avx512") return (supported & HWY_AVX3) != 0;
    if (name == "avx2") return (supported & HWY_AVX2) != 0;
    if (name == "sse4") return (supported & HWY_SSE4) != 0;
    if (name == "neon") return (supported & HWY_NEON) != 0;
    return name == "portable";
}

}  // namespace scanline
