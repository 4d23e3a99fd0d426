#include "study/steps/steps.h"

#include <algorithm>
#include <map>

#include "base/parallel.h"
#include "base/text.h"
#include "draw/drawing.h"
#include "io/image/picture_file.h"
#include "io/parsing/json.h"
#include "schema/validate.h"
#include "study/steps/scan_sums.h"
#include "study/steps/stages.h"

namespace scanline {

const std::map<std::string_view, std::string_view>& page_files();

namespace {

Drawing captioned(const Stage& stage) {
    const double width = std::max(stage.picture.width(), 480);
    const double scale = std::clamp(width / 1000, 0.75, 4.0);
    const double margin = 16 * scale;
    Drawing page;
    page.pixels({{std::floor((width - stage.picture.width()) / 2), 0}, {stage.picture.width(), stage.picture.height()}},
                stage.picture);
    double y = stage.picture.height() + margin / 2;
    y = page.paragraph({margin, y}, width - 2 * margin, stage.title, {22 * scale, Color{0.08}, Anchor::start, true});
    y = page.paragraph({margin, y}, width - 2 * margin, stage.text, {15 * scale, Color{0.2}});
    y = page.paragraph({margin, y + 2 * scale}, width - 2 * margin, stage.counts, {15 * scale, {0.1, 0.35, 0.7}});
    page.size = glm::ceil(Vec2(width, y + margin / 2));
    return page;
}

// The page's modules as one script, each after those that it imports.
std::string page_script() {
    std::string script;
    for (const char* file : {"dom.js", "sums_view.js", "source_view.js", "stage_view.js", "steps_page.js"}) {
        for (const std::string_view line : split(page_files().at(file), "\n")) {
            if (!line.starts_with("import ")) script += concat(line, '\n');
        }
    }
    return script;
}

Json replay_json(const Recording& recording) {
    constexpr std::size_t most_scanlines = 100;
    const TracePass& pass = recording.trace.color_pass();
    const std::vector<int> fragments = replayed_fragments(recording, most_scanlines);
    std::vector<Json> scanlines(fragments.size());
    parallel_for(static_cast<int>(fragments.size()), [&](int i) {
        const Drawing drawing = draw_scanning(recording.scene, pass, fragments[i], {720, 540}, 1.2);
        scanlines[i] = {{"picture", png_data_uri(paint(drawing))},
                        {"sums", sums_json(scan_sums(recording.scene, pass, fragments[i]))}};
    });
    return scanlines;
}

Json stage_json(const Stage& stage) {
    Json steps = Json::array();
    for (const Stage& step : stage.steps) steps.push_back(stage_json(step));
    return {{"title", stage.title},
            {"text", stage.text},
            {"counts", stage.counts},
            {"picture", png_data_uri(stage.picture)},
            {"steps", steps}};
}

// By the names of their files, as in 03-vertex-normals.png and 03-vertex-normals-1.png.
std::map<std::string, std::string> captioned_pictures(const std::vector<Stage>& stages) {
    std::vector<std::pair<std::string, const Stage*>> named;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        const std::string stem = concat(zero_padded(std::to_string(i + 1), 2), '-', stages[i].name);
        named.emplace_back(stem, &stages[i]);
        for (std::size_t k = 0; k < stages[i].steps.size(); ++k)
            named.emplace_back(concat(stem, '-', k + 1), &stages[i].steps[k]);
    }
    std::vector<std::string> pictures(named.size());
    parallel_for(static_cast<int>(named.size()),
                 [&](int i) { pictures[i] = encode_picture(paint(captioned(*named[i].second)), ".png", false); });
    std::map<std::string, std::string> files;
    for (std::size_t i = 0; i < named.size(); ++i) files[named[i].first + ".png"] = std::move(pictures[i]);
    return files;
}

}  // namespace

std::map<std::string, std::string> steps_files(Renderer& renderer, const Scene& scene, const std::string& title,
                                               FaceChoice choice) {
    if (traces_rays(scene) && !draws_lines(scene.render))
        fail<UsageError>(
            "steps follows polygons through a raster engine; for a ray tree, use 'scanline explain --engine ray'");
    Json data{{"title", title},
              {"replay", Json::array()},
              {"lights_corners", scene.render.shading != Shading::phong},
              {"pipeline", page_files().at("pipeline.h")}};
    std::vector<Stage> stages;
    if (draws_lines(scene.render)) {
        if (choice.object >= 0 || choice.face >= 0)
            fail<UsageError>("a line drawing scans no polygon, so there is none to replay");
        stages = make_line_stages(renderer, scene);
    } else {
        const Recording recording(renderer, scene, choice);
        data["replay"] = replay_json(recording);
        stages = make_stages(renderer, recording);
    }

    std::vector<Json> entries(stages.size());
    parallel_for(static_cast<int>(stages.size()), [&](int i) { entries[i] = stage_json(stages[i]); });
    data["stages"] = entries;
    // Without a '<', nothing in the data can end the script that holds it.
    const std::string script_safe = replace_all(json_text(data, -1), "<", "\\u003c");
    const std::string styled = replace_all(page_files().at("steps.html"), "/* styles */",
                                           concat(page_files().at("theme.css"), page_files().at("steps.css")));
    const std::string page = replace_all(styled, "/* script */", page_script());
    std::map<std::string, std::string> files = captioned_pictures(stages);
    files["index.html"] = replace_all(page, "\"the data\"", script_safe);
    return files;
}

}  // namespace scanline
