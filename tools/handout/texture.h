// A texture: a picture that is laid over a surface. Each corner carries its place (u, v) in the picture.
#pragma once

#include "pipeline/pipeline.h"

namespace scanline::pipeline {

struct Texture {
    int width = 0;
    int height = 0;
    std::vector<glm::vec3> texels;  // In linear light, row by row from the top.

    /// The picture repeats, so any column and row will do, even negative ones.
    [[nodiscard]] glm::vec3 texel(int column, int row) const {
        const int x = (column % width + width) % width;
        const int y = (row % height + height) % height;
        return texels[y * width + x];
    }

    /// Bilinear filtering: a mix of the four texels whose centres are nearest. v points up.
    [[nodiscard]] glm::vec3 sample(const glm::vec2& uv) const {
        const glm::vec2 place = glm::vec2(uv.x, 1 - uv.y) * glm::vec2(width, height) - 0.5F;
        const glm::ivec2 first = glm::floor(place);
        const glm::vec2 past = place - glm::vec2(first);
        const glm::vec3 upper = glm::mix(texel(first.x, first.y), texel(first.x + 1, first.y), past.x);
        const glm::vec3 lower = glm::mix(texel(first.x, first.y + 1), texel(first.x + 1, first.y + 1), past.x);
        return glm::mix(upper, lower, past.y);
    }
};

}  // namespace scanline::pipeline
