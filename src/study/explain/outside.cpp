#include "study/explain/outside.h"

#include <glm/trigonometric.hpp>

#include "base/ranges.h"
#include "base/text.h"
#include "draw/inks.h"
#include "render/mesh/shapes.h"
#include "render/renderer/overlay.h"
#include "render/renderer/placement.h"
#include "render/world/world.h"
#include "schema/validate.h"
#include "study/explain/clip_status.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

constexpr double bystander_fov = 28;
constexpr double axis_length = 0.16;  // As a share of the frustum.

Box subject_of(const Scene& scene) {
    const Box bounds = scene_bounds(without_ground(scene));
    return bounds.empty() || bounds.radius() == 0 ? Box{Vec3{-1}, Vec3{1}} : bounds;
}

bool has_place(const Light& light) {
    return light.type == LightType::point || light.type == LightType::spot || light.type == LightType::area;
}

// A light that is infinitely far away, or nearly so, is drawn beside the subject.
Vec3 drawn_place(const Light& light, const Box& subject) {
    const Vec3 offset = has_place(light) ? light.position - subject.centre() : -light.direction;
    const bool is_near = has_place(light) && glm::length(offset) < 2 * subject.radius();
    return is_near ? light.position : subject.centre() + glm::normalize(offset) * (1.4 * subject.radius());
}

}  // namespace

Outside::Outside(Renderer& renderer, const Scene& scene, bool plain)
    : scene_(scene), model_(in_clay(scene, 0.45)), subject_(subject_of(scene)), is_plain_(plain) {
    Cache cache;
    Scene bare = model_;
    bare.render.depth_bits = scene.render.depth_bits;
    const World world = make_world(bare, cache);
    near_ = depth_at(world.view, world.view.nearest) * world.space.unit;
    far_ = depth_at(world.view, world.view.farthest) * world.space.unit;
    const Viewpoint camera = viewpoint_of(scene.camera);
    const Box seen = subject_.transformed(camera.view_from_world());
    const double behind = -glm::mix(seen.centre().z, seen.low.z, 0.7);
    drawn_to_ = std::clamp(std::max(behind, subject_.radius()), std::min(1.2 * near_, far_), far_);
    if (scene.camera.far && far_ < 1.5 * drawn_to_) drawn_to_ = far_;
    if (!plain && traces_rays(scene)) model_.materials["clay"].opacity = 0.35;  // Rays go into rooms and glass.
    if (plain || traces_rays(scene)) return;

    ClipStatuses statuses = color_by_clip_status(renderer, scene, model_);
    model_ = std::move(statuses.scene);
    legend_ = std::move(statuses.legend);
    if (scene.render.shadows != Shadows::volume || !can_be_blocked(scene.lights[0])) return;
    // The overlay draws the volumes of the first light, which is put in only for that.
    Light& caster = *model_.lights.insert(model_.lights.begin(), scene.lights[0]);
    caster.intensity = 0;
    if (caster.type == LightType::head) caster = {LightType::point, Color{0}, 0, {0, -1, 0}, camera.eye};
    model_.render.overlay = Overlay::volumes;
    legend_.emplace_back(volume_ink, "light 0's shadow volumes");
}

std::array<Vec3, 4> Outside::frame_at(double depth) const {
    const Viewpoint camera = viewpoint_of(scene_.camera);
    const Lens lens = lens_of(scene_.camera, scene_.render.size);
    std::array<Vec3, 4> corners{};
    for (int i = 0; i < 4; ++i) {
        const Vec2 pixel = Vec2(i == 1 || i == 2, i >= 2) * Vec2(scene_.render.size) - 0.5;
        const Vec2 across = lens.slope_of(pixel - lens.centre) * (lens.perspective ? depth : 1);
        corners[i] = camera.eye + across.x * camera.right - across.y * camera.up - depth * camera.back;
    }
    return corners;
}

// The distance is fitted for the usual bystander, so that it stays the same while another walks around.
Camera Outside::camera_for(glm::ivec2 size, const Bystander& bystander, const Vec3& focus) const {
    const Viewpoint camera = viewpoint_of(scene_.camera);
    const Vec3 up = scene_.camera.pose ? camera.up : glm::normalize(scene_.camera.up);
    const auto side = [&](const Bystander& from) {
        const Vec2 around = on_circle(from.around / 360);
        const Vec2 above = on_circle(from.above / 360);
        return above.x * (around.x * glm::cross(camera.right, up) + around.y * camera.right) + above.y * up;
    };
    std::vector<Vec3> points{camera.eye};
    ranges::copy(subject_.corners(), std::back_inserter(points));
    ranges::copy(frame_at(drawn_to_), std::back_inserter(points));
    ranges::copy(frame_at(near_), std::back_inserter(points));
    if (is_plain_) points.push_back(camera.eye + axis_length * drawn_to_ * camera.up);
    for (std::size_t i = 0; i < scene_.lights.size() && !is_plain_; ++i)
        points.push_back(drawn_place(scene_.lights[i], subject_));

    const Mat4 turn = look_along(Vec3{0}, -side({}), up).view_from_world();
    Box seen;
    for (const Vec3& point : points) seen.add(transform_point(turn, point));
    const Vec2 slopes = 0.9 * std::tan(glm::radians(bystander_fov / 2)) * Vec2(1.0 * size.x / size.y, 1);
    double distance = 0;
    for (const Vec3& point : points) {
        const Vec3 offset = transform_point(turn, point) - seen.centre();
        distance =
            std::max({distance, offset.z + std::abs(offset.x) / slopes.x, offset.z + std::abs(offset.y) / slopes.y});
    }
    const Vec3 target = glm::mix(focus, transform_point(glm::transpose(turn), seen.centre()),
                                 std::min(bystander.distance * bystander.distance, 1.0));
    return {target + side(bystander) * (distance * bystander.distance), target, up, Projection::perspective,
            bystander_fov};
}

void Outside::sketch_camera(Sketch& sketch) const {
    const Viewpoint camera = viewpoint_of(scene_.camera);
    const std::array front = frame_at(near_);
    const std::array back = frame_at(drawn_to_);
    const bool shows_far = drawn_to_ == far_;
    for (int i = 0; i < 4; ++i) {
        sketch.line(front[i], back[i], {glow::white, 1.3});
        if (scene_.camera.projection == Projection::perspective)
            sketch.line(camera.eye, front[i], {glow::white, 1, 0.5, 3});
    }
    sketch.loop(front, {glow::white, 2});
    sketch.loop(back, {glow::white, shows_far ? 2.0 : 1.0, 0.8, shows_far ? 0.0 : 5.0});
    sketch.dot(camera.eye, glow::white, "eye");
    if (near_ > 0.05 * drawn_to_) sketch.name(front[2], glow::white, "near plane");
    if (shows_far) sketch.name(back[2], glow::white, "far plane");
    if (!is_plain_) return;
    const double length = axis_length * drawn_to_;
    sketch.arrow(camera.eye, camera.eye + length * camera.right, glow::red, "x");
    sketch.arrow(camera.eye, camera.eye + length * camera.up, glow::green, "y");
    sketch.arrow(camera.eye, camera.eye - length * camera.back, glow::blue, "-z");
}

void Outside::sketch_light(Sketch& sketch, int index) const {
    const Light& light = scene_.lights[index];
    const std::string name = concat("light ", index);
    if (light.type == LightType::environment) return;  // It is all around.
    if (light.type == LightType::head) return sketch.name(viewpoint_of(scene_.camera).eye, glow::yellow, name);
    const Vec3 place = drawn_place(light, subject_);
    const double length = 0.45 * subject_.radius();
    if (place != light.position || !has_place(light)) {
        sketch.arrow(place, place + glm::normalize(subject_.centre() - place) * length, glow::yellow);
        return sketch.name(place, glow::yellow, has_place(light) ? name + ", farther off" : name);
    }
    sketch.dot(place, glow::yellow, name);
    if (light.type == LightType::area) {
        const Vec3 corner = place - (light.edge_u + light.edge_v) / 2.0;
        sketch.loop(
            std::array{corner, corner + light.edge_u, corner + light.edge_u + light.edge_v, corner + light.edge_v},
            {glow::yellow, 2});
    }
    if (light.type != LightType::spot) return;
    const Vec3 axis = glm::normalize(light.direction);
    const Vec3 across = perpendicular(axis);
    const Vec2 opening = length * on_circle(light.cutoff / 360);
    std::vector<Vec3> rim;
    for (int i = 0; i < 24; ++i) {
        const Vec2 around = opening.y * on_circle(i / 24.0);
        rim.push_back(place + opening.x * axis + around.x * across + around.y * glm::cross(axis, across));
        if (i % 4 == 0) sketch.line(place, rim.back(), {glow::yellow, 1});
    }
    sketch.loop(rim, {glow::yellow, 1.5});
}

void Outside::sketch_pixel(Sketch& sketch, const Explanation& explanation) const {
    constexpr std::array inks{glow::cyan, glow::orange, glow::pink, glow::cyan};
    std::vector<std::pair<Color, std::string>> legend = legend_;
    for (const RayStep& ray : explanation.rays) {
        if (ray.sample != 0) break;
        const Color& ink = inks[static_cast<int>(ray.kind)];
        const double missed = ray.bounce == 0 ? drawn_to_ : 0.6 * subject_.radius();
        const Vec3 end = ray.origin + ray.direction * (ray.object >= 0 ? ray.distance : missed);
        ray.object >= 0 ? sketch.line(ray.origin, end, {ink, 2}) : sketch.arrow(ray.origin, end, ink);
        if (ray.object >= 0) sketch.dot(end, ink);
        if (ranges::count(legend, ink, [](const auto& entry) { return entry.first; }) == 0)
            legend.emplace_back(ink, ray_kind_name(ray.kind));
    }
    sketch.legend(legend);
    if (!explanation.winner) return;
    const Vec3 point = explanation.winner->shading.values.position;
    const Viewpoint camera = viewpoint_of(scene_.camera);
    const bool is_perspective = scene_.camera.projection == Projection::perspective;
    sketch.line(is_perspective ? camera.eye : point + camera.back * explanation.winner->shading.values.depth, point,
                {glow::cyan, 1.3, 1, 4});
    sketch.dot(point, glow::red);
    if (explanation.lit.empty()) return;
    const Material& material = material_of(scene_, explanation.lit_object, explanation.lit_face);
    const LitPoint& nearest = *ranges::min_element(
        explanation.lit, {}, [&](const LitPoint& lit) { return glm::distance(lit.position, point); });
    sketch_vectors(sketch, nearest, brightest_light(explanation.lit), material, 0.22 * drawn_to_);
}

Drawing Outside::draw(Renderer& renderer, glm::ivec2 size, const Bystander& bystander, const Explanation* explanation,
                      double scale) const {
    Scene model = model_;
    model.render.size = size;
    model.render.samples = 4;
    // An explained pixel's vectors and rays are small, so they are seen from closer by.
    Bystander closer = bystander;
    Vec3 focus = subject_.centre();
    if (explanation != nullptr && !explanation->lit.empty()) {
        closer.distance *= 0.6;
        focus = explanation->winner ? explanation->winner->shading.values.position : explanation->lit[0].position;
    }
    model.camera = camera_for(size, closer, focus);
    Sketch sketch(renderer, model, scale);
    sketch_camera(sketch);
    for (int i = 0; i < std::ssize(scene_.lights) && !is_plain_; ++i) sketch_light(sketch, i);
    explanation != nullptr ? sketch_pixel(sketch, *explanation) : sketch.legend(legend_);
    return sketch.finish();
}

}  // namespace scanline
