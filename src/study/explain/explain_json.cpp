// An Explanation for programs.
#include "io/parsing/json.h"
#include "study/explain/explain.h"

namespace scanline {
namespace {

Json values_json(const Interpolated& values) {
    return {{"depth", values.depth},
            {"position", to_array(values.position)},
            {"normal", to_array(values.normal)},
            {"uv", to_array(values.uv)},
            {"intensity", to_array(values.intensity)}};
}

Json end_json(const SpanEnd& end) {
    return {{"corners", {end.edge.top_corner, end.edge.bottom_corner}},
            {"x", end.edge.x},
            {"fraction", end.fraction},
            {"weight", end.weight},
            {"values", values_json(end.values)}};
}

Json lights_json(const std::vector<LightStep>& lights) {
    Json list = Json::array();
    for (const LightStep& light : lights) {
        list.push_back({{"light", light.light},
                        {"to_light", to_array(light.to_light)},
                        {"attenuation", light.attenuation},
                        {"n_dot_l", light.n_dot_l},
                        {"visible", to_array(light.visible)},
                        {"diffuse", to_array(light.diffuse)},
                        {"specular", to_array(light.specular)}});
    }
    return list;
}

Json winner_json(const Winner& winner, const Scene& scene) {
    Json corners = Json::array();
    for (const CornerStep& corner : winner.corners) {
        corners.push_back({{"object", to_array(corner.object_position)},
                           {"world", to_array(corner.values.position)},
                           {"view", to_array(corner.view_position)},
                           {"clip", to_array(corner.clip_position)},
                           {"viewport", to_array(viewport_position(corner, scene.render.size))},
                           {"screen", to_array(corner.screen_position)},
                           {"values", values_json(corner.values)}});
    }
    const ShadingStep& shading = winner.shading;
    return {{"object", winner.object},
            {"face", winner.face},
            {"material", material_name(scene, winner.object, winner.face)},
            {"front_facing", winner.front_facing},
            {"corners", corners},
            {"span",
             {{"first_x", winner.span.first_x},
              {"end_x", winner.span.end_x},
              {"left", end_json(winner.span.left)},
              {"right", end_json(winner.span.right)},
              {"fraction", shading.fraction},
              {"weight", shading.weight}}},
            {"weights", corner_weights(winner)},
            {"values", values_json(shading.values)},
            {"normal", to_array(shading.normal)},
            {"surface", to_array(shading.surface)},
            {"emission", to_array(shading.emission)},
            {"ambient", to_array(shading.ambient)},
            {"lights", lights_json(winner.lights)},
            {"color", to_array(shading.color)},
            {"opacity", shading.opacity},
            {"transmitted", to_array(shading.transmitted)}};
}

Json lit_json(const std::vector<LitPoint>& points) {
    Json list = Json::array();
    for (const LitPoint& point : points) {
        list.push_back({{"corner", point.corner},
                        {"position", to_array(point.position)},
                        {"normal", to_array(point.normal)},
                        {"to_eye", to_array(point.to_eye)},
                        {"intensity", to_array(point.intensity)}});
    }
    return list;
}

Json rays_json(const std::vector<RayStep>& rays) {
    Json list = Json::array();
    for (const RayStep& ray : rays) {
        list.push_back({{"kind", ray_kind_name(ray.kind)},
                        {"sample", ray.sample},
                        {"bounce", ray.bounce},
                        {"origin", to_array(ray.origin)},
                        {"direction", to_array(ray.direction)},
                        {"weight", to_array(ray.weight)},
                        {"object", ray.object},
                        {"face", ray.face},
                        {"distance", ray.distance},
                        {"normal", to_array(ray.normal)},
                        {"color", to_array(ray.color)},
                        {"lights", lights_json(ray.lights)}});
    }
    return list;
}

}  // namespace

std::string explanation_json(const Explanation& explanation, const Scene& scene) {
    Json json{{"pixel", to_array(explanation.pixel)},
              {"color", to_array(explanation.color)},
              {"bytes", to_array(explanation.bytes)},
              {"fragments", Json::array()},
              {"winner", nullptr},
              {"lit", lit_json(explanation.lit)},
              {"contributions", Json::array()}};
    for (const auto& [object, face, step] : explanation.fragments) {
        json["fragments"].push_back({{"object", object},
                                     {"face", face},
                                     {"depth", step.depth},
                                     {"passed", step.passed},
                                     {"stored_depth", step.stored_depth},
                                     {"cut_out", step.cut_out}});
    }
    if (explanation.winner) json["winner"] = winner_json(*explanation.winner, scene);
    for (const Winner& part : explanation.contributions) {
        json["contributions"].push_back({{"sample", part.sample},
                                         {"layer", part.layer},
                                         {"object", part.object},
                                         {"face", part.face},
                                         {"color", to_array(part.shading.color)},
                                         {"share", (part.share.r + part.share.g + part.share.b) / 3},
                                         {"shares", to_array(part.share)}});
    }
    for (const VolumeCrossing& crossing : explanation.crossings) {
        json["shadow_polygons"].push_back({{"light", crossing.light},
                                           {"object", crossing.object},
                                           {"front_facing", crossing.is_front},
                                           {"before", crossing.is_before},
                                           {"depth", crossing.depth},
                                           {"count", crossing.step}});
    }
    if (explanation.buffer != Buffer::color) json["value"] = explanation.value;
    if (!explanation.rays.empty()) json["rays"] = rays_json(explanation.rays);
    return json_text(json);
}

}  // namespace scanline
