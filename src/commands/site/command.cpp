// Runs one of the table's commands, and gives a page the parts of its result to lay out.
#include "commands/command.h"
#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "draw/pictures.h"
#include "schema/buffer_table.h"

namespace scanline::web {
namespace {

// A page shows the warnings of its scene beside the scene itself.
struct Silent final : commands::Listener {
    void warn(const std::string& /*warning*/) override {}
};

// A page knows a place in a picture as shares of its width and height, in "at".
commands::Arguments arguments_in(const Json& request, const commands::Command& command, const Panel& panel) {
    commands::Arguments arguments;
    const Json options = request.value("options", Json::object());
    for (const auto& [name, typed] : options.items()) arguments.add(command.option(name), typed.get<std::string>());
    if (command.name == "explain") arguments.add(command.option("buffer"), std::string(info_of(panel.buffer).name));
    if (!request.contains("at")) return arguments;
    const Vec2 size = panel.scene.render.size;
    const Vec2 share{request["at"].at(0).get<double>(), request["at"].at(1).get<double>()};
    const Vec2 pixel = glm::floor(glm::clamp(share * size, Vec2{0}, size - 1.0));
    arguments.add(command.option("pixel"), Value{{pixel.x, pixel.y}});
    return arguments;
}

Json sheet_json(const Sheet& sheet) {
    Json rows = Json::array();
    for (const PanelRow& row : sheet.rows) {
        Json& panels = rows.emplace_back(Json::array());
        for (const Panel& panel : row.panels) {
            panels.push_back({{"label", panel.label}, {"picture", picture_json(panel.picture)}});
            if (!row.inset) continue;
            const Vec2 size{panel.picture.width(), panel.picture.height()};
            const Rect window = window_around(panel.picture, *row.inset, {48, 24});
            panels.back().update({{"inset", picture_json(crop(panel.picture, window))},
                                  {"window", to_array(Vec4(window.corner / size, window.size / size))}});
        }
    }
    return {{"title", sheet.title}, {"text", sheet.text}, {"rows", rows}};
}

}  // namespace

Json answer_command(const Json& request) {
    const commands::Command& command = commands::find_command(request.at("ask").get<std::string>());
    const Panel panel = shown_panel_of(request);
    Silent listener;
    commands::Session session(listener, renderer_for(request), {});
    session.scene = panel.scene;
    session.is_finished = true;
    session.pictures = commands::Session::Pictures::parts;
    commands::Result result = command.run(session, arguments_in(request, command, panel));

    Json answer{{"size", to_array(panel.scene.render.size)}, {"json", result.json}};
    if (result.sheet) answer["sheet"] = sheet_json(*result.sheet);
    for (ExplanationPart& part : result.parts) {
        answer["parts"].push_back(
            {{"title", part.title}, {"caption", part.caption}, {"picture", drawing_json(std::move(part.drawing), 1)}});
    }
    constexpr std::array kinds{"heading", "note", "row"};
    for (const Line& line : result.lines)
        answer["lines"].push_back(
            {{"kind", kinds[static_cast<int>(line.kind)]}, {"label", line.label}, {"text", line.text}});
    return answer;
}

}  // namespace scanline::web
