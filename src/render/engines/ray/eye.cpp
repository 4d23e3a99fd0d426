#include "render/engines/ray/eye.h"

namespace scanline::ray {

Eye::Eye(const Scene& scene, const World& world) : world_(world) {
    const Camera& camera = scene.camera;
    const View& view = world.view;
    Box bounds;
    for (const Instance& instance : world.instances) bounds.add(instance.bounds);
    const std::optional<double> focus = focus_of(camera);
    radius_ = static_cast<float>(camera.aperture / 2 / world.space.unit);
    focus_ = static_cast<float>(focus ? *focus / world.space.unit : glm::dot(bounds.centre(), Vec3(view.forward)));
    near_ = depth_at(view, view.nearest);
    far_ = camera.far ? depth_at(view, view.farthest) : INFINITY;
}

std::optional<Ray> Eye::through(glm::vec2 pixel, glm::vec2 on_lens, float time) const {
    const View& view = world_.view;
    glm::vec3 point = to_glm(pixel_point(view, pixel.x, pixel.y));
    if (!view.perspective) return Ray{point, view.forward, near_, far_, time};
    if (world_.camera.is_curved()) {
        const std::optional<LineOfSight> line = world_.camera.line_through(pixel);
        if (!line) return std::nullopt;
        point = line->direction / world_.camera.range_of(line->direction);
    }
    const glm::vec3 origin =
        radius_ * (on_lens.x * glm::vec3(view.viewpoint.right) + on_lens.y * glm::vec3(view.viewpoint.up));
    const glm::vec3 one_deep = radius_ > 0 ? point - origin / focus_ : point;
    const float length = glm::length(one_deep);
    return Ray{origin, one_deep / length, near_ * length, far_ * length, time};
}

}  // namespace scanline::ray
