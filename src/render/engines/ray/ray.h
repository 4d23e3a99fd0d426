// The ray engine: the same scene, lights and materials, drawn by tracing rays.
//
//   hits.h          what a ray meets, and what a shadow ray lets through. It asks one of:
//     embree.h        Intel's library
//     primitives.h    every polygon in turn
//     box_tree.h      a tree of bounding boxes
//     uniform_grid.h  a grid of equal cells
//     light_buffer.h  lists by direction from a light
//   exact.h         spheres and superquadrics without polygons
//   whitted.h       shading a hit, and following mirrors and glass
//   eye.h           the camera's rays
//   splats.h        points and lines, through a lens that curves lines
//   occlusion.cpp   ambient occlusion
//   ray.cpp         the pixels that they make
#pragma once

#include <memory>

#include "render/shadows/shadows.h"
#include "scanline/observer.h"
#include "scanline/renderer.h"

namespace scanline::ray {

/// Fills those of the frame's buffers that are not empty. The observer may be null. Returns whether anything was in
/// view.
bool render(const Scene& scene, const World& world, Frame& frame, Observer* observer);

/// For the raster engines, which see no exact shapes and no motion. It refers to the world.
std::unique_ptr<ShadowRays> make_shadow_rays(const World& world);

/// For any engine. It refers to the world.
std::unique_ptr<AmbientOcclusion> find_ambient_occlusion(const Scene& scene, const World& world);

}  // namespace scanline::ray
