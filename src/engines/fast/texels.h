// The steps of sample() in texture/texture.h, split in two. Texels mostly come from main memory, so they are asked for
// before a batch is lit, and filtered after.
#pragma once

#include "engines/fast/batch.h"

SCANLINE_TARGET_BEGIN

class ColorMapReader {
public:
    /// Finds the texels, and prefetches them.
    explicit ColorMapReader(Batch& batch);

    /// Completes each vector's `texel`.
    void filter();

private:
    /// What one level gives to one vector of pixels.
    struct Tap {
        PackedCell<Float> cell;
        Float weight;
        const std::uint16_t* rgb;
        Vector<Float>* sum;
    };

    std::array<Tap, std::size_t{2} * Batch::capacity> taps_;
    Tap* end_ = taps_.data();
};

SCANLINE_TARGET_END
