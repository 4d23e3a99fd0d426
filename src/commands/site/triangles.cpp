// A panel's scene as plain triangles, for the program that draws it with the reader's own light().
#include <glm/ext/matrix_transform.hpp>

#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "render/world/world.h"

namespace scanline::web {
namespace {

// For each triangle: its three corners, and then the point at which flat shading lights its polygon. Each of those is a
// position and a normal, in the scene's own space.
std::vector<glm::vec3> triangles_in(const World& world) {
    std::vector<glm::vec3> values;
    for (const Instance& instance : world.instances) {
        const auto add = [&](const Vertex& vertex) {
            values.emplace_back(world.space.to_world(instance.world_from_normalized * Vec4(vertex.position, 1)));
            values.push_back(glm::normalize(instance.normal_matrix * vertex.normal));
        };
        const Geometry& geometry = instance.geometry();
        const std::vector<Vertex> flat = flat_vertices(geometry, world.settings.flat_at);
        for (const Triangle& triangle : geometry.triangles) {
            for (const int vertex : triangle.vertices) add(geometry.vertices[vertex]);
            add(flat[triangle.polygon]);
        }
    }
    return values;
}

}  // namespace

// "view" is the command line of tools/own_light/main.cpp.
Json answer_triangles(const Json& request) {
    static Cache cache;
    const Scene scene = panel_of(request).scene;
    cache.begin_frame();
    const World world = make_world(scene, cache);
    const Mat4 clip_from_scene =
        glm::translate(glm::scale(world.view.clip_from_world, Vec3(1 / world.space.unit)), -world.space.origin);
    const Vec3 eye = world.space.to_world(Vec3{0});
    const Vec3 to_light = -glm::normalize(scene.lights.at(0).direction);

    Json view{world.view.width, world.view.height, world.view.nearest, world.view.farthest};
    view.insert(view.end(), {eye.x, eye.y, eye.z, to_light.x, to_light.y, to_light.z});
    for (int i = 0; i < 16; ++i) view.push_back(clip_from_scene[i / 4][i % 4]);
    const std::vector<glm::vec3> triangles = triangles_in(world);
    return {{"view", view}, {"bytes", bytes_json(std::string(bytes_of(std::span(triangles))))}};
}

}  // namespace scanline::web
