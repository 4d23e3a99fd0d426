// Stage 5: scan conversion. A polygon, convex or not, becomes spans of pixels, one row after another.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "world/view.h"

namespace scanline::textbook {

/// A side of the polygon, walked downwards in integers so that it never drifts.
struct Edge {
    int top = 0;  // Indices of its corners.
    int bottom = 0;
    int first_row = 0;
    int end_row = 0;

    // It crosses the current row at x = numerator / denominator, in pixels.
    std::int64_t numerator = 0;
    std::int64_t denominator = 1;
    std::int64_t step = 0;  // Added to the numerator for each row.

    [[nodiscard]] double x() const { return static_cast<double>(numerator) / static_cast<double>(denominator); }

    /// The first pixel whose centre is on the edge or to the right of it.
    [[nodiscard]] int first_pixel() const;
};

/// The pixels from `first_x` up to, but not including, `end_x`.
struct Span {
    int y = 0;
    int first_x = 0;
    int end_x = 0;
    Edge left;
    Edge right;
};

/// The edges that cross a row of the frame, in the order in which they start.
std::vector<Edge> build_edge_table(std::span<const ScreenPoint<float>> corners, int height);

/// A pixel centre on an edge belongs to the polygon if that is a top or a left edge, so neighbours never share one.
std::vector<Span> scan(const std::vector<Edge>& edge_table, int width);

}  // namespace scanline::textbook
