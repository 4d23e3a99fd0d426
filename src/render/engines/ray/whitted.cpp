#include "render/engines/ray/whitted.h"

#include <glm/matrix.hpp>

#include "render/shadows/inspector.h"
#include "render/shadows/terminator.h"
#include "render/world/vertex.h"

namespace scanline::ray {
namespace {

constexpr int most_rays = 4096;  // For one sample. Only weights that never shrink, as kr = kt = 1, come near it.

bool sends_rays(const Surface& surface) {
    return surface.kr != glm::vec3{0} || surface.is_glass() || surface.transmits();
}

// How fast the normal turns on the way from one point to another.
float curvature_between(const Varyings& a, const Varyings& b) {
    const glm::vec3 step = b.position - a.position;
    return glm::dot(b.normal - a.normal, step) / std::max(glm::dot(step, step), 1e-30F);
}

// A cone has one width, so it goes by the way in which the surface curves the most.
float sharpest(std::initializer_list<float> curvatures) {
    return std::max(curvatures, [](float a, float b) { return std::abs(a) < std::abs(b); });
}

// Glass hides what is straight behind it, whatever its opacity: that only stands in for it in the raster engines.
float covered_share(const Surface& surface, const Shaded& shaded) {
    return surface.is_glass() ? 1 : shaded.opacity;
}

}  // namespace

Whitted::Path Whitted::camera_path(const Ray& ray) const {
    Path path{ray};
    const float between_samples = world_.sample_spacing / static_cast<float>(world_.view.lens.focal.y);
    path.cone = world_.view.perspective ? Cone{0, between_samples} : Cone{between_samples, 0};
    return path;
}

void Whitted::on_triangle(const Path& path, const Hit& hit, Point& point, glm::vec2& uv_per_length) {
    const Instance& instance = world_.instances[hit.instance];
    const Triangle& triangle = instance.geometry().triangles[hit.triangle];
    const glm::vec3 to_eye = -path.ray.direction;
    std::array<Varyings, 3> corners;
    std::array<Vector<float>, 3> stored{};
    for (int i = 0; i < 3; ++i) {
        const CornerOf corner{instance, triangle.polygon, triangle.vertices[i], hit.front_facing};
        corners[i] = place_corner(world_, corner);
        light_corner(world_, *point.surface, corner, corners[i], path.from_eye ? nullptr : &to_eye);
        stored[i] = vector_of<float>(instance.geometry().vertices[triangle.vertices[i]].position);
        point.error = std::max(point.error, largest(corners[i].position));
    }
    // Along the far side first, then from the first corner towards there.
    const float beyond_first = hit.weights.x + hit.weights.y;
    values_.interpolate(corners[1], corners[2], beyond_first > 0 ? hit.weights.y / beyond_first : 0);
    values_.interpolate(corners[0], values_, beyond_first);
    values_.position += hits_.extras(hit.instance).motion * (path.ray.time - 0.5F);

    if (sends_rays(*point.surface))
        point.curvature =
            sharpest({curvature_between(corners[0], corners[1]), curvature_between(corners[1], corners[2]),
                      curvature_between(corners[2], corners[0])});
    point.face = instance.geometry().polygons[triangle.polygon].face;
    point.facet_normal = to_glm(facet_normal(instance, stored, hit.front_facing));
    const auto uv_area = [&](glm::vec2 Varyings::*set) {
        return std::abs(
            glm::determinant(glm::dmat2(corners[1].*set - corners[0].*set, corners[2].*set - corners[0].*set)));
    };
    const double area = glm::length(
        glm::cross(Vec3(corners[1].position - corners[0].position), Vec3(corners[2].position - corners[0].position)));
    uv_per_length = glm::sqrt(Vec2(uv_area(&Varyings::uv), uv_area(&Varyings::second_uv)) / (area + 1e-60));
}

// It has no polygons, so it is lit at the point whatever the shading.
void Whitted::on_exact_shape(const Path& path, const Hit& hit, Point& point, glm::vec2& uv_per_length) {
    const Instance& instance = world_.instances[hit.instance];
    const Superquadric& shape = hits_.extras(hit.instance).exact.value();
    const Vec3 moved = hits_.extras(hit.instance).motion * (path.ray.time - 0.5F);
    const Vec3 reached = Vec3(path.ray.origin) + Vec3(path.ray.direction) * double{hit.distance} - moved;
    Vec3 stored =
        glm::inverse(glm::dmat3(instance.world_from_normalized)) * (reached - Vec3(instance.world_from_normalized[3]));
    stored /= shape.gauge(stored);

    const float side = side_seen<float>(world_.settings.sides, hit.front_facing);
    const Vector<float> gradient = vector_of<float>(shape.gradient(stored));
    values_ = {};
    values_.position = transform_point(instance.world_from_normalized, stored) + moved;
    values_.normal = to_glm(place_normal(instance, gradient, side));
    const Tangent<float> tangent = place_tangent<float>(instance, {{gradient.z, 0, -gradient.x}, 1}, side);
    values_.tangent = to_glm(tangent.direction);
    values_.handedness = tangent.handedness;
    values_.uv = values_.second_uv = shape.uv(stored);
    if (world_.settings.shading != Shading::phong)
        light_values(world_.lights, *point.surface, values_, -path.ray.direction, values_);

    const auto nearby = [&](const Vec3& step) {
        const Vec3 beside = (stored + 0.01 * step) / shape.gauge(stored + 0.01 * step);
        return Varyings{transform_point(instance.world_from_normalized, beside) + moved,
                        to_glm(place_normal(instance, vector_of<float>(shape.gradient(beside)), side))};
    };
    if (sends_rays(*point.surface)) {
        const Vec3 across = perpendicular(to_glm(gradient));
        const Vec3 along = glm::cross(across, Vec3(glm::normalize(to_glm(gradient))));
        point.curvature =
            sharpest({curvature_between(values_, nearby(across)), curvature_between(values_, nearby(along))});
    }
    point.face = 0;
    point.facet_normal = to_glm(place_normal(instance, gradient, hit.front_facing ? 1.0F : -1.0F));
    point.error = 2 * largest(Vec3(instance.bounds.size()));
    uv_per_length = glm::vec2{0.22F / instance.scale};  // The unit square is spread over about 2 pi x pi.
}

Whitted::Point Whitted::point_at(const Path& path, const Hit& hit) {
    Point point{&hits_.surface_at(hit), &world_.instances[hit.instance]};
    glm::vec2 uv_per_length{0};
    hits_.extras(hit.instance).exact ? on_exact_shape(path, hit, point, uv_per_length)
                                     : on_triangle(path, hit, point, uv_per_length);
    // Rounding is in proportion to the coordinates that went into the point, so this suits a scene of any size.
    point.error = 1.5e-6F * (point.error + largest(world_.instances[hit.instance].origin) + largest(values_.position));
    const Clearance clearance = clearance_of(point.error, hit.distance + largest(path.ray.origin));
    if (clearance.is_close && !hits_.extras(hit.instance).exact) {
        values_.position =
            path.ray.origin + path.ray.direction * hit.distance;  // The corners are too far off to give it.
        point.error = clearance.distance;
        point.is_close = true;
    }
    if (glm::dot(values_.normal, point.facet_normal) < 0) point.curvature = -point.curvature;
    point.cone = path.cone.after(hit.distance);
    const glm::vec2 reach = std::abs(point.cone.width) * uv_per_length /
                            std::max(std::abs(glm::dot(point.facet_normal, path.ray.direction)), 1e-3F);
    point.footprint = {{values_.uv.x, values_.uv.y, reach[0], 0, 0, reach[0]},
                       {values_.second_uv.x, values_.second_uv.y, reach[1], 0, 0, reach[1]}};
    return point;
}

Shaded Whitted::shade(const Path& path, const Point& point, bool tests_every_light, std::vector<LightStep>* steps) {
    const Surface& surface = *point.surface;
    ShadowRay shadow_ray{values_.position, to_glm(normalize(vector_of<float>(values_.normal))), point.facet_normal,
                         values_.sagitta,  facet_reach(*point.instance, values_.sagitta),       point.error,
                         path.ray.time};
    shadow_ray.is_close = point.is_close;
    const bool needs_facing = !tests_every_light && world_.settings.shading == Shading::phong &&
                              !surface.lit_from_behind && !surface.tilts_normal();
    for (std::size_t i = 0; i < visible_.size(); ++i) {
        const LightSource& light = world_.lights[i];
        visible_[i] = glm::vec3{1};
        if (world_.settings.shadows == Shadows::none || !light.casts_shadow) continue;
        if (world_.settings.jitter && light.part_count > 1) shadow_ray.in_cell = sampler_.next() - 0.5F;
        const bool faces_light =
            glm::dot(shadow_ray.normal, to_glm(incidence(light, vector_of<float>(values_.position)).to_light)) > 0;
        if (faces_light || !needs_facing) visible_[i] = hits_.transmittance(light, shadow_ray, tests_);
    }
    openness_ = world_.occludes(surface) ? world_.occlusion->openness(values_.position, shadow_ray.normal) : 1;
    return scanline::shade(world_.lights, world_.settings.shading,
                           {surface, values_, point.footprint, -path.ray.direction, visible_, openness_}, steps);
}

void Whitted::report(const Path& path, const Hit& hit, const Point& point, const Shaded& shaded, RayStep step) const {
    step.object = world_.instances[hit.instance].object;
    step.face = point.face;
    step.distance = hit.distance * world_.space.unit;
    step.normal = shaded.normal;
    step.color = shaded.color;
    observer_->ray(step);
    show_inspector(path, hit, point, path.from_eye ? coverage_left_ * covered_share(*point.surface, shaded) : 0);
}

void Whitted::show_inspector(const Path& path, const Hit& hit, const Point& point, float coverage) const {
    auto* inspector = dynamic_cast<Inspector*>(observer_);
    if (inspector == nullptr) return;
    const ShadedPoint shaded{*point.surface, values_, point.footprint, -path.ray.direction, visible_, openness_};
    ShadingInputs inputs{world_, world_.instances[hit.instance].object, point.face, shaded};
    inputs.weights = {1 - hit.weights.x - hit.weights.y, hit.weights};
    inputs.is_seen_by_camera = path.from_eye;
    inputs.coverage = coverage;
    if (!hits_.extras(hit.instance).exact) {
        const Instance& instance = world_.instances[hit.instance];
        const Triangle& triangle = instance.geometry().triangles[hit.triangle];
        for (const int vertex : triangle.vertices)
            inputs.corners.push_back({instance, triangle.polygon, vertex, hit.front_facing});
    }
    inspector->inspect(inputs);
}

// What the eye sees of the background through no glass is added when the pixel is resolved.
void Whitted::miss(const Path& path) {
    const Vector<float> direction = vector_of<float>(path.ray.direction);
    glm::vec3 color =
        to_glm(world_.environment && !path.from_eye ? radiance_around(*world_.environment, direction, path.roughness)
                                                    : backdrop_along(world_, direction));
    // A picture has no directions, so glass shows what is straight behind it.
    if (world_.backdrop && !world_.shows_environment && !path.was_reflected)
        color = to_glm(backdrop_at(world_, to_float(sampler_.pixel().x), to_float(sampler_.pixel().y)));
    if (world_.settings.transparent && !path.was_reflected) {
        color = glm::vec3{0};
        light_->clear += glm::max(path.weight - (path.from_eye ? coverage_left_ : 0), 0.0F);
    }
    if (!path.from_eye) light_->add({color, 0, {}, {}, color}, path.weight, 0);
    if (path.from_eye) light_->add({color}, glm::max(path.weight - coverage_left_, 0.0F), 0);
    if (observer_ == nullptr) return;
    RayStep step = step_of(path, path.weight);
    step.color = color;
    observer_->ray(step);
}

RayStep Whitted::step_of(const Path& path, const glm::vec3& weight) const {
    return {path.kind,          sample_,
            path.bounce,        world_.space.to_world(path.ray.origin),
            path.ray.direction, Color(weight) / static_cast<double>(world_.settings.samples)};
}

void Whitted::follow(Path path) {
    // Each turn is one surface. A translucent one lets the same ray go on.
    while (--rays_left_ >= 0) {
        const std::optional<Hit> hit = hits_.nearest(path.ray, path.from_eye ? Sight::camera : Sight::bounced, tests_);
        if (!hit) return miss(path);
        const Point point = point_at(path, *hit);
        const Surface& surface = *point.surface;
        if (surface.has_inside() && !hit->front_facing) path.medium = &surface;
        if (path.medium != nullptr) path.weight *= hits_.absorption(*path.medium, hit->distance - path.ray.near);

        std::vector<LightStep> lights;
        const Shaded shaded = shade(path, point, observer_ != nullptr, observer_ != nullptr ? &lights : nullptr);
        const float covers = covered_share(surface, shaded);
        glm::vec3 share = path.weight * shaded.opacity;
        // No light comes from outside to be mirrored on the inside of solid pbr glass.
        if (surface.transmits() && surface.has_inside() && !hit->front_facing)
            share *= 1 - glass_share(colors_at(surface, values_, point.footprint));
        if (path.from_eye)
            light_->add(
                {shaded.color, 0, shaded.ambient, shaded.diffuse, shaded.specular, surface.is_lit() ? 1.0F : 0.0F},
                share, coverage_left_ * covers);
        if (!path.from_eye) light_->add({shaded.color, 0, {}, {}, shaded.color}, share, 0);
        if (observer_ != nullptr) {
            RayStep step = step_of(path, share);
            step.lights = std::move(lights);
            report(path, *hit, point, shaded, std::move(step));
        }
        path.weight *= 1 - covers + covers * leave_surface(path, *hit, point, shaded, covers);
        if (path.from_eye) coverage_left_ *= 1 - covers;
        if (largest(path.weight) < least_transmittance) return;
        path.kind = RayKind::continued;
        path.ray.near = just_beyond(hit->distance);
    }
}

void Whitted::add_sample(const Ray& ray, Sampler sampler, int sample, PixelLight& light, Observer* observer) {
    sampler_ = sampler;
    sample_ = sample;
    rays_left_ = most_rays;
    coverage_left_ = 1;
    light_ = &light;
    observer_ = observer;
    follow(camera_path(ray));
    light_ = nullptr;
}

std::optional<Whitted::Receiver> Whitted::first_receiver(Ray ray) {
    for (int layer = 0; layer < most_rays; ++layer) {
        const std::optional<Hit> hit = hits_.nearest(ray, Sight::camera, tests_);
        if (!hit) break;
        ray.near = just_beyond(hit->distance);
        if (!hits_.surface_at(*hit).takes_occlusion()) continue;
        const Point point = point_at(camera_path(ray), *hit);
        const glm::vec3 normal = to_glm(normalize(vector_of<float>(values_.normal)));
        return Receiver{values_.position, glm::dot(normal, point.facet_normal) < 0 ? -normal : normal,
                        point.facet_normal, point.error};
    }
    return std::nullopt;
}

std::optional<PointData> Whitted::probe(const Ray& ray) {
    const std::optional<Hit> hit = hits_.nearest(ray, Sight::camera, tests_);
    if (!hit) return std::nullopt;
    sampler_ = {0, 0, 0};
    const Path path = camera_path(ray);
    const Point point = point_at(path, *hit);
    const Shaded shaded = shade(path, point, true, nullptr);
    const glm::vec3 position = ray.origin + ray.direction * hit->distance;
    const bool is_panorama = world_.camera.projection() == Projection::equirectangular;
    const float depth = is_panorama ? hit->distance : glm::dot(position, world_.view.forward);
    return PointData{hit->instance,
                     point.face,
                     depth,
                     position,
                     shaded.normal,
                     values_.uv,
                     shaded.surface_color,
                     first_light_share(world_, visible_),
                     0};
}

}  // namespace scanline::ray
