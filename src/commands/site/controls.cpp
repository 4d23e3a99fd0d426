#include "commands/site/controls.h"

#include "base/ranges.h"
#include "render/scene/materials.h"
#include "schema/buffer_table.h"
#include "schema/setting_key.h"
#include "study/brdf/material_plots.h"

namespace scanline::web {
namespace {

template <class Owner>
Value value_in(const Owner& owner, const SettingKey& key) {
    return find_setting<Owner>(key.name).get(owner);
}

template <class Owner>
Value value_among(const std::vector<Owner>& all, const SettingKey& key) {
    const auto index = static_cast<std::size_t>(parse_number(key.which).value_or(0));
    return index < all.size() ? value_in(all[index], key) : Value{};
}

Value value_in_scene(const Scene& scene, const SettingKey& key) {
    switch (key.section) {
        case Section::render:
            return value_in(scene.render, key);
        case Section::camera:
            return value_in(scene.camera, key);
        case Section::object:
            return value_among(scene.objects, key);
        case Section::light:
            return value_among(scene.lights, key);
        case Section::material:
            return value_in(key.which.empty() ? first_material(scene) : named_material(scene, key.which), key);
        default:
            return {};  // See scene_actions().
    }
}

// Where a slider can go. Most settings allow far more than is worth seeing, and those are typed instead.
std::optional<Range> slider_range(const Control& control, const SettingInfo& setting) {
    if (control.range) return control.range;
    const bool is_numeric = setting.kind == Kind::integer || setting.kind == Kind::number;
    const bool is_one_number = (is_numeric && setting.count == 1) || control.component;
    const bool is_narrow = setting.range.low >= -100 && setting.range.high <= 1e5 && !setting.optional;
    return is_one_number && is_narrow && setting.range.high > setting.range.low ? std::optional(setting.range)
                                                                                : std::nullopt;
}

}  // namespace

Json control_json(const Control& control) {
    const SettingInfo& setting = panel_setting(control.key);
    Json json{{"key", control.key},
              {"label", control.label.empty() ? replace_all(setting.name, "_", " ") : control.label},
              {"help", setting.help},
              {"kind", "text"}};
    if (setting.kind == Kind::flag) json["kind"] = "flag";
    if (setting.kind == Kind::file) json["kind"] = "file";
    if (setting.kind == Kind::choice) json.update({{"kind", "choice"}, {"choices", setting.choices}});
    const std::optional<Range> range = slider_range(control, setting);
    if (json["kind"] != "text" || !range) return json;
    json.update({{"kind", "slider"},
                 {"low", range->low},
                 {"high", range->high},
                 {"integer", setting.kind == Kind::integer},
                 {"squares", setting.name == "samples"}});
    if (control.step) json["step"] = *control.step;
    if (control.component) json["component"] = *control.component;
    return json;
}

std::string value_for_key(const Panel& panel, const std::string& key) {
    if (key == "buffer") return std::string(info_of(panel.buffer).name);
    const Diagram diagram = panel.diagram.value_or(Diagram{});
    const Value value = key == "angle"   ? Value{{diagram.angle}}
                        : key == "point" ? Value{{diagram.point.x, diagram.point.y}}
                                         : value_in_scene(panel.scene, parse_key(key));
    return value.empty() ? "" : format_value(panel_setting(key), value, 6);
}

}  // namespace scanline::web
