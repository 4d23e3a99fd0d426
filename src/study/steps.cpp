#include "study/steps.h"

#include <algorithm>
#include <map>

#include "core/parallel.h"
#include "core/text.h"
#include "figures/drawing.h"
#include "formats/json.h"
#include "io/output_file.h"
#include "scene/validate.h"
#include "study/explain.h"
#include "study/stages.h"

namespace scanline {

const std::map<std::string_view, std::string_view>& page_files();

namespace {

Json values_json(const TraceValues& values, Shading shading) {
    return {{"depth", values.depth}, {"value", to_array(shading == Shading::phong ? values.normal : values.intensity)}};
}

Json end_json(const TraceEnd& end, Shading shading) {
    Json json = values_json(end.values, shading);
    json.update({{"top", end.top_corner},
                 {"bottom", end.bottom_corner},
                 {"x", end.x},
                 {"fraction", end.fraction},
                 {"weight", end.weight}});
    return json;
}

// Each as its x on the span, and how far it leans and stands.
Json arrows_json(const TracePass& pass, int span, const Scene& scene) {
    ScannedPolygon polygon;
    if (scene.render.shading == Shading::phong) add_normals(polygon, pass, span, scene);
    Json arrows = Json::array();
    for (const auto& [x, normal] : polygon.normals)
        arrows.push_back({x, standing_arrow(normal).x, standing_arrow(normal).y});
    return arrows;
}

// With the middle one of its pixels that passed, as an example.
Json span_json(const TracePass& pass, int index, const Scene& scene) {
    const Shading shading = scene.render.shading;
    const TraceSpan& span = pass.spans[index];
    std::vector<int> passed;
    Json failed = Json::array();
    for (int x = span.first_x; x < span.end_x; ++x) {
        if (pass.fragments[span.first_fragment + x - span.first_x].passed) {
            passed.push_back(x);
        } else if (failed.empty() || failed.back()[1] != x) {
            failed.push_back({x, x + 1});
        } else {
            failed.back()[1] = x + 1;
        }
    }
    Json json{{"y", span.y},
              {"first", span.first_x},
              {"end", span.end_x},
              {"failed", failed},
              {"arrows", arrows_json(pass, index, scene)},
              {"left", end_json(pass.ends[index][0], shading)},
              {"right", end_json(pass.ends[index][1], shading)}};
    if (passed.empty()) return json;
    const int x = passed[passed.size() / 2];
    const TraceFragment& fragment = pass.fragments[span.first_fragment + x - span.first_x];
    json["pixel"] = {{"x", x}, {"weight", fragment.weight}, {"depth", fragment.depth}, {"color", fragment.color}};
    return json;
}

Json replay_json(const Scene& scene, const TracePass& pass, FaceChoice choice) {
    if (choice.face < 0) return nullptr;
    const Shading shading = scene.render.shading;
    Json parts = Json::array();
    Picture drawn(pass.step.width, pass.step.height, 4);
    for (const int i : pieces_of_face(pass, choice)) {
        Json part{{"corners", Json::array()}, {"edges", Json::array()}, {"spans", Json::array()}};
        for (const TraceCorner& corner : pass.corners_of(i)) {
            part["corners"].push_back(values_json(corner.values, shading));
            part["corners"].back().update({{"x", corner.screen.x}, {"y", corner.screen.y}});
        }
        for (const EdgeStep& edge : pass.edges_of(i)) {
            part["edges"].push_back({{"top", edge.top_corner},
                                     {"bottom", edge.bottom_corner},
                                     {"first", edge.first_row},
                                     {"end", edge.end_row},
                                     {"x", edge.x},
                                     {"slope", edge.slope}});
        }
        for (int index = pass.polygons[i].first_span; index < pass.end_span(i); ++index)
            part["spans"].push_back(span_json(pass, index, scene));
        paint_spans(pass, pass.polygons[i].first_span, pass.end_span(i), drawn);
        parts.push_back(part);
    }
    return {{"object", choice.object},
            {"face", choice.face},
            {"material", material_name(scene, choice.object, choice.face)},
            {"symbol", shading == Shading::phong ? "N" : "I"},
            {"corrected", scene.render.interpolation == Interpolation::perspective &&
                              scene.camera.projection == Projection::perspective},
            {"size", to_array(scene.render.size)},
            {"pixels", png_data_uri(drawn)},
            {"parts", parts}};
}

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

}  // namespace

void write_steps(Renderer& renderer, const Scene& scene, const std::string& title, FaceChoice choice,
                 const fs::path& folder) {
    if (traces_rays(scene.render) && !draws_lines(scene.render))
        fail<UsageError>(
            "steps follows polygons through a raster engine; for a ray tree, use 'scanline explain --engine ray'");
    Json data{{"title", title}, {"replay", nullptr}};
    std::vector<Stage> stages;
    if (draws_lines(scene.render)) {
        if (choice.object >= 0 || choice.face >= 0)
            fail<UsageError>("a line drawing scans no polygon, so there is none to replay");
        stages = make_line_stages(renderer, scene);
    } else {
        const Recording recording(renderer, scene, choice);
        data["replay"] = replay_json(scene, recording.trace.color_pass(), recording.choice);
        stages = make_stages(renderer, recording);
    }

    make_folder(folder);
    std::vector<Json> entries(stages.size());
    parallel_for(static_cast<int>(stages.size()), [&](int i) {
        const Stage& stage = stages[i];
        save_drawing(captioned(stage), folder / concat(i < 9 ? "0" : "", i + 1, '-', stage.name, ".png"));
        entries[i] = {{"title", stage.title},
                      {"text", stage.text},
                      {"counts", stage.counts},
                      {"picture", png_data_uri(stage.picture)}};
    });
    data["stages"] = entries;
    // Without a '<', nothing in the data can end the script that holds it.
    const std::string script_safe = replace_all(json_text(data, -1), "<", "\\u003c");
    const std::string page = replace_all(page_files().at("steps.html"), "/* steps.js */", page_files().at("steps.js"));
    write_file(folder / "index.html", replace_all(page, "\"the data\"", script_safe));
}

}  // namespace scanline
