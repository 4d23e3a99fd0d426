#include "render/scene/camera_model.h"

#include <algorithm>
#include <glm/vector_relational.hpp>
#include <numbers>

namespace scanline {

CameraModel::CameraModel(const Camera& camera, const Viewpoint& viewpoint, const Lens& lens, glm::ivec2 size)
    : projection_(camera.projection),
      is_curved_(curves_lines(camera)),
      eye_(viewpoint.eye),
      axes_(pose_of(viewpoint)),
      lens_(lens),
      size_(size),
      distortion_(camera) {}

std::optional<Vec2> CameraModel::ideal_of(const Vec3& in_camera) const {
    const Vec2 across(in_camera);
    if (projection_ == Projection::orthographic) return across;
    if (projection_ == Projection::perspective)
        return in_camera.z > 0 ? std::optional(across / in_camera.z) : std::nullopt;
    if (projection_ == Projection::equirectangular)  // Longitude, and latitude downwards.
        return Vec2(std::atan2(across.x, in_camera.z), std::atan2(across.y, std::hypot(across.x, in_camera.z)));
    const double off_axis = glm::length(across);
    if (off_axis == 0) return in_camera.z > 0 ? std::optional(across) : std::nullopt;
    return across * (std::atan2(off_axis, in_camera.z) / off_axis);
}

std::optional<Vec2> CameraModel::pixel_of(const Vec3& point) const {
    std::optional<Vec2> p = ideal_of((point - eye_) * axes_);
    if (p && is_curved_) p = distortion_.apply(*p);
    if (!p) return std::nullopt;
    return lens_.centre + lens_.focal * *p + Vec2(lens_.skew * p->y, 0);
}

std::optional<LineOfSight> CameraModel::line_through(const Vec2& pixel) const {
    const std::optional<Vec2> ideal = distortion_.undo(lens_.slope_of(pixel - lens_.centre));
    if (!ideal) return std::nullopt;
    const Vec2 p = *ideal;
    if (projection_ == Projection::orthographic) return LineOfSight{eye_ + axes_ * Vec3(p, 0), axes_[2]};
    Vec3 direction(p, 1);
    if (const double angle = glm::length(p); projection_ == Projection::fisheye && angle > 0)
        direction = Vec3(p * (std::sin(angle) / angle), std::cos(angle));
    if (projection_ == Projection::equirectangular) {
        if (std::max(std::abs(p.x), 2 * std::abs(p.y)) > std::numbers::pi + 1e-9) return std::nullopt;
        direction = {std::cos(p.y) * std::sin(p.x), std::sin(p.y), std::cos(p.y) * std::cos(p.x)};
    }
    return LineOfSight{eye_, glm::normalize(axes_ * direction)};
}

double CameraModel::depth_of(const Vec3& point) const {
    return projection_ == Projection::equirectangular ? glm::distance(point, eye_) : glm::dot(point - eye_, axes_[2]);
}

double CameraModel::range_of(const Vec3& point) const {
    return projection_ == Projection::fisheye ? glm::distance(point, eye_) : depth_of(point);
}

// The pieces are equal angles as seen from the eye, so a line that runs into the distance needs no more than another.
std::vector<LinePiece> CameraModel::pieces_of(const Vec3& from, const Vec3& to) const {
    constexpr double pixels_each = 3;
    const Vec3 a = from - eye_;
    const Vec3 b = to - eye_;
    const double angle = std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
    const int count = 1 + static_cast<int>(std::min(angle * std::max(lens_.focal.x, lens_.focal.y) / pixels_each, 1e4));
    std::vector<LinePiece> pieces;
    std::optional<Vec2> last = pixel_of(from);
    double last_share = 0;
    for (int i = 1; i <= count; ++i) {
        // By the law of sines.
        const double before = glm::length(a) * std::sin(angle * i / count);
        const double share = i < count ? before / (before + glm::length(b) * std::sin(angle * (count - i) / count)) : 1;
        const std::optional<Vec2> next = pixel_of(glm::mix(from, to, share));
        // A long piece has leapt across a panorama's seam.
        if (last && next && glm::distance(*last, *next) < std::max(size_.x, size_.y) / 2 &&
            glm::all(glm::greaterThan(glm::max(*last, *next), Vec2{-2})) &&
            glm::all(glm::lessThan(glm::min(*last, *next), size_ + 1.0)))
            pieces.push_back({{*last, *next}, {last_share, share}});
        last = next;
        last_share = share;
    }
    return pieces;
}

}  // namespace scanline
