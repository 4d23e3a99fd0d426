// Stage 8, and the plain target: a picture, and a z-buffer (Catmull, 1974) that keeps the nearest z at each pixel.
#pragma once

#include "pipeline/pipeline.h"

namespace scanline::pipeline {

struct Framebuffer {
    RasterState state;
    std::vector<float> z_buffer = std::vector(std::size_t(state.width) * state.height, state.far_z);
    std::vector<glm::vec3> colors = std::vector(z_buffer.size(), glm::vec3{0});

    /// 8. Greater is nearer. On a tie, the polygon that came first stays.
    [[nodiscard]] bool passes(const auto& fragment) const {
        assert(fragment.x >= 0 && fragment.x < state.width && fragment.y >= 0 && fragment.y < state.height);
        return static_cast<float>(fragment.z) > z_buffer[fragment.y * state.width + fragment.x];
    }

    void write(const auto& fragment, const glm::vec3& color) {
        z_buffer[fragment.y * state.width + fragment.x] = static_cast<float>(fragment.z);
        colors[fragment.y * state.width + fragment.x] = color;
    }
};

}  // namespace scanline::pipeline
