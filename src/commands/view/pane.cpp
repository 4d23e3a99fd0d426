#include "commands/view/pane.h"

#include "base/ranges.h"
#include "schema/buffer_table.h"
#include "schema/setting.h"

namespace scanline::viewer {
namespace {

constexpr std::size_t most_words = 3;

// Calls visit(key, setting, value) for each of the pane's settings, the most telling first.
template <class Visit>
void for_each_setting(const Pane& pane, const Visit& visit) {
    const auto visit_owner = [&]<class Owner>(const std::string& prefix, const Owner& owner,
                                              const Names& left_out = {}) {
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            if (ranges::count(left_out, setting.name) == 0) visit(prefix + setting.name, setting, setting.get(owner));
        }
    };
    static const SettingInfo buffer{"buffer", "", Kind::choice, 1, {}, buffer_names()};
    const Scene& scene = pane.scene;
    visit("buffer", buffer, Value{{static_cast<double>(pane.buffer)}});
    visit_owner("", scene.render, {"size"});
    for (std::size_t i = 0; i < scene.objects.size(); ++i) visit_owner(concat("object.", i, '.'), scene.objects[i]);
    for (const auto& [name, material] : scene.materials) visit_owner("material." + name + '.', material);
    for (std::size_t i = 0; i < scene.lights.size(); ++i) visit_owner(concat("light.", i, '.'), scene.lights[i]);
    visit_owner("", scene.camera, {"eye", "target", "up", "fov", "height"});
}

}  // namespace

std::set<std::string> differing_keys(const std::vector<Pane>& panes) {
    std::set<std::string> keys;
    std::map<std::string, Value> first;
    for (const Pane& pane : panes.size() > 1 ? std::span(panes) : std::span<const Pane>()) {
        for_each_setting(pane, [&](const std::string& key, const SettingInfo& /*setting*/, const Value& value) {
            if (first.try_emplace(key, value).first->second != value) keys.insert(key);
        });
    }
    return keys;
}

std::string label_of(const Pane& pane, const std::set<std::string>& keys) {
    if (!pane.label.empty()) return pane.label;
    std::vector<std::string> words;
    for_each_setting(pane, [&](const std::string& key, const SettingInfo& setting, const Value& value) {
        if (!keys.contains(key) || (value.empty() && (setting.kind == Kind::file || setting.name == "shape"))) return;
        const bool speaks_for_itself = find_name(setting.name, {"shading", "buffer", "shape"}).has_value();
        const std::string word = concat(speaks_for_itself ? "" : setting.name + ' ',
                                        value.empty() ? "auto" : format_value(setting, value, 3));
        if (ranges::count(words, word) == 0) words.push_back(word);
    });
    const bool has_more = words.size() > most_words;
    words.resize(std::min(words.size(), most_words));
    return join({words.begin(), words.end()}, ", ") + (has_more ? ", ..." : "");
}

}  // namespace scanline::viewer
