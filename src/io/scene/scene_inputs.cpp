#include "io/scene/scene_inputs.h"

#include "io/files/reading.h"
#include "render/scene/texture_slots.h"

namespace scanline {

std::set<std::string> files_of(const Scene& scene) {
    std::set<std::string> files{scene.render.background_image};
    std::set<const Mesh*> meshes;
    for (const Object& object : scene.objects) {
        if (!object.mesh || !meshes.insert(object.mesh.get()).second) continue;
        files.insert(object.mesh_file);
        files.insert(object.mesh->files.begin(), object.mesh->files.end());
    }
    for (const auto& [name, material] : scene.materials) {
        if (material.brdf_table) files.insert(material.brdf);
        for (const TextureSlot& slot : texture_slots) {
            const Texture& texture = slot.of(material);
            if (texture.image) files.insert(texture.source.substr(0, texture.source.rfind(embedded_mark)));
        }
    }
    for (const Light& light : scene.lights) {
        if (light.radiance) files.insert(light.image);
    }
    files.erase("");
    return files;
}

}  // namespace scanline
