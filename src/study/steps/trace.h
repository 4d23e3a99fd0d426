// A recording of what the textbook engine reported, compact enough to hold a whole frame and play it back.
#pragma once

#include <vector>

#include "scanline/observer.h"
#include "scanline/renderer.h"

namespace scanline {

struct TraceValues {
    float depth = 0;
    glm::vec3 normal{0};
    glm::vec3 intensity{0};
};

struct TraceCorner {
    glm::vec2 screen{0};
    TraceValues values;
};

struct TracePolygon {
    int object = 0;
    int face = 0;
    int piece = 0;
    Fate fate = Fate::drawn;
    bool front_facing = true;
    bool was_clipped = false;
    // Each list runs on to the next polygon's. One that is outside has corners only if all are ahead of the eye.
    int first_corner = 0;
    int first_edge = 0;
    int first_span = 0;
};

struct TraceSpan {
    int polygon = 0;
    std::int16_t y = 0;
    std::int16_t first_x = 0;
    std::int16_t end_x = 0;
    int first_fragment = 0;
};

struct TraceEnd {
    int top_corner = 0;
    int bottom_corner = 0;
    float x = 0;
    float fraction = 0;
    float weight = 0;
    TraceValues values;
};

struct TraceFragment {
    float depth = 0;
    float stored_depth = 0;
    float weight = 0;                     // Along its span, if it was shaded.
    glm::vec3 light{0};                   // Its colour, and
    std::array<std::uint8_t, 3> color{};  // that as it would be shown.
    std::uint8_t percent_lit = 100;       // By the shadow test of the light that is most hidden.
    bool passed = false;
    int count = 0;
};

struct TracePass {
    PassStep step;
    std::vector<TracePolygon> polygons;
    std::vector<TraceCorner> corners;
    std::vector<TraceSpan> spans;
    std::vector<TraceFragment> fragments;
    // Only in the colour pass:
    std::vector<EdgeStep> edges;
    std::vector<std::array<TraceEnd, 2>> ends;  // For each span.

    [[nodiscard]] std::span<const TraceCorner> corners_of(int polygon) const;
    [[nodiscard]] std::span<const EdgeStep> edges_of(int polygon) const;
    [[nodiscard]] int end_span(int polygon) const;
    [[nodiscard]] int span_of_fragment(int fragment) const;

    /// The indices of those at one pixel, in the order in which they were drawn.
    [[nodiscard]] std::vector<int> fragments_at(glm::ivec2 pixel) const;
};

/// The first light's shadow passes and then the colour pass, for one sample and the nearest layer.
struct Trace {
    std::vector<TracePass> passes;

    [[nodiscard]] const TracePass& color_pass() const { return passes.back(); }
};

/// The scene as it can be stepped through: rasterized, with one sample and no overlay.
Scene traceable(Scene scene);

/// Renders a traceable scene, and copies the frame to `frame` unless that is null.
Trace record_trace(Renderer& renderer, const Scene& scene, const Buffers& buffers = {Buffer::picture},
                   Frame* frame = nullptr);

/// A pass's buffers after its first `fragment_count` fragments. Shadow polygons write no depth.
struct TraceBuffers {
    Picture color;
    Image<float> depth;
    Image<std::int32_t> count;
};

TraceBuffers replay(const TracePass& pass, int fragment_count, const Color& background);

std::string pass_name(const PassStep& step);

}  // namespace scanline
