#include "commands/site/subject.h"

#include "io/scene/overrides.h"
#include "io/scene/scene_file.h"
#include "render/scene/camera.h"
#include "schema/validate.h"
#include "study/inspect/navigation.h"
#include "study/lessons/lesson.h"

namespace scanline {
const BuiltInFiles& front_files();
}

namespace scanline::web {
namespace {

// A phone's pixels are so small that more of them would only cost time.
constexpr double largest_scale = 2.5;
constexpr double largest_scale_of_rays = 1.5;

Panel playground_panel(const std::string& text) {
    return {.scene = read_scene(parse_toml("scene.toml", text), {}, page_assets())};
}

std::optional<Vec2> drag_in(const Json& state, const std::string& key) {
    if (!state.contains(key)) return std::nullopt;
    const SettingInfo drag{key, "", Kind::number, key == "zoom" ? 1 : 2, {-1000, 1000}, {}};
    const Value value = parse_value(drag, state[key].get<std::string>());
    check_value(drag, value);
    return Vec2(value.numbers.front(), value.numbers.back());
}

// The first light that has a direction, or else the environment.
void swing_light(Scene& scene, const Vec2& drag) {
    for (Light& light : scene.lights) {
        if (light.type == LightType::environment || light.type == LightType::head) continue;
        return move_light(light, scene.camera, drag);
    }
    for (Light& light : scene.lights) light.rotation += 180 * drag.x;
}

// The light and the model turn about the first view's axes, so that they stay put while the view changes.
void apply_drags(Scene& scene, const Json& state) {
    const auto apply = [&](const std::string& key, const auto& move) {
        const std::optional<Vec2> drag = drag_in(state, key);
        if (!drag) return;
        make_orbitable(scene);
        move(*drag);
    };
    apply("turn-light", [&](const Vec2& drag) { swing_light(scene, drag); });
    apply("turn-model", [&](const Vec2& drag) { turn_objects(scene, drag); });
    apply("turn-view", [&](const Vec2& drag) { orbit(scene, drag, false); });
    apply("zoom", [&](const Vec2& notches) { zoom(scene.camera, notches.x); });
}

}  // namespace

Assets& page_assets() {
    static Assets assets{&model_files()};
    return assets;
}

const Article& article_named(const std::string& lesson) {
    static std::map<std::string, Article> opened;
    if (const auto found = opened.find(lesson); found != opened.end()) return found->second;
    if (lesson != front_page) return opened[lesson] = open_article(find_lesson(lesson));
    return opened[lesson] = read_article("front.toml", std::string(front_files().at("front.toml")));
}

const ArticleFigure& figure_of(const Json& request) {
    const Article& article = article_named(request.at("lesson").get<std::string>());
    return article.passages.at(request.at("passage").get<std::size_t>()).figure.value();
}

Panel panel_of(const Json& request) {
    Panel panel = request.contains("text") ? playground_panel(request["text"].get<std::string>())
                                           : figure_of(request).row.panels.at(request.at("panel").get<std::size_t>());
    const Json state = request.value("state", Json::object());
    std::vector<Override> overrides;
    for (const auto& [key, value] : state.items()) {
        if (!find_name(key, {"turn-view", "turn-model", "turn-light", "zoom", "line"}))
            overrides.push_back({key, value.get<std::string>()});
    }
    change_panel(panel, overrides, page_assets());
    apply_drags(panel.scene, state);
    return panel;
}

Panel shown_panel_of(const Json& request) {
    Panel panel = panel_of(request);
    if (request.contains("text") || panel.diagram || figure_of(request).row.inset) return panel;
    const double most = traces_rays(panel.scene) ? largest_scale_of_rays : largest_scale;
    const double scale = std::clamp(request.value("scale", 1.0), 0.1, most);
    resize(panel.scene, glm::round(Vec2(panel.scene.render.size) * scale));
    return panel;
}

Renderer& renderer_for(const Json& request) {
    static std::map<int, Renderer> renderers;
    return renderers[request.value("passage", -1)];
}

void make_draft(Scene& scene, double share, bool keeps_samples, bool keeps_shadow_size) {
    RenderSettings& render = scene.render;
    resize(scene, glm::max(Vec2(render.size) * std::min(share, 1.0), 1.0));
    if (!keeps_samples) render.samples = 1;
    if (!keeps_shadow_size) render.shadow_size = std::min(render.shadow_size, std::max(2 * render.size.x, 64));
}

double pixel_milliseconds(const Frame& frame) {
    double sum = 0;
    for (const auto& [stage, milliseconds] : frame.times) {
        if (find_name(stage, {"shading", "shadow counts", "rays", "polygons"})) sum += milliseconds;
    }
    return sum;
}

}  // namespace scanline::web
