#include "engines/textbook/scan.h"

#include <algorithm>

namespace scanline::textbook {
namespace {

std::int64_t divide_rounding_up(std::int64_t numerator, std::int64_t denominator) {
    return numerator / denominator + (numerator % denominator > 0 ? 1 : 0);
}

std::int64_t in_subpixels(float pixels) {
    return static_cast<std::int64_t>(pixels * subpixels);
}

}  // namespace

int Edge::first_pixel() const {
    return static_cast<int>(divide_rounding_up(numerator, denominator));
}

std::vector<Edge> build_edge_table(std::span<const ScreenPoint<float>> corners, int height) {
    std::vector<Edge> table;
    const int count = static_cast<int>(corners.size());
    for (int i = 0; i < count; ++i) {
        Edge edge{i, (i + 1) % count};
        if (corners[edge.top].y > corners[edge.bottom].y) std::swap(edge.top, edge.bottom);
        const ScreenPoint<float>& top = corners[edge.top];
        const ScreenPoint<float>& bottom = corners[edge.bottom];

        // It owns the rows with top.y <= row < bottom.y, so a horizontal edge owns none.
        edge.first_row = std::max(static_cast<int>(std::ceil(top.y)), 0);
        edge.end_row = std::min(static_cast<int>(std::ceil(bottom.y)), height);
        if (edge.first_row >= edge.end_row) continue;

        // x = top.x + (row - top.y) dx / dy, over a common denominator.
        const std::int64_t dx = in_subpixels(bottom.x - top.x);
        const std::int64_t dy = in_subpixels(bottom.y - top.y);
        edge.numerator = in_subpixels(top.x) * dy + in_subpixels(static_cast<float>(edge.first_row) - top.y) * dx;
        edge.denominator = subpixels * dy;
        edge.step = subpixels * dx;
        table.push_back(edge);
    }
    std::ranges::sort(table, {}, [](const Edge& edge) { return std::pair(edge.first_row, edge.x()); });
    return table;
}

std::vector<Span> scan(const std::vector<Edge>& edge_table, int width) {
    std::vector<Span> spans;
    std::vector<Edge> active;
    auto waiting = edge_table.begin();
    for (int y = 0; waiting != edge_table.end() || !active.empty(); ++y) {
        if (active.empty()) y = waiting->first_row;
        while (waiting != edge_table.end() && waiting->first_row == y) active.push_back(*waiting++);
        std::ranges::sort(active, {}, &Edge::x);

        // The polygon's inside lies between the first and second edges, the third and fourth, and so on.
        for (std::size_t i = 0; i + 1 < active.size(); i += 2) {
            const int first_x = std::max(active[i].first_pixel(), 0);
            const int end_x = std::min(active[i + 1].first_pixel(), width);
            if (first_x < end_x) spans.push_back({y, first_x, end_x, active[i], active[i + 1]});
        }

        std::erase_if(active, [y](const Edge& edge) { return edge.end_row == y + 1; });
        for (Edge& edge : active) edge.numerator += edge.step;
    }
    return spans;
}

}  // namespace scanline::textbook
