#include <iomanip>

#include "commands/command.h"
#include "io/scene/overrides.h"
#include "io/scene/scene_file.h"
#include "io/scene/scene_inputs.h"
#include "study/lessons/lesson.h"

namespace scanline::commands {
namespace {

Result diagram_list() {
    constexpr std::array options{"", "--pixel", "--angle"};
    std::ostringstream list;
    for (const DiagramKind& kind : diagram_kinds())
        list << std::left << std::setw(18) << kind.name << std::setw(9) << options[static_cast<int>(kind.takes)]
             << kind.help << '\n';
    return {list.str()};
}

// Each diagram reads its own few settings. So a setting is found to be unused by drawing without it.
void warn_of_unseen(const Session& session, const std::string& svg,
                    const std::function<Drawing(const std::vector<Override>&)>& draw,
                    const std::function<std::string(const std::vector<Override>&)>& scene_text) {
    for (const Override& given : session.overrides) {
        if (given.key == "root") continue;  // The input has been read by now.
        std::vector<Override> others = session.overrides;
        std::erase_if(others, [&](const Override& other) { return other.key == given.key; });
        try {
            if (scene_text(others) == scene_text(session.overrides)) continue;  // The scene has that value already.
            if (svg_of(draw(others)) == svg) session.listener.warn(given.key + " has no effect on this diagram");
        } catch (const Error&) {
            continue;  // Then it is needed.
        }
    }
}

Result run_diagram(Session& session, const Arguments& arguments) {
    const std::optional<glm::ivec2> pixel = arguments.pixel("pixel");
    const std::optional<double> angle = arguments.number("angle");
    if (!arguments.has("which")) {
        if (pixel || angle || !session.output.empty() || !session.overrides.empty() || session.has_input())
            fail<UsageError>("name a diagram; 'scanline diagram' lists them");
        return diagram_list();
    }
    const DiagramKind& kind = find_diagram(arguments.text("which"));
    if (pixel && kind.takes != DiagramKind::Takes::point) fail<UsageError>("this diagram takes no --pixel");
    if (angle && kind.takes != DiagramKind::Takes::angle) fail<UsageError>("this diagram takes no --angle");
    if (!session.output.empty()) check_drawing_type(session.output);
    const Panel usual = session.has_input() ? Panel{"", session.opened_scene()} : usual_diagram(kind);
    const auto draw = [&](const std::vector<Override>& overrides) {
        const Scene scene = finish_scene(usual.scene, overrides, session.assets);
        session.inputs.merge(files_of(scene));
        Diagram diagram = usual.diagram.value_or(Diagram{&kind});
        if (pixel) {
            check_pixel(*pixel, scene.render.size);
            diagram.point = (Vec2(*pixel) + 0.5) / Vec2(scene.render.size);
        }
        diagram.angle = angle.value_or(diagram.angle);
        return draw_diagram(session.renderer, scene, diagram);
    };
    Drawing drawing = draw(session.overrides);
    session.pass_on_warnings(session.assets);
    warn_of_unseen(session, svg_of(drawing), draw, [&](const std::vector<Override>& overrides) {
        return write_scene(finish_scene(usual.scene, overrides, session.assets), {});
    });
    session.prepare_output(kind.name);
    return {.drawing = std::move(drawing)};
}

}  // namespace

Command diagram_command() {
    return {.name = "diagram",
            .purpose = "List the diagrams, or draw one",
            .examples =
                "  scanline diagram\n  scanline diagram snell --ior 2.4 --angle 60 -o snell.svg\n"
                "  scanline diagram vectors teapot.obj --pixel 600,300",
            .options = {positional_option("which", "NAME", "A diagram's name"),
                        positional_option("source", "INPUT",
                                          "A mesh file, a scene file (.toml) or a shape's name [its lesson's scene]"),
                        output_option("output", "FILE", ".png, .svg, .jpg or .ppm"),
                        pixel_option("pixel", "The one that it is about [the middle, or its lesson's]"),
                        number_option("angle", "N", angle_setting().range,
                                      "Degrees from the normal [50, or its lesson's]")},
            .run = run_diagram,
            .settings = Command::Settings::of_scenes};
}

}  // namespace scanline::commands
