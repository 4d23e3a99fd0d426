#include "commands/site/subject.h"

#include "commands/site/controls.h"
#include "io/scene/overrides.h"
#include "io/scene/scene_file.h"
#include "render/scene/camera.h"
#include "schema/validate.h"
#include "study/inspect/navigation.h"
#include "study/lessons/lesson.h"

namespace scanline {
const BuiltInFiles& page_files();
}

namespace scanline::web {
namespace {

// A phone's pixels are so small that more of them would only cost time.
constexpr double largest_scale = 2.5;
constexpr double largest_scale_of_rays = 1.5;

// Keys that are each valid but do not go together are found here, while their lines are still known.
Panel playground_panel(const Json& request) {
    const toml::table root = parse_toml("scene.toml", request["text"].get<std::string>());
    Panel panel{.scene = read_scene(root, request.value("folder", ""), page_assets())};
    try {
        validate(panel.scene);
    } catch (const Error& error) {
        fail(place_of_key_in(error.what(), page_assets().scene_keys).value_or("scene.toml"), ": ", error.what());
    }
    return panel;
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
    assets.allow_roots({{"root", "/"}});  // All that is there is what the reader has dropped.
    return assets;
}

const Article& article_named(const std::string& lesson) {
    static std::map<std::string, Article> opened;
    if (const auto found = opened.find(lesson); found != opened.end()) return found->second;
    const auto own = page_files().find(lesson + ".toml");
    if (own == page_files().end()) return opened[lesson] = open_article(find_lesson(lesson));
    return opened[lesson] = read_article(std::string(own->first), std::string(own->second));
}

const ArticleFigure& figure_of(const Json& request) {
    const Article& article = article_named(request.at("lesson").get<std::string>());
    return article.passages.at(request.at("passage").get<std::size_t>()).figure.value();
}

Panel panel_of(const Json& request) {
    Panel panel = request.contains("text") ? playground_panel(request)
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

std::string description_of(const Panel& panel) {
    if (panel.diagram) return concat("A diagram. ", panel.diagram->kind->help);
    const auto value = [&](const std::string& key) { return value_for_key(panel, key); };
    std::map<std::string, int> counts;
    for (std::size_t i = 0; i < panel.scene.objects.size(); ++i) {
        const Object& object = panel.scene.objects[i];
        const std::string file = replace_all(fs::path(object.mesh_file).stem().string(), "-", " ");
        ++counts[object.shape ? value(concat("object.", i, ".shape")) : file];
    }
    std::string things;
    for (const auto& [name, count] : counts)
        things += concat(things.empty() ? "" : ", ", name, count > 1 ? concat(" (", count, " times)") : "");

    if (panel.buffer != Buffer::color) return concat("The ", value("buffer"), " buffer of: ", things);
    if (draws_lines(panel.scene.render)) return "A line drawing of: " + things;
    const std::string method = traces_rays(panel.scene) ? "ray tracing" : value("shading") + " shading";
    const std::string shadows = panel.scene.render.shadows == Shadows::none ? "" : ", " + value("shadows") + " shadows";
    return concat("A picture of: ", things, ". It is drawn with ", method, shadows, " and ", value("material.model"),
                  " reflection");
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
