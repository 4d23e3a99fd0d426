#include "study/steps/chosen_face.h"

#include <map>

#include "base/box.h"
#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "draw/inks.h"
#include "render/scene/camera.h"
#include "study/explain/explain.h"

namespace scanline {
namespace {

constexpr double best_area = 450;  // In pixels.

struct Tally {
    double drawn = 0;
    double seen = 0;
    double brightness = 0;  // Summed over those that are seen, from 0 to 1 each.
    Box corners;

    // 0 for the perfect face.
    [[nodiscard]] double cost() const {
        const double side = std::max({corners.size().x, corners.size().y, 1.0});
        const double darkness = std::max(0.6 - brightness / std::max(seen, 1.0), 0.0);
        return std::abs(std::log(drawn / best_area)) + 2.5 * std::log(side * side / std::min(drawn, side * side)) +
               20 * (1 - seen / drawn) + 12 * darkness;
    }
};

// At a few of the span's pixels.
void add_normals(ScannedPolygon& polygon, const TracePass& pass, int span, const Scene& scene) {
    constexpr int most_arrows = 7;
    const glm::dmat3 view_from_world(viewpoint_of(scene.camera).view_from_world());
    const TraceSpan& run = pass.spans[span];
    const int last = run.end_x - run.first_x - 1;
    const int steps = std::min(last, most_arrows - 1);
    for (int step = 0; step <= steps; ++step) {
        const int offset = step * last / std::max(steps, 1);
        const TraceFragment& fragment = pass.fragments[run.first_fragment + offset];
        const Vec3 normal =
            glm::mix(pass.ends[span][0].values.normal, pass.ends[span][1].values.normal, fragment.weight);
        if (fragment.passed) polygon.normals.emplace_back(run.first_x + offset + 0.5, view_from_world * normal);
    }
}

// Nothing if the fragment changed nothing.
std::optional<Color> ink_of(const TracePass& pass, const TraceFragment& fragment) {
    if (pass.step.kind == PassKind::shadow_volume)
        return fragment.count == 0 ? std::nullopt
                                   : std::optional(0.6 * (fragment.count > 0 ? glow::amber : glow::blue));
    if (!fragment.passed) return std::nullopt;
    if (pass.step.kind != PassKind::color) return glow::grey;
    return Color(fragment.color[0], fragment.color[1], fragment.color[2]) / 255.0;
}

}  // namespace

FaceChoice choose_face(const TracePass& pass, const Frame& frame, FaceChoice wanted) {
    std::map<std::pair<int, int>, Tally> tallies;
    for (const TraceSpan& span : pass.spans) {
        const TracePolygon& polygon = pass.polygons[span.polygon];
        if ((wanted.object >= 0 && polygon.object != wanted.object) ||
            (wanted.face >= 0 && polygon.face != wanted.face))
            continue;
        if (pass.corners_of(span.polygon).size() < 3) continue;  // A line or a point has no edge table to replay.
        Tally& tally = tallies[{polygon.object, polygon.face}];
        for (const TraceCorner& corner : pass.corners_of(span.polygon)) tally.corners.add(Vec3(corner.screen, 0));
        tally.drawn += span.end_x - span.first_x;
        for (int x = span.first_x; x < span.end_x; ++x) {
            if (frame.object.at(x, span.y) != polygon.object || frame.face.at(x, span.y) != polygon.face) continue;
            ++tally.seen;
            tally.brightness += luminance(color_at(frame.picture, x, span.y)) / 255;
        }
    }
    if (tallies.empty() && (wanted.face >= 0 || wanted.object >= 0)) {
        fail<UsageError>(wanted.face >= 0 ? concat("face ", wanted.face) : concat("object ", wanted.object),
                         " covers no pixel: it does not exist, or is culled, outside the frame or too small. 'scanline "
                         "explain' names the face at a pixel");
    }
    if (tallies.empty()) return {};
    const auto best = wanted.face >= 0
                          ? tallies.begin()
                          : ranges::min_element(tallies, {}, [](const auto& entry) { return entry.second.cost(); });
    return {best->first.first, best->first.second};
}

std::vector<int> pieces_of_face(const TracePass& pass, FaceChoice choice) {
    std::vector<int> pieces;
    for (int i = 0; i < std::ssize(pass.polygons); ++i) {
        const TracePolygon& polygon = pass.polygons[i];
        if (polygon.object == choice.object && polygon.face == choice.face && polygon.first_span < pass.end_span(i))
            pieces.push_back(i);
    }
    return pieces;
}

ScannedPolygon scanned_polygon(const TracePass& pass, int polygon, int span) {
    ScannedPolygon scanned;
    for (const TraceCorner& corner : pass.corners_of(polygon)) {
        scanned.names.push_back(corner_name(static_cast<int>(scanned.corners.size())));
        scanned.corners.emplace_back(corner.screen);
    }
    if (span < 0) return scanned;
    ScannedPolygon::Span& own = scanned.span.emplace(
        ScannedPolygon::Span{pass.spans[span].y, pass.spans[span].first_x, pass.spans[span].end_x});
    if (pass.ends.empty()) return scanned;
    const auto end = [&](int side) {
        const TraceEnd& traced = pass.ends[span][side];
        return ScannedPolygon::End{traced.top_corner, traced.bottom_corner, traced.x};
    };
    own.ends = std::array{end(0), end(1)};
    return scanned;
}

Drawing draw_scanning(const Scene& scene, const TracePass& pass, int fragment, glm::ivec2 size, double scale) {
    constexpr std::size_t most_hatched = 20'000;
    const int last = pass.span_of_fragment(fragment);
    const int own = pass.spans[last].polygon;
    ScannedPolygon polygon = scanned_polygon(pass, own, last);
    polygon.pixel_x = pass.spans[last].first_x + fragment - pass.spans[last].first_fragment;
    if (scene.render.shading == Shading::phong && !pass.ends.empty()) add_normals(polygon, pass, last, scene);
    Picture pixels(pass.step.width, pass.step.height, 4);
    for (int index = pass.polygons[own].first_span; index <= last; ++index) {
        const TraceSpan& span = pass.spans[index];
        for (int x = span.first_x, at = span.first_fragment; x < span.end_x && at <= fragment; ++x, ++at) {
            if (const std::optional<Color> ink = ink_of(pass, pass.fragments[at])) {
                set_pixel(pixels, x, span.y, *ink);
            } else if (polygon.failed.size() < most_hatched || index + 4 > last) {  // An inset shows the last rows.
                polygon.failed.emplace_back(x, span.y);
            }
        }
    }
    return draw_polygon(polygon, pixels, size, scale);
}

int typical_fragment(const TracePass& pass, int span) {
    const TraceSpan& run = pass.spans[span];
    std::vector<int> passed;
    for (int i = run.first_fragment; i < run.first_fragment + run.end_x - run.first_x; ++i) {
        if (pass.fragments[i].passed) passed.push_back(i);
    }
    return passed.empty() ? run.first_fragment + (run.end_x - run.first_x) / 2 : passed[passed.size() / 2];
}

}  // namespace scanline
