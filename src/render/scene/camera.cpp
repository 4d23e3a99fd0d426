#include "render/scene/camera.h"

#include <cassert>
#include <glm/ext/matrix_transform.hpp>
#include <glm/trigonometric.hpp>

#include "base/box.h"
#include "base/ranges.h"
#include "render/mesh/shapes.h"

namespace scanline {
namespace {

// Multiplies the matrix by a rotation, on its right. Exact at right angles, so that turned walls and floors stay level.
void turn_about(int axis, double degrees, Mat4& matrix) {
    if (degrees == 0) return;
    const Vec2 turn = on_circle(degrees / 360);
    Vec4& a = matrix[(axis + 1) % 3];
    Vec4& b = matrix[(axis + 2) % 3];
    const Vec4 turned = a * turn.x + b * turn.y;
    b = b * turn.x - a * turn.y;
    a = turned;
}

// Axes that are square to within rounding stay as they are, so a pose that is written out gives the same bits again.
Viewpoint viewpoint_at(const Mat4& pose) {
    const Viewpoint given{pose[3], pose[0], -pose[1], -pose[2]};
    const Viewpoint square = look_along(given.eye, -given.back, given.up);
    const double error = glm::distance(given.right, square.right) + glm::distance(given.up, square.up) +
                         glm::distance(given.back, square.back);
    return error < 1e-13 ? given : square;
}

}  // namespace

Mat4 Viewpoint::view_from_world() const {
    return glm::translate(Mat4(glm::transpose(glm::dmat3(right, up, back))), -eye);
}

Viewpoint look_along(const Vec3& eye, const Vec3& forward, const Vec3& up) {
    const Vec3 back = -glm::normalize(forward);
    const Vec3 right = glm::normalize(glm::cross(up, back));
    return {eye, right, glm::cross(back, right), back};
}

bool is_distorted(const Camera& camera) {
    return ranges::any_of(camera.distortion, [](double k) { return k != 0; });
}

bool curves_lines(const Camera& camera) {
    return is_distorted(camera) || camera.projection == Projection::fisheye ||
           camera.projection == Projection::equirectangular;
}

bool is_placed(const Camera& camera) {
    const bool stands = camera.pose || (camera.eye && camera.target);
    const bool has_scale = camera.projection != Projection::orthographic || camera.height || camera.intrinsics;
    return stands && has_scale && camera.file_camera.empty();
}

Viewpoint viewpoint_of(const Camera& camera) {
    assert(camera.pose || (camera.eye && camera.target));
    if (camera.pose)
        return viewpoint_at(camera.pose_axes == PoseAxes::opencv ? *camera.pose : in_other_axes(*camera.pose));
    return look_along(camera.eye.value(), camera.target.value() - camera.eye.value(), camera.up);
}

Lens lens_of(const Camera& camera, glm::ivec2 size) {
    const Vec2 middle = (Vec2(size) - 1.0) / 2.0;
    const bool converges = camera.projection != Projection::orthographic;
    if (const std::optional<Vec4>& k = camera.intrinsics) return {converges, {k->x, k->y}, {k->z, k->w}, camera.skew};
    if (!converges) return {false, Vec2{size.y / camera.height.value()}, middle};
    if (camera.projection == Projection::equirectangular)
        return {true, Vec2(size) / glm::radians(Vec2(360, 180)), middle};
    if (camera.projection == Projection::fisheye)
        return {true, Vec2{size.y / glm::radians(camera.fov.value_or(180))}, middle};
    return {true, Vec2{size.y / 2.0 / std::tan(glm::radians(camera.fov.value_or(usual_fov)) / 2)}, middle};
}

std::optional<double> focus_of(const Camera& camera) {
    if (camera.focus || camera.pose) return camera.focus;
    return glm::distance(camera.eye.value(), camera.target.value());
}

Mat4 pose_of(const Viewpoint& viewpoint) {
    return {Vec4(viewpoint.right, 0), Vec4(-viewpoint.up, 0), Vec4(-viewpoint.back, 0), Vec4(viewpoint.eye, 1)};
}

Camera orbited(const Camera& camera, double degrees) {
    const Vec3 target = camera.target.value();
    const Mat4 turn =
        glm::translate(glm::rotate(glm::translate(Mat4{1}, target), glm::radians(degrees), camera.up), -target);
    Camera moved = camera;
    if (degrees == 0) return moved;
    if (camera.pose) moved.pose = turn * *camera.pose;
    if (camera.eye) moved.eye = transform_point(turn, *camera.eye);
    return moved;
}

void resize(Scene& scene, glm::ivec2 size) {
    if (std::optional<Vec4>& k = scene.camera.intrinsics; k && size != scene.render.size) {
        const double scale = 1.0 * size.y / scene.render.size.y;
        const Vec2 off_centre = Vec2(k->z, k->w) - (Vec2(scene.render.size) - 1.0) / 2.0;
        k = Vec4(Vec2(*k) * scale, (Vec2(size) - 1.0) / 2.0 + off_centre * scale);
        scene.camera.skew *= scale;
    }
    scene.render.size = size;
}

Mat4 world_from_object(const Object& object) {
    // Most of the factors are absent, and a scene may have thousands of objects.
    Mat4 matrix{1};
    matrix[3] = Vec4(object.translate, 1);
    if (object.transform) matrix = Mat4(glm::dmat4x3(*object.transform)) * matrix;  // With an exact last row.
    for (const int axis : {2, 1, 0}) turn_about(axis, object.rotate[axis], matrix);
    for (const int axis : {0, 1, 2}) matrix[axis] *= object.scale[axis];
    if (object.z_up) turn_about(0, -90, matrix);
    return object.own_axes && object.mesh ? matrix * object.mesh->file_from_mesh : matrix;
}

}  // namespace scanline
