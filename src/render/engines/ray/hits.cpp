#include "render/engines/ray/hits.h"

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"
#include "render/engines/ray/box_tree.h"
#include "render/engines/ray/embree.h"
#include "render/engines/ray/light_buffer.h"
#include "render/engines/ray/uniform_grid.h"
#include "render/shading/alpha.h"
#include "render/shading/glass.h"
#include "render/shading/shade.h"
#include "render/shadows/shadow_map.h"
#include "schema/validate.h"

namespace scanline::ray {
namespace {

constexpr float least_lift = 1e-5F;  // In render space, where it is a fraction of a pixel.

// A ray that is not finite meets nothing.
bool is_sound(const Ray& ray) {
    return glm::length(ray.origin) < 1e15F && glm::length(ray.direction) > 0.5F && ray.near < ray.far;
}

std::optional<Hit> best_of(const Finder& finder, Search search, std::int64_t& tests) {
    if (is_sound(search.ray)) finder.find(search);
    tests += search.tests;
    return search.best;
}

constexpr auto is_nearer = [](const Hit& a, const Hit& b) {
    return std::tuple(a.distance, a.instance, a.triangle) < std::tuple(b.distance, b.instance, b.triangle);
};

bool is_culled(const Hits& hits, const Hit& hit, Sight sight) {
    Cull cull = sight == Sight::camera ? hits.world().settings.cull : Cull::none;
    if (const Instance& instance = hits.world().instances[hit.instance]; !instance.double_sided) {
        // Light is stopped by either side, and a ray that has entered glass must find its way out. Each meets a pair of
        // reverse faces only once.
        const Surface& surface = hits.surface_at(hit);
        if (sight == Sight::light || (sight == Sight::bounced && surface.has_inside()))
            return hit.triangle >= std::ssize(instance.geometry().triangles_without_reverse_faces());
        cull = surface.cull(cull);
    }
    return cull == (hit.front_facing ? Cull::front : Cull::back);
}

bool is_hole(const Hits& hits, const Hit& hit) {
    const Surface& surface = hits.surface_at(hit);
    if (surface.opacity == 0) return true;
    if (!surface.has_alpha()) return false;
    const Varyings paint = hits.paint_at(hit);
    return !is_solid(surface, paint.point_footprints().of(surface.alpha_map), paint.alpha);
}

// Of a light's ray. Solid pbr glass tints it once, on the way in.
glm::vec3 let_through(const Hits& hits, const Surface& surface, const Hit& hit) {
    if (surface.is_glass()) return surface.kt;
    if (!surface.alpha_blend && !surface.transmits()) return glm::vec3{1 - surface.opacity};
    const Varyings paint = hits.paint_at(hit);
    const float opacity = opacity_at(surface, paint.point_footprints(), paint.alpha);
    if (!surface.transmits()) return glm::vec3{1 - opacity};
    SurfaceColors<float> colors = colors_at(surface, paint, paint.point_footprints());
    if (surface.has_inside() && !hit.front_facing) colors.color = {1, 1, 1};
    return 1 - opacity + opacity * to_glm(through_surface(surface, colors, 1.0F));
}

}  // namespace

std::vector<Extras> extras_of(const Scene& scene, const World& world) {
    if (!traces_rays(scene)) return std::vector<Extras>(world.instances.size());
    std::vector<Extras> extras;
    for (const Instance& instance : world.instances) {
        const Object& object = scene.objects[instance.object];
        extras.push_back({std::nullopt, glm::clamp(object.motion / world.space.unit, -1e9, 1e9)});
        if (object.exact) extras.back().exact = {object.shape == Shape::sphere ? Vec2{1} : object.roundness};
    }
    return extras;
}

bool Search::offer(const Hit& hit) {
    if (is_culled(hits, hit, sight) || (best && is_nearer(*best, hit))) return false;
    if (!hits.world().instances[hit.instance].opaque && is_hole(hits, hit)) return false;
    if (wanted == 1) {
        best = hit;
        return true;
    }
    nearer.push_back(hit);
    if (nearer.size() < wanted) return false;
    best ? std::push_heap(nearer.begin(), nearer.end(), is_nearer)
         : std::make_heap(nearer.begin(), nearer.end(), is_nearer);
    std::pop_heap(nearer.begin(), nearer.end(), is_nearer);
    best = nearer.back();
    nearer.pop_back();
    return !is_nearer(hit, *best);
}

Hits::Hits(const World& world, std::vector<Extras> extras, bool must_count)
    : world_(world),
      extras_(std::move(extras)),
      accelerator_(
          world.settings.accelerator.value_or(has_embree() && !must_count ? Accelerator::embree : Accelerator::boxes)) {
    std::vector<int> solid;
    std::vector<int> casters;
    for (int index = 0; index < std::ssize(world.instances); ++index) {
        const Instance& instance = world.instances[index];
        if (instance.geometry().triangles.empty()) continue;
        instance.decal_rank > 0 ? decals_.push_back(finder_among(std::array{index})) : solid.push_back(index);
        if (!instance.casts_shadow) continue;
        casters.push_back(index);
        caster_reach_ = std::max(
            caster_reach_, largest(instance.bounds.low) + largest(instance.bounds.high) + largest(instance.origin));
        casters_are_opaque_ = casters_are_opaque_ && instance.opaque;
    }
    for (const Surface& surface : world.surfaces) {
        casters_are_opaque_ = casters_are_opaque_ && !surface.is_glass();
        all_stop_light_ = all_stop_light_ && surface.opacity == 1 && !surface.has_alpha() && !surface.transmits() &&
                          !surface.is_glass();
    }
    solid_ = finder_among(solid);
    if (world.settings.shadows == Shadows::none) return;
    casters_ = casters == solid ? solid_ : finder_among(casters);
    if (world.settings.light_buffer) build_light_buffers(casters);
}

std::shared_ptr<const Finder> Hits::finder_among(std::span<const int> instances) const {
    if (accelerator_ == Accelerator::embree) return embree_finder(world_, extras_, instances);
    const auto primitives = std::make_shared<const Primitives>(world_, extras_, instances);
    if (accelerator_ == Accelerator::boxes) return std::make_shared<BoxTree>(primitives);
    if (accelerator_ == Accelerator::grid) return std::make_shared<UniformGrid>(primitives, 4);
    if (accelerator_ == Accelerator::plain_grid) return std::make_shared<UniformGrid>(primitives, 1);
    return std::make_shared<EveryPolygon>(primitives);
}

void Hits::build_light_buffers(std::span<const int> casters) {
    const auto primitives = std::make_shared<const Primitives>(world_, extras_, casters);
    if (primitives->count() * std::ssize(world_.lights) > limits::listed_triangles)
        fail("light buffers take at most ", count_of(limits::listed_triangles, "triangle"), ", counted for each light");
    for (const LightSource& light : world_.lights) {
        world_.allow_stopping();
        if (light.casts_shadow) light_buffers_[&light] = std::make_shared<LightBuffer>(primitives, light);
    }
}

std::optional<std::int64_t> Hits::tests() const {
    return accelerator_ != Accelerator::embree ? std::optional(tests_.load()) : std::nullopt;
}

void Hits::add_tests(std::int64_t count) const {
    if (count > 0) tests_ += count;
}

const Surface& Hits::surface_at(const Hit& hit) const {
    const Instance& instance = world_.instances[hit.instance];
    return world_.surface_of(instance,
                             instance.geometry().polygons[instance.geometry().triangles[hit.triangle].polygon].submesh);
}

Varyings Hits::paint_at(const Hit& hit) const {
    Varyings paint;
    if (extras_[hit.instance].exact) {
        paint.uv = paint.second_uv = hit.weights;
        return paint;
    }
    const Geometry& geometry = world_.instances[hit.instance].geometry();
    const glm::vec3 weights{1 - hit.weights.x - hit.weights.y, hit.weights};
    paint.color = glm::vec3{paint.alpha = 0};
    for (int i = 0; i < 3; ++i) {
        const int vertex = geometry.triangles[hit.triangle].vertices[i];
        paint.uv += weights[i] * geometry.vertices[vertex].uv;
        paint.color += weights[i] * geometry.vertices[vertex].color;
        paint.second_uv += weights[i] * geometry.extras_of(vertex).second_uv;
        paint.alpha += weights[i] * geometry.extras_of(vertex).alpha;
    }
    return paint;
}

glm::vec3 Hits::absorption(const Surface& medium, float distance) const {
    return glm::pow(Vec3(medium.transmittance), Vec3(distance * world_.space.unit / medium.transmittance_distance));
}

std::optional<Hit> Hits::nearest(const Ray& ray, Sight sight, std::int64_t& tests) const {
    std::optional<Hit> best = best_of(*solid_, {*this, ray, sight}, tests);
    // Embree's distance to a far wider triangle has that triangle's rounding.
    if (best && accelerator_ == Accelerator::embree && !ray.is_close && !extras_[best->instance].exact) {
        const Instance& instance = world_.instances[best->instance];
        const auto reach = static_cast<float>(instance.bounds.radius()) + largest(instance.origin);
        if (reach > 16 * best->distance) best = in_doubles(ray, *best).value_or(*best);
    }
    for (const auto& decal : decals_) {
        Ray short_ray = ray;
        if (best) short_ray.far = best->distance * (1 + 1e-4F);
        if (const std::optional<Hit> hit = best_of(*decal, {*this, short_ray, sight}, tests)) best = hit;
    }
    return best;
}

glm::vec3 Hits::transmittance(const LightSource& light, const ShadowRay& from) const {
    std::int64_t tests = 0;
    ShadowRay cleared = from;
    const Clearance clearance = clearance_of(1e-6F * caster_reach_, largest(from.position));
    cleared.error += clearance.distance;
    cleared.is_close = clearance.is_close;
    const glm::vec3 passed = transmittance(light, cleared, tests);
    add_tests(tests);
    return passed;
}

glm::vec3 Hits::transmittance(const LightSource& light, const ShadowRay& from, std::int64_t& tests) const {
    const glm::vec3 place = light.position + from.in_cell.x * light.cell_u + from.in_cell.y * light.cell_v;
    const auto aim = [&](const glm::vec3& origin) {
        const glm::vec3 direction = light.is_directional ? -light.direction : glm::normalize(place - origin);
        return Ray{origin,    direction,
                   0,         light.is_directional ? INFINITY : glm::distance(place, origin) * (1 - 1e-5F) - from.error,
                   from.time, from.is_close};
    };
    // A light buffer's lists hold for one point of the light, and not for a jittered one.
    const auto buffer = light_buffers_.find(&light);
    const Finder& casters = buffer != light_buffers_.end() && place == light.position ? *buffer->second : *casters_;
    const auto passed = [&](const Ray& ray) {
        if (!casters_are_opaque_) return through_layers(casters, ray, tests);
        return glm::vec3(best_of(casters, {*this, ray, Sight::light, true}, tests) ? 0 : 1);
    };

    // It starts clear of its own surface, on the side that the light is on.
    const std::optional<double> epsilon = world_.settings.ray_epsilon;
    const float clearance = epsilon ? static_cast<float>(*epsilon / world_.space.unit) : from.error;
    const glm::vec3 to_light = aim(from.position).direction;
    const float lift = terminator_lift<float>({{}, {}, from.sagitta}, glm::dot(from.normal, to_light));
    const float side = lift > 0 || glm::dot(from.facet_normal, to_light) >= 0 ? 1 : -1;
    Ray straight = aim(from.position + from.facet_normal * (side * clearance));
    if (lift <= 0) return passed(straight);

    // The facets nearby are cleared by a lifted ray. Beyond them only the true one may be used, or it would move other
    // things' shadows. On a fine mesh the two are as one.
    Ray lifted = aim(from.position + from.facet_normal * clearance + from.normal * lift);
    if (lift < least_lift) return passed(lifted);
    const glm::vec3 all_the_way = passed(straight);
    if (all_the_way == glm::vec3{1}) return all_the_way;
    straight.near = lifted.far = std::min(from.reach, straight.far);
    const glm::vec3 nearby = passed(lifted);
    return nearby == glm::vec3{0} ? all_the_way : glm::max(all_the_way, nearby * passed(straight));
}

float Hits::openness(const Ray& ray, std::int64_t& tests) const {
    if (all_stop_light_) return best_of(*solid_, {*this, ray, Sight::light, true}, tests) ? 0 : 1;
    return glm::dot(through_layers(*solid_, ray, tests), glm::vec3{1.0F / 3});
}

// Glass dims the ray at each surface and on its way through, but does not bend it. Most rays end at the first surface.
// For the others each search takes more hits than the last, so that many layers do not need as many searches.
glm::vec3 Hits::through_layers(const Finder& casters, Ray ray, std::int64_t& tests) const {
    glm::vec3 passed{1};
    for (std::size_t wanted = 1; is_sound(ray); wanted *= 16) {
        Search search{*this, ray, Sight::light, false, wanted};
        casters.find(search);
        tests += search.tests;
        const auto pass = [&](const Hit& hit) {
            if (hit.distance < ray.near) return;  // The same surface again, as on an edge.
            const Surface& surface = surface_at(hit);
            passed *= let_through(*this, surface, hit);
            if (surface.has_inside() && !hit.front_facing) passed *= absorption(surface, hit.distance - ray.near);
            if (largest(passed) < least_transmittance) passed = glm::vec3{0};
            ray.near = just_beyond(hit.distance);
        };
        std::sort(search.nearer.begin(), search.nearer.end(), is_nearer);
        std::for_each(search.nearer.begin(), search.nearer.end(), pass);
        if (search.best) pass(*search.best);
        if (!search.best || passed == glm::vec3{0}) break;
    }
    return passed;
}

std::optional<Hit> Hits::in_doubles(const Ray& ray, const Hit& hit) const {
    const Instance& instance = world_.instances[hit.instance];
    const Geometry& geometry = instance.geometry();
    const Vec3 origin = Vec3(ray.origin) - Vec3(extras_[hit.instance].motion) * (ray.time - 0.5);
    const auto corner = [&](int i) {
        const int vertex = geometry.triangles[hit.triangle].vertices[i];
        return transform_point(instance.world_from_normalized, geometry.vertices[vertex].position);
    };
    const Vec3 normal = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
    Hit placed = hit;
    placed.distance = static_cast<float>(glm::dot(corner(0) - origin, normal) / glm::dot(Vec3(ray.direction), normal));
    return placed.distance >= ray.near && placed.distance <= ray.far ? std::optional(placed) : std::nullopt;
}

}  // namespace scanline::ray
