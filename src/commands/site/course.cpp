// The lessons' text, and what each figure has in it: all that is needed to write the pages.
#include "base/ranges.h"
#include "base/svg.h"
#include "commands/site/controls.h"
#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "io/image/buffers.h"
#include "render/scene/materials.h"
#include "schema/validate.h"
#include "study/lessons/lesson.h"
#include "study/mach/band_plots.h"

namespace scanline::web {
namespace {

bool is_picture(const Panel& panel) {
    return !panel.diagram;
}

bool has_light_to_move(const Panel& panel) {
    const auto can_move = [](const Light& light) { return light.type != LightType::head; };
    const auto takes_light = [&](const Object& object) {
        const Material& material = *material_slots(panel.scene, object).back().material;
        return material.model != Model::unlit && material.color + material.ks != Color{0};
    };
    return is_picture(panel) && !draws_lines(panel.scene.render) && ranges::any_of(panel.scene.objects, takes_light) &&
           ranges::any_of(panel.scene.lights, can_move);
}

// Several objects have been posed with care, and a smooth ball looks the same from every side.
bool is_worth_turning(const Panel& panel) {
    const std::vector<Object>& objects = panel.scene.objects;
    if (!is_picture(panel) || objects.size() != 1 || objects[0].shape == Shape::plane) return false;
    return objects[0].shape != Shape::sphere || objects[0].segments <= 64;
}

Json drags_json(const ArticleFigure& figure) {
    const std::vector<Panel>& panels = figure.row.panels;
    const bool has_picture = ranges::any_of(panels, is_picture);
    const std::array offered{
        has_picture, figure.drag == Drag::model || ranges::any_of(panels, is_worth_turning),
        ranges::any_of(panels, has_light_to_move),
        has_picture && ranges::any_of(panels, [](const Panel& panel) { return takes(panel, "point"); }),
        figure.row.has_plots};
    Json drags = Json::array();
    for (std::size_t i = 0; i < offered.size(); ++i) {
        if (offered[i]) drags.push_back(drag_names[i]);
    }
    if (figure.drag != Drag::view && !offered[static_cast<int>(figure.drag)])
        fail(panels[0].place, ": this figure has no ", drag_names[static_cast<int>(figure.drag)], " to drag");
    return drags;
}

// One for all the panels where they agree on its value, and else one under each.
void add_controls(Json& controls, const Control& control, const std::vector<Panel>& panels) {
    std::vector<int> changed;
    std::set<std::string> values;
    for (int i = 0; i < std::ssize(panels); ++i) {
        const bool is_for_diagrams = control.key == "angle" || control.key == "point";
        if (control.panel.value_or(i) != i || (is_for_diagrams && !takes(panels[i], control.key))) continue;
        changed.push_back(i);
        values.insert(value_for_key(panels[i], control.key));
    }
    const bool is_shared = values.size() == 1 && !control.panel;
    for (const int i : changed) {
        Json& added = controls.emplace_back(control_json(control));
        added.update({{"value", value_for_key(panels[i], control.key)},
                      {"panels", is_shared ? changed : std::vector{i}},
                      {"shared", is_shared}});
        if (is_shared) return;
    }
}

Json line_control(const PanelRow& row) {
    Renderer renderer;
    std::vector<PanelRow> rows{row};
    measure_panels(renderer, rows, std::nullopt);
    const Panel& first = rows[0].panels[0];
    Json control = control_json({"point", "line", Range{0, 1}});
    control.update({{"key", "line"},
                    {"help", "How far down the picture the plotted line lies"},
                    {"value", format_number((first.line.from.y + 0.5) / first.scene.render.size.y, 4)},
                    {"panels", Json::array()},
                    {"shared", true}});
    for (std::size_t i = 0; i < row.panels.size(); ++i) control["panels"].push_back(i);
    return control;
}

Json controls_json(const ArticleFigure& figure) {
    std::vector<Control> wanted = figure.controls;
    if (ranges::count(wanted, "angle", &Control::key) == 0) wanted.push_back({"angle"});
    if (ranges::count(wanted, "point", &Control::key) == 0)
        wanted.insert(wanted.end(), {{"point", "point across", {}, 0}, {"point", "point down", {}, 1}});
    Json controls = Json::array();
    for (const Control& control : wanted) add_controls(controls, control, figure.row.panels);
    if (figure.row.has_plots) controls.push_back(line_control(figure.row));
    return controls;
}

Json legend_json(const PanelRow& row) {
    Json legend = Json::array();
    for (const auto& [name, stroke] : mach_legend) {
        if (row.has_plots) legend.push_back({{"name", name}, {"color", svg::rgb(stroke.color)}});
    }
    for (const int count : legend_test_counts) {
        if (ranges::count(row.panels, Buffer::tests, &Panel::buffer) > 0)
            legend.push_back(
                {{"name", count_of(count, count == 1 ? "test" : "")}, {"color", svg::rgb(tests_color(count))}});
    }
    return legend;
}

Json figure_json(const ArticleFigure& figure) {
    Json panels = Json::array();
    for (const Panel& panel : figure.row.panels) {
        panels.push_back({{"label", panel.label},
                          {"size", to_array(panel.scene.render.size)},
                          {"diagram", panel.diagram.has_value()},
                          {"description", description_of(panel)},
                          {"turns", is_picture(panel) || takes(panel, "point")}});
    }
    return {{"caption", figure.caption},
            {"panels", panels},
            {"controls", controls_json(figure)},
            {"drags", drags_json(figure)},
            {"drag", drag_names[static_cast<int>(figure.drag)]},
            {"plots", figure.row.has_plots ? "mach" : (figure.row.has_lobes ? "lobes" : "")},
            {"inset", figure.row.inset.has_value()},
            {"legend", legend_json(figure.row)}};
}

Json article_json(const std::string& name, const std::string& number) {
    const Article& article = article_named(name);
    Json passages = Json::array();
    for (const Passage& passage : article.passages)
        passages.push_back(
            {{"text", passage.text}, {"figure", passage.figure ? figure_json(*passage.figure) : Json()}});
    return {{"name", name},
            {"number", number},
            {"title", article.title},
            {"chapter", article.chapter},
            {"summary", article.summary},
            {"passages", passages},
            {"questions", article.questions}};
}

}  // namespace

Json answer_course(const Json& /*request*/) {
    Json all = Json::array();
    for (const LessonEntry& entry : lessons()) all.push_back(article_json(entry.name, std::to_string(entry.number)));
    return {{"front", article_json("front", "")}, {"own_light", article_json("own-light", "")}, {"lessons", all}};
}

}  // namespace scanline::web
