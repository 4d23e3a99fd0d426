// A texture made ready for filtering: linear 16-bit texels, at full size and at every half of it.
#pragma once

#include <cstdint>
#include <vector>

#include "base/parallel.h"
#include "scanline/material.h"
#include "simd/padded_array.h"

namespace scanline {

/// What a picture's bytes mean.
enum class TexelKind {
    srgb,
    linear,
    srgb_with_alpha,  // Smaller levels weigh colours by alpha, so that a hole's does not bleed into what is around it.
    linear_with_alpha,
    coverage,        // Red is the picture's alpha, or its brightness if it is opaque.
    slopes,          // From heights: red and green are 1/2 + half the rise per texel along u and v.
    clamped_slopes,  // The same for a picture that does not repeat.
};

/// Rows run upwards, as v does, inside a border of one texel that repeats the opposite side. The columns are stored in
/// narrow strips, so that texels near each other are near in memory whichever way a span crosses them. A strip ends
/// with the next one's first column. So a 2 x 2 read never wraps, and never leaves its strip.
struct LevelShape {
    static constexpr int strip_bits = 3;
    static constexpr int strip_columns = 1 << strip_bits;
    static constexpr int row_texels = strip_columns + 1;

    int width = 0;
    int height = 0;

    /// Counting the border, a texel's index is strip * strip_step() + row * row_texels + column.
    [[nodiscard]] int strip_step() const { return (height + 2) * row_texels - strip_columns; }

    /// The index of the lower left texel of the last 2 x 2.
    [[nodiscard]] int last_cell() const { return (width >> strip_bits) * strip_step() + height * row_texels + width; }
};

struct Mipmap {
    struct Level : LevelShape {
        PaddedArray<std::uint16_t> rgb;  // Read it through texels_of(). Two texels are read as eight values.
    };

    std::vector<Level> levels;
    bool has_alpha = false;  // Of the kinds that heed it.

    // The full size is three quarters of the work, and a small picture of the model never reads it.
    std::unique_ptr<DeferredWork> full_size;

    [[nodiscard]] const std::uint16_t* texels_of(int level) const {
        if (level == 0 && full_size) full_size->finish();
        return levels[level].rgb.data();
    }
};

/// On all cores. The picture must still be there whenever the mipmap is read.
Mipmap build_mipmap(const Picture& picture, TexelKind kind);

}  // namespace scanline
