#include "io/scene/dependency_scan.h"

#include "io/files/find_file.h"
#include "io/files/inputs.h"
#include "io/parsing/encoding.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"

namespace scanline {
namespace {

void dependency_scan(const BuiltInFiles& built_in, const std::function<void(Assets&)>& read) {
    try {
        Assets assets(&built_in, ReadingDepth::dependency_scan);
        read(assets);
    } catch (const std::exception&) {
        return;
    }
}

// A scene file with an error in it is not read to its end, so there any text in quotes may name a file.
void scan_quoted(const fs::path& scene_file, const BuiltInFiles& built_in) {
    const std::string text = decode_text(read_file(scene_file));
    for (const std::string_view piece : split(text, "\"'\n")) {
        const std::optional<fs::path> file = find_file(scene_file.parent_path(), piece);
        if (!file) continue;
        note_input(*file);
        if (extension_of(*file) != ".toml") scan_input(*file, built_in);
    }
}

template <class Owner>
void set_on_any(const SettingInfo& setting, const std::string& text, Assets& assets) {
    Owner owner;
    assets.set(owner, find_setting<Owner>(setting.name), parse_value(setting, text), {});
}

}  // namespace

void scan_input(const fs::path& input, const BuiltInFiles& built_in) {
    dependency_scan(built_in, [&](Assets& assets) {
        reject_pipe(input);  // It can be read only once.
        try {
            open_input(input, assets);
        } catch (const Error&) {
            if (extension_of(input) == ".toml") scan_quoted(input, built_in);
        }
    });
}

void scan_overrides(const std::vector<Override>& overrides, const BuiltInFiles& built_in) {
    for (const Override& given : overrides) {
        dependency_scan(built_in, [&](Assets& assets) {
            const SettingInfo& setting = setting_for_key(given.key);
            if (setting.kind != Kind::file) return;
            if (setting.name == "image" || setting.name == "lights")
                return set_on_any<Light>(find_setting<Light>("image"), given.value, assets);
            if (setting.name == "background_image") return set_on_any<RenderSettings>(setting, given.value, assets);
            (setting.name == "mesh" ? set_on_any<Object> : set_on_any<Material>)(setting, given.value, assets);
        });
    }
}

}  // namespace scanline
