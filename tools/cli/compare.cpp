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
    const std::vector<Variant> across = parse_vary(arguments.varied[0]);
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

enum class Plots { mach, lobes, none };

std::string key_of(const std::string& varied) {
    return std::string(trim(varied.substr(0, varied.find('='))));
}

bool varies(const CompareArguments& arguments, const Names& settings) {
    return ranges::any_of(arguments.varied, [&](const std::string& varied) {
        const std::string key = key_of(varied);
        return find_name(key.substr(key.rfind('.') + 1), settings).has_value();
    });
}

// Unless they are named, those that show what is varied.
Plots plots_for(const CompareArguments& arguments) {
    const bool names_line = !arguments.row.empty() || !arguments.line.empty();
    if (arguments.no_plots) return Plots::none;
    if (!arguments.plots.empty())
        return static_cast<Plots>(
            require_name<UsageError>("kind of plots", arguments.plots, {"mach", "lobes", "none"}));
    if (names_line || varies(arguments, {"shading", "segments", "polygons"})) return Plots::mach;
    const Names highlight{"model", "shininess", "roughness", "distribution",
                          "sigma", "exponents", "varnish",   "varnish_roughness"};
    return varies(arguments, highlight) ? Plots::lobes : Plots::none;
}

void add_words(Sheet& sheet, const std::string& subject, const CompareArguments& arguments, Plots plots) {
    if (plots == Plots::none) return;
    const bool is_about_bands = plots == Plots::mach && varies(arguments, {"shading"});
    std::string keys;
    for (const std::string& varied : arguments.varied) keys += (keys.empty() ? "" : " and ") + key_of(varied);
    if (sheet.title.empty()) sheet.title = is_about_bands ? "Mach bands: " + subject : concat(subject, ", by ", keys);
    if (!is_about_bands) return;
    sheet.text =
        "The eye exaggerates any jump in intensity, or in its slope. Along a polygon's edge you may see a light or "
        "dark line "
        "that is not in the pixels (black curve), but is added by the eye (red curve): a Mach band. Flat shading jumps "
        "in "
        "intensity at the edges, Gouraud shading in slope, and Phong shading far less.";
}

}  // namespace

int run_compare(SceneArguments scene, CompareArguments arguments) {
    const bool has_input = !scene.input.empty();
    if (!has_input) scene.input = concat(built_in_folder, "/mach.toml");
    if (arguments.varied.empty()) arguments.varied = {"shading=flat,gouraud,phong"};
    if (!arguments.output.empty()) check_drawing_type(arguments.output);
    const std::string report_type = extension_of(arguments.report);
    if (!arguments.report.empty()) require_name<UsageError>("report type", report_type, {".json", ".csv"});
    const Plots plots = plots_for(arguments);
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
    if (plots == Plots::mach || arguments.band_map || !arguments.report.empty() || arguments.inset == "auto")
        measure_panels(renderer, sheet.rows, line);
    if (arguments.difference) add_differences(sheet.rows);
    for (PanelRow& row : sheet.rows) {
        row.has_plots = plots == Plots::mach;
        row.has_lobes = plots == Plots::lobes;
        if (arguments.inset.empty()) continue;
        row.inset = arguments.inset == "auto" ? telling_pixel(*telling_panels(sheet.rows)[0])
                                              : parse_pixel("--inset", arguments.inset, size);
    }
    add_words(sheet, has_input ? fs::path(scene.input).filename().string() : "a grey ball", arguments, plots);
    save_drawing(draw_sheet(sheet), output);
    if (!arguments.report.empty()) write_file(arguments.report, comparison_report(sheet.rows, report_type));
    if (arguments.output.empty()) announce(output);
    return 0;
}

}  // namespace scanline::cli
