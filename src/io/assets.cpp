#include "io/assets.h"

#include <algorithm>
#include <utility>

#include "io/encoding.h"
#include "io/obj.h"
#include "mesh/polygons.h"
#include "scanline/io.h"
#include "scene/materials.h"
#include "scene/patterns.h"

namespace scanline {

Mesh load_mesh(const fs::path& file) {
    std::string bytes = read_file(file);
    with_context(file.string(), [&] { reject_impostor(bytes); });
    Mesh mesh = read_obj(file, std::move(bytes));
    if (std::ranges::all_of(mesh.faces, [&](const Face& face) { return area_vector(mesh, face) == Vec3{0}; })) {
        fail(file.string(), ": every face is degenerate: none has an area");
    }
    return mesh;
}

std::string Assets::locate(const fs::path& folder, const std::string& name) {
    if (find_name(name, pattern_names())) return name;
    return find_file(folder, name).value_or(folder / name).string();
}

void Assets::load_files(Object& object) {
    if (object.mesh || object.mesh_file.empty()) return;
    files_.insert(object.mesh_file);
    std::shared_ptr<const Mesh>& mesh = meshes_[object.mesh_file];
    if (!mesh) {
        mesh = std::make_shared<const Mesh>(load_mesh(object.mesh_file));
        warnings_.insert(warnings_.end(), mesh->warnings.begin(), mesh->warnings.end());
        files_.insert(mesh->files.begin(), mesh->files.end());
    }
    object.mesh = mesh;
}

void Assets::load_files(Material& material) {
    for (const auto map : texture_maps) {
        Texture& texture = material.*map;
        if (texture.image || texture.source.empty() || find_name(texture.source, pattern_names())) continue;
        files_.insert(texture.source);
        texture.image = pictures_.load(texture.source);
    }
}

std::vector<std::string> Assets::take_warnings() {
    return std::exchange(warnings_, {});
}

}  // namespace scanline
