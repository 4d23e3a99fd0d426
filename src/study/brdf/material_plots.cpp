#include "study/brdf/material_plots.h"

#include "base/color.h"
#include "base/ranges.h"
#include "draw/font.h"
#include "draw/inks.h"
#include "render/mesh/shapes.h"
#include "render/scene/materials.h"
#include "render/shading/illumination.h"
#include "render/shading/tabulate.h"

namespace scanline {
namespace {

constexpr int steepest_angle = 89;

// The highlight as it is seen from each whole degree, when the light comes from the left.
std::vector<double> lobe_of(const Surface& surface, double incidence_angle) {
    std::vector<double> strengths;
    for (int degrees = -steepest_angle; degrees <= steepest_angle; ++degrees)
        strengths.push_back(
            luminance(reflected_light(surface, from_normal(-incidence_angle), from_normal(degrees)).specular));
    return strengths;
}

std::string peak_label(const std::vector<double>& lobe) {
    const auto peak = ranges::max_element(lobe);
    const auto degrees = peak - lobe.begin() - steepest_angle;
    if (ranges::min(lobe) > 0.999 * *peak) return "no peak";
    return degrees == steepest_angle ? "peaks at horizon" : concat("peaks at ", degrees, "°");
}

void draw_title(Drawing& drawing, const Rect& area, const std::string& title, double scale) {
    drawing.fill(area, plot_paper);
    drawing.text(area.corner + Vec2(6, 15) * scale, title,
                 fitted({12 * scale, label_ink}, title, area.size.x - 12 * scale));
}

}  // namespace

Vec3 from_normal(double degrees) {
    const Vec2 turn = on_circle(degrees / 360);
    return {turn.y, 0, turn.x};
}

Vec2 heading(double degrees) {
    const Vec3 direction = from_normal(degrees);
    return {direction.x, -direction.z};
}

void draw_lobes(Drawing& drawing, const Rect& area, const Material& material, double scale) {
    const Surface surface = plain_surface(material);
    const double radius = std::min(area.size.x / 2 - 14 * scale, area.size.y - 58 * scale);
    const Vec2 centre{area.corner.x + area.size.x / 2, area.corner.y + radius + 22 * scale};
    const auto on_page = [&](double degrees, double length) { return centre + heading(degrees) * (length * radius); };
    const auto draw_lobe = [&](const std::vector<double>& lobe, const Color& ink) {
        const double peak = std::max(ranges::max(lobe), 1e-30);
        std::vector<Vec2> outline{centre};
        for (int i = 0; i < std::ssize(lobe); ++i)
            outline.push_back(on_page(i - steepest_angle, 0.92 * lobe[i] / peak));
        outline.push_back(centre);
        drawing.line(std::move(outline), {ink, 2 * scale});
    };
    const auto write = [&](double across, int row, double width, const std::string& label, const Color& ink) {
        drawing.text({area.corner.x + across * area.size.x, area.end().y - (6 + 14 * row) * scale}, label,
                     fitted({12 * scale, ink, Anchor::middle}, label, width * area.size.x));
    };
    const bool has_highlight = ranges::max(lobe_of(surface, 50)) > 0;
    draw_title(drawing, area, has_highlight ? "Lobes, scaled to their peaks. Dashed: mirror" : "No highlight", scale);
    drawing.line({on_page(-90, 1), on_page(90, 1)}, {label_ink, 1.5 * scale});
    drawing.line({centre, on_page(0, 1)}, {grid_ink, scale});
    if (!has_highlight) {
        draw_lobe(std::vector<double>(2 * steepest_angle + 1, 1), label_ink);
        return write(0.5, 0, 0.95, "It looks equally bright from every side", label_ink);
    }
    const std::array<std::pair<double, Color>, 3> lights{{{20, slope_ink}, {50, green_ink}, {70, response_ink}}};
    for (int i = 0; i < 3; ++i) {
        const auto& [incidence_angle, ink] = lights[i];
        const std::vector<double> lobe = lobe_of(surface, incidence_angle);
        drawing.line({on_page(-incidence_angle, 0.85), centre}, {ink, scale});
        drawing.line({centre, on_page(incidence_angle, 1)}, {ink, scale, 0.8, 4 * scale});
        drawing.dot(on_page(-incidence_angle, 0.85), 4 * scale, ink);
        draw_lobe(lobe, ink);
        write((i + 0.5) / 3, 1, 0.32, concat("light at ", incidence_angle, "°"), ink);
        write((i + 0.5) / 3, 0, 0.32, peak_label(lobe), ink);
    }
}

void draw_fresnel(Drawing& drawing, const Rect& area, const Material& material, double scale) {
    const Surface surface = plain_surface(material);
    const bool has_own = surface.model_has_fresnel;
    if (!has_fresnel_term(material) && surface.colors_light())
        return draw_title(drawing, area, "Any Fresnel term is in its table or its layers", scale);
    if (!has_fresnel_term(material))
        return draw_title(drawing, area, "No Fresnel term in this material's lighting", scale);
    draw_title(
        drawing, area,
        concat("Fresnel's F by the angle from V to H", has_own && surface.has_varnish() ? ". Dashed: varnish" : ""),
        scale);
    const Rect plot{area.corner + Vec2(26, 24) * scale, area.size - Vec2(42, 42) * scale};
    const auto on_page = [&](double degrees, double f) { return plot.corner + Vec2(degrees / 90, 1 - f) * plot.size; };
    for (const double f : {0.0, 0.5, 1.0}) {
        drawing.line({on_page(0, f), on_page(90, f)}, {grid_ink, scale});
        drawing.text(on_page(0, f) + Vec2(-4, 4) * scale, format_number(f), {11 * scale, label_ink, Anchor::end});
    }
    for (const double degrees : {0, 30, 60, 90})
        drawing.text(on_page(degrees, 0) + Vec2(0, 14 * scale), concat(degrees, "°"),
                     {11 * scale, label_ink, Anchor::middle});
    const auto draw_curve = [&](float f0, const Stroke& stroke) {
        std::vector<Vec2> points;
        for (int degrees = 0; degrees <= 90; ++degrees)
            points.push_back(
                on_page(degrees, std::min(fresnel_schlick(static_cast<float>(from_normal(degrees).z), f0), 1.0F)));
        drawing.line(std::move(points), stroke);
    };
    if (surface.has_varnish()) draw_curve(surface.coats[0].f0, {label_ink, 1.5 * scale, 1, 4 * scale});
    if (!has_own) return;
    const glm::vec3 f0 = surface.model == Model::pbr
                             ? to_glm(reflectance_of(surface, plain_colors<float>(surface)).lobe)
                             : glm::mix(surface.plastic_highlight, surface.color, surface.metallic);
    if (f0 == glm::vec3(f0.r)) return draw_curve(f0.r, {intensity_ink, 2 * scale});
    const std::array inks{response_ink, green_ink, slope_ink};
    for (int c = 0; c < 3; ++c) draw_curve(f0[c], {inks[c], 2 * scale});
}

bool has_fresnel_term(const Material& material) {
    const Surface surface = plain_surface(material);
    return surface.model_has_fresnel || surface.has_varnish();
}

Material first_material(const Scene& scene) {
    if (scene.objects.empty()) return {};
    const Object& object = scene.objects[0];
    const int own = object.mesh && !object.mesh->faces.empty() ? object.mesh->faces[0].material : -1;
    return *material_slots(scene, object).at(own + 1).material;
}

}  // namespace scanline
