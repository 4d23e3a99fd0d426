// The fast engine draws the same pixels as the textbook one, in another order:
//
//   1. Bin      clusters of triangles into the tiles that they touch               bins.cpp
//
// Each core then takes a tile at a time, from its clear to its finished pixels, while it stays in the cache:  tile.cpp
//
//   2. Cull     packets of 16 triangles that are outside, face away or are hidden  packets.h, hidden.h
//   3. Set up   a vector of triangles at once: transform, clip and cull            triangles.h, points_and_lines.h
//   4. Scan     them into spans, and the spans into vectors of fragments           spans.h, large.h, fragments.h
//   5. Test     depth, storing only a triangle's id                                visibility.cpp, layers.h
//               and where edges cross pixels, at each of their samples            multisample.h
//   6. Record   the planes of what varies, for the triangles that were seen        records.cpp
//   7. Count    shadow volumes                                                     stencil.cpp
//   8. Shade    each pixel once, in batches of one material                        batch.h, points.cpp, shade.cpp
//   9. Write    the sums of samples and layers, and depth and ids                  gathered.h, data.cpp
//
// A point cloud takes a shorter way from stage 2 to stage 6: see cloud.h.
// Stages 2 to 9 are compiled once for each instruction set; kernels.cpp chooses among them.
#pragma once

#include <string>

#include "render/engines/fast/job.h"

namespace scanline::fast {

class Engine {
public:
    /// Throws UsageError unless `simd` is empty or one of simd_targets().
    explicit Engine(const std::string& simd);

    /// Fills those of the frame's buffers that are not empty, on the caller's Threads. Returns
    /// whether anything was in view.
    bool render(const World& world, FrameShadows& shadows, Frame& frame);

private:
    void draw_shadow_maps(const World& world, FrameShadows& shadows);

    template <class DrawTile>
    void for_each_tile(const Bins& bins, const DrawTile& draw_tile);

    const Kernels* kernels_;
    Bins bins_;
    Bins map_bins_;
    std::vector<VolumeBins> volume_bins_;
    std::vector<TileMemory> memory_;  // For each thread.
};

}  // namespace scanline::fast
