#include "io/overrides.h"

#include <algorithm>

#include "io/scene_file.h"
#include "scene/materials.h"
#include "scene/placement.h"
#include "scene/validate.h"

namespace scanline {
namespace {

enum class Section { render, camera, object, material, light, floor };

// section[.which].name
struct Key {
    Section section = Section::render;
    std::string which;
    std::string name;
};

struct Change {
    Key key;
    Override given;
};

const SettingInfo& floor_setting() {
    static const SettingInfo floor{"floor", "Stand the objects on a ground plane", Kind::flag, 1, {0, 1}, {}};
    return floor;
}

Key parse_key(std::string_view text) {
    const std::size_t first = text.find('.');
    if (first != std::string_view::npos) {
        const std::string dotted =
            text.ends_with(']') ? std::string(text) : replace_all(replace_all(text, "]", ""), "[", ".");
        const std::size_t start = dotted.find('.');
        const std::size_t last = dotted.rfind('.');
        const int section =
            require_name("section", dotted.substr(0, start), {"render", "camera", "object", "material", "light"});
        Key key{static_cast<Section>(section), last > start ? dotted.substr(start + 1, last - start - 1) : "",
                dotted.substr(last + 1)};
        if (key.section <= Section::camera && !key.which.empty()) fail("unknown key ", quote(text));
        return key;
    }
    const std::array sections{setting_names<RenderSettings>(), setting_names<Camera>(), setting_names<Object>(),
                              setting_names<Material>()};
    Names all{"floor"};
    if (find_name(text, all)) return {Section::floor, "", "floor"};
    for (std::size_t i = 0; i < sections.size(); ++i) {
        if (find_name(text, sections[i])) return {static_cast<Section>(i), "", std::string(text)};
        all.insert(all.end(), sections[i].begin(), sections[i].end());
    }
    if (find_name(text, setting_names<Light>())) return {Section::light, "", std::string(text)};
    fail(unknown_name("key", text, all));
}

const SettingInfo& setting_of(const Key& key) {
    switch (key.section) {
        case Section::render:
            return find_setting<RenderSettings>(key.name);
        case Section::camera:
            return find_setting<Camera>(key.name);
        case Section::object:
            return find_setting<Object>(key.name);
        case Section::material:
            return find_setting<Material>(key.name);
        case Section::light:
            return find_setting<Light>(key.name);
        default:
            return floor_setting();
    }
}

template <class Owner>
std::vector<Owner*> select(std::vector<Owner>& all, const std::string& which, std::string_view noun) {
    std::vector<Owner*> selected;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (which.empty() || which == std::to_string(i)) selected.push_back(&all[i]);
    }
    if (selected.empty()) {
        fail("there is no ", noun, ' ', quote(which), ": the scene has ", count_of(std::ssize(all), noun),
             ", counted from 0");
    }
    return selected;
}

class SceneEditor {
public:
    SceneEditor(Scene& scene, Assets& assets) : scene_(scene), assets_(assets) {}

    void apply(const Change& change) {
        const Key& key = change.key;
        const std::string& text = change.given.value;
        if (key.section == Section::render) set(scene_.render, key, text);
        if (key.section == Section::camera) set_camera(key, text);
        if (key.section == Section::object) set_objects(key, text);
        if (key.section == Section::material) set_materials(key, text);
        if (key.section == Section::light) {
            if (key.which == std::to_string(scene_.lights.size())) scene_.lights.emplace_back();
            for (Light* light : select(scene_.lights, key.which, "light")) set(*light, key, text);
        }
    }

    // The names that the changes give, so that one implied by another never overrules it.
    std::set<std::string> given;

private:
    template <class Owner>
    void set(Owner& owner, const Key& key, const std::string& text) {
        const Setting<Owner>& setting = find_setting<Owner>(key.name);
        assets_.set(owner, setting, parse_value(setting, text), {});
    }

    void set_camera(const Key& key, const std::string& text) {
        Camera& camera = scene_.camera;
        set(camera, key, text);
        if (key.name == "fov" && !given.contains("intrinsics")) camera.intrinsics.reset();
        if (key.name == "eye" && !given.contains("pose")) camera.pose.reset();
        if (key.name == "height" && !given.contains("projection")) camera.projection = Projection::orthographic;
    }

    void set_objects(const Key& key, const std::string& text) {
        std::vector<Object*> objects = select(scene_.objects, key.which, "object");
        if (key.name == "segments" || key.name == "roundness") {
            std::erase_if(objects, [](const Object* object) { return !object->shape; });
            if (objects.empty()) fail(key.name, " applies to built-in shapes, not to a mesh");
        }
        for (Object* object : objects) {
            set(*object, key, text);
            if (key.name == "material" && !object->material.empty()) named_material(scene_, object->material);
            const bool needs_computed = key.name == "crease" || key.name == "weighting";
            if (needs_computed && !given.contains("normals")) object->normals = Normals::computed;
        }
    }

    void set_materials(const Key& key, const std::string& text) {
        std::set<std::string> names = adopt_materials(scene_);
        if (!key.which.empty()) {
            Names known;
            for (const auto& [name, material] : scene_.materials) known.emplace_back(name);
            const bool exact = scene_.materials.contains(key.which);
            names = {exact ? key.which : std::string(known[require_name("material", key.which, known)])};
        }
        for (const std::string& name : names) set(scene_.materials[name], key, text);
    }

    Scene& scene_;
    Assets& assets_;
};

// What a bare mesh without materials is made of: it shows form, and has a highlight for every model to work on.
constexpr const char* bare_material_name = "body";

Material bare_material() {
    Material clay;
    clay.color = {0.68, 0.33, 0.16};
    clay.ks = Color{0.3};
    clay.shininess = 40;
    return clay;
}

bool has_bare_material(const Scene& scene) {
    const auto found = scene.materials.find(bare_material_name);
    if (found == scene.materials.end()) return false;
    return std::ranges::all_of(settings_of<Material>(),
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
    if (given.contains("ks")) return;
    if (material.model == Model::cook_torrance || material.model == Model::ashikhmin) material.ks = Color{1};
    if (material.model == Model::normalized_blinn || material.model == Model::ward) material.ks = Color{0.08};
}

}  // namespace

const SettingInfo& setting_for_key(std::string_view key) {
    try {
        return setting_of(parse_key(key));
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

std::vector<std::string> idle_overrides(const Scene& scene, const std::vector<Override>& overrides) {
    struct Need {
        Names settings;
        bool is_met;
        const char* what;
    };
    const RenderSettings& render = scene.render;
    const bool traces = render.engine == Engine::ray;
    const auto some_mesh = [&](const auto& test) {
        return std::ranges::any_of(
            scene.objects, [&](const Object& object) { return object.mesh && std::invoke(test, *object.mesh); });
    };
    const auto some_face_is = [&](Primitive primitive) {
        return some_mesh(
            [&](const Mesh& mesh) { return std::ranges::count(mesh.faces, primitive, &Face::primitive) > 0; });
    };
    const std::vector<Need> needs{
        {{"kr", "fresnel", "blur", "exact", "motion", "aperture", "focus", "jitter", "max_depth"},
         traces,
         "--engine ray"},
        {{"kt", "transmittance"}, traces || render.shadows == Shadows::ray, "--engine ray"},
        {{"interpolation"}, !traces, "a raster engine"},
        {{"shadow_size", "shadow_filter", "shadow_bias"},
         !traces && render.shadows == Shadows::map,
         "--shadows map in a raster engine"},
        {{"volume_count", "volume_extrude", "stencil_bits"},
         !traces && render.shadows == Shadows::volume,
         "--shadows volume in a raster engine"},
        {{"flat_at"}, render.shading == Shading::flat, "--shading flat"},
        {{"lines", "hidden"}, draws_lines(render), "--visibility appel or roberts"},
        {{"fov"}, scene.camera.projection == Projection::perspective, "a perspective projection"},
        {{"point_size"}, some_face_is(Primitive::point), "a mesh that has points"},
        {{"line_width"}, some_face_is(Primitive::line), "a mesh that has lines"},
        {{"vertex_colors"}, some_mesh(&Mesh::colors_were_srgb), "colours in an OBJ, PLY, STL or OFF file"},
    };
    std::vector<std::string> warnings;
    for (const Override& given : overrides) {
        for (const Need& need : needs) {
            if (!need.is_met && find_name(setting_for_key(given.key).name, need.settings))
                warnings.push_back(concat(given.key, " has no effect without ", need.what));
        }
    }
    return warnings;
}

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
    if (object.mesh && !object.mesh->materials.empty()) return scene;
    Material& material = scene.materials[object.material = bare_material_name] = bare_material();
    if (object.mesh && !object.mesh->colors.empty()) material.color = Color{1};
    return scene;
}

Scene finish_scene(Scene scene, const std::vector<Override>& overrides, Assets& assets) {
    SceneEditor editor(scene, assets);
    std::vector<Change> changes;
    bool has_floor = false;
    for (const Override& given : overrides) {
        const SettingInfo& setting = setting_for_key(given.key);
        Change& change = changes.emplace_back(Change{parse_key(given.key), given});
        change.key.name = setting.name;
        editor.given.insert(setting.name);
        if (change.key.section != Section::floor) continue;
        has_floor =
            with_context<UsageError>(given.key, [&] { return parse_value(setting, given.value); }).numbers[0] != 0;
    }
    // Objects choose their materials before those are changed. Lights and the floor can be changed once they exist.
    std::ranges::stable_sort(changes, {}, [](const Change& change) { return change.key.section; });
    const std::string floor_index = std::to_string(scene.objects.size());
    const std::string floor_material = unused_material_name(scene, "floor");
    const auto apply = [&](bool after_placement) {
        for (const Change& change : changes) {
            const Key& key = change.key;
            const bool on_floor =
                has_floor && key.which == (key.section == Section::object ? floor_index : floor_material);
            if ((key.section == Section::light || on_floor) != after_placement) continue;
            const std::string where = concat(change.given.key, '=', change.given.value);
            const auto action = [&] { editor.apply(change); };
            // A bad value is the caller's mistake; a file that cannot be read is bad input.
            setting_of(key).kind == Kind::file ? with_context(where, action) : with_context<UsageError>(where, action);
        }
        if (!changes.empty()) with_context<UsageError>("with the options given", [&] { validate(scene); });
    };
    const bool is_bare = has_bare_material(scene);
    apply(false);
    if (is_bare) suit_bare_material(scene, editor.given);
    if (draws_lines(scene.render) && scene.render.background == Color{0} && !editor.given.contains("background")) {
        scene.render.background = Color{1};  // Paper.
    }
    place_camera_and_lights(scene);
    if (has_floor) add_floor(scene);
    apply(true);
    validate(scene);
    return scene;
}

Scene load_scene(const fs::path& input, const std::vector<Override>& overrides) {
    Assets assets;
    return finish_scene(open_input(input, assets), overrides, assets);
}

}  // namespace scanline
