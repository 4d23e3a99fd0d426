// The colour of one point of a surface, from the values that were interpolated for it.
//
//   flat      one point of the polygon is lit, with the polygon's normal
//   Gouraud   each corner is lit, and the light is interpolated
//   Phong     the normal is interpolated, and each pixel is lit
#pragma once

#include <span>

#include "render/shading/light_source.h"
#include "render/shading/varyings.h"
#include "render/texture/texture.h"
#include "scanline/observer.h"

namespace scanline {

/// With its normal made unit length, and tilted by any bump or normal map.
SurfacePoint<float> surface_point(const Surface& surface, const Varyings& values, const Vector<float>& to_eye,
                                  const Footprints<float>& footprint);

/// The lighting equation at a point, without textures or shadows. Keeps each light's part in `parts`, unless that is
/// null.
glm::vec3 plain_light(std::span<const LightSource> lights, const Surface& surface, const SurfacePoint<float>& point,
                      Varyings* parts = nullptr);

/// Gives `values` the light at the point `lit`.
void light_values(std::span<const LightSource> lights, const Surface& surface, const Varyings& lit,
                  const glm::vec3& to_eye, Varyings& values);

struct ShadedPoint {
    const Surface& surface;
    const Varyings& values;
    Footprints<float> footprint{};
    glm::vec3 to_eye{0};
    std::span<const glm::vec3> visible;  // How much of each light the shadow tests let through.
    float openness = 1;                  // What ambient occlusion leaves.
};

struct Shaded {
    glm::vec3 color{0};  // The sum of the next four.
    glm::vec3 emission{0};
    glm::vec3 ambient{0};
    glm::vec3 diffuse{0};
    glm::vec3 specular{0};
    glm::vec3 surface_color{0};
    glm::vec3 normal{0};
    float opacity = 1;

    // For pbr's glass.
    glm::vec3 transmitted{0};  // What it lets through of the light behind it.
    float roughness = 0;
};

/// With its textures and its vertex colour.
SurfaceColors<float> colors_at(const Surface& surface, const Varyings& values, const Footprints<float>& footprint);

/// The same with the point's ambient occlusion.
SurfaceColors<float> colors_at(const ShadedPoint& at);

/// Lists each light's part in `steps`, unless that is null.
Shaded shade(std::span<const LightSource> lights, Shading shading, const ShadedPoint& at,
             std::vector<LightStep>* steps);

}  // namespace scanline
