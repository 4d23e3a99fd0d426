// Sutherland-Hodgman clipping, in homogeneous coordinates, at the near plane and the guard band.
//
// The frame's own edges need no clipping, since spans stop there. Nor does the far plane: the z-buffer starts out at
// it, so whatever lies beyond fails the depth test.
//
// Clipping works in doubles. The corners of a wide ground are far away, and the rounding of their floats would shift
// the part of it that is near.
#pragma once

#include <optional>
#include <vector>

#include "world/view.h"

namespace scanline {

/// A corner of a clipped polygon. Those that clipping makes are a mix of two earlier ones.
struct ClipCorner {
    Vec4 position{0};
    int from = -1;  // -1 for one of the polygon's own.
    int to = -1;
    double weight = 0;  // The share of `to` in whatever is interpolated.

    /// Of a corner that needs no clipping: just as the unclipped polygons that share it have it, so that no crack
    /// opens.
    std::optional<ClipPoint<float>> shared;

    [[nodiscard]] ClipPoint<float> point() const {
        if (shared) return *shared;
        const glm::vec4 p = position;
        return {p.x, p.y, p.z, p.w};
    }
};

/// From a mesh's stored vertices to clip space.
struct ClipTransform {
    Mat4 exact{1};
    glm::mat4 rounded = exact;
    /// The most by which the two can differ, since no stored coordinate is beyond 40.
    glm::vec4 rounding =
        4e-7 * (40.0 * (glm::abs(exact[0]) + glm::abs(exact[1]) + glm::abs(exact[2])) + glm::abs(exact[3]));

    [[nodiscard]] ClipCorner corner_at(const View& view, const glm::vec3& stored) const;
};

struct ClippedLine {
    std::array<Vec3, 2> in_space{};
    std::array<Vec3, 2> on_screen{};  // x, y and screen z.
    Vec2 shares{0, 1};                // Of the line's second end, in each of these.
};

/// What is left of a line between the near and far planes, and within `margin` of the outer pixels' centres.
std::optional<ClippedLine> clip_line(const View& view, const Vec3& from, const Vec3& to, double margin);

class Clipper {
public:
    void begin();
    void add(const ClipCorner& corner);
    void add(const Vec4& corner) { add(ClipCorner{corner}); }

    /// Adds a corner that is this share of the way between two, and returns its index.
    int add_between(int from, int to, double share);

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
