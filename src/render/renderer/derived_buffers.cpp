#include "render/renderer/derived_buffers.h"

#include <glm/matrix.hpp>

#include "base/color.h"
#include "base/parallel.h"
#include "render/renderer/barycentric.h"
#include "render/scene/materials.h"
#include "render/scene/mesh_source.h"

namespace scanline {
namespace {

// Calls `take(x, y)` for each pixel, a row at a time on each thread.
template <class Take>
void for_each_pixel(const View& view, const Take& take) {
    Blocks(view.height, 16).for_each_index([&](int y) {
        for (int x = 0; x < view.width; ++x) take(x, y);
    });
}

void find_parts_and_materials(const Scene& scene, const World& world, Frame& frame) {
    std::vector<std::shared_ptr<const Mesh>> meshes;  // Null for a shape.
    meshes.reserve(scene.objects.size());
    for (const Object& object : scene.objects) meshes.push_back(shown_mesh(object, scene.render));
    const MaterialNumbers materials = frame.material.empty() ? MaterialNumbers{} : number_materials(scene);
    for_each_pixel(world.view, [&](int x, int y) {
        int part = -1;
        int material = -1;
        if (frame.object.at(x, y) >= 0) {
            const Instance& instance = world.instances[frame.object.at(x, y)];
            const Mesh* mesh = meshes[instance.object].get();
            const Face face = mesh != nullptr ? mesh->faces[frame.face.at(x, y)] : Face{};
            part = instance.copied_part >= 0 ? instance.copied_part : face.part;
            if (part < 0) part = mesh != nullptr ? static_cast<int>(mesh->parts.size()) : 0;
            if (!frame.material.empty()) material = materials.of_slots[instance.object][face.material + 1];
        }
        if (!frame.part.empty()) frame.part.at(x, y) = part;
        if (!frame.material.empty()) frame.material.at(x, y) = material;
    });
}

void find_camera_normals(const World& world, Frame& frame) {
    const glm::dmat3 camera_from_world = glm::transpose(glm::dmat3(pose_of(world.view.viewpoint)));
    for_each_pixel(world.view, [&](int x, int y) {
        set_color(frame.camera_normal, x, y, camera_from_world * color_at(frame.normal, x, y) + 0.0);
    });
}

}  // namespace

void derive_buffers(const Scene& scene, const World& world, Frame& frame) {
    if (!frame.part.empty() || !frame.material.empty()) find_parts_and_materials(scene, world, frame);
    if (!frame.camera_normal.empty()) find_camera_normals(world, frame);
    if (!frame.barycentric.empty() || !frame.triangle.empty()) find_barycentrics(scene, world, frame);
    if (frame.object.empty() || world.instances.size() == scene.objects.size()) return;
    for_each_pixel(world.view, [&](int x, int y) {
        if (int& index = frame.object.at(x, y); index >= 0) index = world.instances[index].object;
    });
}

}  // namespace scanline
