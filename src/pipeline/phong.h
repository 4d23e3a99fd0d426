// Phong shading (1975): the normal is interpolated across the polygon, and each pixel is lit.
#pragma once

#include "pipeline/pipeline.h"

namespace scanline::pipeline {

inline Vertex between(const Vertex& a, const Vertex& b, float weight) {
    return {between(a.position, b.position, weight), between(a.normal, b.normal, weight)};
}

/// Between two unit normals lies a shorter one. Between opposite ones lies zero, which stays zero.
inline glm::vec3 renormalized(const glm::vec3& normal) {
    return normal / std::max(glm::length(normal), 1e-18F);
}

template <class Lighting>
struct Phong {
    glm::dmat4 clip_from_object{1};
    Lighting light;  // light(position, normal) gives a colour.

    [[nodiscard]] Vertex corner(const Vertex& vertex, bool is_front) const {
        return {vertex.position, is_front ? vertex.normal : -vertex.normal};
    }

    [[nodiscard]] glm::vec3 pixel(const Fragment<Vertex>& fragment) const {
        return light(fragment.values.position, renormalized(fragment.values.normal));
    }
};

}  // namespace scanline::pipeline
