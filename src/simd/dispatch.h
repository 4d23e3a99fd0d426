// Which instruction sets this processor has.
#pragma once

#include <string_view>

namespace scanline {

/// `name` is "avx512", "avx2", "sse4", "neon" or "portable".
bool processor_has(std::string_view name);

}  // namespace scanline
