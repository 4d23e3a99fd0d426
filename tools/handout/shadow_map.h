// A shadow map (Williams, 1978): the depth that a light sees. A point is lit if nothing in the map is nearer.
#pragma once

#include <glm/gtc/matrix_transform.hpp>

#include "pipeline/depth_only.h"
#include "pipeline/framebuffer.h"

namespace scanline::pipeline {

/// For a light that is far away, and a scene within 2 units of the origin.
struct ShadowMap {
    static constexpr int side = 1024;

    // The light's view is orthographic, so w is 1. x and y are texels, with their centres at integers. z is how far a
    // point lies towards the light, so that a greater z is nearer, as everywhere in the pipeline.
    glm::dmat4 clip_from_object;
    Framebuffer depths{{.width = side, .height = side, .near_z = 2, .far_z = -2, .corrects_perspective = false}};

    explicit ShadowMap(const glm::dvec3& to_light)
        : clip_from_object(
              glm::scale(glm::translate(glm::dmat4{1}, {side / 2, side / 2, 0}), {side / 4, -side / 4, 1}) *
              glm::lookAt(glm::dvec3{0}, -to_light, {0, 1, 0})) {}

    // As a program, it carries nothing and draws black: only the z-buffer matters.
    static Nothing corner(const Vertex& /*vertex*/, bool /*is_front*/) { return {}; }
    static glm::vec3 pixel(const Fragment<Nothing>& /*fragment*/) { return glm::vec3{0}; }

    void add_caster(const std::vector<Vertex>& triangle) { draw(triangle, *this, depths); }

    /// `position` is in the scene's own space.
    [[nodiscard]] bool is_lit(const glm::vec3& position) const {
        const glm::vec3 in_map = clip_from_object * glm::dvec4(position, 1);
        const glm::ivec2 texel = glm::clamp(glm::ivec2(glm::round(in_map)), 0, side - 1);
        const float bias = 0.015F;  // A slanted surface is nearer at its texel's centre, and would shadow itself.
        return in_map.z + bias >= depths.z_buffer[texel.y * side + texel.x];
    }
};

}  // namespace scanline::pipeline
