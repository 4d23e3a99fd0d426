#include "io/scene/overrides.h"

#include <algorithm>
#include <cassert>

#include "base/ranges.h"
#include "io/scene/bare_material.h"
#include "io/scene/implied_settings.h"
#include "io/scene/looks.h"
#include "render/renderer/placement.h"
#include "render/scene/materials.h"
#include "schema/validate.h"

namespace scanline {
namespace {

struct Change {
    SettingKey key;
    Override given;
};

template <class Owner>
std::vector<Owner*> select(std::vector<Owner>& all, const std::string& which, std::string_view noun) {
    std::vector<Owner*> selected;
    for (std::size_t i = 0; which.empty() && i < all.size(); ++i) selected.push_back(&all[i]);
    const auto index = static_cast<std::size_t>(std::strtoull(which.c_str(), nullptr, 10));
    if (index < all.size() && which == std::to_string(index)) selected.push_back(&all[index]);
    if (selected.empty()) {
        fail("there is no ", noun, ' ', quote(which), ": the scene has ", count_of(std::ssize(all), noun),
             ", counted from 0");
    }
    return selected;
}

class SceneEditor {
public:
    SceneEditor(Scene& scene, const std::vector<Override>& overrides, Assets& assets) : scene_(scene), assets_(assets) {
        for (const Override& each : overrides) {
            const SettingInfo& setting = setting_for_key(each.key);
            Change& change = changes_.emplace_back(Change{parse_key(each.key), each});
            change.key.name = setting.name;
            given.insert(setting.name);
            if (change.key.section != Section::scene || setting.kind == Kind::file || setting.kind == Kind::text)
                continue;
            switches_[setting.name] =
                with_context<UsageError>(each.key, [&] { return parse_value(setting, each.value); }).numbers[0] != 0;
        }
        if (is_on("look")) give_catalogue_look(scene);
        // Objects choose their materials before those are changed. A file's camera comes before what changes it.
        ranges::stable_sort(changes_, {}, [](const Change& change) {
            return std::pair(change.key.section, change.key.name != "file_camera");
        });
    }

    // Makes those of the changes whose keys pass the test, and returns whether there were any.
    bool apply_each(const std::function<bool(const SettingKey&)>& is_due) {
        const auto changes_material = [&](const Change& change) {
            return change.key.section == Section::material && is_due(change.key);
        };
        const bool is_bare = ranges::any_of(changes_, changes_material) && has_bare_material(scene_);
        bool has_changed = false;
        for (const Change& change : changes_) {
            if (!is_due(change.key)) continue;
            has_changed = true;
            const std::string where = change.given.key + '=' + change.given.value;
            const auto action = [&] { apply(change); };
            // A bad value is the caller's mistake; a file that cannot be read is bad input.
            setting_of(change.key).kind == Kind::file ? with_context(where, action)
                                                      : with_context<UsageError>(where, action);
        }
        if (is_bare) suit_bare_material(scene_, given);
        return has_changed;
    }

    [[nodiscard]] bool is_on(const std::string& name, bool otherwise = false) const {
        return switches_.contains(name) ? switches_.at(name) : otherwise;
    }

    [[nodiscard]] bool has_floor() const { return is_on("floor", is_on("shadow_floor") || is_on("look")); }

    // A floor would hide a photograph, or fill a background that was to be transparent.
    [[nodiscard]] bool has_shadow_floor() const {
        const RenderSettings& render = scene_.render;
        return has_floor() && is_on("shadow_floor", is_on("look") || render.transparent || render.background_picture);
    }

    // The names that the changes give, so that one implied by another never overrules it.
    GivenNames given;

private:
    void apply(const Change& change) {
        const SettingKey& key = change.key;
        const std::string& text = change.given.value;
        if (key.section == Section::render) {
            set(scene_.render, key, text);
            imply(scene_.render, key.name, given);
        }
        if (key.section == Section::camera) set_camera(key, text);
        if (key.section == Section::object) set_objects(key, text);
        if (key.section == Section::material) set_materials(key, text);
        if (key.section == Section::scene && key.name == "lights") replace_lights(text);
        if (key.section == Section::light) {
            if (key.which == std::to_string(scene_.lights.size())) scene_.lights.emplace_back();
            for (Light* light : select(scene_.lights, key.which, "light")) set(*light, key, text);
        }
    }

    template <class Owner>
    void set(Owner& owner, const SettingKey& key, const std::string& text) {
        const Setting<Owner>& setting = find_setting<Owner>(key.name);
        assets_.set(owner, setting, parse_value(setting, text), {});
    }

    void replace_lights(const std::string& text) {
        const bool of_files = find_name(text, {"file"}).has_value();
        scene_.lights = {{of_files ? LightType::file : LightType::environment}};
        if (!of_files) set(scene_.lights[0], {Section::light, "", "image"}, text);
        if (!given.contains("ambient")) scene_.render.ambient = Color{0};
    }

    void set_camera(const SettingKey& key, const std::string& text) {
        Camera& camera = scene_.camera;
        set(camera, key, text);
        if (key.name == "file_camera") yield_to_file_camera(camera);
        if ((key.name == "fov" || key.name == "height") && !given.contains("intrinsics")) camera.intrinsics.reset();
        if (key.name == "eye" && !given.contains("pose")) camera.pose.reset();
        imply(camera, key.name, given);
    }

    void set_objects(const SettingKey& key, const std::string& text) {
        std::vector<Object*> objects = select(scene_.objects, key.which, "object");
        if (key.name == "segments" || key.name == "roundness") {
            std::erase_if(objects, [](const Object* object) { return !object->shape; });
            if (objects.empty()) fail(key.name, " applies to built-in shapes, not to a mesh");
        }
        for (Object* object : objects) {
            set(*object, key, text);
            if (key.name == "material" && !object->material.empty()) named_material(scene_, object->material);
            imply(*object, key.name, given);
        }
    }

    void set_materials(const SettingKey& key, const std::string& text) {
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
    std::vector<Change> changes_;
    std::map<std::string, bool> switches_;  // Of the scene's actions.
};

}  // namespace

void change_scene(Scene& scene, const std::vector<Override>& overrides, Assets& assets) {
    SceneEditor editor(scene, overrides, assets);
    assert(!editor.has_floor());
    editor.apply_each([](const SettingKey& /*key*/) { return true; });
    if (editor.is_on("normalize")) normalize_objects(scene);
}

Scene finish_scene(Scene scene, const std::vector<Override>& overrides, Assets& assets) {
    SceneEditor editor(scene, overrides, assets);
    const std::string floor_index = std::to_string(scene.objects.size());
    const std::string floor_material = unused_material_name(scene, "floor");
    // Lights and the floor can be changed once they exist.
    const auto follows_placement = [&](const SettingKey& key) {
        return key.section == Section::light ||
               (editor.has_floor() && key.which == (key.section == Section::object ? floor_index : floor_material));
    };
    const auto check = [&] { with_context<UsageError>("with the options given", [&] { validate(scene); }); };

    editor.apply_each(std::not_fn(follows_placement));
    if (draws_lines(scene.render) && scene.render.background == Color{0} && !editor.given.contains("background")) {
        scene.render.background = Color{1};  // Paper.
    }
    overrides.empty() ? validate(scene) : check();
    if (editor.given.contains("still_lights") && !scene.lights.empty())
        assets.warn("still_lights has no effect, since the scene has lights of its own");
    if (editor.is_on("normalize")) normalize_objects(scene);
    if (editor.has_shadow_floor() && scene.render.shadows == Shadows::none && !editor.given.contains("shadows"))
        scene.render.shadows = Shadows::map;
    assets.framing_cache.begin_frame();
    for (const std::string& warning : place_camera_and_lights(scene, assets.framing_cache)) assets.warn(warning);
    if (editor.has_floor()) add_floor(scene, assets.framing_cache, editor.has_shadow_floor());
    if (editor.apply_each(follows_placement) || editor.has_floor()) check();
    place_camera_and_lights(scene, assets.framing_cache);  // A light may have become the files' own.
    return scene;
}

}  // namespace scanline
