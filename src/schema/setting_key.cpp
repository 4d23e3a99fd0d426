#include "schema/setting_key.h"

namespace scanline {
namespace {

Names action_names() {
    Names names;
    for (const SettingInfo& action : scene_actions()) names.emplace_back(action.name);
    return names;
}

}  // namespace

const std::vector<SettingInfo>& scene_actions() {
    static const std::vector<SettingInfo> actions{
        {"look",
         "Settings for a picture to publish; other flags override them",
         Kind::choice,
         1,
         {0, 1},
         {"plain", "catalogue"}},
        {"floor", "Stand the objects on a ground plane", Kind::flag, 1, {0, 1}},
        {.name = "shadow_floor",
         .help = "A floor that shows only shadows; usual over a picture or a transparent background",
         .kind = Kind::flag,
         .range = {0, 1},
         .group = "Scene"},
        {.name = "normalize",
         .help = "Centre the objects' box on the origin, and scale its longest side to 1",
         .kind = Kind::flag,
         .range = {0, 1},
         .group = "Scene"},
        {"lights", "Only a glTF file's own lights (file), or only an environment (studio, sky or a picture)",
         Kind::file},
        {.name = "root",
         .help = "Models may also read files anywhere in this folder",
         .kind = Kind::text,
         .group = "Scene"},
    };
    return actions;
}

SettingKey parse_key(std::string_view text) {
    const std::size_t first = text.find('.');
    if (first != std::string_view::npos) {
        const std::string dotted =
            text.ends_with(']') ? std::string(text) : replace_all(replace_all(text, "]", ""), "[", ".");
        const std::size_t start = dotted.find('.');
        const std::size_t last = dotted.rfind('.');
        const int section =
            require_name("section", dotted.substr(0, start), {"render", "camera", "object", "material", "light"});
        SettingKey key{static_cast<Section>(section), last > start ? dotted.substr(start + 1, last - start - 1) : "",
                       dotted.substr(last + 1)};
        if (key.section <= Section::camera && !key.which.empty()) fail("unknown key ", quote(text));
        return key;
    }
    const std::array sections{&setting_names<RenderSettings>(), &setting_names<Camera>(), &setting_names<Object>(),
                              &setting_names<Material>()};
    Names all = action_names();
    if (const std::optional<int> found = find_name(text, all)) return {Section::scene, "", std::string(all[*found])};
    for (std::size_t i = 0; i < sections.size(); ++i) {
        if (find_name(text, *sections[i])) return {static_cast<Section>(i), "", std::string(text)};
    }
    if (find_name(text, setting_names<Light>())) return {Section::light, "", std::string(text)};
    for (const Names* names : sections) all.insert(all.end(), names->begin(), names->end());
    fail(unknown_name("key", text, all));
}

const SettingInfo& setting_of(const SettingKey& key) {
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
            return scene_actions()[require_name("key", key.name, action_names())];
    }
}

const SettingInfo& setting_for_key(std::string_view key) {
    try {
        return setting_of(parse_key(key));
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

}  // namespace scanline
