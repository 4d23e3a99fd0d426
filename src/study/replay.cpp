#include "study/replay.h"

#include "study/explain.h"

namespace scanline {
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

}  // namespace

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

}  // namespace scanline
