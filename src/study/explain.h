// Why a pixel has its colour, from what an observer saw while the frame was drawn.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scanline/observer.h"
#include "scanline/renderer.h"

namespace scanline {

/// The viewport matrix times a corner's clip position: the numbers that the pipeline clips and divides.
Vec4 viewport_position(const CornerStep& corner, glm::ivec2 size);

struct ExplainedFragment {
    int object = 0;
    int face = 0;
    FragmentStep step;
};

/// A fragment that was still in the z-buffer when its pass ended.
struct Winner {
    int sample = 0;
    int layer = 0;
    int object = 0;
    int face = 0;
    bool front_facing = true;
    bool was_clipped = false;
    std::vector<CornerStep> corners;
    SpanStep span;
    ShadingStep shading;  // Its `lights` are here instead:
    std::vector<LightStep> lights;
    double share = 0;  // Of the pixel's colour.
};

struct Explanation {
    glm::ivec2 pixel{0};
    Color color{0};
    glm::ivec3 bytes{0};
    std::vector<ExplainedFragment> fragments;       // At the pixel's centre, in drawing order.
    std::optional<Winner> winner;                   // Of those.
    std::vector<Winner> contributions;              // From each sample and each translucent layer.
    std::vector<std::pair<int, int>> volume_steps;  // The light and the count of each shadow polygon that was counted.
    std::vector<RayStep> rays;
};

/// Throws UsageError if the pixel is outside the frame.
Explanation explain_pixel(Renderer& renderer, const Scene& scene, glm::ivec2 pixel);

std::string explanation_text(const Explanation& explanation, const Scene& scene);
std::string explanation_json(const Explanation& explanation, const Scene& scene);

/// Each corner's share in the values at the pixel.
std::vector<double> corner_weights(const Winner& winner);

std::string_view ray_kind_name(RayKind kind);

/// The name of a face's material.
std::string material_name(const Scene& scene, int object, int face);

/// Throws UsageError unless the pixel is in the frame.
void check_pixel(glm::ivec2 pixel, glm::ivec2 size);

}  // namespace scanline
