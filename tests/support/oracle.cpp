#include "support/oracle.h"

#include <glm/ext/matrix_transform.hpp>

namespace scanline::test {

void add_coverage(const FixedTriangle& triangle, Image<int>& counts) {
    const auto edge = [](glm::i64vec2 a, glm::i64vec2 b, glm::i64vec2 p) {
        return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
    };
    auto [a, b, c] = triangle;
    if (edge(a, b, c) < 0) std::swap(b, c);
    if (edge(a, b, c) == 0) return;
    const auto admits = [&](glm::i64vec2 from, glm::i64vec2 to, glm::i64vec2 p) {
        const bool is_top_or_left = to.y < from.y || (to.y == from.y && to.x > from.x);
        return edge(from, to, p) > 0 || (edge(from, to, p) == 0 && is_top_or_left);
    };
    for (int y = 0; y < counts.height(); ++y) {
        for (int x = 0; x < counts.width(); ++x) {
            const glm::i64vec2 p{256 * x + 128, 256 * y + 128};
            if (admits(a, b, p) && admits(b, c, p) && admits(c, a, p)) ++counts.at(x, y);
        }
    }
}

Oracle::Oracle(const Scene& scene)
    : scene_(scene),
      eye_(scene.camera.eye.value()),
      forward_(glm::normalize(scene.camera.target.value() - eye_)),
      right_(glm::normalize(glm::cross(forward_, scene.camera.up))),
      up_(glm::cross(right_, forward_)),
      perspective_(scene.camera.projection == Projection::perspective),
      pixel_size_(
          (perspective_ ? 2 * std::tan(glm::radians(scene.camera.fov.value_or(45)) / 2) : scene.camera.height.value()) /
          scene.render.size.y) {
    for (int index = 0; index < std::ssize(scene.objects); ++index) {
        const Object& object = scene.objects[index];
        const bool is_flat_sided = object.shape == Shape::cube || object.shape == Shape::plane;
        const Mesh mesh = object.mesh ? *object.mesh
                                      : make_shape(object.shape.value(),
                                                   object.segments.value_or(is_flat_sided ? 1 : 32), object.roundness);
        Mat4 transform = glm::translate(Mat4{1}, object.translate);
        for (const int axis : {2, 1, 0})
            transform = glm::rotate(transform, glm::radians(object.rotate[axis]), glm::dmat3{1}[axis]);
        transform = glm::scale(transform, object.scale);
        for (int face = 0; face < std::ssize(mesh.faces); ++face) {
            const std::span<const Corner> corners = mesh.corners_of(mesh.faces[face]);
            const auto place = [&](std::size_t i) {
                return Vec3(transform * Vec4(mesh.positions[corners[i].position], 1));
            };
            for (std::size_t i = 2; i < corners.size(); ++i)
                triangles.push_back({{place(0), place(i - 1), place(i)}, index, face});
        }
    }
}

// Moller and Trumbore's test.
std::optional<Oracle::Hit> Oracle::nearest(const Vec3& origin, const Vec3& direction, double from, double to,
                                           bool only_casters) const {
    std::optional<Hit> best;
    for (const auto& [corners, object, face] : triangles) {
        const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
        const double facing = -glm::dot(direction, normal);
        const double distance = glm::dot(origin - corners[0], normal) / facing;
        if (!(distance > from && distance < to) || (only_casters && !scene_.objects[object].casts_shadow)) continue;
        const Vec3 across = glm::cross(origin - corners[0], direction);
        const double u = glm::dot(corners[2] - corners[0], across) / facing;
        const double v = -glm::dot(corners[1] - corners[0], across) / facing;
        if (u < 0 || v < 0 || u + v > 1) continue;
        to = distance;
        best = {distance, object, face, origin + distance * direction, glm::normalize(normal * facing)};
    }
    return best;
}

std::optional<Oracle::Hit> Oracle::seen_at(const Vec2& point) const {
    const Vec2 off_centre = (point - Vec2(scene_.render.size) / 2.0) * pixel_size_;
    const Vec3 offset = off_centre.x * right_ - off_centre.y * up_;
    return nearest(perspective_ ? eye_ : eye_ + offset, perspective_ ? forward_ + offset : forward_,
                   scene_.camera.near.value_or(0), scene_.camera.far.value_or(INFINITY));
}

bool Oracle::is_lit(const Hit& hit, const Light& light) const {
    const bool is_directional = light.type == LightType::directional;
    const Vec3 to_light =
        is_directional ? -light.direction * glm::distance(eye_, hit.position) : light.position - hit.position;
    return !nearest(hit.position, to_light, 1e-7, is_directional ? INFINITY : 1, true);
}

Image<int> Oracle::shadow_mask(double margin_in_pixels) const {
    const Light& light = scene_.lights[0];
    Image<int> mask(scene_.render.size.x, scene_.render.size.y, 1, -1);
    for (int y = 0; y < mask.height(); ++y) {
        for (int x = 0; x < mask.width(); ++x) {
            const std::optional<Hit> hit = seen_at(Vec2(x, y) + 0.5);
            if (!hit) continue;
            const Vec3 to_light = glm::normalize(light.type == LightType::directional ? -light.direction
                                                                                      : light.position - hit->position);
            const bool lit = is_lit(*hit, light);
            bool is_sure = std::abs(glm::dot(hit->normal, to_light)) > 0.1;
            for (const Vec2& step : {Vec2(1, 0), Vec2(-0.5, 0.87), Vec2(-0.5, -0.87)}) {
                const std::optional<Hit> beside =
                    is_sure ? seen_at(Vec2(x, y) + 0.5 + step * margin_in_pixels) : std::nullopt;
                is_sure = beside && beside->object == hit->object && beside->face == hit->face &&
                          is_lit(*beside, light) == lit;
            }
            if (is_sure) mask.at(x, y) = lit ? 1 : 0;
        }
    }
    return mask;
}

Vec2 Oracle::project(const Vec3& point) const {
    const Vec3 offset = point - eye_;
    return Vec2(glm::dot(offset, right_), -glm::dot(offset, up_)) /
               (pixel_size_ * (perspective_ ? glm::dot(offset, forward_) : 1)) +
           Vec2(scene_.render.size) / 2.0;
}

bool Oracle::is_visible(const Vec3& point) const {
    return !nearest(point, perspective_ ? eye_ - point : -forward_ * glm::dot(point - eye_, forward_), 1e-5, 1);
}

}  // namespace scanline::test
