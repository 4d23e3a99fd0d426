// Between points and pixels, for any lens. The raster engines use a matrix instead, which suits only a pinhole.
#pragma once

#include <vector>

#include "render/scene/camera.h"
#include "render/scene/distortion.h"

namespace scanline {

struct LineOfSight {
    Vec3 origin{0};
    Vec3 direction{0};  // Of unit length.
};

/// A stretch of a line, so short that it is straight in the picture too.
struct LinePiece {
    std::array<Vec2, 2> pixels{};
    Vec2 shares{0};  // Of the line's second end, in each of its own.
};

class CameraModel {
public:
    CameraModel() : CameraModel({}, {}, {}, glm::ivec2{1}) {}

    /// Points are in the space of `viewpoint` and `lens`. `camera` gives only the projection and the distortion.
    CameraModel(const Camera& camera, const Viewpoint& viewpoint, const Lens& lens, glm::ivec2 size);

    /// Whether straight lines come out curved.
    [[nodiscard]] bool is_curved() const { return is_curved_; }
    [[nodiscard]] Projection projection() const { return projection_; }

    /// Each is nothing where the lens does not see.
    [[nodiscard]] std::optional<Vec2> pixel_of(const Vec3& point) const;
    [[nodiscard]] std::optional<LineOfSight> line_through(const Vec2& pixel) const;

    /// Along the view axis; in a panorama, from the eye.
    [[nodiscard]] double depth_of(const Vec3& point) const;

    /// What `near` and `far` are compared with: the depth, or the distance in a lens that can see behind itself.
    [[nodiscard]] double range_of(const Vec3& point) const;

    /// Those that touch the frame. For a lens that is_curved.
    [[nodiscard]] std::vector<LinePiece> pieces_of(const Vec3& from, const Vec3& to) const;

private:
    [[nodiscard]] std::optional<Vec2> ideal_of(const Vec3& in_camera) const;

    Projection projection_;
    bool is_curved_;
    Vec3 eye_;
    glm::dmat3 axes_;  // OpenCV's: right, down and ahead.
    Lens lens_;
    Vec2 size_;
    Distortion distortion_;
};

}  // namespace scanline
