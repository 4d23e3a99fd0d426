#include "io/scene/bare_material.h"

#include <algorithm>

#include "base/ranges.h"
#include "render/reflection/model.h"
#include "render/scene/materials.h"
#include "schema/setting.h"

namespace scanline {
namespace {

constexpr const char* bare_material_name = "body";

Material bare_material() {
    Material clay;
    clay.color = {0.68, 0.33, 0.16};
    clay.ks = Color{0.3};
    clay.shininess = 40;
    return clay;
}

}  // namespace

void give_bare_material(Scene& scene, Object& object) {
    Material& material = scene.materials[object.material = bare_material_name] = bare_material();
    if (object.mesh && !object.mesh->colors.empty()) material.color = Color{1};
}

void give_gltf_look(Scene& scene, Object& object) {
    scene.render.ambient = Color{0};
    scene.render.tone = Tone::neutral;
    // A file without materials has glTF's default one, under the name that any other bare mesh's has.
    const std::vector<NamedMaterial>& own = object.mesh->materials;
    if (own.size() == 1 && own[0].name == unnamed_material)
        scene.materials[object.material = bare_material_name] = own[0].material;
}

bool has_bare_material(const Scene& scene) {
    const auto found = scene.materials.find(bare_material_name);
    if (found == scene.materials.end()) return false;
    return ranges::all_of(settings_of<Material>(),
                          [&](const Setting<Material>& setting) {
                              return setting.name == "color" ||
                                     setting.get(found->second) == setting.get(bare_material());
                          }) &&
           scene.lights.empty() && !scene.camera.eye;
}

// The bare material gives way to a texture, and scales its highlight to the model: the physical models' Fresnel
// term starts at 4%, where the normalised Blinn and Ward lobes reflect everything.
void suit_bare_material(Scene& scene, const std::set<std::string>& given) {
    Material& material = scene.materials.at(bare_material_name);
    if (!material.texture.source.empty() && !given.contains("color")) material.color = Color{1};
    if (!material.brdf.empty() && !given.contains("model")) material.model = Model::measured;
    // A table has its own colours, and the clay's would show in the ambient light.
    if (material.model == Model::measured && !given.contains("color")) material.color = Color{0.1};
    const double ks = info_of(material.model).usual_ks;
    if (ks > 0 && !given.contains("ks")) material.ks = Color{ks};
}

}  // namespace scanline
