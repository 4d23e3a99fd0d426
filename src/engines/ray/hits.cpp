#include "engines/ray/hits.h"

#if SCANLINE_EMBREE_VERSION == 4
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <glm/gtc/type_ptr.hpp>

#include "core/text.h"
#include "shading/alpha.h"
#include "shading/glass.h"
#include "shading/shade.h"
#include "shadows/shadow_map.h"

namespace scanline::ray {
namespace {

// The two calls that differ between Embree 3 and 4.
#if RTC_VERSION_MAJOR >= 4
void intersect(RTCScene scene, RTCRayHit& query) {
    rtcIntersect1(scene, &query);
}
void occlude(RTCScene scene, RTCRay& ray) {
    rtcOccluded1(scene, &ray);
}
#else
RTCIntersectContext new_context() {
    RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    return context;
}
void intersect(RTCScene scene, RTCRayHit& query) {
    RTCIntersectContext context = new_context();
    rtcIntersect1(scene, &context, &query);
}
void occlude(RTCScene scene, RTCRay& ray) {
    RTCIntersectContext context = new_context();
    rtcOccluded1(scene, &context, &ray);
}
#endif

RTCDevice device() {
    static RTCDevice shared = rtcNewDevice(nullptr);
    if (shared == nullptr) fail("Embree does not start on this processor");
    return shared;
}

std::shared_ptr<RTCSceneTy> new_scene() {
    std::shared_ptr<RTCSceneTy> scene(rtcNewScene(device()), rtcReleaseScene);
    rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);  // No ray slips between two triangles.
    return scene;
}

void attach(RTCScene scene, RTCGeometry geometry, int id) {
    rtcCommitGeometry(geometry);
    rtcAttachGeometryByID(scene, geometry, id);
    rtcReleaseGeometry(geometry);
}

void commit(RTCScene scene) {
    rtcCommitScene(scene);
    if (const RTCError error = rtcGetDeviceError(device()); error != RTC_ERROR_NONE)
        fail("Embree failed with error ", error);
}

RTCRay embree_ray(const Ray& ray) {
    return {ray.origin.x,
            ray.origin.y,
            ray.origin.z,
            ray.near,
            ray.direction.x,
            ray.direction.y,
            ray.direction.z,
            ray.time,
            ray.far,
            ~0U,
            0,
            0};
}

// Embree refuses, or asserts on, a ray that is not finite.
bool is_sound(const Ray& ray) {
    return glm::length(ray.origin) < 1e15F && glm::length(ray.direction) > 0.5F && ray.near < ray.far;
}

// A search for the nearest hit. Embree hands the ray's record back to the callbacks, but not this, so it is the
// thread's.
struct Search {
    const Hits& hits;
    Sight sight;
    std::optional<Hit> best;

    [[nodiscard]] bool culls(const Hit& hit) const {
        Cull cull = sight == Sight::camera ? hits.world().settings.cull : Cull::none;
        if (sight != Sight::light && !hits.world().instances[hit.instance].double_sided) {
            // A ray that has entered glass must find its way out.
            const Surface& surface = hits.surface_at(hit);
            if (sight == Sight::camera || !surface.has_inside()) cull = surface.cull(cull);
        }
        return cull == (hit.front_facing ? Cull::front : Cull::back);
    }

    [[nodiscard]] bool passes_through(const Hit& hit) const {
        const Surface& surface = hits.surface_at(hit);
        if (surface.opacity == 0) return true;
        if (!surface.has_alpha()) return false;
        const Varyings paint = hits.paint_at(hit);
        return !is_solid(surface, paint.point_footprints().of(surface.alpha_map), paint.alpha);
    }

    bool offer(const Hit& hit) {
        if (culls(hit)) return false;
        if (best && std::tuple(best->distance, best->instance, best->triangle) <
                        std::tuple(hit.distance, hit.instance, hit.triangle))
            return false;
        if (!hits.world().instances[hit.instance].opaque && passes_through(hit)) return false;
        best = hit;
        return true;
    }
};

// Of a light's ray. Solid pbr glass tints it once, on the way in.
glm::vec3 let_through(const Surface& surface, const Varyings& paint, bool front_facing) {
    if (surface.is_glass()) return surface.kt;
    const float opacity = opacity_at(surface, paint.point_footprints(), paint.alpha);
    if (!surface.transmits()) return glm::vec3{1 - opacity};
    SurfaceColors<float> colors = colors_at(surface, paint, paint.point_footprints());
    if (surface.has_inside() && !front_facing) colors.color = {1, 1, 1};
    return 1 - opacity + opacity * to_glm(through_surface(surface, colors, 1.0F));
}

thread_local Search* search = nullptr;

void filter_triangle(const RTCFilterFunctionNArguments* arguments) {
    const RTCRay ray = rtcGetRayFromRayN(arguments->ray, 1, 0);  // In the mesh's own space.
    const RTCHit found = rtcGetHitFromHitN(arguments->hit, 1, 0);
    const bool front = ray.dir_x * found.Ng_x + ray.dir_y * found.Ng_y + ray.dir_z * found.Ng_z < 0;
    const Hit hit{
        static_cast<int>(found.instID[0]), static_cast<int>(found.primID), {found.u, found.v}, ray.tfar, front};
    if (!search->offer(hit)) arguments->valid[0] = 0;
}

std::shared_ptr<void> triangle_hierarchy(const Geometry& mesh) {
    const std::shared_ptr<RTCSceneTy> scene = new_scene();
    RTCGeometry geometry = rtcNewGeometry(device(), RTC_GEOMETRY_TYPE_TRIANGLE);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, mesh.vertices.data(), 0,
                               sizeof(Vertex), mesh.vertices.size());
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, mesh.triangles.data(), 0,
                               sizeof(Triangle), mesh.triangles.size());
    rtcSetGeometryIntersectFilterFunction(geometry, filter_triangle);
    attach(scene.get(), geometry, 0);
    commit(scene.get());
    return scene;
}

// Embree has already moved the ray into the shape's own space, so any affine transform works.
template <class Take>
void for_each_crossing(const void* shape, const RTCRay& ray, const Take& take) {
    const Vec3 origin{ray.org_x, ray.org_y, ray.org_z};
    const Vec3 direction{ray.dir_x, ray.dir_y, ray.dir_z};
    const std::optional<Vec2> ends = static_cast<const Superquadric*>(shape)->crossings(origin, direction);
    for (int end = 0; ends && end < 2; ++end) {
        const auto distance = static_cast<float>((*ends)[end]);
        if (distance >= ray.tnear && distance <= ray.tfar) take(distance, end == 0, origin + (*ends)[end] * direction);
    }
}

void intersect_exact(const RTCIntersectFunctionNArguments* arguments) {
    RTCRay& ray = reinterpret_cast<RTCRayHit*>(arguments->rayhit)->ray;
    for_each_crossing(arguments->geometryUserPtr, ray, [&](float distance, bool enters, const Vec3& point) {
        const glm::vec2 uv = static_cast<const Superquadric*>(arguments->geometryUserPtr)->uv(point);
        if (search->offer({static_cast<int>(arguments->context->instID[0]), 0, uv, distance, enters}))
            ray.tfar = distance;
    });
}

void occlude_exact(const RTCOccludedFunctionNArguments* arguments) {
    auto& ray = *reinterpret_cast<RTCRay*>(arguments->ray);
    for_each_crossing(arguments->geometryUserPtr, ray, [&](float, bool, const Vec3&) { ray.tfar = -INFINITY; });
}

std::shared_ptr<void> exact_hierarchy(const Superquadric& shape) {
    struct Owner {
        Superquadric shape;
        std::shared_ptr<RTCSceneTy> scene;
    };
    const auto owner = std::make_shared<Owner>(Owner{shape, new_scene()});
    RTCGeometry geometry = rtcNewGeometry(device(), RTC_GEOMETRY_TYPE_USER);
    rtcSetGeometryUserPrimitiveCount(geometry, 1);
    rtcSetGeometryUserData(geometry, &owner->shape);
    rtcSetGeometryBoundsFunction(
        geometry,
        [](const RTCBoundsFunctionArguments* arguments) {
            *arguments->bounds_o = {-1.001F, -1.001F, -1.001F, 0, 1.001F, 1.001F, 1.001F, 0};
        },
        nullptr);
    rtcSetGeometryIntersectFunction(geometry, intersect_exact);
    rtcSetGeometryOccludedFunction(geometry, occlude_exact);
    attach(owner->scene.get(), geometry, 0);
    commit(owner->scene.get());
    return {owner, owner->scene.get()};
}

}  // namespace

Hits::Hits(const World& world, std::vector<Extras> extras) : world_(world), extras_(std::move(extras)) {
    std::vector<int> solid;
    std::vector<int> casters;
    for (int index = 0; index < std::ssize(world.instances); ++index) {
        const Instance& instance = world.instances[index];
        if (instance.geometry().triangles.empty()) continue;
        instance.decal_rank > 0 ? decals_.push_back(build({index})) : solid.push_back(index);
        if (!instance.casts_shadow) continue;
        casters.push_back(index);
        casters_are_opaque_ = casters_are_opaque_ && instance.opaque;
    }
    for (const Surface& surface : world.surfaces) casters_are_opaque_ = casters_are_opaque_ && !surface.is_glass();
    solid_ = build(solid);
    casters_ = casters == solid ? solid_ : build(casters);
}

// Each mesh's hierarchy is built once and kept with it; only the one over the objects is made for each frame.
Hits::Hierarchy Hits::build(const std::vector<int>& instances) const {
    Hierarchy scene = new_scene();
    for (const int index : instances) {
        const Instance& instance = world_.instances[index];
        const auto& [exact, motion] = extras_[index];
        std::shared_ptr<void>& own = instance.mesh->hierarchies[exact ? 1 : 0];
        if (!own) own = exact ? exact_hierarchy(*exact) : triangle_hierarchy(instance.geometry());

        RTCGeometry geometry = rtcNewGeometry(device(), RTC_GEOMETRY_TYPE_INSTANCE);
        rtcSetGeometryInstancedScene(geometry, static_cast<RTCScene>(own.get()));
        const int steps = motion == glm::vec3{0} ? 1 : 2;
        rtcSetGeometryTimeStepCount(geometry, steps);
        for (int step = 0; step < steps; ++step) {
            glm::mat4 transform = instance.world_from_stored;
            transform[3] += glm::vec4(motion * (static_cast<float>(step) - 0.5F), 0);
            rtcSetGeometryTransform(geometry, step, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, glm::value_ptr(transform));
        }
        attach(scene.get(), geometry, index);
    }
    commit(scene.get());
    return scene;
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

std::optional<Hit> Hits::nearest_in(const Hierarchy& hierarchy, const Ray& ray, Sight sight) const {
    if (!is_sound(ray)) return std::nullopt;
    Search own{*this, sight, {}};
    search = &own;
    RTCRayHit query{embree_ray(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    intersect(hierarchy.get(), query);
    search = nullptr;
    return own.best;
}

std::optional<Hit> Hits::nearest(const Ray& ray, Sight sight) const {
    std::optional<Hit> best = nearest_in(solid_, ray, sight);
    for (const Hierarchy& decal : decals_) {
        Ray short_ray = ray;
        if (best) short_ray.far = best->distance * (1 + 1e-4F) + 1e-6F;
        if (const std::optional<Hit> hit = nearest_in(decal, short_ray, sight)) best = hit;
    }
    return best;
}

glm::vec3 Hits::transmittance(const LightSource& light, const ShadowRay& from) const {
    const glm::vec3 place = light.position + from.in_cell.x * light.cell_u + from.in_cell.y * light.cell_v;
    const auto aim = [&](const glm::vec3& origin) {
        const glm::vec3 direction = light.is_directional ? -light.direction : glm::normalize(place - origin);
        return Ray{origin, direction, 0,
                   light.is_directional ? INFINITY : glm::distance(place, origin) * (1 - 1e-5F) - from.error,
                   from.time};
    };
    // It starts clear of its own surface, on the side that the light is on.
    const glm::vec3 to_light = aim(from.position).direction;
    const float n_l = glm::dot(from.normal, to_light);
    const float lift = terminator_lift<float>({{}, {}, from.sagitta}, n_l);
    const float side = lift > 0 || glm::dot(from.facet_normal, to_light) >= 0 ? 1 : -1;
    Ray ray = aim(from.position + from.facet_normal * (side * from.error) + from.normal * lift);
    if (!is_sound(ray)) return glm::vec3{1};
    if (casters_are_opaque_) {
        RTCRay query = embree_ray(ray);
        occlude(casters_.get(), query);
        return glm::vec3(query.tfar < 0 ? 0 : 1);
    }

    // Glass dims the ray at each surface and on its way through, but does not bend it.
    glm::vec3 passed{1};
    while (const std::optional<Hit> hit = nearest_in(casters_, ray, Sight::light)) {
        const Surface& surface = surface_at(*hit);
        passed *= let_through(surface, paint_at(*hit), hit->front_facing);
        if (surface.has_inside() && !hit->front_facing) passed *= absorption(surface, hit->distance - ray.near);
        if (std::max({passed.r, passed.g, passed.b}) < least_transmittance) return glm::vec3{0};
        ray.near = hit->distance * (1 + 2e-6F) + 1e-9F;
    }
    return passed;
}

}  // namespace scanline::ray
