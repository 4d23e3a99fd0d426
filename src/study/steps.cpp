#include "study/steps.h"

#include <algorithm>
#include <map>

#include "core/parallel.h"
#include "core/ranges.h"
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

// The face that is nearest a size at which every pixel can be seen, and least hidden.
FaceChoice choose_face(const TracePass& pass, const Frame& frame, FaceChoice wanted) {
    struct Tally {
        double drawn = 0;
        double seen = 0;
    };
    std::map<std::pair<int, int>, Tally> tallies;
    for (const TraceSpan& span : pass.spans) {
        const TracePolygon& polygon = pass.polygons[span.polygon];
        if ((wanted.object >= 0 && polygon.object != wanted.object) ||
            (wanted.face >= 0 && polygon.face != wanted.face))
            continue;
        if (pass.corners_of(span.polygon).size() < 3) continue;  // A line or a point has no edge table to replay.
        Tally& tally = tallies[{polygon.object, polygon.face}];
        tally.drawn += span.end_x - span.first_x;
        for (int x = span.first_x; x < span.end_x; ++x) {
            tally.seen +=
                frame.object.at(x, span.y) == polygon.object && frame.face.at(x, span.y) == polygon.face ? 1 : 0;
        }
    }
    if (tallies.empty() && (wanted.face >= 0 || wanted.object >= 0)) {
        fail<UsageError>(wanted.face >= 0 ? concat("face ", wanted.face) : concat("object ", wanted.object),
                         " covers no pixel: it does not exist, or is culled, outside the frame or too small. 'scanline "
                         "explain' names the face at a pixel");
    }
    FaceChoice best;
    double least_cost = INFINITY;
    for (const auto& [ids, tally] : tallies) {
        const double cost =
            wanted.face >= 0 ? ids.first : std::abs(std::log(tally.drawn / 500)) + 20 * (1 - tally.seen / tally.drawn);
        if (cost < least_cost) best = {ids.first, ids.second};
        least_cost = std::min(least_cost, cost);
    }
    return best;
}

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

// With the middle one of its pixels that passed, as an example.
Json span_json(const TracePass& pass, int index, Shading shading) {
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
    for (int i = 0; i < std::ssize(pass.polygons); ++i) {
        const TracePolygon& polygon = pass.polygons[i];
        if (polygon.object != choice.object || polygon.face != choice.face || polygon.first_span == pass.end_span(i))
            continue;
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
        for (int index = polygon.first_span; index < pass.end_span(i); ++index) {
            const TraceSpan& span = pass.spans[index];
            part["spans"].push_back(span_json(pass, index, shading));
            for (int x = span.first_x; x < span.end_x; ++x) {
                ranges::copy(pass.fragments[span.first_fragment + x - span.first_x].color, &drawn.at(x, span.y));
                drawn.at(x, span.y, 3) = 255;
            }
        }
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

Drawing captioned(const Stage& stage, std::size_t number) {
    const double width = std::max(stage.picture.width(), 480);
    const double scale = std::clamp(width / 1000, 0.75, 4.0);
    const double margin = 16 * scale;
    Drawing page;
    page.pixels({{std::floor((width - stage.picture.width()) / 2), 0}, {stage.picture.width(), stage.picture.height()}},
                stage.picture);
    double y = stage.picture.height() + margin / 2;
    y = page.paragraph({margin, y}, width - 2 * margin, concat(number, ". ", stage.title),
                       {22 * scale, Color{0.08}, Anchor::start, true});
    y = page.paragraph({margin, y}, width - 2 * margin, stage.text, {15 * scale, Color{0.2}});
    y = page.paragraph({margin, y + 2 * scale}, width - 2 * margin, stage.counts, {15 * scale, {0.1, 0.35, 0.7}});
    page.size = glm::ceil(Vec2(width, y + margin / 2));
    return page;
}

}  // namespace

void write_steps(Renderer& renderer, const Scene& scene, const std::string& title, FaceChoice choice,
                 const fs::path& folder) {
    if (scene.render.engine == Engine::ray || draws_lines(scene.render)) {
        fail<UsageError>(
            "steps follows polygons through a raster engine; for a ray tree, use 'scanline explain --engine ray'");
    }
    Frame frame;
    const Trace trace = record_trace(renderer, traceable(scene), stage_buffers(), &frame);
    Json data{{"title", title},
              {"replay", replay_json(scene, trace.color_pass(), choose_face(trace.color_pass(), frame, choice))}};
    const std::vector<Stage> stages = make_stages(renderer, scene, trace, frame);

    make_folder(folder);
    std::vector<Json> entries(stages.size());
    parallel_for(static_cast<int>(stages.size()), [&](int i) {
        const Stage& stage = stages[i];
        save_drawing(captioned(stage, i + 1), folder / concat(i < 9 ? "0" : "", i + 1, '-', stage.name, ".png"));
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
