#include "study/diagnose/perturbation.h"

#include "pipeline/project.h"

namespace scanline::diagnosis {

std::vector<Perturbation> perturbations_for(const RenderSettings& render, bool is_coarse) {
    // With antialiasing, the samples may lie anywhere in their cells.
    const float half_cell = 0.5F / std::sqrt(static_cast<float>(render.samples));
    const float reach = render.samples > 1 ? std::max(half_cell, 1.0F / 16) : 1.0F / 16;
    const float shadow_reach = std::max(2.0F, static_cast<float>(render.size.y) / 120);
    // Askew, so that no side of a polygon is likely to run along them. Only a shadow's corners need the last four.
    const std::array<glm::vec2, 8> ways{{{1, 0.75},
                                         {-1, -0.75},
                                         {-0.75, 1},
                                         {0.75, -1},
                                         {0.125, 0.75},
                                         {-0.125, -0.75},
                                         {-0.75, 0.125},
                                         {0.75, -0.125}}};
    std::vector<Perturbation> perturbations(render.shadows == Shadows::none ? 5 : 9);
    for (int i = 0; i + 1 < std::ssize(perturbations); ++i) {
        const glm::vec2 sample{pipeline::snap(ways[i].x * reach), pipeline::snap(ways[i].y * reach)};
        perturbations[i + 1] = {sample,
                                static_cast<Perturbation::Tie>(i % 4),
                                i % 2 == 0 ? 0.7F : 1.4F,
                                ways[i] * shadow_reach,
                                i % 2,
                                static_cast<float>(i % 2)};
    }
    for (int i = 0; is_coarse && i < 16; ++i) {
        Perturbation& moved = perturbations.emplace_back(Perturbation(perturbations[1 + i % 4]));
        moved.sample = ways[i % 8] * (i < 8 ? 1.0F : 2.25F);
    }
    return perturbations;
}

}  // namespace scanline::diagnosis
