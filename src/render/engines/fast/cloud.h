// Stages 2 to 6 for a point cloud. Most of its points are hidden, so the depth test stores only a point's place in the
// cloud, and just those that are left at the end get an id and a record.
#pragma once

#include "render/engines/fast/hidden.h"

SCANLINE_TARGET_BEGIN

/// `clusters` are all of one instance.
void draw_cloud(const FrameJob& job, const Tile& tile, std::span<const PlacedCluster* const> clusters,
                const Occluders& occluders);

SCANLINE_TARGET_END
