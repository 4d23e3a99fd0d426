#include "io/open_input.h"

#include "io/overrides.h"
#include "io/scene_file.h"
#include "scene/bare_material.h"

namespace scanline {

Scene open_input(const fs::path& input, Assets& assets) {
    if (extension_of(input) == ".toml") {
        Scene scene = read_scene(parse_toml(input.string(), assets.read(input)), input.parent_path(), assets);
        if (scene.objects.empty()) assets.warn(input.string() + ": the scene has no [[object]]");
        return scene;
    }
    Scene scene;
    Object& object = scene.objects.emplace_back();
    const Setting<Object>& shape = find_setting<Object>("shape");
    std::error_code error;
    if (!input.has_extension() && !input.has_parent_path() && !fs::is_regular_file(input, error)) {
        const auto value =
            with_context(input.string() + ": no such file", [&] { return parse_value(shape, input.string()); });
        assign(object, shape, value);
    } else {
        object.mesh_file = input.string();
        assets.load_files(object);
    }
    if (!object.mesh || object.mesh->materials.empty()) give_bare_material(scene, object);
    if (object.mesh && object.mesh->source) give_gltf_look(scene, object);
    return scene;
}

Scene load_scene(const fs::path& input, const std::vector<Override>& overrides) {
    Assets assets;
    return finish_scene(open_input(input, assets), overrides, assets);
}

}  // namespace scanline
