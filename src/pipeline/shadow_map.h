// Shadow maps (Williams, 1978). A point is in shadow if the light cannot see it. So the scene is first drawn from the
// light, keeping only depth. Then each point is taken to the light's view, and is lit if nothing in the map is nearer.
#pragma once

#include <glm/gtc/matrix_transform.hpp>

#include "pipeline/depth_only.h"

namespace scanline::pipeline {

/// A target that is only a z-buffer. Its pixels are called texels. As everywhere, a greater z is nearer.
struct ShadowMap {
    RasterState state;
    std::vector<float> z_buffer = std::vector(std::size_t(state.width) * state.height, state.far_z);

    [[nodiscard]] bool passes(const Fragment<Nothing>& fragment) const {
        return static_cast<float>(fragment.z) > z_buffer[fragment.y * state.width + fragment.x];
    }

    void write(const Fragment<Nothing>& fragment, Nothing /*color*/) {
        z_buffer[fragment.y * state.width + fragment.x] = static_cast<float>(fragment.z);
    }
};

/// The program that draws into it. A corner carries nothing but its place.
struct SeenFromLight {
    glm::dmat4 clip_from_object{1};

    static Nothing corner(const auto& /*vertex*/, bool /*is_front*/) { return {}; }
    static Nothing pixel(const Fragment<Nothing>& /*fragment*/) { return {}; }
};

/// An empty map for a light that is far away, and a scene within `radius` of the origin.
inline ShadowMap distant_map(int side, float radius) {
    return {{.width = side, .height = side, .near_z = radius, .far_z = -radius, .corrects_perspective = false}};
}

/// That light's view. Its rays are parallel, so w stays 1. x and y are texels, with their centres at integers, and z is
/// how far a point lies towards the light.
inline glm::dmat4 distant_view(const glm::dvec3& to_light, int side, double radius) {
    const glm::dvec3 up = std::abs(to_light.y) < 0.99 ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0);
    const glm::dmat4 view = glm::lookAt(glm::dvec3{0}, -to_light, up);
    const double half = side / 2.0;
    const glm::dmat4 to_middle = glm::translate(glm::dmat4{1}, {half - 0.5, half - 0.5, 0});
    return glm::scale(to_middle, {half / radius, -half / radius, 1}) * view;
}

/// The first pass: one polygon, through the same eight stages as ever.
inline void draw_caster(const auto& vertices, const glm::dmat4& map_from_object, ShadowMap& map) {
    draw(vertices, SeenFromLight{map_from_object}, map);
}

/// Where a point falls in the map: x and y in texels, and its z.
///
/// A texel holds the z at its centre. A slanted surface may be nearer there than at the point, and would shadow itself
/// in stripes, which are called acne. So the point is first moved off its surface by `bias`, about a texel's width.
inline glm::vec3 place_in_map(const glm::dmat4& map_from_object, const Vertex& point, float bias) {
    const glm::dvec4 clip = map_from_object * glm::dvec4(point.position + bias * point.normal, 1);
    return clip / clip.w;
}

/// The shadow test against one texel. Outside the map, nothing casts.
inline bool is_lit(const ShadowMap& map, int x, int y, float z) {
    if (x < 0 || y < 0 || x >= map.state.width || y >= map.state.height) return true;
    return z >= map.z_buffer[y * map.state.width + x];
}

/// How much of a texel lies within `reach` of a point, along one axis.
inline float overlap(int texel, float point, float reach) {
    const auto centre = static_cast<float>(texel);
    return std::max(std::min(centre + 0.5F, point + reach) - std::max(centre - 0.5F, point - reach), 0.0F);
}

/// From 0 in shadow to 1 in the light. A `filter` of 1 tests the nearest texel, which gives a jagged edge.
///
/// A larger one is percentage-closer filtering (Reeves and others, 1987). It tests `filter` x `filter` texels, and
/// averages the answers, not the depths. Each counts by how much of it lies in a box around the point.
inline float lit_share(const ShadowMap& map, const glm::vec3& place, int filter) {
    const glm::ivec2 first = glm::floor(glm::vec2(place) - (static_cast<float>(filter) / 2 - 1));
    if (filter == 1) return is_lit(map, first.x, first.y, place.z) ? 1 : 0;

    const float reach = static_cast<float>(filter - 1) / 2;
    float lit = 0;
    float all = 0;
    for (int y = first.y; y < first.y + filter; ++y) {
        for (int x = first.x; x < first.x + filter; ++x) {
            const float weight = overlap(x, place.x, reach) * overlap(y, place.y, reach);
            if (is_lit(map, x, y, place.z)) lit += weight;
            all += weight;
        }
    }
    return lit / all;
}

}  // namespace scanline::pipeline
