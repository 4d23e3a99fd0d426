// The ray engine: the same scene, lights and materials, drawn by tracing rays.
//
//   hits.h      Embree finds what a ray meets, and answers shadow rays
//   exact.h     spheres and superquadrics without polygons
//   whitted.h   shading a hit, and following mirrors and glass
//   ray.cpp     the camera's rays, and the pixels that they make
#pragma once

#include <memory>

#include "scanline/observer.h"
#include "scanline/renderer.h"
#include "shadows/shadows.h"

namespace scanline::ray {

// Both throw Error if the program was built without Embree.

/// Fills those of the frame's buffers that are not empty. The observer may be null. Returns whether anything was in
/// view.
bool render(const Scene& scene, const World& world, Frame& frame, Observer* observer);

/// For the raster engines, which see no exact shapes and no motion. It refers to the world.
std::unique_ptr<ShadowRays> make_shadow_rays(const World& world);

}  // namespace scanline::ray
