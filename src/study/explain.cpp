#include "study/explain.h"

#include "core/color.h"
#include "core/text.h"
#include "formats/json.h"
#include "scene/materials.h"
#include "scene/validate.h"

namespace scanline {
namespace {

class PixelWatcher : public Observer {
public:
    PixelWatcher(Explanation& explanation, int samples) : explanation_(explanation), samples_(samples) {}

    void begin_pass(const PassStep& step) override {
        finish_pass();
        pass_ = step;
    }

    void polygon(const PolygonStep& step) override {
        if (pass_.kind != PassKind::color || step.fate != Fate::drawn) return;
        current_ = {pass_.sample,
                    pass_.layer,
                    step.object,
                    step.face,
                    step.front_facing,
                    step.was_clipped,
                    {step.clipped.begin(), step.clipped.end()}};
    }

    void span(const SpanStep& step) override {
        if (step.y == explanation_.pixel.y) current_.span = step;
    }

    void fragment(const FragmentStep& step) override {
        if (!follows(step.x, step.y) || !is_at_centre()) return;
        if (pass_.kind == PassKind::color) explanation_.fragments.push_back({current_.object, current_.face, step});
        if (step.count != 0) explanation_.volume_steps.emplace_back(pass_.light, step.count);
    }

    void shaded(const ShadingStep& step) override {
        if (!follows(step.x, step.y)) return;
        nearest_ = current_;
        nearest_->shading = step;
        nearest_->shading.lights = {};
        nearest_->lights.assign(step.lights.begin(), step.lights.end());
    }

    bool follows(int x, int y) override { return glm::ivec2(x, y) == explanation_.pixel; }

    void ray(const RayStep& step) override { explanation_.rays.push_back(step); }

    void finish_pass() {
        if (!nearest_) return;
        if (pass_.layer == 0) transmittance_ = 1;
        nearest_->share = transmittance_ * nearest_->shading.opacity / (pass_.sample < 0 ? 1 : samples_);
        transmittance_ *= 1 - nearest_->shading.opacity;
        if (is_at_centre()) explanation_.winner = nearest_;
        if (pass_.sample >= 0) explanation_.contributions.push_back(*nearest_);
        nearest_.reset();
    }

private:
    [[nodiscard]] bool is_at_centre() const { return pass_.layer == 0 && pass_.sample == (samples_ > 1 ? -1 : 0); }

    Explanation& explanation_;
    int samples_;
    PassStep pass_;
    Winner current_;
    std::optional<Winner> nearest_;
    double transmittance_ = 1;
};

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
            {"opacity", shading.opacity}};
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

Vec4 viewport_position(const CornerStep& corner, glm::ivec2 size) {
    const Vec4& clip = corner.clip_position;
    return {(clip.w + clip.x) * size.x / 2 - clip.w / 2, (clip.w - clip.y) * size.y / 2 - clip.w / 2, clip.z, clip.w};
}

void check_pixel(glm::ivec2 pixel, glm::ivec2 size) {
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < size.x && pixel.y < size.y) return;
    fail<UsageError>("pixel ", pixel.x, ',', pixel.y, " is outside the frame, which runs from 0,0 to ", size.x - 1, ',',
                     size.y - 1);
}

std::string material_name(const Scene& scene, int object, int face) {
    const Object& owner = scene.objects[object];
    if (!owner.material.empty()) return owner.material;
    const int own = owner.mesh ? owner.mesh->faces[face].material : -1;
    return own < 0 ? unnamed_material : owner.mesh->materials[own].name;
}

std::vector<double> corner_weights(const Winner& winner) {
    std::vector<double> weights(winner.corners.size(), 0);
    const auto add = [&](const SpanEnd& end, double share) {
        weights[end.edge.top_corner] += share * (1 - end.weight);
        weights[end.edge.bottom_corner] += share * end.weight;
    };
    add(winner.span.left, 1 - winner.shading.weight);
    add(winner.span.right, winner.shading.weight);
    return weights;
}

std::string_view ray_kind_name(RayKind kind) {
    constexpr std::array names{"primary", "reflected", "refracted", "continued"};
    return names[static_cast<int>(kind)];
}

Explanation explain_pixel(Renderer& renderer, const Scene& scene, glm::ivec2 pixel) {
    check_pixel(pixel, scene.render.size);
    if (draws_lines(scene.render))
        fail<UsageError>("a line drawing has no shaded pixels to explain; use --visibility zbuffer");
    Explanation explanation;
    explanation.pixel = pixel;
    PixelWatcher watcher(explanation, scene.render.samples);
    const Frame& frame =
        renderer.render(scene, {Buffer::picture, Buffer::color, Buffer::object, Buffer::face, Buffer::depth}, &watcher);
    watcher.finish_pass();
    explanation.color = color_at(frame.color, pixel.x, pixel.y);
    explanation.bytes = color_at(frame.picture, pixel.x, pixel.y);
    if (!explanation.rays.empty() && frame.object.at(pixel.x, pixel.y) >= 0) {
        const double depth = frame.depth.at(pixel.x, pixel.y);
        explanation.fragments.push_back({frame.object.at(pixel.x, pixel.y),
                                         frame.face.at(pixel.x, pixel.y),
                                         {pixel.x, pixel.y, depth, depth, false, true}});
    }
    return explanation;
}

std::string explanation_json(const Explanation& explanation, const Scene& scene) {
    Json json{{"pixel", to_array(explanation.pixel)},
              {"color", to_array(explanation.color)},
              {"bytes", to_array(explanation.bytes)},
              {"fragments", Json::array()},
              {"winner", nullptr},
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
                                         {"share", part.share}});
    }
    if (!explanation.rays.empty()) json["rays"] = rays_json(explanation.rays);
    return json_text(json);
}

}  // namespace scanline
