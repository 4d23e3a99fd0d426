// Stage 3: exact spans, without walking down the edges.
//
// In subpixels, an edge from (x0, y0) with dy > 0 crosses row j at (x0 dy - y0 dx + 256 j dx) / (256 dy). So with
//
//   M(j) = ceil((x0 dy - y0 dx) / 256) + j dx
//
// the first pixel on or right of it is ceil(M / dy). M is a whole number, so M - 1/2 has the same ceiling, and its
// quotient is at least 1 / (2 dy) from any whole number: room enough for the rounding of a multiplication by 1 / dy.
// Floats have that room in a small triangle, and doubles in any.
#pragma once

#include <algorithm>

#include "raster/fast/triangles.h"

SCANLINE_TARGET_BEGIN

template <class T>
struct Boundary {
    T m;  // M(0) - 1/2
    T dx;
    T inverse_dy;
};

/// The corners are relative to the triangle's first row and left side.
SCANLINE_INLINE Boundary<Float> boundary_of(Float x0, Float y0, Float x1, Float y1) {
    const Int dx = in_subpixels(x1 - x0);
    const Int dy = in_subpixels(y1 - y0);
    const Int m = shift_right<8>(in_subpixels(x0) * dy - in_subpixels(y0) * dx + (subpixels - 1));
    return {to_float(m) - 0.5F, to_float(dx), 1.0F / to_float(dy)};
}

inline Boundary<double> boundary_of(const ScreenPoint<float>& from, const ScreenPoint<float>& to) {
    const double dx = double{to.x - from.x} * subpixels;
    const double dy = double{to.y - from.y} * subpixels;
    return {std::ceil(from.x * dy - from.y * dx) - 0.5, dx, 1 / dy};
}

SCANLINE_INLINE void order_by_y(Float& x0, Float& y0, Float& x1, Float& y1) {
    const Mask swapped = y1 < y0;
    const Float upper_x = select(swapped, x1, x0);
    const Float upper_y = min(y0, y1);
    x1 = select(swapped, x0, x1);
    y1 = max(y0, y1);
    x0 = upper_x;
    y0 = upper_y;
}

/// One row of every small triangle at a time. Each span is packed into a word, so that those with pixels can be
/// queued without a branch: from the top, 14 bits of left end, 7 of length, 6 of row and 4 of lane.
template <class Draw>
SCANLINE_INLINE void scan_small(const Band& band, const Triangles& t, Mask small, Draw& draw) {
    std::array<Float, 3> x{t.corners[0].x - t.left, t.corners[1].x - t.left, t.corners[2].x - t.left};
    std::array<Float, 3> y{t.corners[0].y - t.first_row, t.corners[1].y - t.first_row, t.corners[2].y - t.first_row};
    order_by_y(x[0], y[0], x[1], y[1]);
    order_by_y(x[1], y[1], x[2], y[2]);
    order_by_y(x[0], y[0], x[1], y[1]);
    const Boundary<Float> tall = boundary_of(x[0], y[0], x[2], y[2]);
    const Boundary<Float> upper = boundary_of(x[0], y[0], x[1], y[1]);
    const Boundary<Float> lower = boundary_of(x[1], y[1], x[2], y[2]);

    const Float rows = select(small, t.end_row - t.first_row, 0.0F);
    const Float leftmost = to_float(band.bin.left) - t.left;
    const Float rightmost = to_float(min(band.bin.right, band.view.width)) - t.left;
    Int row_and_lane = shift_left<4>(to_int(t.first_row) - band.first_row) | lane_indices();
    std::array<std::int32_t, std::size_t{64 + 1} * lane_count> queue;
    std::int32_t* end = queue.data();
    for (Float j = 0.0F; any(j < rows); j = j + 1.0F, row_and_lane = row_and_lane + (1 << 4)) {
        const Float a = mul_add(j, tall.dx, tall.m) * tall.inverse_dy;
        const Float b = select(j < y[1], mul_add(j, upper.dx, upper.m) * upper.inverse_dy,
                               mul_add(j, lower.dx, lower.m) * lower.inverse_dy);
        const Float left = max(ceil(min(a, b)), leftmost);
        const Float length = min(ceil(max(a, b)), rightmost) - left;
        const Int span = shift_left<10>(to_int(mul_add(left + t.left, 128.0F, length))) | row_and_lane;
        end = append_where(j < rows && length > 0.0F, span, end);
    }
    for (const std::int32_t* span = queue.data(); span != end; ++span) {
        const int left = *span >> 17;
        draw(*span & 15, band.first_row + (*span >> 4 & 63), left, left + (*span >> 10 & 127));
    }
}

/// The rows of a large triangle that lie between the same two edges.
struct Trapezoid {
    int first_row;
    int end_row;
    Boundary<double> left;
    Boundary<double> right;

    [[nodiscard]] static double crossing(const Boundary<double>& edge, double y) {
        return (edge.m + y * edge.dx) * edge.inverse_dy;
    }

    template <class Draw>
    SCANLINE_INLINE void scan(const Band& band, int lane, Draw& draw) const {
        const int leftmost = band.bin.left;
        const int rightmost = min(band.bin.right, band.view.width);
        for (int y = first_row; y < end_row; ++y) {
            const int first_x = max(static_cast<int>(std::ceil(crossing(left, y))), leftmost);
            const int end_x = min(static_cast<int>(std::ceil(crossing(right, y))), rightmost);
            if (first_x < end_x) draw(lane, y, first_x, end_x);
        }
    }
};

template <class Draw>
SCANLINE_INLINE void scan_large(const Band& band, ScreenTriangle<float> c, int lane, Draw& draw) {
    if (c[1].y < c[0].y) std::swap(c[0], c[1]);
    if (c[2].y < c[1].y) std::swap(c[1], c[2]);
    if (c[1].y < c[0].y) std::swap(c[0], c[1]);
    const Boundary<double> tall = boundary_of(c[0], c[2]);
    const bool tall_is_left = twice_area(c) > 0;
    for (int part = 0; part < 2; ++part) {
        const int first_row = max(static_cast<int>(ceil(c[part].y)), band.first_row);
        const int end_row = min(static_cast<int>(ceil(c[part + 1].y)), band.end_row);
        if (first_row >= end_row) continue;
        const Boundary<double> side = boundary_of(c[part], c[part + 1]);
        const Trapezoid trapezoid{first_row, end_row, tall_is_left ? tall : side, tall_is_left ? side : tall};
        if constexpr (requires { draw.take(lane, trapezoid); }) {
            draw.take(lane, trapezoid);
        } else {
            trapezoid.scan(band, lane, draw);
        }
    }
}

/// Calls `draw(lane, y, left, right)` for each span of each active triangle. If there is a
/// `draw.take(lane, trapezoid)`, it gets the parts of the large ones whole instead.
template <class Draw>
SCANLINE_INLINE void scan(const Band& band, const Triangles& triangles, Draw& draw) {
    const Mask small = triangles.active && !triangles.large;
    if (any(small)) scan_small(band, triangles, small, draw);
    unsigned large = lane_bits(triangles.active && triangles.large);
    if (large == 0) return;
    const SpilledCorners corners(triangles.corners);
    while (large != 0) {
        const int lane = take_lane(large);
        scan_large(band, corners.of(lane), lane, draw);
    }
}

/// A plane for each lane's triangle, to be evaluated along its spans.
struct SpanPlanes {
    Spilled<float> value, per_x, per_y;

    SpanPlanes() = default;
    SCANLINE_INLINE explicit SpanPlanes(const Plane<Float>& plane)
        : value(spill(plane.value)), per_x(spill(plane.per_x)), per_y(spill(plane.per_y)) {}

    [[nodiscard]] SCANLINE_INLINE Plane<Float> of(int lane) const { return {value[lane], per_x[lane], per_y[lane]}; }
};

/// Walks a span in aligned vectors, so that a store never half overlaps the next span's load.
class SpanWalk {
public:
    SCANLINE_INLINE SpanWalk(int left, int right)
        : x_(left & -lane_count), right_(right), outside_(first_lanes(left - x_)) {}

    [[nodiscard]] SCANLINE_INLINE int x() const { return x_; }
    [[nodiscard]] SCANLINE_INLINE Mask inside() const { return first_lanes(right_ - x_) && !outside_; }

    /// False after the last vector.
    SCANLINE_INLINE bool advance() {
        x_ += lane_count;
        outside_ = first_lanes(0);
        return x_ < right_;
    }

private:
    int x_;
    int right_;
    Mask outside_;
};

SCANLINE_TARGET_END
