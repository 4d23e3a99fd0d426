#include "study/steps/trace.h"

#include <algorithm>

#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"

#include "render/scene/mesh_source.h"

namespace scanline {
namespace {

constexpr std::size_t most_fragments = 60'000'000;
constexpr std::size_t most_shadow_passes = 7;

TraceValues compact(const Interpolated& values) {
    return {static_cast<float>(values.depth), values.normal, values.intensity};
}

TraceEnd compact(const SpanEnd& end) {
    return {end.edge.top_corner,
            end.edge.bottom_corner,
            static_cast<float>(end.edge.x),
            static_cast<float>(end.fraction),
            static_cast<float>(end.weight),
            compact(end.values)};
}

template <class T>
int size_of(const std::vector<T>& list) {
    return static_cast<int>(list.size());
}

class Recorder : public Observer {
public:
    Recorder(Trace& trace, Gamma gamma) : trace_(trace), gamma_(gamma) {}

    void begin_pass(const PassStep& step) override {
        const bool is_wanted = step.layer == 0 && step.light <= 0 &&
                               (step.kind == PassKind::color || trace_.passes.size() < most_shadow_passes);
        pass_ = is_wanted ? &trace_.passes.emplace_back(TracePass{step}) : nullptr;
    }

    void polygon(const PolygonStep& step) override {
        if (pass_ == nullptr) return;
        pass_->polygons.push_back({step.object, step.face, step.piece, step.fate, step.front_facing, step.was_clipped,
                                   size_of(pass_->corners), size_of(pass_->edges), size_of(pass_->spans)});
        for (const CornerStep& corner : step.clipped)
            pass_->corners.push_back({corner.screen_position, compact(corner.values)});
        if (!step.clipped.empty() ||
            ranges::any_of(step.corners, [](const CornerStep& c) { return c.clip_position.w <= 0; }))
            return;
        for (const CornerStep& corner : step.corners) {
            const Vec2 across = Vec2(corner.clip_position) / corner.clip_position.w;
            pass_->corners.push_back(
                {Vec2(1 + across.x, 1 - across.y) / 2.0 * Vec2(pass_->step.width, pass_->step.height),
                 compact(corner.values)});
        }
    }

    void edge_table(std::span<const EdgeStep> edges) override {
        if (is_coloring()) pass_->edges.insert(pass_->edges.end(), edges.begin(), edges.end());
    }

    void span(const SpanStep& step) override {
        if (pass_ == nullptr) return;
        const auto narrow = [](int value) { return static_cast<std::int16_t>(value); };
        pass_->spans.push_back({size_of(pass_->polygons) - 1, narrow(step.y), narrow(step.first_x), narrow(step.end_x),
                                size_of(pass_->fragments)});
        if (is_coloring()) pass_->ends.push_back({compact(step.left), compact(step.right)});
    }

    void fragment(const FragmentStep& step) override {
        if (pass_ == nullptr) return;
        if (++fragments_ > most_fragments) fail("the frame has too many fragments to record; use a smaller size");
        pass_->fragments.push_back({.depth = static_cast<float>(step.depth),
                                    .stored_depth = static_cast<float>(step.stored_depth),
                                    .passed = step.passed,
                                    .count = step.count});
    }

    void shaded(const ShadingStep& step) override {
        if (pass_ == nullptr) return;
        TraceFragment& last = pass_->fragments.back();
        last.light = step.color;
        for (const LightStep& light : step.lights)
            last.percent_lit =
                std::min(last.percent_lit, static_cast<std::uint8_t>(std::lround(100 * luminance(light.visible))));
        last.weight = static_cast<float>(step.weight);
        for (int c = 0; c < 3; ++c) last.color[c] = to_byte(step.color[c], gamma_);
    }

private:
    [[nodiscard]] bool is_coloring() const { return pass_ != nullptr && pass_->step.kind == PassKind::color; }

    Trace& trace_;
    Gamma gamma_;
    TracePass* pass_ = nullptr;
    std::size_t fragments_ = 0;
};

template <class T>
std::span<const T> run_of(const TracePass& pass, const std::vector<T>& list, int polygon, int TracePolygon::*first) {
    const int end = polygon + 1 < size_of(pass.polygons) ? pass.polygons[polygon + 1].*first : size_of(list);
    return std::span(list).subspan(pass.polygons[polygon].*first, end - pass.polygons[polygon].*first);
}

}  // namespace

std::span<const TraceCorner> TracePass::corners_of(int polygon) const {
    return run_of(*this, corners, polygon, &TracePolygon::first_corner);
}

std::span<const EdgeStep> TracePass::edges_of(int polygon) const {
    return run_of(*this, edges, polygon, &TracePolygon::first_edge);
}

int TracePass::end_span(int polygon) const {
    return polygons[polygon].first_span +
           static_cast<int>(run_of(*this, spans, polygon, &TracePolygon::first_span).size());
}

int TracePass::span_of_fragment(int fragment) const {
    return static_cast<int>(ranges::upper_bound(spans, fragment, {}, &TraceSpan::first_fragment) - spans.begin()) - 1;
}

std::vector<int> TracePass::fragments_at(glm::ivec2 pixel) const {
    std::vector<int> found;
    for (const TraceSpan& span : spans) {
        if (span.y == pixel.y && span.first_x <= pixel.x && pixel.x < span.end_x)
            found.push_back(span.first_fragment + pixel.x - span.first_x);
    }
    return found;
}

Scene traceable(Scene scene) {
    scene = flattened(std::move(scene));
    scene.render.engine = Engine::textbook;
    scene.render.samples = 1;
    scene.render.overlay = Overlay::none;
    return scene;
}

Trace record_trace(Renderer& renderer, const Scene& scene, const Buffers& buffers, Frame* frame) {
    Trace trace;
    Recorder recorder(trace, scene.render.gamma);
    const Frame& rendered = renderer.render(scene, buffers, &recorder);
    if (frame != nullptr) *frame = rendered;
    return trace;
}

TraceBuffers replay(const TracePass& pass, int fragment_count, const Color& background) {
    const int width = pass.step.width;
    const int height = pass.step.height;
    TraceBuffers buffers{Picture(width, height, 4), Image<float>(width, height), Image<std::int32_t>(width, height)};
    fill_picture(buffers.color, background);
    for (const TraceSpan& span : pass.spans) {
        for (int x = span.first_x, index = span.first_fragment; x < span.end_x && index < fragment_count;
             ++x, ++index) {
            const TraceFragment& fragment = pass.fragments[index];
            buffers.count.at(x, span.y) += pass.step.kind == PassKind::shadow_volume ? fragment.count : 1;
            if (!fragment.passed || pass.step.kind == PassKind::shadow_volume) continue;
            buffers.depth.at(x, span.y) = fragment.depth;
            ranges::copy(fragment.color, &buffers.color.at(x, span.y));
        }
    }
    return buffers;
}

std::string pass_name(const PassStep& step) {
    constexpr std::array names{"shadow map", "depth", "shadow volumes", "colour"};
    return names[static_cast<int>(step.kind)];
}

}  // namespace scanline
