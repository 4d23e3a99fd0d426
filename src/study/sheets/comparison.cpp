#include "study/sheets/comparison.h"

#include <algorithm>

#include "base/ranges.h"
#include "base/stopwatch.h"
#include "draw/count_legend.h"
#include "io/image/buffers.h"
#include "io/parsing/json.h"
#include "io/scene/overrides.h"
#include "schema/buffer_table.h"

namespace scanline {
namespace {

constexpr std::size_t most_variants = 32;

Names split_values(std::string_view text) {
    if (text.find(';') != std::string_view::npos) return split(text, ";");
    Names values;
    int depth = 0;
    for (std::size_t start = 0, at = 0; at <= text.size(); ++at) {
        const char c = at < text.size() ? text[at] : ',';
        depth += static_cast<int>(c == '[') - static_cast<int>(c == ']');
        if (c != ',' || (depth > 0 && at < text.size())) continue;
        if (at > start) values.push_back(text.substr(start, at - start));
        start = at + 1;
    }
    return values;
}

bool changes_view(const Override& change) {
    if (is_panel_key(change.key)) return false;
    const std::string& name = setting_for_key(change.key).name;
    return name == "size" || name == "mesh" || name == "shape" || find_name(name, setting_names<Camera>());
}

// Removes the panel's own keys from the overrides.
void take_panel_keys(Panel& panel, std::vector<Override>& overrides) {
    Diagram diagram = panel.diagram.value_or(Diagram{});
    for (const auto& [key, value] : overrides) {
        if (key == "buffer") panel.buffer = find_buffer(value);
        if (key == "buffer" || key == "diagram") diagram.kind = key == "diagram" ? &find_diagram(value) : nullptr;
        if (key == "point") diagram.point = parse_point(value);
        if (key == "angle") diagram.angle = parse_angle(value);
    }
    if (diagram.kind != nullptr) panel.diagram = diagram;
    std::erase_if(overrides, [](const Override& change) { return is_panel_key(change.key); });
}

void check_taken(const std::vector<Override>& overrides, std::span<const Panel> panels) {
    for (const Override& change : overrides) {
        const bool is_unused = ranges::none_of(panels, [&](const Panel& panel) { return takes(panel, change.key); });
        if (is_unused && (change.key == "point" || change.key == "angle"))
            fail<UsageError>(change.key, " needs a diagram that takes one; 'scanline diagram' lists them");
    }
}

std::string csv_report(const std::vector<const Panel*>& panels) {
    std::ostringstream out;
    out << "label,mach,frame_ms,index,x,y,profile,response,edge,mach_picture\n";
    for (const Panel* panel : panels) {
        const Profile& profile = panel->profile;
        const std::vector<double> response = eye_response(profile.luminance).response;
        for (int i = 0; i < std::ssize(response); ++i) {
            out << csv_text(panel->label) << ',' << profile.strength << ',' << panel->frame_ms << ',' << i << ','
                << panel->line.sample(i).x << ',' << panel->line.sample(i).y << ',' << profile.luminance[i] << ','
                << response[i] << ',' << ranges::count(profile.edges, i, &EdgeCrossing::index) << ','
                << panel->bands.strength << '\n';
        }
    }
    return out.str();
}

Json panel_report(const Panel& panel) {
    Json edges = Json::array();
    for (const EdgeCrossing& edge : panel.profile.edges) {
        if (edge.measured) edges.push_back({{"index", edge.index}, {"band", edge.band}});
    }
    Json report{{"label", panel.label},
                {"mach", panel.profile.strength},
                {"mach_picture", panel.bands.strength},
                {"frame_ms", panel.frame_ms},
                {"line", {{"from", to_array(panel.line.from)}, {"to", to_array(panel.line.to)}}},
                {"edges", edges},
                {"profile", panel.profile.luminance},
                {"response", eye_response(panel.profile.luminance).response}};
    if (const auto& difference = panel.difference) {
        report["difference"] = {{"rms", difference->rms}, {"max", difference->largest}, {"share", difference->share}};
    }
    return report;
}

}  // namespace

bool is_panel_key(std::string_view key) {
    return key == "buffer" || key == "diagram" || key == "point" || key == "angle";
}

const SettingInfo& panel_setting(std::string_view key) {
    static const SettingInfo buffer{"buffer",      "Which of the frame's buffers is shown", Kind::choice, 1, {},
                                    buffer_names()};
    if (key == "buffer") return buffer;
    if (key == "point") return point_setting();
    return key == "angle" ? angle_setting() : setting_for_key(key);
}

bool takes(const Panel& panel, std::string_view key) {
    return panel.diagram &&
           panel.diagram->kind->takes == (key == "point" ? DiagramKind::Takes::point : DiagramKind::Takes::angle);
}

std::vector<Variant> parse_vary(const std::string& text) {
    const std::size_t equals = text.find('=');
    const Names values =
        equals == std::string::npos ? Names{} : split_values(std::string_view(text).substr(equals + 1));
    if (values.empty()) fail<UsageError>("expected KEY=A,B,... to vary, not ", quote(text));
    if (values.size() > most_variants) fail<UsageError>("cannot vary over more than ", most_variants, " values");
    const std::string key(trim(text.substr(0, equals)));
    const bool speaks_for_itself = find_name(key.substr(key.rfind('.') + 1),
                                             {"shading", "buffer", "diagram", "model", "material", "shape", "type"})
                                       .has_value();
    std::vector<Variant> variants;
    for (const std::string_view value : values) {
        variants.push_back(
            {concat(speaks_for_itself ? "" : key + " = ", trim(value)), {{key, std::string(trim(value))}}});
    }
    return variants;
}

std::vector<Panel> make_panels(const Scene& opened, const std::vector<Override>& common,
                               const std::vector<Variant>& variants, Assets& assets) {
    const auto has_own_view = [](const Variant& variant) {
        return variant.opened || ranges::any_of(variant.overrides, changes_view);
    };
    std::vector<Panel> panels;
    for (const Variant& variant : variants) {
        Panel panel;
        panel.label = variant.label;
        std::vector<Override> overrides = common;
        overrides.insert(overrides.end(), variant.overrides.begin(), variant.overrides.end());
        take_panel_keys(panel, overrides);
        check_taken(variant.overrides, {&panel, 1});
        panel.scene = finish_scene(variant.opened.value_or(opened), overrides, assets);
        panel.warnings = assets.take_warnings();
        if (!panels.empty() && !has_own_view(variant) && !has_own_view(variants[0]))
            panel.scene.camera = panels[0].scene.camera;
        panels.push_back(std::move(panel));
    }
    check_taken(common, panels);
    return panels;
}

void change_panel(Panel& panel, std::vector<Override> overrides, Assets& assets) {
    take_panel_keys(panel, overrides);
    panel.scene = finish_scene(std::move(panel.scene), overrides, assets);
}

const Frame& render_buffer(Renderer& renderer, Panel& panel) {
    const Frame& frame = renderer.render(panel.scene, buffers_shown(panel.buffer));
    if (panel.buffer == Buffer::tests) panel.tests = frame.intersection_tests;
    panel.picture = study_picture(frame, panel.buffer);
    panel.warnings.insert(panel.warnings.end(), frame.warnings.begin(), frame.warnings.end());
    return frame;
}

std::string tests_caption(const Panel& panel) {
    const double pixels = 1.0 * panel.picture.width() * panel.picture.height();
    return panel.tests ? count_of(std::llround(static_cast<double>(*panel.tests) / pixels), "test") + " a pixel" : "";
}

void render_panels(Renderer& renderer, std::vector<PanelRow>& rows) {
    for (Panel* panel : all_panels(rows)) {
        if (const std::optional<Diagram>& diagram = panel->diagram) {
            const auto draw = [&] { return draw_diagram(renderer, panel->scene, *diagram); };
            panel->picture =
                paint(panel->drawing.emplace(panel->place.empty() ? draw() : with_context(panel->place, draw)));
        } else {
            render_buffer(renderer, *panel);
        }
    }
}

std::vector<const Panel*> telling_panels(const std::vector<PanelRow>& rows) {
    std::vector<const Panel*> panels = all_panels(rows);
    const glm::ivec2 size = panels[0]->scene.render.size;
    const auto is_gouraud = [](const Panel* panel) { return panel->scene.render.shading == Shading::gouraud; };
    std::erase_if(panels, [&](const Panel* panel) { return panel->scene.render.size != size; });
    if (ranges::any_of(panels, is_gouraud)) std::erase_if(panels, std::not_fn(is_gouraud));
    return panels;
}

void measure_panels(Renderer& renderer, std::vector<PanelRow>& rows, std::optional<ProbeLine> line) {
    const std::vector<Panel*> panels = all_panels(rows);
    const glm::ivec2 size = panels[0]->scene.render.size;
    std::map<const Panel*, BandImages> images;
    Cache cache;
    for (Panel* panel : panels) {
        panel->bands = measure_picture(images[panel] = band_images(renderer, cache, panel->scene));
        renderer.render(panel->scene);  // The frame after this one has nothing left to prepare.
        Stopwatch stopwatch;
        renderer.render(panel->scene);
        panel->frame_ms = stopwatch.lap();
    }
    std::vector<const BandImages*> telling;
    for (const Panel* panel : telling_panels(rows)) telling.push_back(&images[panel]);
    if (!line) line = most_telling_row(telling);
    for (Panel* panel : panels) {
        const glm::ivec2 own = panel->scene.render.size;
        const auto place = [&](glm::ivec2 at) {
            return glm::ivec2(glm::round(Vec2(at) * Vec2(own - 1) / Vec2(glm::max(size - 1, 1))));
        };
        panel->line = {place(line->from), place(line->to)};
        panel->profile = measure_profile(images[panel], panel->line);
    }
}

void add_differences(std::vector<PanelRow>& rows) {
    const Picture& first = rows[0].panels[0].picture;
    for (Panel* panel : all_panels(rows)) {
        const Picture& picture = panel->picture;
        if (picture.width() != first.width() || picture.height() != first.height())
            fail<UsageError>("a difference needs panels of one size");
        Difference difference{Image<float>(first.width(), first.height())};
        const auto pixels = static_cast<double>(difference.levels.values().size());
        for (int y = 0; y < first.height(); ++y) {
            for (int x = 0; x < first.width(); ++x) {
                float& most = difference.levels.at(x, y);
                for (int c = 0; c < 3; ++c) {
                    const int error = std::abs(picture.at(x, y, c) - first.at(x, y, c));
                    difference.rms += error * error / (3 * pixels);
                    most = std::max(most, static_cast<float>(error));
                }
                difference.largest = std::max<double>(difference.largest, most);
                difference.share += most > 1 ? 1 / pixels : 0;
            }
        }
        difference.rms = std::sqrt(difference.rms);
        panel->difference = std::move(difference);
    }
}

std::string comparison_report(const std::vector<PanelRow>& rows, std::string_view extension) {
    if (extension == ".csv") return csv_report(all_panels(rows));
    Json panels = Json::array();
    for (const Panel* panel : all_panels(rows)) panels.push_back(panel_report(*panel));
    return json_text({{"panels", panels}});
}

}  // namespace scanline
