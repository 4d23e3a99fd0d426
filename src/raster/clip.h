// Sutherland-Hodgman clipping, in homogeneous coordinates, at the near plane and the guard band.
//
// The frame's own edges need no clipping, since spans stop there. Nor does the far plane: the z-buffer starts out at
// it, so whatever lies beyond fails the depth test.
#pragma once

#include <optional>
#include <vector>

#include "raster/view.h"

namespace scanline {

/// A corner of a clipped polygon. Those that clipping makes are a mix of two earlier ones.
struct ClipCorner {
    Vec4 position{0};
    int from = -1;  // -1 for one of the polygon's own.
    int to = -1;
    double weight = 0;  // The share of `to` in whatever is interpolated.

    [[nodiscard]] ClipPoint<float> point() const {
        const glm::vec4 p = position;
        return {p.x, p.y, p.z, p.w};
    }
};

struct ClippedLine {
    std::array<Vec3, 2> in_space{};
    std::array<Vec3, 2> on_screen{};  // x, y and nearness.
};

/// What is left of a line between the near and far planes, and within `margin` of the outer pixels' centres.
std::optional<ClippedLine> clip_line(const View& view, const Vec3& from, const Vec3& to, double margin);

class Clipper {
public:
    void begin();
    void add(const Vec4& corner);
    void add(const ClipPoint<float>& corner) { add(Vec4(corner.x, corner.y, corner.z, corner.w)); }

    /// Whether all the corners lie beyond one side of the frame, before the near plane, or beyond the far one.
    [[nodiscard]] bool is_outside(const View& view, bool has_far_plane = true) const;

    void clip(const View& view, Interpolation interpolation);

    /// The polygon's own corners, then those that clipping made.
    [[nodiscard]] const std::vector<ClipCorner>& corners() const { return corners_; }

    /// What is left of the polygon, as indices into corners().
    [[nodiscard]] const std::vector<int>& outline() const { return outline_; }

    /// If the polygon is a triangle: the share of each of its corners in one of corners().
    [[nodiscard]] Vec3 triangle_weights(int corner) const;

private:
    void clip_at(const Vec4& plane, bool on_screen);
    void start_near_frame(const View& view);

    std::vector<ClipCorner> corners_;
    std::vector<int> outline_;
    std::vector<int> kept_;
};

}  // namespace scanline
