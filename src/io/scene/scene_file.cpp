#include "io/scene/scene_file.h"

#include "io/files/reading.h"
#include "io/scene/implied_settings.h"
#include "render/scene/materials.h"
#include "schema/validate.h"

namespace scanline {
namespace {

constexpr int format_version = 1;

const toml::table& as_table(const toml::node& node, std::string_view header) {
    if (!node.is_table()) fail(location(node.source()), ": expected a table, written ", header);
    return *node.as_table();
}

std::string as_name(const toml::node& node) {
    if (!node.is_string()) fail(location(node.source()), ": expected a name in quotes");
    return node.as_string()->get();
}

// [light] is taken for a single [[light]].
std::vector<const toml::table*> as_tables(const toml::node& node, std::string_view header) {
    if (!node.is_array()) return {&as_table(node, header)};
    std::vector<const toml::table*> tables;
    for (const toml::node& element : *node.as_array()) tables.push_back(&as_table(element, header));
    return tables;
}

template <class Owner>
void imply_all(Owner& owner, GivenNames given) {
    // With a perspective lens beside it, a height is left over from another view.
    if (given.contains("fov") || given.contains("intrinsics")) given.insert("projection");
    for (const std::string& name : given) imply(owner, name, given);
}

class SceneReader {
public:
    SceneReader(fs::path folder, Assets& assets) : folder_(std::move(folder)), assets_(assets) {}

    Scene read(const toml::table& root) {
        assets_.scene_keys.clear();
        const Names sections{"version", "render", "camera", "light", "material", "object", "diagnose"};
        std::vector<const toml::node*> found(sections.size());
        if (const toml::node* version = root.get("version")) check_version(*version);
        for (const auto& entry : root) {
            with_context(location(entry.first.source()), [&] {
                const toml::node*& section = found[require_name("key", entry.first.str(), sections)];
                if (section != nullptr) fail(quote(entry.first.str()), " is written in two letter cases");
                section = &entry.second;
            });
        }
        if (found[0] != nullptr) check_version(*found[0]);
        if (found[1] != nullptr) read_keys(as_table(*found[1], "[render]"), {Section::render}, scene_.render);
        if (found[2] != nullptr) read_keys(as_table(*found[2], "[camera]"), {Section::camera}, scene_.camera);
        if (found[3] != nullptr) {
            for (const toml::table* table : as_tables(*found[3], "[[light]]")) {
                const SettingKey key{Section::light, std::to_string(scene_.lights.size())};
                read_keys(*table, key, scene_.lights.emplace_back());
            }
        }
        if (found[4] != nullptr) {
            for (const auto& [name, node] : as_table(*found[4], "[material.NAME]")) {
                read_material(as_table(node, "[material.NAME]"), std::string(name.str()));
            }
        }
        if (found[5] != nullptr) {
            for (const toml::table* table : as_tables(*found[5], "[[object]]")) read_object(*table);
        }
        if (found[6] != nullptr) read_conventions(as_table(*found[6], "[diagnose]"));
        return std::move(scene_);
    }

private:
    // `owner_key` says which table this is.
    template <class Owner>
    void read_keys(const toml::table& table, SettingKey owner_key, Owner& owner, std::string_view own_key = {}) {
        GivenNames given;
        const std::size_t first_key = assets_.scene_keys.size();
        for (const auto& entry : table) {
            if (!own_key.empty() && entry.first.str() == own_key) continue;
            const std::string place = location(entry.first.source());
            with_context(place, [&] {
                const Setting<Owner>& setting = find_setting<Owner>(entry.first.str());
                assets_.set(owner, setting, toml_value(setting, entry.second), folder_);
                given.insert(owner_key.name = setting.name);
                // Without shadows, what is to cast none gets what it asks for.
                if (setting.name != "casts_shadow" || setting.get(owner).numbers[0] != 0)
                    assets_.scene_keys.push_back({owner_key, place});
            });
        }
        imply_all(owner, given);
        try {
            validate(owner);
        } catch (const Error& error) {
            const auto own_keys = std::span(assets_.scene_keys).subspan(first_key);
            fail(place_of_key_in(error.what(), own_keys).value_or(location(table.source())), ": ", error.what());
        }
    }

    void read_material(const toml::table& table, const std::string& own_name) {
        Material& material = scene_.materials[own_name];
        if (const toml::node* preset = table.get("preset")) {
            const std::string name = as_name(*preset);
            material = with_context(location(preset->source()), [&] { return named_material({}, name); });
        }
        read_keys(table, {Section::material, own_name}, material, "preset");
    }

    void read_object(const toml::table& table) {
        if (table.contains("mesh") && table.contains("shape")) {
            fail(location(table.source()), ": an object takes a mesh or a shape, not both");
        }
        Object& object = scene_.objects.emplace_back();
        read_keys(table, {Section::object, std::to_string(scene_.objects.size() - 1)}, object, "materials");
        const toml::node* named = table.get("material");
        if (!object.material.empty()) check_material(object.material, named != nullptr ? *named : table);
        if (const toml::node* replacements = table.get("materials")) {
            for (const auto& [own, node] : as_table(*replacements, "{ OWN = \"NAME\" }")) {
                check_material(object.materials[std::string(own.str())] = as_name(node), node);
            }
        }
    }

    void read_conventions(const toml::table& table) {
        for (const auto& entry : table) {
            with_context(location(entry.first.source()), [&] { require_name("key", entry.first.str(), {"allow"}); });
            if (!entry.second.is_array()) fail(location(entry.second.source()), ": expected a list of names, in [ ]");
            for (const toml::node& name : *entry.second.as_array()) scene_.conventions.push_back(as_name(name));
        }
    }

    void check_material(const std::string& name, const toml::node& where) {
        with_context(location(where.source()), [&] { named_material(scene_, name); });
    }

    fs::path folder_;
    Assets& assets_;
    Scene scene_;
};

std::string written_value(const SettingInfo& setting, const Value& value, const fs::path& folder) {
    std::string text = format_value(setting, value);
    if (setting.kind == Kind::file && fs::is_regular_file(text.substr(0, text.rfind(embedded_mark))))
        text = fs::proximate(text, folder).generic_string();
    if (setting.kind == Kind::file || setting.kind == Kind::text || setting.kind == Kind::choice)
        return toml_string(text);
    // TOML's integers end at 2^63, so a longer integer needs a point.
    std::string numbers;
    for (const std::string_view number : split(text, ",")) {
        const bool too_long = number.size() > 18 && number.find_first_of(".e") == std::string_view::npos;
        numbers += concat(numbers.empty() ? "" : ", ", number, too_long ? ".0" : "");
    }
    return text.find(',') == std::string::npos ? numbers : '[' + numbers + ']';
}

// What would be read back if only those of its settings were written that are not the default.
template <class Owner>
Owner implied_by(Owner owner) {
    GivenNames given;
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        if (setting.get(owner) != setting.get(Owner{})) given.insert(setting.name);
    }
    imply_all(owner, given);
    return owner;
}

template <class Owner>
std::string written_table(std::string_view header, const Owner& owner, const fs::path& folder) {
    std::string text = concat('\n', header, '\n');
    const Owner unsaid = implied_by(owner);
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        const Value value = setting.get(owner);
        if (value != setting.get(Owner{}) || value != setting.get(unsaid) || setting.name == "type") {
            text += concat(setting.name, " = ", written_value(setting, value, folder), '\n');
        }
    }
    return text;
}

std::string written_key(const std::string& key) {
    constexpr std::string_view bare = "abcdefghijklmnopqrstuvwxyz0123456789_-";
    return !key.empty() && lower_case(key).find_first_not_of(bare) == std::string::npos ? key : toml_string(key);
}

}  // namespace

void check_version(const toml::node& version) {
    if (version.value<int>() == format_version) return;
    if (!version.is_number()) fail(location(version.source()), ": the version must be a number, without quotes");
    fail(location(version.source()), ": this program reads scene files of version ", format_version, " only");
}

std::optional<std::string> place_of_key_in(std::string_view message, std::span<const SceneKey> keys) {
    for (const std::string_view word : split(message, " ,;:'")) {
        for (const auto& [key, place] : keys) {
            if (key.name == word) return place;
        }
    }
    return std::nullopt;
}

Scene read_scene(const toml::table& root, const fs::path& folder, Assets& assets) {
    return SceneReader(folder, assets).read(root);
}

std::string write_scene(const Scene& scene, const fs::path& folder) {
    const fs::path from = folder.empty() ? "." : folder;
    std::string text = concat("version = ", format_version, '\n');
    text += written_table("[render]", scene.render, from) + written_table("[camera]", scene.camera, from);
    for (const Light& light : scene.lights) text += written_table("[[light]]", light, from);
    for (const auto& [name, material] : scene.materials) {
        text += written_table("[material." + written_key(name) + ']', material, from);
    }
    for (const Object& object : scene.objects) {
        text += written_table("[[object]]", object, from);
        for (const auto& [own, name] : object.materials) {
            text += concat("materials.", written_key(own), " = ", toml_string(name), '\n');
        }
    }
    std::string allowed;
    for (const std::string& name : scene.conventions) allowed += concat(allowed.empty() ? "" : ", ", toml_string(name));
    return allowed.empty() ? text : concat(text, "\n[diagnose]\nallow = [", allowed, "]\n");
}

}  // namespace scanline
