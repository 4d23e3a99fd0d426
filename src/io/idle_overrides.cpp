#include "io/idle_overrides.h"

#include "core/ranges.h"
#include "scene/needs.h"
#include "scene/setting_key.h"

namespace scanline {
namespace {

// For each owner that the key reaches.
std::vector<std::string> unmet_needs(const Scene& scene, const SettingKey& key) {
    std::vector<std::string> unmet;
    const auto add = [&](const auto& owner, const std::string& name) {
        if (key.which.empty() || find_name(key.which, {name}))
            unmet.push_back(unmet_need(needs_of(scene, owner), setting_of(key).name));
    };
    const auto add_each = [&](const auto& owners) {
        for (std::size_t i = 0; i < owners.size(); ++i) add(owners[i], std::to_string(i));
    };
    if (key.section == Section::render) add(scene.render, "");
    if (key.section == Section::camera) add(scene.camera, "");
    if (key.section == Section::object) add_each(scene.objects);
    if (key.section == Section::light) add_each(scene.lights);
    if (key.section != Section::material) return unmet;
    for (const auto& [name, material] : scene.materials) add(material, name);
    return unmet;
}

}  // namespace

std::vector<std::string> idle_overrides(const Scene& scene, const std::vector<Override>& overrides) {
    std::vector<std::string> warnings;
    for (const Override& given : overrides) {
        if (given.key == "engine" && given.value == "textbook") continue;  // It gets what it asks for.
        const std::vector<std::string> unmet = unmet_needs(scene, parse_key(given.key));
        if (!unmet.empty() && ranges::count(unmet, "") == 0)
            warnings.push_back(concat(given.key, " has no effect without ", unmet[0]));
    }
    return warnings;
}

}  // namespace scanline
