#include "render/scene/mesh_source.h"

#include <glm/matrix.hpp>

#include "base/limits.h"
#include "base/ranges.h"
#include "base/text.h"
#include "render/mesh/parts.h"
#include "render/scene/camera.h"

namespace scanline {
namespace {

// The outermost point in each of 124 directions: nearly the convex hull, in few points.
void add_extremes(const PointTree& points, Bulk<Vec3>& extremes) {
    for (int i = 0; i < 125; ++i) {
        const Vec3* point = points.farthest_along(glm::ivec3(i % 5, i / 5 % 5, i / 25) - 2).point;
        if (point != nullptr) extremes.push_back(*point);
    }
}

void add_moved(CamerasAndLights own, const Mat4& to_world, CamerasAndLights& all) {
    const glm::dmat3 linear(to_world);
    const double scale = std::cbrt(std::abs(glm::determinant(linear)));
    for (Camera& camera : own.cameras) {
        camera.pose = to_world * camera.pose.value();
        camera.pose = pose_of(viewpoint_of(camera));
        for (std::optional<double>* length : {&camera.height, &camera.near, &camera.far}) {
            if (*length) **length *= scale;
        }
    }
    for (Light& light : own.lights) {
        light.position = transform_point(to_world, light.position);
        light.direction = glm::normalize(linear * light.direction);
        light.attenuation.z /= scale * scale;
        if (light.range) *light.range *= scale;
    }
    ranges::copy(own.camera_names, std::back_inserter(all.camera_names));
    ranges::copy(own.cameras, std::back_inserter(all.cameras));
    ranges::copy(own.lights, std::back_inserter(all.lights));
}

}  // namespace

std::shared_ptr<const Mesh> MeshSource::mesh(const Showing& showing) const {
    const std::scoped_lock lock(mutex_);
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.expired(); });
    std::shared_ptr<const Mesh> held = meshes_[showing.key()].lock();
    if (!held) meshes_[showing.key()] = held = std::make_shared<const Mesh>(build(showing));
    return held;
}

const FramingBounds& MeshSource::swept_bounds(Showing showing) const {
    constexpr int steps = 16;
    showing.time = 0;
    const std::scoped_lock lock(mutex_);
    if (const auto found = framing_cache_.find(showing.key()); found != framing_cache_.end()) return found->second;
    Bulk<Vec3> swept;
    for (int step = 0; step <= steps; ++step) {
        Showing moment = showing;
        moment.time = duration(showing.animation) * step / steps;
        add_extremes(framing_bounds_of(build(moment)).points, swept);
    }
    return framing_cache_[showing.key()] = {PointTree(std::move(swept))};
}

const MeshSource* source_of(const Object& object) {
    return object.mesh ? object.mesh->source.get() : nullptr;
}

int find_named(std::string_view noun, const std::string& wanted, const std::vector<std::string>& names) {
    if (names.empty()) fail("there is no ", noun, ' ', quote(wanted), ": the file has none");
    if (const auto exact = ranges::find(names, wanted); exact != names.end())
        return static_cast<int>(exact - names.begin());
    const std::optional<double> number = parse_number(wanted);
    if (!number) return require_name(noun, wanted, {names.begin(), names.end()});
    if (!(*number >= 0 && *number < static_cast<double>(names.size())) || *number != std::floor(*number))
        fail("there is no ", noun, ' ', wanted, ": the file has ", count_of(std::ssize(names), noun),
             ", counted from 0");
    return static_cast<int>(*number);
}

// A name means nothing to a kind of mesh that has no such things, so one flag can serve a scene of mixed objects.
Showing showing_of(const Object& object, const RenderSettings& render) {
    const MeshSource* source = source_of(object);
    if (source == nullptr) return {};
    const auto chosen = [](std::string_view noun, const std::string& wanted, const std::vector<std::string>& names) {
        return wanted.empty() || names.empty() ? -1 : find_named(noun, wanted, names);
    };
    Showing showing{chosen("scene", object.file_scene, source->scenes),
                    chosen("variant", object.variant, source->variants),
                    chosen("animation", object.animation, source->animations)};
    if (source->scenes.size() == 1) showing.scene = -1;
    if (!source->animations.empty() && !object.vertices) showing.time = render.time;
    if (!showing.time) showing.animation = -1;
    return showing;
}

std::shared_ptr<const Mesh> shown_mesh(const Object& object, const RenderSettings& render) {
    const Showing showing = showing_of(object, render);
    if (showing.is_usual()) return object.mesh;
    std::shared_ptr<const Mesh> shown = source_of(object)->mesh(showing);
    if (shown->materials.size() > object.mesh->materials.size()) fail("the mesh has lost materials that its file uses");
    return shown;
}

void check_vertices(const std::vector<Vec3>& vertices, const Mesh& mesh) {
    if (vertices.size() != mesh.positions.size())
        fail("an object has ", vertices.size(), " vertices for its mesh's ", mesh.positions.size(), " positions");
    const auto is_sound = [](const Vec3& at) { return glm::dot(at, at) <= limits::coordinate * limits::coordinate; };
    if (const auto bad = std::find_if_not(vertices.begin(), vertices.end(), is_sound); bad != vertices.end())
        fail("vertex ", bad - vertices.begin(), " is not a finite number within ", limits::coordinate);
}

std::shared_ptr<const Mesh> moved_mesh(const Object& object, const RenderSettings& render) {
    std::shared_ptr<const Mesh> shown = shown_mesh(object, render);
    if (!object.vertices) return shown;
    check_vertices(*object.vertices, *shown);
    const auto moved = std::make_shared<Mesh>(*shown);
    moved->positions = *object.vertices;
    moved->source.reset();
    moved->normals.clear();
    moved->tangents.clear();
    for (Corner& corner : moved->corners) corner.normal = -1;
    return moved;
}

Scene frozen(Scene scene) {
    for (Object& object : scene.objects) {
        if (showing_of(object, scene.render).is_usual()) continue;
        Mesh mesh = *shown_mesh(object, scene.render);
        mesh.materials = object.mesh->materials;
        mesh.repairs = object.mesh->repairs;
        mesh.warnings = object.mesh->warnings;
        object.mesh = std::make_shared<const Mesh>(std::move(mesh));
    }
    scene.render.time.reset();
    return scene;
}

Scene flattened(Scene scene) {
    scene = frozen(std::move(scene));
    for (Object& object : scene.objects) {
        if (!object.mesh || copies_of(*object.mesh).empty()) continue;
        object.mesh = std::make_shared<const Mesh>(with_copies_stored(*moved_mesh(object, scene.render)));
        object.vertices.reset();
    }
    return scene;
}

double animation_duration(const Scene& scene) {
    RenderSettings playing;
    playing.time = 0;
    double longest = 0;
    for (const Object& object : scene.objects) {
        const Showing showing = showing_of(object, playing);
        if (showing.time) longest = std::max(longest, source_of(object)->duration(showing.animation));
    }
    return longest;
}

CamerasAndLights cameras_and_lights_of(const Scene& scene) {
    CamerasAndLights all;
    for (const Object& object : scene.objects) {
        if (const MeshSource* source = source_of(object))
            add_moved(source->cameras_and_lights(showing_of(object, scene.render)), world_from_object(object), all);
    }
    return all;
}

}  // namespace scanline
