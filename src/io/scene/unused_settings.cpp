#include "io/scene/unused_settings.h"

#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "io/files/reading.h"

namespace scanline {
namespace {

// What each owner that the key reaches lacks.
std::vector<std::string> lacked_by_each(const Scene& scene, const SettingKey& key) {
    std::vector<std::string> lacked;
    const auto add = [&]<class Owner>(const Owner& owner) {
        lacked.push_back(find_setting<Owner>(key.name).lacks(scene, owner));
    };
    const auto add_chosen = [&](const auto& owners) {
        const double index = parse_number(key.which).value_or(-1);
        if (index >= 0 && index < static_cast<double>(owners.size())) add(owners[static_cast<std::size_t>(index)]);
        if (key.which.empty()) std::for_each(owners.begin(), owners.end(), add);
    };
    if (key.section == Section::render) add(scene.render);
    if (key.section == Section::camera) add(scene.camera);
    if (key.section == Section::object) add_chosen(scene.objects);
    if (key.section == Section::light) add_chosen(scene.lights);
    if (key.section != Section::material) return lacked;
    if (scene.materials.contains(key.which)) {
        add(scene.materials.at(key.which));
        return lacked;
    }
    for (const auto& [name, material] : scene.materials) {
        if (key.which.empty() || find_name(key.which, {name})) add(material);
    }
    return lacked;
}

// Empty if the key has an effect on any owner.
std::string lacked_by(const Scene& scene, const SettingKey& key) {
    const std::vector<std::string> lacked = lacked_by_each(scene, key);
    return lacked.empty() || ranges::count(lacked, "") > 0 ? "" : lacked[0];
}

}  // namespace

std::vector<std::string> unused_overrides(const Scene& scene, const std::vector<Override>& overrides) {
    std::vector<std::string> warnings;
    for (const Override& given : overrides) {
        const std::string lacked = lacked_by(scene, parse_key(given.key));
        if (!lacked.empty()) warnings.push_back(concat(given.key, " has no effect without ", lacked));
    }
    return warnings;
}

std::vector<std::string> unused_keys(const Scene& scene, const std::vector<SceneKey>& keys) {
    Notes warnings;
    for (const auto& [key, place] : keys) {
        const std::string lacked = lacked_by(scene, key);
        if (!lacked.empty()) warnings.add(concat(key.name, " has no effect without ", lacked), place);
    }
    return warnings.lines();
}

}  // namespace scanline
