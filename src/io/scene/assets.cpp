#include "io/scene/assets.h"

#include <utility>

#include "io/files/find_file.h"
#include "io/files/reach.h"
#include "io/files/reading.h"
#include "io/image/merl.h"
#include "io/image/radiance.h"
#include "io/mesh/mesh_file.h"
#include "io/scene/named_arrays.h"

namespace scanline {

void Assets::allow_roots(const std::vector<Override>& overrides) {
    std::vector<fs::path> roots;
    for (const Override& given : overrides) {
        if (find_name(given.key, {"root"})) roots.push_back(checked_root(given.value));
    }
    if (std::exchange(disk_.roots, roots) != roots) meshes_.clear();
}

std::string Assets::locate(const fs::path& folder, const std::string& name) const {
    if (fs::path(name).parent_path() == built_in_folder || is_array_name(name)) return name;
    const fs::path file = find_file(folder, name).value_or(folder / name);
    reject_pipe(file);
    return file.string();
}

std::string Assets::read(const fs::path& file, bool is_mesh) {
    if (built_in_ == nullptr || file.parent_path() != built_in_folder) {
        files_.insert(file);
        return is_mesh ? read_mesh_file(file) : read_file(file);
    }
    Names names;
    for (const auto& [name, content] : *built_in_) names.push_back(name);
    return std::string(built_in_->at(names[require_name("built-in file", file.filename().string(), names)]));
}

std::shared_ptr<const Mesh> Assets::mesh(const std::string& file) {
    return meshes_.get(file, [&](std::vector<FileStamp>& stamps) {
        auto mesh = std::make_shared<const Mesh>(read_mesh(file, read(file, true), disk_));
        warnings_.insert(warnings_.end(), mesh->warnings.begin(), mesh->warnings.end());
        files_.insert(mesh->files.begin(), mesh->files.end());
        for (const std::string& named : std::set(mesh->files.begin(), mesh->files.end())) stamps.emplace_back(named);
        if (!mesh->warnings.empty()) stamps.emplace_back(resolved(file).parent_path());  // What it missed may turn up.
        return mesh;
    });
}

std::shared_ptr<const Picture> Assets::picture(const std::string& source) {
    if (is_array_name(source)) return array_named<std::uint8_t>(source);
    const std::size_t mark = source.rfind(embedded_mark);
    if (disk_.is_dependency_scan() && mark != std::string::npos) mesh(source.substr(0, mark));
    if (disk_.is_dependency_scan() || mark == std::string::npos) {
        files_.insert(source);
        return disk_.picture(source, {});
    }
    for (const NamedMaterial& own : mesh(source.substr(0, mark))->materials) {
        for (const TextureSlot& slot : texture_slots) {
            if (slot.of(own.material).source == source) return slot.of(own.material).image;
        }
    }
    fail(source, ": the mesh has no such picture in it");
}

std::shared_ptr<const Image<float>> Assets::values(ValuesByFile& known, const std::string& file,
                                                   const StartCheck& check_start,
                                                   Image<float> (*decode)(std::string_view)) {
    files_.insert(file);
    if (disk_.is_dependency_scan()) {
        disk_.spare(file);
        return nullptr;
    }
    return known.get(file, [&](std::vector<FileStamp>& /*stamps*/) {
        const std::string bytes = read_file(file, check_start);
        return std::make_shared<const Image<float>>(with_context(file, [&] { return decode(bytes); }));
    });
}

void Assets::load_files(RenderSettings& render) {
    if (!render.background_picture && !render.background_image.empty())
        render.background_picture = picture(render.background_image);
}

void Assets::load_files(Object& object) {
    if (!object.mesh && !object.mesh_file.empty()) object.mesh = mesh(object.mesh_file);
}

void Assets::load_files(Material& material) {
    if (!material.brdf_table && !material.brdf.empty() && !find_name(material.brdf, preset_names())) {
        const fs::path file = material.brdf;
        if (!file.has_extension() && !disk_.exists(file))
            fail(material.brdf, ": no such file: ", unknown_name("preset", file.filename().string(), preset_names()));
        material.brdf_table = values(brdf_tables_, material.brdf, check_is_merl, decode_merl);
    }
    for (const TextureSlot& slot : texture_slots) {
        Texture& texture = slot.of(material);
        if (!texture.image && !texture.source.empty() && !find_name(texture.source, pattern_names()))
            texture.image = picture(texture.source);
    }
}

void Assets::load_files(Light& light) {
    if (light.radiance || light.image.empty() || find_name(light.image, environment_names())) return;
    light.radiance = is_array_name(light.image)
                         ? array_named<float>(light.image)
                         : values(environments_, light.image, check_is_radiance, decode_radiance);
}

std::vector<std::string> Assets::take_warnings() {
    return std::exchange(warnings_, {});
}

}  // namespace scanline
