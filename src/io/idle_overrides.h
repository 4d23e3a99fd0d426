// No option is accepted and then ignored in silence.
#pragma once

#include "scanline/io.h"

namespace scanline {

/// A warning for each override that the scene's other settings leave without effect.
std::vector<std::string> idle_overrides(const Scene& scene, const std::vector<Override>& overrides);

}  // namespace scanline
