// From spans to fragments. Values are interpolated down the two edges of a span, and then along it.
#pragma once

#include "engines/textbook/assemble.h"
#include "engines/textbook/line.h"
#include "engines/textbook/report.h"
#include "engines/textbook/scan.h"

namespace scanline::textbook {

/// Where an edge crosses a span's row.
struct Crossing {
    double x = 0;
    double fraction = 0;  // How far down the edge, on the screen.
    double weight = 0;    // The bottom corner's share.
    double screen_z = 0;
    Varyings values;
};

inline Crossing cross_edge(const Pass& pass, const ScreenPolygon& polygon, const Edge& edge, int y) {
    const ScreenPoint<float>& top = polygon.points[edge.top];
    const ScreenPoint<float>& bottom = polygon.points[edge.bottom];
    Crossing crossing{edge.x()};
    crossing.fraction =
        polygon.mark ? glm::dot(Vec2(crossing.x - top.x, y - double{top.y}), Vec2(polygon.mark->share_per_pixel()))
                     : (y - double{top.y}) / (bottom.y - top.y);
    crossing.weight = pass.corrects_perspective() ? perspective_weight(crossing.fraction, top.screen_z, bottom.screen_z)
                                                  : crossing.fraction;
    crossing.screen_z = top.screen_z + crossing.fraction * (double{bottom.screen_z} - top.screen_z);
    crossing.values.interpolate(polygon.values[edge.top], polygon.values[edge.bottom],
                                static_cast<float>(crossing.weight));
    return crossing;
}

/// A pixel that a polygon covers.
struct Fragment {
    int x = 0;
    int y = 0;
    float screen_z = 0;  // As the z-buffer takes it, with any decal's lift.
    bool cut_out = false;

    const Crossing& left;
    const Crossing& right;
    double fraction = 0;  // How far along the span, on the screen.
    double weight = 0;    // The right end's share.
    glm::vec2 from_first_point{0};
};

inline std::vector<Span> spans_of(const Pass& pass, const ScreenPolygon& polygon) {
    if (polygon.mark) return scan_mark(*polygon.mark, pass.view.width, pass.view.height);
    const std::vector<Edge> edge_table = build_edge_table(polygon.points, pass.view.height);
    report_edge_table(pass, edge_table);
    return scan(edge_table, pass.view.width);
}

/// Calls `take(fragment)` for each pixel of the polygon, row by row from the top, left to right.
template <class Take>
void rasterize(const Pass& pass, const ScreenPolygon& polygon, const Take& take) {
    for (const Span& span : spans_of(pass, polygon)) {
        const Crossing left = cross_edge(pass, polygon, span.left, span.y);
        const Crossing right = cross_edge(pass, polygon, span.right, span.y);
        report_span(pass, span, left, right);
        for (int x = span.first_x; x < span.end_x; ++x) {
            const double fraction = polygon.mark ? 0 : (x - left.x) / (right.x - left.x);
            const double weight =
                pass.corrects_perspective() ? perspective_weight(fraction, left.screen_z, right.screen_z) : fraction;
            const glm::vec2 offset = glm::vec2(x, span.y) - glm::vec2(polygon.points[0].x, polygon.points[0].y);
            // A polygon of more corners need not be flat, so it has no one plane to take its depth from.
            const float screen_z =
                polygon.points.size() <= 3
                    ? polygon.screen_z.at(offset.x, offset.y)
                    : static_cast<float>(left.screen_z + fraction * (right.screen_z - left.screen_z));
            Fragment fragment{x, span.y, screen_z + polygon.decal_lift, false, left, right, fraction, weight, offset};
            if (polygon.surface != nullptr && polygon.surface->cutout_map) {
                const Footprint<float> at = polygon.uv.at(offset.x, offset.y, 1);
                fragment.cut_out = !is_solid(*polygon.surface, at.u, at.v);
            }
            take(fragment);
        }
    }
}

}  // namespace scanline::textbook
