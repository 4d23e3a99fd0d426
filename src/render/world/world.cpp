#include "render/world/world.h"

#include <algorithm>

#include <glm/matrix.hpp>

#include "base/limits.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "base/text.h"
#include "render/reflection/model.h"
#include "render/scene/materials.h"
#include "render/shading/make_surface.h"
#include "render/world/in_view.h"
#include "schema/validate.h"

namespace scanline {
namespace {

RenderSpace space_around(const Vec3& eye, const Box& bounds) {
    if (bounds.empty()) return {eye, 1};
    return {eye, std::ldexp(1.0, std::ilogb(glm::distance(eye, bounds.centre()) + bounds.radius()) + 1)};
}

glm::dmat3 scaled_to_one(const glm::dmat3& matrix) {
    const Vec3 largest = glm::max(glm::abs(matrix[0]), glm::max(glm::abs(matrix[1]), glm::abs(matrix[2])));
    return matrix / std::max({largest.x, largest.y, largest.z});
}

void move_to_render_space(Instance& instance, const RenderSpace& space) {
    instance.world_from_normalized[3] -= Vec4(space.origin, 0);
    for (int column = 0; column < 4; ++column) instance.world_from_normalized[column] *= Vec4(Vec3{1 / space.unit}, 1);
    const glm::dmat3 linear(instance.world_from_normalized);
    const glm::dmat3 shape = scaled_to_one(linear);
    instance.linear = linear;
    instance.origin = instance.world_from_normalized[3];
    instance.tangent_matrix = shape;
    instance.normal_matrix = scaled_to_one(glm::transpose(glm::inverse(shape)));
    instance.scale = static_cast<float>(std::cbrt(std::abs(glm::determinant(linear))));
    instance.mirrored = glm::determinant(shape) < 0;
    instance.bounds = instance.geometry().bounds.transformed(instance.world_from_normalized);
}

// In render space everything lies within 1 of the eye. The z-buffer's floats do not mind a close near plane, and shadow
// volumes are cheaper with one; it is held back only so far that clipping stays well conditioned. Integer depths
// do mind, and get the narrowest range.
Vec2 usual_depth_range(const World& world) {
    double smallest = 1;
    for (const Instance& instance : world.instances) {
        if (!instance.bounds.empty())
            smallest = std::min(smallest, glm::length(instance.bounds.centre()) + instance.bounds.radius());
    }
    const double near = world.view.perspective ? 1e-4 * smallest : 0;
    Box seen;
    for (std::size_t i = 0; world.settings.depth_bits < 32 && i < world.instances.size(); ++i)
        seen.add(world.instances[i].bounds.transformed(world.view.viewpoint.view_from_world()));
    if (seen.empty() || seen.low.z >= 0) return {near, 2};
    return {std::max(-0.99 * seen.high.z, 100 * near), -1.01 * seen.low.z};
}

void add_view(const Scene& scene, World& world) {
    const Camera& camera = scene.camera;
    const double unit = world.space.unit;
    Viewpoint viewpoint = viewpoint_of(camera);
    viewpoint.eye = Vec3{0};
    Lens lens = lens_of(camera, scene.render.size);
    if (!lens.perspective) lens.focal *= unit;
    world.view = make_view(viewpoint, lens, scene.render.size, 1, 2);  // Its sides, to find its ends by.

    world.camera = CameraModel(camera, viewpoint, lens, scene.render.size);

    Vec2 fitted = usual_depth_range(world);
    if (world.camera.is_curved()) {
        fitted.x = 1e-12;  // Rays need no near plane.
    } else if (!camera.near && lens.perspective) {
        const double nearest = nearest_depth(world, 1.005 * fitted.x);
        if (nearest < 1.005 * fitted.x) fitted.x = std::max(nearest / 2, 1e-12);
    }
    const double far = camera.far ? *camera.far / unit : fitted.y;
    const double near = camera.near ? *camera.near / unit : std::min(fitted.x, far / 2);
    world.view = make_view(viewpoint, lens, scene.render.size, near, std::max(far, near));
}

Material without_light(Material material) {
    material.model = Model::unlit;
    material.bump_texture = material.normal_texture = {};
    return material;
}

// About the gap between the points, were they spread evenly over the frame.
int usual_point_size(const Geometry& geometry, int frame_height) {
    const double gap = frame_height / std::sqrt(geometry.drawn_point_count + 1);
    return std::clamp(static_cast<int>(std::lround(gap)), 1, std::clamp(frame_height / 120, 2, 64));
}

void size_points(const Scene& scene, World& world) {
    for (Instance& instance : world.instances) {
        const std::optional<double> diameter = scene.objects[instance.object].point_diameter;
        if (!diameter || instance.bounds.empty()) continue;
        const double nearest = -instance.bounds.transformed(world.view.viewpoint.view_from_world()).high.z;
        instance.point_diameter = *diameter / world.space.unit;
        instance.point_size = 64;
        if (!world.camera.is_curved())
            instance.point_size =
                instance.point_size_at(world.view, world.view.perspective ? std::max(nearest, 1e-12) : 1);
    }
}

bool needs_tangents(const Material& material) {
    return is_present(material.normal_texture) || is_present(material.bump_texture) ||
           is_present(material.clearcoat_normal_texture) || info_of(material.model).has_tangent() ||
           material.anisotropy > 0;
}

// What follows from an object's mesh and its materials' names. A crowd of like objects shares one.
struct Look {
    std::vector<MaterialSlot> slots;
    MeshUse use;
};

class Looks {
public:
    explicit Looks(const Scene& scene) {
        of_object_.reserve(scene.objects.size());
        for (const Object& object : scene.objects) {
            const auto [entry, added] = looks_.try_emplace({object.mesh.get(), object.material, object.materials});
            of_object_.push_back(&entry->second);
            if (!added) continue;
            Look& look = entry->second = {material_slots(scene, object)};
            for (const MaterialSlot& slot : look.slots) {
                look.use.is_opaque = look.use.is_opaque && slot.material->opacity == 1 &&
                                     slot.material->transmission == 0 && !slot.material->shadow_only;
                look.use.is_textured = look.use.is_textured || has_textures(*slot.material);
                may_cut_holes =
                    may_cut_holes || is_present(slot.material->texture) || is_present(slot.material->alpha_texture);
                look.use.needs_tangents = look.use.needs_tangents || needs_tangents(*slot.material);
            }
        }
    }

    bool may_cut_holes = false;  // By a texture's alpha.

    const Look& operator[](std::size_t object) const { return *of_object_[object]; }

private:
    std::map<std::tuple<const Mesh*, std::string_view, const std::map<std::string, std::string>&>, Look> looks_;
    std::vector<const Look*> of_object_;
};

void add_draws(const Looks& looks, Cache& cache, World& world) {
    const MipmapSource mipmap_of = [&](const std::shared_ptr<const Picture>& picture, TexelKind kind) -> const Mipmap& {
        return cache.mipmap(picture, kind);
    };
    std::map<std::tuple<const Material*, bool, bool, bool>, int> surface_indices;

    for (int index = 0; index < std::ssize(world.instances); ++index) {
        Instance& instance = world.instances[index];
        instance.first_draw = static_cast<int>(world.draws.size());
        for (const Submesh& submesh : instance.geometry().submeshes) {
            const Material& material = *looks[instance.object].slots[submesh.slot].material;
            const bool is_plain = submesh.kind == SubmeshKind::unlit_points_and_lines;
            const bool is_one_sided = submesh.kind == SubmeshKind::one_sided;
            const bool has_alphas = instance.geometry().has_alphas;
            const auto [entry, added] = surface_indices.try_emplace({&material, is_plain, is_one_sided, has_alphas},
                                                                    static_cast<int>(world.surfaces.size()));
            if (added)
                world.surfaces.push_back(
                    make_surface(is_plain ? without_light(material) : material, world.settings, mipmap_of, has_alphas));
            world.draws.push_back({index, entry->second, submesh.is_points_or_lines()});
            Surface& surface = world.surfaces[entry->second];
            if (is_one_sided) surface.double_sided = false;
            instance.opaque = instance.opaque && !surface.is_translucent() && !surface.has_alpha();
            instance.double_sided = instance.double_sided && surface.double_sided;
            world.has_translucency = world.has_translucency || surface.is_translucent();
            world.has_transmission = world.has_transmission || surface.transmits();
        }
    }
}

void add_lights_and_backdrop(const Scene& scene, Cache& cache, World& world) {
    world.lights = make_light_sources(scene.lights, world.space.origin, world.space);
    for (LightSource& source : world.lights) {
        const Light& light = scene.lights[source.light];
        if (light.type != LightType::environment) continue;
        source.environment = &cache.environment(light);
        world.environment = source;
        world.shows_environment = light.as_background && !scene.render.background_picture;
    }
    if (scene.render.transparent) return;
    if (scene.render.background_picture) world.backdrop = cache.backdrop(scene.render);
    if (world.shows_environment && world.camera.is_curved())
        world.backdrop = std::make_shared<const Backdrop>(scene.render, world.environment.value(), world.camera);
}

bool asks_for_multisampling(const RenderSettings& settings) {
    return settings.antialias == Antialias::multisample && settings.samples > 1 && !traces_rays(settings) &&
           !draws_lines(settings);
}

void add_samples(World& world) {
    const auto side = static_cast<int>(std::lround(std::sqrt(world.settings.samples)));
    const float spacing = 1 / static_cast<float>(side);
    const auto offset = [&](int i) { return pipeline::snap((static_cast<float>(i) + 0.5F) * spacing - 0.5F); };
    for (int i = 0; i < side * side; ++i) world.samples.emplace_back(offset(i % side), offset(i / side));
    world.multisamples = asks_for_multisampling(world.settings) && bar_to_multisampling(world).empty();
    world.sample_spacing = world.multisamples ? 1 : spacing;
}

// An instance of `mesh`, which is the object's own or a part of it.
void give_mesh(Instance& instance, PreparedMesh& mesh, const Mat4& to_world, const Scene& scene) {
    const Object& object = scene.objects[instance.object];
    instance.mesh = &mesh;
    instance.world_from_normalized = to_world * mesh.geometry.object_from_normalized;
    instance.casts_shadow = object.casts_shadow && !object.decal && !mesh.geometry.triangles.empty();
    if (scene.render.shading != Shading::flat) return;
    std::vector<Vertex>& flat = mesh.flat_vertices[static_cast<int>(scene.render.flat_at)];
    if (flat.empty()) flat = flat_vertices(mesh.geometry, scene.render.flat_at);
    instance.flat_vertices = flat;
}

void add_instances(const Scene& scene, const Looks& looks, FrameUse frame_use, Cache& cache, World& world) {
    world.instances.reserve(scene.objects.size());
    int decals = 0;
    for (const Object& object : scene.objects) {
        const auto index = static_cast<int>(world.instances.size());
        Instance& instance = world.instances.emplace_back(Instance{index, index});
        // One that is hidden stays prepared, since it is likely to come back.
        PreparedMesh& mesh = cache.mesh(object, scene.render, looks[instance.object].use, frame_use);
        give_mesh(instance, object.visible ? mesh : cache.nothing, world_from_object(object), scene);
        instance.decal_rank = object.decal ? std::min(++decals, 32) : 0;
        instance.point_size = object.point_size.value_or(usual_point_size(instance.geometry(), scene.render.size.y));
        instance.line_width = object.line_width;
    }
    world.has_decals = decals > 0;
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        if (world.instances[i].mesh->copies.empty()) continue;
        const Instance whole = world.instances[i];
        const Mat4 to_world = world_from_object(scene.objects[i]);
        for (const PartCopy& copy : whole.mesh->copies) {
            Instance& instance = world.instances.emplace_back(whole);
            instance.index = static_cast<int>(world.instances.size()) - 1;
            instance.copied_part = copy.part;
            instance.first_position = copy.first_position;
            give_mesh(instance, whole.mesh->originals[copy.original], to_world * copy.from_original, scene);
        }
    }
}

}  // namespace

std::string bar_to_multisampling(const World& world) {
    if (!asks_for_multisampling(world.settings)) return {};
    if (world.settings.samples > limits::multisamples) return concat("more than ", limits::multisamples, " samples");
    if (world.settings.polygons == Polygons::whole) return "polygons that are scanned whole";
    if (world.has_translucency) return "translucent surfaces";
    return ranges::any_of(world.draws, &Draw::is_points_or_lines) ? "points or lines" : "";
}

World make_world(const Scene& scene, Cache& cache, FrameUse frame_use) {
    World world;
    world.settings = scene.render;
    if (traces_rays(scene)) world.settings.engine = Engine::ray;
    world.toning = Toning(scene.render);
    const Looks looks(scene);
    // All objects get one detail, so that a mesh is never prepared again while an instance refers to it.
    if (looks.may_cut_holes) frame_use.detail = std::max(frame_use.detail, Detail::shading);
    add_instances(scene, looks, frame_use, cache, world);
    Box bounds;
    long long triangles = 0;
    for (Instance& instance : world.instances) {
        instance.first_order = static_cast<int>(triangles);
        bounds.add(instance.geometry().bounds.transformed(instance.world_from_normalized));
        triangles += instance.mesh->cloud ? std::ssize(instance.mesh->cloud->mesh->faces)
                                          : instance.geometry().primitive_count();
        if (triangles > limits::triangles) fail("the scene has more than ", count_of(limits::triangles, "triangle"));
    }
    const Vec3 eye = viewpoint_of(scene.camera).eye;
    world.space = space_around(eye, bounds);
    Blocks(world.instances.size(), 512).for_each_index([&](int i) {
        move_to_render_space(world.instances[i], world.space);
    });
    add_view(scene, world);
    size_points(scene, world);
    add_lights_and_backdrop(scene, cache, world);
    add_draws(looks, cache, world);
    add_samples(world);
    return world;
}

}  // namespace scanline
