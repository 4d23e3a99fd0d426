#include "render/engines/ray/splats.h"

#include "render/world/corner.h"

namespace scanline::ray {

Splats::Splats(const Hits& hits, const Eye& eye) : hits_(hits), eye_(eye), world_(hits.world()) {
    if (!world_.camera.is_curved() || ranges::none_of(world_.draws, &Draw::is_points_or_lines)) return;
    nearest_ = Image<Splat>(world_.view.width, world_.view.height);
    for (const Instance& instance : world_.instances) {
        for (int i = 0; i < std::ssize(instance.geometry().points_and_lines); ++i) {
            if (i % 4096 == 0) world_.allow_stopping();
            draw(instance, i);
        }
    }
}

void Splats::draw(const Instance& instance, int index) {
    const Geometry& geometry = instance.geometry();
    const std::array<int, 3>& ends = geometry.points_and_lines[index].vertices;
    const Vec3 from = transform_point(instance.world_from_normalized, geometry.vertices[ends[0]].position);
    const Vec3 to = transform_point(instance.world_from_normalized, geometry.vertices[ends[1]].position);
    const auto splat_at = [&](double share) {
        return Splat{static_cast<float>(world_.camera.range_of(glm::mix(from, to, share))), instance.index, index,
                     static_cast<float>(share)};
    };
    if (ends[0] == ends[1]) {
        if (const std::optional<Vec2> pixel = world_.camera.pixel_of(from))
            stamp(*pixel, instance.point_size_at(world_.view, splat_at(0).range), splat_at(0));
        return;
    }
    for (const auto& [pixels, shares] : world_.camera.pieces_of(from, to)) {
        const int steps = 1 + static_cast<int>(glm::distance(pixels[0], pixels[1]));
        for (int step = 0; step <= steps; ++step) {
            const double along = 1.0 * step / steps;
            stamp(glm::mix(pixels[0], pixels[1], along), instance.line_width,
                  splat_at(glm::mix(shares[0], shares[1], along)));
        }
    }
}

void Splats::stamp(const Vec2& pixel, int size, const Splat& splat) {
    if (!(glm::length(pixel) < guard_band) || splat.range < depth_at(world_.view, world_.view.nearest)) return;
    const glm::ivec2 first = glm::ceil(pixel - size / 2.0);
    const glm::ivec2 end = glm::min(first + size, glm::ivec2(nearest_.width(), nearest_.height()));
    for (int y = std::max(first.y, 0); y < end.y; ++y) {
        for (int x = std::max(first.x, 0); x < end.x; ++x) {
            if (splat.range < nearest_.at(x, y).range) nearest_.at(x, y) = splat;
        }
    }
}

std::optional<ShadedSplat> Splats::seen_at(glm::ivec2 pixel) const {
    if (nearest_.empty() || nearest_.at(pixel.x, pixel.y).instance < 0) return std::nullopt;
    const Splat& splat = nearest_.at(pixel.x, pixel.y);
    std::optional<Ray> ray = eye_.through(pixel);
    if (!ray) return std::nullopt;
    const auto distance = static_cast<float>(splat.range / world_.camera.range_of(ray->direction));
    if (distance > ray->far) return std::nullopt;
    ray->far = distance;
    std::int64_t tests = 0;
    if (hits_.nearest(*ray, Sight::camera, tests)) return std::nullopt;
    return shade_splat(splat, *ray);
}

ShadedSplat Splats::shade_splat(const Splat& splat, const Ray& ray) const {
    const Instance& instance = world_.instances[splat.instance];
    const Triangle& primitive = instance.geometry().points_and_lines[splat.index];
    const Polygon& polygon = instance.geometry().polygons[primitive.polygon];
    const Surface& surface = world_.surface_of(instance, polygon.submesh);
    const bool is_front = glm::dot(instance.normal_matrix * polygon.normal, ray.direction) <= 0;
    const auto end = [&](int i) {
        return place_corner(world_, {instance, primitive.polygon, primitive.vertices[i], is_front});
    };
    const Varyings values = between(end(0), end(1), splat.share);
    const std::vector<glm::vec3> visible(world_.lights.size(), glm::vec3{1});
    const Shaded shaded = shade(world_.lights, Shading::phong,
                                {surface, values, values.point_footprints(), -ray.direction, visible}, nullptr);

    const auto samples = static_cast<float>(world_.settings.samples);
    const glm::vec3 position = ray.direction * ray.far;
    ShadedSplat seen{{},
                     {instance.index, polygon.face, static_cast<float>(world_.camera.depth_of(position)), position,
                      shaded.normal, values.uv, shaded.surface_color}};
    seen.light.add({shaded.color, 0, shaded.ambient, shaded.diffuse, shaded.specular, surface.is_lit() ? 1.0F : 0.0F},
                   glm::vec3{samples}, samples);
    return seen;
}

}  // namespace scanline::ray
