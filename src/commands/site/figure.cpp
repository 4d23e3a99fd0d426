// Draws the panels of a lesson's figure, with their insets and plots.
#include <cstring>
#include "base/color.h"
#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "draw/pictures.h"
#include "study/brdf/material_plots.h"
#include "study/inspect/navigation.h"
#include "study/mach/band_plots.h"

namespace scanline::web {
namespace {

class FigureDrawer {
public:
    explicit FigureDrawer(const Json& request)
        : request_(request),
          row_(figure_of(request).row),
          renderer_(renderer_for(request)),
          draft_(request.value("draft", 0.0)) {}

    // A panel that fails, as when a diagram's point leaves the model, does not take the others with it.
    Json draw() {
        Json answers = Json::array();
        for (const Json& own : request_.at("panels")) {
            Json subject = request_;
            subject.update(own);
            try {
                answers.push_back(draw_panel(subject));
            } catch (const Error& error) {
                answers.push_back({{"error", error.what()}});
            }
        }
        if (measured_.size() == answers.size()) add_mach_plots(answers);
        return {{"panels", answers}, {"pixel_ms", pixel_ms_}};
    }

private:
    [[nodiscard]] bool is_draft() const { return draft_ > 0; }

    // A draft of a drawing keeps enough pixels for its text to be read.
    [[nodiscard]] double sharpness(double scale, double ratio) const {
        return std::min(is_draft() ? scale * std::max(draft_, 0.7 / ratio) : scale, 4.0);
    }

    Json draw_panel(const Json& subject) {
        if (subject.contains("colors")) return draw_own_light(subject);
        Panel panel = shown_panel_of(subject);
        if (panel.diagram) return draw_diagram_panel(panel, subject.value("scale", 1.0));
        const Json state = subject.value("state", Json::object());
        if (is_draft())
            make_draft(panel.scene, draft_, row_.inset || state.contains("samples"), state.contains("shadow_size"));
        pixel_ms_ += pixel_milliseconds(render_buffer(renderer_, panel));
        Json answer{{"picture", picture_json(panel.picture)},
                    {"note", tests_caption(panel)},
                    {"description", description_of(panel)}};
        if (row_.inset) add_inset(answer, panel.picture, *row_.inset);
        if (row_.has_lobes) {
            answer["plots"] = plots_json([&](Drawing& page, const Rect& area, double scale) {
                draw_lobes(page, area, first_material(panel.scene), scale);
            });
        }
        if (row_.has_plots) measure(answer, panel_of(subject), state);
        return answer;
    }

    // The reader's program has drawn it, as three floats a pixel. The scene says where its polygons' edges are.
    Json draw_own_light(const Json& subject) {
        Panel panel = panel_of(subject);
        const glm::ivec2 size = panel.scene.render.size;
        Image<float> colors(size.x, size.y, 3);
        const std::string_view bytes = bytes_in(subject["colors"]);
        if (bytes.size() != colors.values().size_bytes()) fail("the program did not finish its picture");
        std::memcpy(colors.values().data(), bytes.data(), bytes.size());

        panel.picture = Picture(size.x, size.y, 4);
        Image<float> own_luminance(size.x, size.y);
        for (int y = 0; y < size.y; ++y) {
            for (int x = 0; x < size.x; ++x) {
                set_pixel(panel.picture, x, y, color_at(colors, x, y), Gamma::srgb);
                own_luminance.at(x, y) = static_cast<float>(luminance(color_at(colors, x, y)));
            }
        }
        Json answer{{"picture", picture_json(panel.picture)}};
        measure(answer, std::move(panel), subject.value("state", Json::object()), &own_luminance);
        return answer;
    }

    Json draw_diagram_panel(Panel& panel, double scale) {
        const double width = panel.scene.render.size.x * sharpness(scale, request_.value("ratio", 1.0));
        // Most diagrams render their scene, and can do with fewer pixels. A pixel's footprint would change.
        const std::string_view kind = panel.diagram->kind->name;
        const double share = kind == "shadow-texels" ? 0.15 : std::max(draft_, 0.3);  // That one shows none of them.
        if (is_draft() && kind != "footprint") make_draft(panel.scene, share, false, true);
        return {{"picture", drawing_json(draw_diagram(renderer_, panel.scene, *panel.diagram),
                                         width / panel.scene.render.size.x)}};
    }

    void add_inset(Json& answer, const Picture& picture, glm::ivec2 pixel) const {
        const Vec2 size{picture.width(), picture.height()};
        const Vec2 centre = Vec2(pixel) / Vec2(row_.panels[0].scene.render.size) * size;
        const Rect window = window_around(picture, centre, glm::max(Vec2(size.x / 5, size.x / 10), 1.0));
        answer["inset"] = picture_json(crop(picture, window));
        answer["window"] = to_array(Vec4(window.corner / size, window.size / size));
    }

    // At the lesson's own size, since a band's strength depends on the size of a pixel.
    void measure(Json& answer, Panel panel, const Json& state, const Image<float>* own_luminance = nullptr) {
        static Cache cache;
        const auto images_of = [&](const Scene& scene, int top) {
            BandImages images = band_images(renderer_, cache, scene);
            const std::span<float> values = images.luminance.values();
            if (own_luminance != nullptr) std::copy_n(&own_luminance->at(0, top), values.size(), values.begin());
            return images;
        };
        const glm::ivec2 size = panel.scene.render.size;
        const double share = std::clamp(parse_number(state.value("line", "")).value_or(0.5), 0.0, 1.0);
        const int y = std::min(static_cast<int>(share * size.y), size.y - 1);
        const Scene row = cropped(panel.scene, {0, y}, {size.x, 1});
        panel.profile = measure_profile(images_of(row, y), {{0, 0}, {size.x - 1, 0}});
        answer["strip"] = picture_json(own_luminance != nullptr ? crop(panel.picture, {{0, y}, {size.x, 1}})
                                                                : renderer_.render(row).picture);
        answer["note"] = is_draft() ? Json() : Json(band_caption(measure_picture(images_of(panel.scene, 0))));
        measured_.push_back(std::move(panel));
    }

    void add_mach_plots(Json& answers) const {
        PlotScales scales;
        for (const Panel& panel : measured_) scales.include(panel.profile, panel.scene.render.shading);
        for (std::size_t i = 0; i < measured_.size(); ++i) {
            answers[i]["plots"] = plots_json([&](Drawing& page, const Rect& area, double scale) {
                draw_mach_plots(page, area, measured_[i].profile, scales.of(measured_[i].scene.render.shading), scale);
            });
        }
    }

    // "plots" is their size on the page, and "ratio" the screen's pixels to each of the page's.
    template <class Draw>
    [[nodiscard]] Json plots_json(const Draw& draw) const {
        const Json size = request_.value("plots", Json{400, 300});
        Drawing page{glm::clamp(glm::ivec2(size.at(0).get<int>(), size.at(1).get<int>()), 100, 1000)};
        draw(page, Rect{{0, 0}, page.size}, page.size.x < 260 ? 0.8 : 1);
        const double ratio = request_.value("ratio", 1.0);
        return drawing_json(std::move(page), sharpness(ratio, ratio));
    }

    const Json& request_;
    const PanelRow& row_;
    Renderer& renderer_;
    double draft_;  // The share of the size, or 0 for the finished picture.
    double pixel_ms_ = 0;
    std::vector<Panel> measured_;
};

}  // namespace

Json answer_figure(const Json& request) {
    return FigureDrawer(request).draw();
}

}  // namespace scanline::web
