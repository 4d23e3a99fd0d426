// A camera reduced to where it stands and how it projects, however it was written.
#pragma once

#include "scanline/scene.h"

namespace scanline {

constexpr double usual_fov = 45;

/// The camera looks along -back.
struct Viewpoint {
    Vec3 eye{0};
    Vec3 right{1, 0, 0};
    Vec3 up{0, 1, 0};
    Vec3 back{0, 0, 1};

    [[nodiscard]] Mat4 view_from_world() const;
};

/// pixel = centre + (focal * (x, -y) - (skew * y, 0)) / depth, without the division if orthographic. Pixel centres are
/// integers. For a camera that curves_lines, this is only its matrix K: see camera_model.h.
struct Lens {
    bool perspective = true;
    Vec2 focal{1};
    Vec2 centre{0};
    double skew = 0;

    /// The (x, -y) / depth that an offset from the centre stands for.
    [[nodiscard]] Vec2 slope_of(const Vec2& offset) const {
        return Vec2(offset.x - skew * offset.y / focal.y, offset.y) / focal;
    }
};

Viewpoint look_along(const Vec3& eye, const Vec3& forward, const Vec3& up);

bool is_distorted(const Camera& camera);

/// Whether straight lines come out curved. Then no matrix can project the scene, and rays draw it.
bool curves_lines(const Camera& camera);

/// These need a placed camera: see place_camera_and_lights.
bool is_placed(const Camera& camera);
Viewpoint viewpoint_of(const Camera& camera);
Lens lens_of(const Camera& camera, glm::ivec2 size);

/// The depth that is sharp, if the camera says.
std::optional<double> focus_of(const Camera& camera);

/// Camera to world in OpenCV's axes.
Mat4 pose_of(const Viewpoint& viewpoint);

/// A pose in OpenGL's axes as one in OpenCV's, or the reverse.
inline Mat4 in_other_axes(const Mat4& pose) {
    return {pose[0], -pose[1], -pose[2], pose[3]};
}

/// The camera, moved around the axis that runs along `up` through its target.
Camera orbited(const Camera& camera, double degrees);

/// Keeps what is in the middle, and how much is seen from top to bottom.
void resize(Scene& scene, glm::ivec2 size);

/// Scale, then the rotations about X, Y and Z, then translation, then the transform.
Mat4 world_from_object(const Object& object);

}  // namespace scanline
