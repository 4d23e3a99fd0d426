// What right renderers may differ by. A pixel is wrong only if it lies outside all that the perturbations give it.
#pragma once

#include <vector>

#include "scanline/scene.h"

namespace scanline::diagnosis {

struct Perturbation {
    enum class Tie { first, last, front, back };

    glm::vec2 sample{0};   // Pixels by which the sample moves, which gives a pixel on an edge to the other side.
    Tie tie = Tie::first;  // Which of two polygons at the same depth is seen.
    float blur = 1;        // Multiplies the footprint that chooses a mipmap's level.
    glm::vec2 shadow{0};   // Pixels by which the shadows move.

    std::optional<int> fan_start;  // The corner around which a triangle that the near plane cuts is split again.
    std::optional<float> grazed;   // How much light reaches a surface that it only grazes.
};

/// The first is none. A coarse renderer keeps corners and the ends of spans as integers, so its samples may be a pixel
/// or two from where they should be.
std::vector<Perturbation> perturbations_for(const RenderSettings& render, bool is_coarse);

}  // namespace scanline::diagnosis
