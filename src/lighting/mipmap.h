// A texture made ready for filtering: linear 16-bit texels, at full size and at every half of it.
#pragma once

#include <cstdint>
#include <vector>

#include "scanline/material.h"

namespace scanline {

/// What a picture's bytes mean.
enum class TexelKind {
    srgb,
    linear,
    coverage,        // Alpha is the picture's own, or its brightness if it is opaque.
    slopes,          // From heights: red and green are 1/2 + half the rise per texel along u and v.
    clamped_slopes,  // The same for a picture that does not repeat.
};

struct Mipmap {
    /// Rows run upwards, as v does. A border of one texel repeats the opposite side, so a 2 x 2 read never wraps.
    struct Level {
        int width = 0;
        int height = 0;
        std::vector<std::uint16_t> rgba;
    };

    std::vector<Level> levels;
    bool has_alpha = false;
};

Mipmap build_mipmap(const Picture& picture, TexelKind kind);

}  // namespace scanline
