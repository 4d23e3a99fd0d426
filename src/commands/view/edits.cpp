#include "commands/view/edits.h"

#include <algorithm>

#include "base/ranges.h"
#include "io/image/buffers.h"
#include "io/scene/overrides.h"
#include "render/scene/materials.h"
#include "schema/buffer_table.h"
#include "study/inspect/navigation.h"

namespace scanline::viewer {
namespace {

template <class Owner>
void add_differences(const std::string& prefix, const Owner& wanted, const Owner& present,
                     std::vector<Override>& overrides) {
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        const Value value = setting.get(wanted);
        if (value == setting.get(present) || (value.empty() && (setting.name == "mesh" || setting.name == "shape")))
            continue;
        overrides.push_back(
            {prefix + setting.name, value.empty() && setting.optional ? "auto" : format_value(setting, value)});
    }
}

// One section at a time, since each can move those after it: the automatic lights follow the camera, for one.
std::vector<Override> next_differences(const Scene& wanted, const Scene& present) {
    std::vector<Override> found;
    add_differences("", wanted.render, present.render, found);
    if (found.empty()) add_differences("", wanted.camera, present.camera, found);
    if (!found.empty()) return found;
    for (std::size_t i = 0; i < std::min(wanted.objects.size(), present.objects.size()); ++i) {
        add_differences(concat("object.", i, '.'), wanted.objects[i], present.objects[i], found);
    }
    if (!found.empty()) return found;
    for (const auto& [name, material] : present.materials) {
        if (wanted.materials.contains(name))
            add_differences("material." + name + '.', wanted.materials.at(name), material, found);
    }
    for (std::size_t i = 0; i < std::min(wanted.lights.size(), present.lights.size()); ++i) {
        add_differences(concat("light.", i, '.'), wanted.lights[i], present.lights[i], found);
    }
    for (std::size_t i = present.lights.size(); i < wanted.lights.size(); ++i)
        found.push_back({concat("light.", i, ".type"), "point"});
    return found;
}

}  // namespace

Scene editable_scene(const Scene& opened, const std::vector<Override>& overrides, Assets& assets) {
    Scene scene = finish_scene(opened, overrides, assets);
    adopt_materials(scene);
    make_orbitable(scene);
    return scene;
}

std::vector<Override> overrides_towards(const Scene& wanted, const Scene& opened, std::vector<Override> given,
                                        Assets& assets) {
    constexpr int most_rounds = 10;
    for (int round = 0; round < most_rounds; ++round) {
        const std::vector<Override> more = next_differences(wanted, editable_scene(opened, given, assets));
        if (more.empty()) break;
        for (const Override& change : more) {
            const auto same = ranges::find(given, change.key, &Override::key);
            same != given.end() ? void(same->value = change.value) : given.push_back(change);
        }
    }
    return given;
}

std::string shell_word(const std::string& word) {
    constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyz0123456789-+_.,/=@:";
    if (!word.empty() && lower_case(word).find_first_not_of(plain) == std::string::npos) return word;
    return '\'' + replace_all(word, "'", "'\\''") + '\'';
}

std::string render_command(const std::string& input, const std::vector<Override>& overrides, Buffer buffer) {
    std::string command = "scanline render " + shell_word(input);
    for (const auto& [key, value] : overrides) {
        const bool is_flag =
            key.find('.') == std::string::npos && !find_name(key, {"type", "intensity", "direction", "position"});
        command += is_flag ? concat(" --", replace_all(key, "_", "-"), '=', shell_word(value))
                           : " --set " + shell_word(concat(key, '=', value));
    }
    return concat(command, buffer == Buffer::color ? " -o " : concat(" --dump ", info_of(buffer).name, '='),
                  "picture.png");
}

}  // namespace scanline::viewer
