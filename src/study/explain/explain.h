// Why a pixel has its colour, from what an observer saw while the frame was drawn.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "draw/drawing.h"
#include "pipeline/clip.h"
#include "scanline/observer.h"
#include "scanline/renderer.h"
#include "study/explain/worksheet.h"

namespace scanline {

/// The viewport matrix times a corner's clip position: the numbers that the pipeline clips and divides.
Vec4 viewport_position(const CornerStep& corner, glm::ivec2 size);

struct ExplainedFragment {
    int object = 0;
    int face = 0;
    FragmentStep step;
};

/// A point at which the lighting equation was worked out.
struct LitPoint {
    struct Arrival {
        int light = 0;
        Vec3 to_light{0};
        Color added{0};
    };

    int corner = -1;  // Of the polygon's own, in Gouraud shading.
    Vec3 position{0};
    Vec3 normal{0};
    Vec3 to_eye{0};
    Color intensity{0};  // With the pixel's textures and shadows.
    std::vector<Arrival> lights;
};

/// A fragment that was still in the z-buffer when its pass ended.
struct Winner {
    int sample = 0;
    int layer = 0;
    int object = 0;
    int face = 0;
    bool front_facing = true;
    std::vector<CornerStep> corners;         // Of the piece that was scanned.
    std::vector<CornerStep> own_corners;     // Before clipping.
    std::vector<pipeline::ClipCorner> cuts;  // Its own corners, and then those that clipping made.
    std::vector<int> indices;                // Of each of `corners` among those.
    SpanStep span;
    ShadingStep shading;  // Its `lights` are here instead:
    std::vector<LightStep> lights;
    Color share{0};  // Of the pixel's colour. Glass before it can tint that.
};

/// A shadow polygon that covers the pixel.
struct VolumeCrossing {
    int light = 0;
    int object = 0;
    bool is_front = true;
    bool is_before = true;  // The visible point.
    double depth = 0;
    int step = 0;  // What it adds to the count.
};

/// "faces the eye, and lies before the point, at depth 3.2: +1".
std::string crossing_text(const VolumeCrossing& crossing);

struct Explanation {
    glm::ivec2 pixel{0};
    Buffer buffer = Buffer::color;  // The one that was asked about, and
    std::vector<double> value;      // what that holds at the pixel.
    std::vector<VolumeCrossing> crossings;
    Color color{0};
    glm::ivec3 bytes{0};
    Color backdrop{0};
    Color backdrop_share{0};                   // In a raster engine.
    double toned = 0;                          // The share that exposure and the tone curve apply to.
    std::vector<ExplainedFragment> fragments;  // At the pixel's centre, in drawing order.
    std::optional<Winner> winner;              // Of those.
    std::vector<Winner> contributions;         // From each sample and each translucent layer.
    std::vector<RayStep> rays;
    std::vector<LitPoint> lit;  // For the winner, or for the first ray's hit.
    int lit_object = 0;
    int lit_face = 0;
    std::vector<Line> derivation;  // The winner's sums, or those of the first few hits.
};

/// Throws UsageError if the pixel is outside the frame.
Explanation explain_pixel(Renderer& renderer, const Scene& scene, glm::ivec2 pixel, Buffer buffer = Buffer::color);

/// What the pixel holds and why, in a few lines. The rest of explanation_lines is the derivation of its colour.
void tell_answer(Worksheet& sheet, const Explanation& explanation, const Scene& scene);

std::vector<Line> explanation_lines(const Explanation& explanation, const Scene& scene);
std::string explanation_text(const Explanation& explanation, const Scene& scene);
std::string explanation_json(const Explanation& explanation, const Scene& scene);

struct ExplanationPart {
    std::string title;
    Drawing drawing;
    std::string caption;
};

/// Where the pixel is, the vectors on its surface, and its polygon or its rays. The figure has them side by side.
std::vector<ExplanationPart> explanation_parts(Renderer& renderer, const Explanation& explanation, const Scene& scene);
Drawing explanation_figure(Renderer& renderer, const Explanation& explanation, const Scene& scene);

/// Each corner's share in the values at the pixel.
std::vector<double> corner_weights(const Winner& winner);

/// A, B, C and so on.
std::string corner_name(int index);

std::string_view ray_kind_name(RayKind kind);

/// A face's material, and its name.
const Material& material_of(const Scene& scene, int object, int face);
std::string material_name(const Scene& scene, int object, int face);

/// Throws UsageError unless the pixel is in the frame.
void check_pixel(glm::ivec2 pixel, glm::ivec2 size);

}  // namespace scanline
