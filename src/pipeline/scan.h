// Stages 5 and 6: scan conversion. A polygon, convex or not, becomes spans of pixels, one row after another.
// The fill rule: a pixel centre that lies exactly on a side belongs to the polygon only if that is a top or left side.
#pragma once

#include "pipeline/project.h"

namespace scanline::pipeline {

/// A side of the polygon. It is walked downwards in integers, so it never drifts.
struct Edge {
    int top = 0, bottom = 0;                      // Indices of its two points.
    int first_row = 0, end_row = 0;               // It has the rows with top.y <= row < bottom.y.
    std::int64_t numerator = 0, denominator = 1;  // It crosses the current row at x = numerator / denominator.
    std::int64_t step = 0;                        // Added to the numerator for each row.

    [[nodiscard]] double x() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }
    [[nodiscard]] int ceil_x() const { return int(numerator / denominator + (numerator % denominator > 0 ? 1 : 0)); }
};

struct Span {
    int y = 0, first_x = 0, end_x = 0;  // The pixels with first_x <= x < end_x.
    Edge left, right;
};

/// 5. The sides that cross a row of the frame, in the order in which they start.
inline std::vector<Edge> build_edge_table(const std::vector<glm::vec3>& points, int height) {
    const auto in_subpixels = [](float pixels) { return static_cast<std::int64_t>(pixels * subpixels); };
    std::vector<Edge> table;
    for (int i = 0; i < std::ssize(points); ++i) {
        Edge edge{i, (i + 1) % static_cast<int>(points.size())};
        if (points[edge.top].y > points[edge.bottom].y) std::swap(edge.top, edge.bottom);
        const glm::vec3 top = points[edge.top], bottom = points[edge.bottom];
        edge.first_row = std::max(static_cast<int>(std::ceil(top.y)), 0);
        edge.end_row = std::min(static_cast<int>(std::ceil(bottom.y)), height);
        // x = top.x + (row - top.y) dx/dy, over a common denominator.
        const std::int64_t dx = in_subpixels(bottom.x - top.x), dy = in_subpixels(bottom.y - top.y);
        edge.numerator = in_subpixels(top.x) * dy + in_subpixels(static_cast<float>(edge.first_row) - top.y) * dx;
        edge.denominator = subpixels * dy;
        edge.step = subpixels * dx;
        if (edge.first_row < edge.end_row) table.push_back(edge);  // A horizontal side has no rows.
    }
    const auto start = [](const Edge& edge) { return std::pair(edge.first_row, edge.x()); };
    std::sort(table.begin(), table.end(), [&](const Edge& a, const Edge& b) { return start(a) < start(b); });
    return table;
}

/// 6. The edges that cross a row are "active". The inside lies between the first and second, the third and fourth...
inline std::vector<Span> scan(const std::vector<Edge>& edge_table, int width) {
    std::vector<Span> spans;
    std::vector<Edge> active;
    auto waiting = edge_table.begin();
    for (int y = 0; waiting != edge_table.end() || !active.empty(); ++y) {
        if (active.empty()) y = waiting->first_row;
        while (waiting != edge_table.end() && waiting->first_row == y) active.push_back(*waiting++);
        std::sort(active.begin(), active.end(), [](const Edge& a, const Edge& b) { return a.x() < b.x(); });
        for (std::size_t i = 0; i + 1 < active.size(); i += 2) {
            const int first_x = std::max(active[i].ceil_x(), 0), end_x = std::min(active[i + 1].ceil_x(), width);
            if (first_x < end_x) spans.push_back({y, first_x, end_x, active[i], active[i + 1]});
        }
        std::erase_if(active, [y](const Edge& edge) { return edge.end_row == y + 1; });
        for (Edge& edge : active) edge.numerator += edge.step;
    }
    return spans;
}

}  // namespace scanline::pipeline
