// The command that sets versions of a scene side by side.
#include "cli/commands.h"
#include "core/ranges.h"
#include "io/output_file.h"
#include "io/overrides.h"
#include "study/explain.h"
#include "study/lesson.h"

namespace scanline::cli {
namespace {

constexpr glm::ivec2 bare_panel_size{520, 420};

std::optional<ProbeLine> parse_line(const CompareArguments& arguments, glm::ivec2 size) {
    if (arguments.row.empty() && arguments.line.empty()) return std::nullopt;
    const std::vector<int> n =
        arguments.row.empty() ? parse_integers("--line", 4, arguments.line) : parse_integers("--row", 1, arguments.row);
    const ProbeLine line =
        n.size() == 1 ? ProbeLine{{0, n[0]}, {size.x - 1, n[0]}} : ProbeLine{{n[0], n[1]}, {n[2], n[3]}};
    with_context<UsageError>(n.size() == 1 ? "--row" : "--line", [&] {
        check_pixel(line.from, size);
        check_pixel(line.to, size);
    });
    return line;
}

// The strongest band on the line, or else the middle of the line.
glm::ivec2 telling_pixel(const Panel& panel) {
    const std::vector<EdgeCrossing>& edges = panel.profile.edges;
    if (panel.profile.measured_edges == 0) return (panel.line.from + panel.line.to) / 2;
    return panel.line.sample(ranges::max(edges, {}, &EdgeCrossing::band).index);
}

// The first --vary runs across, and the second down.
std::vector<PanelRow> make_rows(const SceneArguments& scene, const CompareArguments& arguments) {
    if (arguments.varied.size() > 2)
        fail<UsageError>("--vary can be given twice at most: one makes a row, two make a grid");
    const std::vector<Variant> across =
        parse_vary(arguments.varied.empty() ? "shading=flat,gouraud,phong" : arguments.varied[0]);
    const std::vector<Variant> down =
        arguments.varied.size() > 1 ? parse_vary(arguments.varied[1]) : std::vector<Variant>(1);
    std::vector<Variant> variants;
    for (const Variant& row : down) {
        for (Variant variant : across) {
            variant.label += row.label.empty() ? "" : ", " + row.label;
            variant.overrides.insert(variant.overrides.end(), row.overrides.begin(), row.overrides.end());
            variants.push_back(variant);
        }
    }
    Assets assets{&model_files()};
    Scene opened = open_scene(scene.input, assets);
    // Pixel coordinates mean what they do in `render`; otherwise a bare model gets panels that fit a slide.
    const bool names_pixels =
        !arguments.row.empty() || !arguments.line.empty() || (!arguments.inset.empty() && arguments.inset != "auto");
    if (extension_of(scene.input) != ".toml" && !names_pixels) opened.render.size = bare_panel_size;
    const std::vector<Panel> panels = make_panels(opened, scene.overrides, variants, assets);
    std::vector<PanelRow> rows(down.size());
    for (std::size_t i = 0; i < panels.size(); ++i) rows[i / across.size()].panels.push_back(panels[i]);
    return rows;
}

}  // namespace

int run_compare(const SceneArguments& scene, const CompareArguments& arguments) {
    if (!arguments.output.empty()) check_drawing_type(arguments.output);
    const std::string report_type = extension_of(arguments.report);
    if (!arguments.report.empty()) require_name<UsageError>("report type", report_type, {".json", ".csv"});
    Renderer renderer(scene.renderer);
    Sheet sheet{arguments.title, "", make_rows(scene, arguments), arguments.band_map};
    const glm::ivec2 size = sheet.rows[0].panels[0].scene.render.size;
    const std::optional<ProbeLine> line = parse_line(arguments, size);
    const std::string output = arguments.output.empty()
                                   ? default_picture(fs::path(scene.input).stem().string() + "-compare")
                                   : arguments.output;
    check_writable(output);
    if (!arguments.report.empty()) check_writable(arguments.report);

    render_panels(renderer, sheet.rows);
    print_warnings(sheet);
    if (!arguments.no_plots || arguments.band_map || !arguments.report.empty() || arguments.inset == "auto")
        measure_panels(renderer, sheet.rows, line);
    if (arguments.difference) add_differences(sheet.rows);
    for (PanelRow& row : sheet.rows) {
        row.has_plots = !arguments.no_plots;
        if (arguments.inset.empty()) continue;
        row.inset = arguments.inset == "auto" ? telling_pixel(*telling_panels(sheet.rows)[0])
                                              : parse_pixel("--inset", arguments.inset, size);
    }
    if (!arguments.no_plots) {
        if (sheet.title.empty()) sheet.title = "Mach bands: " + fs::path(scene.input).filename().string();
        sheet.text =
            "The eye exaggerates any jump in intensity, or in its slope. Look at the stretched strips: beside a "
            "polygon edge you may see a "
            "lighter or darker line that is not in the pixels (black curve) but only in the eye's response (red "
            "curve). That is a Mach band.";
    }
    save_drawing(draw_sheet(sheet), output);
    if (!arguments.report.empty()) write_file(arguments.report, comparison_report(sheet.rows, report_type));
    if (arguments.output.empty()) announce(output);
    return 0;
}

}  // namespace scanline::cli
