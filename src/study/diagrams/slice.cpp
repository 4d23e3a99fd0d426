#include "study/diagrams/slice.h"

namespace scanline {

std::vector<Cut> cuts_of(const Instance& instance, const SceneSlice& slice) {
    const Geometry& geometry = instance.geometry();
    const Vec3 aside = glm::cross(slice.right, slice.down);
    std::vector<Cut> cuts;
    for (const Triangle& triangle : geometry.triangles) {
        Cut cut{};
        int ends = 0;
        for (int i = 0; i < 3; ++i) {
            const auto corner = [&](int k) {
                return transform_point(instance.world_from_normalized,
                                       geometry.vertices[triangle.vertices[k % 3]].position) -
                       slice.origin;
            };
            const Vec2 heights{glm::dot(corner(i), aside), glm::dot(corner(i + 1), aside)};
            if ((heights.x < 0) != (heights.y < 0))
                cut[ends++] = slice.flat(glm::mix(corner(i), corner(i + 1), heights.x / (heights.x - heights.y)));
        }
        if (ends == 2) cuts.push_back(cut);
    }
    return cuts;
}

SceneSlice slice_through(const ShadingInputs& inputs, const Vec3& up) {
    const World& world = inputs.world;
    SceneSlice slice{inputs.receiver};
    const Vec3 to_eye = to_glm(direction_to_eye(world.view, vector_of<float>(inputs.receiver)));
    const Vec4 light = world.lights[0].place();
    const Vec3 to_light = Vec3(light) - slice.origin * light.w;
    const Vec3 aside = glm::normalize(glm::cross(to_eye, glm::normalize(to_light)) + 1e-9 * perpendicular(to_eye));
    const Vec3 upright = glm::cross(aside, glm::cross(up, aside));
    slice.down = -glm::normalize(glm::length(upright) > 0.3 ? upright : to_light + 1e-9 * to_eye);
    slice.right = glm::cross(aside, slice.down);
    if (glm::dot(slice.right, to_eye) > 0) slice.right = -slice.right;
    slice.depth = glm::dot(inputs.receiver, world.view.forward);
    slice.eye = slice.flat(to_eye * (slice.depth / -glm::dot(to_eye, Vec3(world.view.forward))));
    slice.depth *= world.space.unit;
    slice.light = {slice.flat(to_light), light.w};
    for (const Instance& instance : world.instances) {
        const std::vector<Cut> cuts = cuts_of(instance, slice);
        if (instance.casts_shadow) slice.casters.push_back(cuts);
        if (!instance.casts_shadow) slice.others.insert(slice.others.end(), cuts.begin(), cuts.end());
    }
    return slice;
}

double distance_to_cut(const Cut& cut, const Vec2& from, const Vec2& direction) {
    const auto cross = [](const Vec2& a, const Vec2& b) { return a.x * b.y - a.y * b.x; };
    const Vec2 side = cut[1] - cut[0];
    const double along_cut = cross(cut[0] - from, direction) / cross(direction, side);
    const double distance = cross(cut[0] - from, side) / cross(direction, side);
    return along_cut >= 0 && along_cut <= 1 && distance > 0 ? distance : INFINITY;
}

SliceView::SliceView(const Box& seen, const Rect& area)
    : scale(std::min(area.size.x / std::max(seen.size().x, 1e-30), area.size.y / std::max(seen.size().y, 1e-30))),
      origin(area.corner + area.size / 2.0 - Vec2(seen.centre()) * scale) {}

}  // namespace scanline
