#include "study/steps/scan_sums.h"

#include "base/text.h"
#include "study/explain/explain.h"

namespace scanline {
namespace {

std::string place(double pixels) {
    return format_fixed(pixels, 3);
}

std::string less(double pixels) {
    return (pixels < 0 ? " + " : " − ") + place(std::abs(pixels));
}

std::string share(double value) {
    return format_fixed(value, 4);
}

std::string triple(const glm::vec3& v) {
    return concat('(', share(v.x), ", ", share(v.y), ", ", share(v.z), ')');
}

class Mixer {
public:
    explicit Mixer(const Scene& scene)
        : carries_normals_(scene.render.shading == Shading::phong),
          is_corrected_(scene.render.interpolation == Interpolation::perspective &&
                        scene.camera.projection == Projection::perspective) {}

    [[nodiscard]] glm::vec3 carried(const TraceValues& values) const {
        return carries_normals_ ? values.normal : values.intensity;
    }

    // From the fraction s of the way between two points, to the value there. Each w is a depth.
    [[nodiscard]] std::string sums(const std::string& name, const TraceValues& from, const TraceValues& to,
                                   double weight) const {
        const std::string w1 = format_number(from.depth, 6);
        const std::string w2 = format_number(to.depth, 6);
        return concat("t = ", is_corrected_ ? concat("(s/", w2, ") / ((1−s)/", w1, " + s/", w2, ')') : "s", " = ",
                      share(weight), '\n', carries_normals_ ? 'N' : 'I', name, " = (1−t)·", triple(carried(from)),
                      " + t·", triple(carried(to)), "\n  = ", triple(glm::mix(carried(from), carried(to), weight)));
    }

private:
    bool carries_normals_;
    bool is_corrected_;
};

std::string edge_sums(const Mixer& mixer, std::span<const TraceCorner> corners, int y, const TraceEnd& end,
                      const std::string& side) {
    const TraceCorner& top = corners[end.top_corner];
    const TraceCorner& bottom = corners[end.bottom_corner];
    return concat("Down the ", side, " edge, ", corner_name(end.top_corner), corner_name(end.bottom_corner),
                  ", to x = ", place(end.x), "\ns = (", y + 0.5, less(top.screen.y), ") / ",
                  place(bottom.screen.y - top.screen.y), " = ", share(end.fraction), '\n',
                  mixer.sums('_' + side, top.values, bottom.values, end.weight));
}

std::string depth_test_text(const Scene& scene, const TracePass& pass, const TraceFragment& fragment) {
    const std::string depth = "depth " + format_fixed(fragment.depth, 4);
    if (scene.render.visibility == Visibility::painter && pass.step.kind != PassKind::shadow_map)
        return depth + ", not tested";
    return concat(depth, " against ", format_number(fragment.stored_depth, 5),
                  " stored: ", fragment.passed ? "passed" : "failed");
}

// From what was interpolated to the pixel's bytes.
std::string color_text(const Scene& scene, const TraceFragment& fragment, const glm::vec3& carried) {
    std::string text;
    const glm::vec3 change = fragment.light - carried;
    const bool is_shadowed = fragment.percent_lit < 100;
    const std::string shadow = concat("in shadow: ", +fragment.percent_lit, "% of the light arrives");
    if (scene.render.shading == Shading::phong) {
        text =
            concat("\nN is made unit length, and lit", is_shadowed ? "; " + shadow : "", ": ", triple(fragment.light));
    } else if (is_shadowed || glm::length(change) > 2e-4) {
        text = concat('\n', is_shadowed ? shadow : "with its texture or vertex colours", ": I − ", triple(-change),
                      " = ", triple(fragment.light));
    }
    return concat(text, "\n8-bit colour (", +fragment.color[0], ", ", +fragment.color[1], ", ", +fragment.color[2],
                  ')');
}

void add_edges(ScanSums& sums, const TracePass& pass, int span) {
    const auto& [left, right] = pass.ends[span];
    for (const EdgeStep& edge : pass.edges_of(pass.spans[span].polygon)) {
        const auto is = [&](const TraceEnd& end) {
            return end.top_corner == edge.top_corner && end.bottom_corner == edge.bottom_corner;
        };
        sums.edges.push_back(
            {{corner_name(edge.top_corner) + corner_name(edge.bottom_corner), std::to_string(edge.first_row),
              std::to_string(edge.end_row - 1), place(edge.x), share(edge.slope)},
             is(left) ? "left" : (is(right) ? "right" : "")});
    }
}

}  // namespace

std::string running_count_text(const TracePass& pass, int fragment) {
    const TraceSpan& span = pass.spans[pass.span_of_fragment(fragment)];
    const TraceFragment& own = pass.fragments[fragment];
    int count = 0;
    for (const int index : pass.fragments_at({span.first_x + fragment - span.first_fragment, span.y}))
        count += index <= fragment ? pass.fragments[index].count : 0;
    const VolumeCrossing crossing{
        0,        pass.polygons[span.polygon].object, pass.polygons[span.polygon].front_facing, own.passed, own.depth,
        own.count};
    return concat("The shadow polygon ", crossing_text(crossing), ". The count there is now ", count, '.');
}

ScanSums scan_sums(const Scene& scene, const TracePass& pass, int fragment) {
    const int index = pass.span_of_fragment(fragment);
    const TraceSpan& span = pass.spans[index];
    const TracePolygon& polygon = pass.polygons[span.polygon];
    const TraceFragment& own = pass.fragments[fragment];
    const int x = span.first_x + fragment - span.first_fragment;
    ScanSums sums{.scanline = concat("Scanline ", span.y, ", pixels ", span.first_x, " to ", span.end_x - 1),
                  .along = concat("At pixel ", x, ": ")};
    if (polygon.face < 0) {
        sums.subject = concat("A shadow polygon of object ", polygon.object);
        sums.along += concat('\n', running_count_text(pass, fragment), "\nIt writes neither colour nor depth.");
        return sums;
    }
    sums.subject = concat("Face ", polygon.face, " of object ", polygon.object, ", material ",
                          material_name(scene, polygon.object, polygon.face));
    sums.along += depth_test_text(scene, pass, own);
    if (pass.ends.empty() || pass.edges_of(span.polygon).empty()) return sums;  // A point or a line has no edges.

    add_edges(sums, pass, index);
    const Mixer mixer(scene);
    const auto& [left, right] = pass.ends[index];
    sums.left = edge_sums(mixer, pass.corners_of(span.polygon), span.y, left, "left");
    sums.right = edge_sums(mixer, pass.corners_of(span.polygon), span.y, right, "right");
    if (!own.passed) return sums;
    const glm::vec3 carried = glm::mix(mixer.carried(left.values), mixer.carried(right.values), own.weight);
    sums.along += concat("\ns = (", x + 0.5, less(left.x), ") / ", place(right.x - left.x), " = ",
                         share((x + 0.5 - left.x) / (right.x - left.x)), '\n',
                         mixer.sums("", left.values, right.values, own.weight), color_text(scene, own, carried));
    return sums;
}

Json sums_json(const ScanSums& sums) {
    Json edges = Json::array();
    for (const ScanSums::EdgeRow& edge : sums.edges) edges.push_back({{"cells", edge.cells}, {"side", edge.side}});
    return {{"subject", sums.subject}, {"scanline", sums.scanline}, {"edges", edges},
            {"left", sums.left},       {"right", sums.right},       {"along", sums.along}};
}

}  // namespace scanline
