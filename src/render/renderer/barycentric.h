// Which three vertices a pixel shows, and how much of each.
#pragma once

#include "render/world/world.h"
#include "scanline/renderer.h"

namespace scanline {

/// Fills the triangle and barycentric buffers from the faces, while the object buffer still holds instances.
void find_barycentrics(const Scene& scene, const World& world, Frame& frame);

}  // namespace scanline
