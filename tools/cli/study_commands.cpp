// The commands for studying: compare, steps, explain and lesson.
#include <algorithm>
#include <iomanip>

#include "cli/commands.h"
#include "cli/progress.h"
#include "core/ranges.h"
#include "io/inputs.h"
#include "io/output_file.h"
#include "io/overrides.h"
#include "study/explain.h"
#include "study/lesson.h"
#include "study/steps.h"

namespace scanline::cli {
namespace {

constexpr glm::ivec2 bare_panel_size{520, 420};

std::vector<int> parse_integers(const std::string& flag, int count, const std::string& text) {
    const SettingInfo setting{flag, "", Kind::integer, count, {-1e9, 1e9}, {}};
    return with_context<UsageError>("bad option", [&] {
        const Value value = parse_value(setting, text);
        check_value(setting, value);
        return std::vector<int>(value.numbers.begin(), value.numbers.end());
    });
}

glm::ivec2 parse_pixel(const std::string& flag, const std::string& text, glm::ivec2 size) {
    const std::vector<int> numbers = parse_integers(flag, 2, text);
    check_pixel({numbers[0], numbers[1]}, size);
    return {numbers[0], numbers[1]};
}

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

// Each once, with the first panel that had it.
void print_warnings(const Sheet& sheet) {
    std::set<std::string> said;
    for (const PanelRow& row : sheet.rows) {
        for (const Panel& panel : row.panels) {
            for (const std::string& warning : panel.warnings) {
                if (said.insert(warning).second)
                    print_error(concat("warning: panel ", quote(panel.label), ": ", warning));
            }
        }
    }
}

void write_lesson(Renderer& renderer, Sheet sheet, const fs::path& file) {
    render_lesson(renderer, sheet);
    print_warnings(sheet);
    make_folder(file.parent_path());
    save_drawing(draw_sheet(sheet), file);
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

int run_steps(const SceneArguments& scene, const StepsArguments& arguments) {
    Renderer renderer(scene.renderer);
    const Scene finished = finished_scene(scene);
    const std::string usual = fs::path(scene.input).stem().string() + "-steps";
    const fs::path folder =
        arguments.folder.empty() ? announce_spared(usual, spare_name(usual, "", holds_input)) : arguments.folder;
    for (const std::string& warning : renderer.render(finished).warnings) print_error("warning: " + warning);
    write_steps(renderer, finished, fs::path(scene.input).filename().string(), {arguments.object, arguments.face},
                folder);
    announce((folder / "index.html").string());
    return 0;
}

int run_explain(const SceneArguments& scene, const std::string& pixel, bool json) {
    Renderer renderer(scene.renderer);
    const Scene finished = finished_scene(scene);
    const Explanation explanation =
        explain_pixel(renderer, finished, parse_pixel("--pixel", pixel, finished.render.size));
    print_result((json ? explanation_json : explanation_text)(explanation, finished));
    return 0;
}

int run_lesson(const SceneArguments& scene, const LessonArguments& arguments) {
    const std::string& name = scene.input;
    if (name.empty()) {
        if (arguments.source || !arguments.folder.empty() || !scene.overrides.empty())
            fail<UsageError>("name a lesson, or 'all'; 'scanline lesson' lists them");
        std::ostringstream list;
        int number = 0;
        for (const LessonEntry& entry : lessons())
            list << std::left << std::setw(17) << entry.name << std::right << std::setw(2) << ++number << ". "
                 << entry.title << '\n';
        print_result(list.str());
        return 0;
    }
    if (arguments.source) {
        print_result(find_lesson(name).source);
        return 0;
    }
    Renderer renderer(scene.renderer);
    if (name != "all") {
        const std::string stem =
            extension_of(name) == ".toml" ? fs::path(name).stem().string() : find_lesson(name).name;
        Sheet sheet = open_lesson(name, scene.overrides);
        const fs::path file =
            default_picture((fs::path(arguments.folder.empty() ? "." : arguments.folder) / stem).string());
        write_lesson(renderer, std::move(sheet), file);
        announce(file.lexically_normal().string());
        return 0;
    }
    const fs::path folder = arguments.folder.empty() ? "lessons" : arguments.folder;
    ProgressBar progress;
    double done = 0;
    for (const LessonEntry& entry : lessons()) {
        write_lesson(renderer, open_lesson(entry.name, scene.overrides), folder / (entry.name + ".png"));
        progress.show(++done / static_cast<double>(lessons().size()));
    }
    progress.erase();
    write_file(folder / "index.html", lesson_index());
    announce((folder / "index.html").string());
    return 0;
}

}  // namespace scanline::cli
