// The steps of sample() in render/texture/texture.h, split in two. Texels mostly come from main memory, so they are
// asked for before a batch is lit, and filtered after.
#pragma once

#include "render/engines/fast/batch.h"

SCANLINE_TARGET_BEGIN

class MapReader {
public:
    /// Finds the texels, and prefetches them. The maps are all addressed alike.
    MapReader(Batch& batch, std::span<const SurfaceMap> maps);

    /// Completes the maps' colours in Batch::texels.
    void filter();

private:
    /// What one level gives to one vector of pixels.
    struct Tap {
        PackedCell<Float> cell;
        Float weight;
        int level;
        Vector<Float>* sums;  // By the maps' slots.
    };

    SCANLINE_INLINE void prefetch(const SurfaceMap& map, const Tap& tap) const;

    std::span<const SurfaceMap> maps_;
    bool is_run_;
    std::array<Tap, std::size_t{2} * Batch::capacity> taps_;
    Tap* end_ = taps_.data();
};

/// Fills all of Batch::texels.
void read_every_map(Batch& batch);

SCANLINE_TARGET_END
