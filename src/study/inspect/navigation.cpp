#include "study/inspect/navigation.h"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>

#include "render/renderer/placement.h"
#include "render/scene/camera.h"

namespace scanline {
namespace {

constexpr double radians_per_height = 4;

glm::dmat3 rotation(double angle, const Vec3& axis) {
    return glm::rotate(Mat4{1}, angle, axis);
}

void turn_light(Light& light, const glm::dmat3& turn, const Vec3& centre) {
    light.direction = turn * light.direction;
    if (light.type == LightType::directional || light.type == LightType::sky) return;
    light.position = centre + turn * (light.position - centre);
    if (light.type != LightType::area) return;
    light.edge_u = turn * light.edge_u;
    light.edge_v = turn * light.edge_v;
}

// The widest of several objects, if it is level and thin: a floor or a table top.
const Object* floor_of(const Scene& scene) {
    if (scene.objects.size() < 2) return nullptr;
    const Object* widest = nullptr;
    Vec3 its_size{0};
    Scene alone = scene;
    for (const Object& object : scene.objects) {
        alone.objects = {object};
        const Vec3 size = scene_bounds(alone).size();
        if (glm::length(size) <= glm::length(its_size)) continue;
        widest = &object;
        its_size = size;
    }
    const double height = glm::dot(its_size, glm::abs(glm::normalize(scene.camera.up)));
    return height < 0.05 * glm::length(its_size) ? widest : nullptr;
}

}  // namespace

void make_orbitable(Scene& scene) {
    Camera& camera = scene.camera;
    if (!camera.pose) return;
    const Viewpoint viewpoint = viewpoint_of(camera);
    const Box bounds = scene_bounds(scene);
    camera.pose.reset();
    camera.eye = viewpoint.eye;
    camera.up = viewpoint.up;
    camera.target = viewpoint.eye - viewpoint.back * std::max(glm::dot(viewpoint.eye - bounds.centre(), viewpoint.back),
                                                              bounds.radius() / 4);
}

void orbit(Scene& scene, const Vec2& drag, bool turns_lights) {
    Camera& camera = scene.camera;
    const Viewpoint viewpoint = viewpoint_of(camera);
    const Vec3 target = camera.target.value();
    const double elevation = std::asin(std::clamp(glm::dot(viewpoint.back, glm::normalize(camera.up)), -1.0, 1.0));
    const double rise = std::clamp(elevation + drag.y * radians_per_height, -1.56, 1.56) - elevation;
    const glm::dmat3 around = rotation(-drag.x * radians_per_height, camera.up);
    camera.eye = target + around * rotation(-rise, viewpoint.right) * (viewpoint.eye - target);
    if (!turns_lights) return;
    for (Light& light : scene.lights) turn_light(light, around, target);
}

void turn_objects(Scene& scene, const Vec2& drag) {
    const Vec3 target = scene.camera.target.value();
    const Mat4 turn(rotation(drag.y * radians_per_height, viewpoint_of(scene.camera).right) *
                    rotation(drag.x * radians_per_height, scene.camera.up));
    const Mat4 about_target = glm::translate(glm::translate(Mat4{1}, target) * turn, -target);
    const Object* floor = floor_of(scene);
    for (Object& object : scene.objects) {
        if (&object != floor) object.transform = about_target * object.transform.value_or(Mat4{1});
    }
}

void pan(Camera& camera, const Vec2& drag, glm::ivec2 size) {
    const Viewpoint viewpoint = viewpoint_of(camera);
    const Lens lens = lens_of(camera, size);
    const Vec2 moved = drag * static_cast<double>(size.y) / lens.focal *
                       (lens.perspective ? glm::distance(viewpoint.eye, camera.target.value()) : 1);
    const Vec3 shift = moved.y * viewpoint.up - moved.x * viewpoint.right;
    camera.eye = viewpoint.eye + shift;
    camera.target = camera.target.value() + shift;
}

void zoom(Camera& camera, double notches) {
    const double factor = std::pow(0.88, notches);
    if (camera.projection == Projection::orthographic) {
        if (camera.height) *camera.height *= factor;
        if (camera.intrinsics) *camera.intrinsics /= Vec4(factor, factor, 1, 1);
        camera.skew /= factor;
        return;
    }
    const Vec3 target = camera.target.value();
    const Vec3 offset = (camera.eye.value() - target) * factor;
    if (glm::length(offset) > 1e-9 * glm::length(target) + 1e-30 && glm::length(offset) < 1e30)
        camera.eye = target + offset;
}

void move_light(Light& light, const Camera& camera, const Vec2& drag) {
    const Viewpoint viewpoint = viewpoint_of(camera);
    turn_light(
        light,
        rotation(drag.x * radians_per_height, viewpoint.up) * rotation(drag.y * radians_per_height, viewpoint.right),
        camera.target.value());
}

Scene cropped(Scene scene, glm::ivec2 corner, glm::ivec2 size) {
    Camera& camera = scene.camera;
    const Lens lens = lens_of(camera, scene.render.size);
    const Vec2 centre = lens.centre - Vec2(corner);
    scene.render.size = size;
    if (lens.perspective || camera.intrinsics) {
        camera.intrinsics = Vec4(lens.focal, centre);
        return scene;
    }
    // An orthographic view is centred on its eye, so that must move.
    Viewpoint viewpoint = viewpoint_of(camera);
    const Vec2 shift = ((Vec2(size) - 1.0) / 2.0 - centre) / lens.focal;
    viewpoint.eye += shift.x * viewpoint.right - shift.y * viewpoint.up;
    camera.pose = pose_of(viewpoint);
    camera.pose_axes = PoseAxes::opencv;
    camera.height = size.y / lens.focal.y;
    return scene;
}

void resize_around(Scene& scene, glm::ivec2 size, double aspect) {
    const auto widening = [&](const Vec2& frame) { return std::max(aspect * frame.y / frame.x, 1.0); };
    const double factor = widening(size) / widening(scene.render.size);
    resize(scene, size);
    if (factor == 1) return;
    Camera& camera = scene.camera;
    if (camera.projection == Projection::fisheye) camera.fov = std::min(factor * camera.fov.value_or(180), 360.0);
    if (camera.projection == Projection::perspective)
        camera.fov = glm::degrees(2 * std::atan(factor * std::tan(glm::radians(camera.fov.value_or(usual_fov)) / 2)));
    if (camera.height) *camera.height *= factor;
    if (camera.intrinsics) *camera.intrinsics /= Vec4(factor, factor, 1, 1);
    camera.skew /= factor;
}

}  // namespace scanline
