// What each object would cover on its own, within the frame and the eight like it around it, as BOP counts.
#pragma once

#include "render/world/world.h"
#include "scanline/renderer.h"

namespace scanline {

/// Draws a scene's object buffer.
using DrawIds = std::function<const Image<std::int32_t>&(const Scene&)>;

/// The scene is placed, and `world` is made of it.
std::vector<Region> find_full_regions(Scene scene, const World& world, const DrawIds& draw_ids);

}  // namespace scanline
