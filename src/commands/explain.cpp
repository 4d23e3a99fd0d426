#include "commands/command.h"
#include "schema/buffer_table.h"

namespace scanline::commands {
namespace {

Result run_explain(Session& session, const Arguments& arguments) {
    if (!session.output.empty()) check_drawing_type(session.output);
    const Scene scene = session.finished_scene();
    const Explanation explanation =
        explain_pixel(session.renderer, scene, arguments.pixel("pixel").value(),
                      static_cast<Buffer>(arguments.integer("buffer").value_or(static_cast<int>(Buffer::color))));
    Result result{explanation_text(explanation, scene), explanation_json(explanation, scene)};
    if (session.pictures == Session::Pictures::drawing)
        result.drawing = explanation_figure(session.renderer, explanation, scene);
    if (session.pictures == Session::Pictures::parts) {
        result.lines = explanation_lines(explanation, scene);
        result.parts = explanation_parts(session.renderer, explanation, scene);
    }
    return result;
}

}  // namespace

Command explain_command() {
    return {.name = "explain",
            .purpose = "Why a pixel has its colour",
            .examples = "  scanline explain sphere --pixel 600,300 -o why.png",
            .options = {source_option(), pixel_option("pixel", "From 0,0 at the top left").required(),
                        choice_option("buffer", buffer_names(), "Start with this buffer's value there [color]"),
                        output_option("output", "FILE", "Draw its vectors and its span too: .png, .svg, .jpg or .ppm")},
            .run = run_explain,
            .has_json = true};
}

}  // namespace scanline::commands
