#include "commands/script/scene_editor.h"

#include <numeric>
#include <utility>

#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "io/scene/unused_settings.h"
#include "render/mesh/triangulate.h"
#include "render/renderer/placement.h"
#include "render/scene/materials.h"
#include "render/scene/mesh_source.h"
#include "render/world/cache.h"
#include "schema/setting_key.h"
#include "schema/validate.h"
#include "study/lessons/lesson.h"

namespace scanline::script {
namespace {

// Calls `visit` with the settings' owner.
template <class Visit>
auto visit_owner(Scene& scene, const OwnerName& owner_name, const Visit& visit) {
    const auto& [section, which] = owner_name;
    if (section == "render") return visit(scene.render);
    if (section == "camera") return visit(scene.camera);
    if (section == "light") return visit(scene.lights.at(std::stoi(which)));
    if (section == "object") return visit(scene.objects.at(std::stoi(which)));
    if (!scene.materials.contains(which)) fail<UsageError>("the scene no longer has the material ", quote(which));
    return visit(scene.materials[which]);
}

}  // namespace

std::vector<Override> to_overrides(const Settings& settings) {
    std::vector<Override> overrides;
    overrides.reserve(settings.size());
    for (const auto& [key, value] : settings) overrides.push_back({key, value});
    return overrides;
}

std::vector<std::array<int, 3>> triangle_corners(const Mesh& mesh) {
    std::vector<std::array<int, 3>> triangles;
    std::vector<std::array<int, 3>> pieces;
    std::vector<Vec3> outline;
    for (const Face& face : mesh.faces) {
        if (face.primitive != Primitive::polygon || face.corner_count < 3) continue;
        outline.clear();
        for (const Corner& corner : mesh.corners_of(face)) outline.push_back(mesh.positions[corner.position]);
        const Vec3 area = area_vector(mesh, face);
        triangulate(outline, area == Vec3{0} ? Vec3(0, 0, 1) : glm::normalize(area), pieces);
        for (const auto& [a, b, c] : pieces)
            triangles.push_back({face.first_corner + a, face.first_corner + b, face.first_corner + c});
    }
    return triangles;
}

std::string setting_name(const std::string& key) {
    return setting_for_key(key).name;
}

SceneEditor::SceneEditor(Scene scene) : assets_(&model_files()), scene_(std::move(scene)) {}

SceneEditor SceneEditor::open(const std::string& input, const Settings& roots) {
    SceneEditor opened;
    opened.assets_.allow_roots(to_overrides(roots));
    opened.scene_ = open_input(input, opened.assets_);
    return opened;
}

SceneEditor SceneEditor::around(std::shared_ptr<const Mesh> mesh, const std::string& file) {
    SceneEditor made;
    add_bare_object(made.scene_, {.mesh = std::move(mesh), .mesh_file = file});
    return made;
}

std::pair<const SettingInfo*, Value> SceneEditor::get(const OwnerName& owner_name, const std::string& name) {
    return visit_owner(scene(), owner_name, [&]<class Owner>(const Owner& owner) {
        const Setting<Owner>& setting = find_setting<Owner>(name);
        return std::pair<const SettingInfo*, Value>(&setting, setting.get(owner));
    });
}

// The whole scene is checked only when it is drawn, since it may have thousands of objects, and
// may pass through states that could not be.
void SceneEditor::set(const OwnerName& owner_name, const Settings& settings) {
    const std::string& section = owner_name.section;
    const std::string& which = owner_name.which;
    const std::string of_all = section + '.';
    const std::string of_this = which.empty() ? of_all : of_all + which + '.';
    visit_owner(scene(), owner_name, [&]<class Owner>(Owner& owner) {
        const Owner before = owner;
        std::vector<Override> overrides;
        try {
            for (const auto& [name, text] : settings) {
                const Setting<Owner>& setting = find_setting<Owner>(name);
                // One of these may imply another, as `eye` drops `pose`.
                if (section == "camera" || section == "object") {
                    overrides.push_back({of_this + name, text});
                } else {
                    assets_.set(owner, setting, parse_value(setting, text), {});
                }
            }
            change_scene(scene(), overrides, assets_);
        } catch (const Error& error) {
            owner = before;
            throw UsageError(error.what());
        }
    });
    for (const auto& [name, text] : settings) note((section == "light" ? of_this : of_all) + name, text);
}

void SceneEditor::set_by_keys(const Settings& settings) {
    assets_.allow_roots(to_overrides(settings));
    Scene changed = scene();
    for (const auto& [key, text] : settings) {
        setting_for_key(key);
        if (changed.objects.empty() && parse_key(key).section == Section::material && parse_key(key).which.empty())
            fail<UsageError>(key, " applies to the materials of the scene's objects, and it has none yet");
    }
    change_scene(changed, to_overrides(settings), assets_);
    with_context<UsageError>("with the settings given", [&] { validate(changed); });
    scene() = std::move(changed);
    for (const auto& [key, text] : settings) note(key, text);
}

void SceneEditor::add_named(const std::string& input, const Settings& roots) {
    assets_.allow_roots(to_overrides(roots));
    if (extension_of(input) == ".toml") fail<UsageError>(input, " is a scene: open it with Scene()");
    for (const Object& bare : open_input(input, assets_).objects)
        scene().objects.push_back({.mesh = bare.mesh, .mesh_file = bare.mesh_file, .shape = bare.shape});
}

void SceneEditor::replace_mesh(int index, std::shared_ptr<const Mesh> mesh, const std::string& file) {
    Object& object = scene().objects.at(index);
    object.mesh = std::move(mesh);
    object.mesh_file = file;
    object.vertices.reset();
    object.shape.reset();
    object.segments.reset();
    object.exact = false;
    object.materials.clear();  // Their names were the other mesh's.
}

std::vector<Vec3> SceneEditor::vertices(int index) {
    const Object& object = scene().objects.at(index);
    if (object.vertices) return *object.vertices;
    return mesh_of(flattened({.render = scene().render, .objects = {object}}).objects[0])->positions;
}

void SceneEditor::set_vertices(int index, std::optional<std::vector<Vec3>> vertices) {
    Object& object = scene().objects.at(index);
    if (!vertices) return object.vertices.reset();
    // Each vertex must be there to be moved, so a shape becomes its mesh and copies get faces of their own.
    const std::shared_ptr<const Mesh> whole = mesh_of(flattened({.objects = {object}}).objects[0]);
    with_context<UsageError>("vertices", [&] { check_vertices(*vertices, *whole); });
    if (object.shape) replace_mesh(index, whole, "");
    object.mesh = whole;
    object.vertices = std::make_shared<const std::vector<Vec3>>(std::move(*vertices));
}

std::vector<std::string> SceneEditor::own_materials(int index, const std::string& prefix) {
    Object& object = scene().objects.at(index);
    std::vector<std::string> names;
    const bool has_one = !object.material.empty() || !object.mesh || object.mesh->materials.empty();
    for (const MaterialSlot& slot : material_slots(scene(), object)) {
        const std::string name = unused_material_name(scene(), has_one ? prefix : prefix + '-' + slot.key);
        scene().materials[name] = *slot.material;
        (has_one ? object.material : object.materials[slot.key]) = name;
        names.push_back(name);
        if (has_one) break;
    }
    return names;
}

void SceneEditor::remove_light(int index) {
    if (index < 0 || index >= std::ssize(scene().lights)) throw std::out_of_range("no such light");
    scene().lights.erase(scene().lights.begin() + index);
    assets_.scene_keys.clear();  // Their numbers no longer hold.
    std::erase_if(unchecked_, [](const Override& given) { return given.key.starts_with("light."); });
}

void SceneEditor::add_material(const std::string& name, const std::string& preset) {
    if (scene().materials.contains(name)) fail<UsageError>("the scene has a material ", quote(name), " already");
    scene().materials[name] = preset.empty()
                                  ? Material{}
                                  : with_context<UsageError>("preset", [&] { return named_material(scene(), preset); });
}

void SceneEditor::place(const Settings& settings) {
    scene() = finish_scene(scene(), to_overrides(settings), assets_);
}

void SceneEditor::note(const std::string& key, const std::string& value) {
    if (given_keys_.insert(key).second) unchecked_.push_back({key, value});
}

std::vector<std::string> SceneEditor::take_unused(const Scene& drawn) {
    std::vector<std::string> warnings = unused_keys(drawn, std::exchange(assets_.scene_keys, {}));
    for (const std::string& warning : unused_overrides(drawn, std::exchange(unchecked_, {})))
        warnings.push_back(warning);
    return warnings;
}

Scene& SceneEditor::scene() {
    if (!kept_) return scene_;
    std::vector<Object> objects;
    objects.reserve(kept_->size());
    for (const int index : *kept_) objects.push_back(std::move(scene_.objects[index]));
    scene_.objects = std::move(objects);
    kept_.reset();

    std::set<std::string> unused = ownerless_materials_;
    for (const Object& object : scene_.objects) {
        unused.erase(object.material);
        for (const auto& [slot, name] : object.materials) unused.erase(name);
    }
    for (const std::string& name : unused) {
        scene_.materials.erase(name);
        ownerless_materials_.erase(name);
    }
    return scene_;
}

void SceneEditor::remove_object(int index, const std::vector<std::string>& own) {
    if (index < 0 || static_cast<std::size_t>(index) >= object_count()) throw std::out_of_range("no such object");
    if (!kept_) {
        kept_.emplace(scene_.objects.size());
        std::iota(kept_->begin(), kept_->end(), 0);
    }
    scene_.objects[(*kept_)[index]] = {};
    kept_->erase(kept_->begin() + index);
    ownerless_materials_.insert(own.begin(), own.end());
    assets_ = Assets{&model_files()};  // Or it would hold every mesh that the scene has ever had.
}

}  // namespace scanline::script
