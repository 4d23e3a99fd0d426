// Stages 4 and 7: lighting the corners, and shading a point from interpolated values.
//
//   flat      one point of the polygon is lit, with the polygon's normal
//   Gouraud   each corner is lit, and the light is interpolated
//   Phong     the normal is interpolated, and each pixel is lit
#pragma once

#include <span>

#include "lighting/texture.h"
#include "lighting/varyings.h"
#include "raster/world.h"
#include "scanline/observer.h"

namespace scanline {

struct CornerOf {
    const Instance& instance;
    int polygon = 0;
    int vertex = 0;
    bool front_facing = true;
};

/// A corner's values in render space, not yet lit.
Varyings place_corner(const World& world, const CornerOf& corner);

/// Adds the light, in flat and Gouraud shading. It is seen from `to_eye`, or else from the camera.
void light_corner(const World& world, const Surface& surface, const CornerOf& corner, Varyings& values,
                  const glm::vec3* to_eye = nullptr);

/// Gives `values` the light at the point `lit`.
void light_values(const World& world, const Surface& surface, const Varyings& lit, const glm::vec3& to_eye,
                  Varyings& values);

struct ShadedPoint {
    const Instance& instance;
    const Surface& surface;
    const Varyings& values;
    Footprint<float> footprint{};
    glm::vec3 to_eye{0};
    std::span<const glm::vec3> visible;  // How much of each of World::lights the shadow tests let through.
};

struct Shaded {
    glm::vec3 color{0};  // The sum of the next four.
    glm::vec3 emission{0};
    glm::vec3 ambient{0};
    glm::vec3 diffuse{0};
    glm::vec3 specular{0};
    glm::vec3 surface_color{0};
    glm::vec3 normal{0};
};

/// Lists each light's part in `steps`, unless that is null.
Shaded shade(const World& world, const ShadedPoint& at, std::vector<LightStep>* steps);

}  // namespace scanline
