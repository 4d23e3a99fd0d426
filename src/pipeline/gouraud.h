// Gouraud shading (1971): each corner is lit, and its colour is interpolated across the polygon.
#pragma once

#include "pipeline/pipeline.h"

namespace scanline::pipeline {

template <class Lighting>
struct Gouraud {
    glm::dmat4 clip_from_object{1};
    Lighting light;  // light(position, normal) gives a colour.

    [[nodiscard]] glm::vec3 corner(const Vertex& vertex, bool is_front) const {
        return light(vertex.position, is_front ? vertex.normal : -vertex.normal);
    }

    [[nodiscard]] glm::vec3 pixel(const Fragment<glm::vec3>& fragment) const { return fragment.values; }
};

}  // namespace scanline::pipeline
