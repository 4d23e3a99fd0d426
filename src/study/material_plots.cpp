#include "study/material_plots.h"

#include "core/color.h"
#include "core/ranges.h"
#include "figures/font.h"
#include "mesh/shapes.h"
#include "scene/materials.h"
#include "shading/illumination.h"
#include "study/inks.h"

namespace scanline {

void draw_lobes(Drawing& drawing, const Rect& area, const Material& material, double scale) {
    Material plain = material;
    for (const auto map : texture_maps) plain.*map = {};
    const Surface surface = make_surface(plain, {}, {});
    const Reflectance<float> reflectance = reflectance_of(surface, plain_colors<float>(surface));
    const double radius = std::min(area.size.x / 2 - 14 * scale, area.size.y - 42 * scale);
    const Vec2 centre{area.corner.x + area.size.x / 2, area.corner.y + radius + 20 * scale};
    const auto toward = [](double degrees) { return Vec2(on_circle(degrees / 360).y, on_circle(degrees / 360).x); };
    const auto on_page = [&](double degrees, double length) {
        return centre + toward(degrees) * Vec2(1, -1) * (length * radius);
    };

    drawing.fill(area, plot_paper);
    drawing.line({on_page(-90, 1), on_page(90, 1)}, {label_ink, 1.5 * scale});
    drawing.line({centre, on_page(0, 1)}, {grid_ink, scale});
    const std::array<std::pair<double, Color>, 3> lights{{{20, slope_ink}, {50, {0.1, 0.55, 0.3}}, {70, response_ink}}};
    double column = area.corner.x - area.size.x / 6;
    for (const auto& [incidence_angle, ink] : lights) {
        std::vector<double> strengths;
        for (int degrees = -89; degrees <= 89; ++degrees) {
            const SurfacePoint<float> point{{}, {0, 1, 0}, vector_of<float>(Vec3(toward(degrees), 0)), {1, 0, 0}};
            LightSum<float> sum{};
            sum.add({1, 1, 1}, reflect(surface, point, vector_of<float>(Vec3(toward(-incidence_angle), 0))), true);
            strengths.push_back(luminance(to_glm(specular_light(reflectance, sum, true))));
        }
        const auto peak = ranges::max_element(strengths);
        std::vector<Vec2> outline{centre};
        for (int i = 0; i < std::ssize(strengths); ++i)
            outline.push_back(on_page(i - 89, 0.92 * strengths[i] / std::max(*peak, 1e-12)));
        outline.push_back(centre);
        drawing.line({on_page(-incidence_angle, 0.85), centre}, {ink, scale});
        drawing.line({centre, on_page(incidence_angle, 1)}, {ink, scale, 0.8, 4 * scale});
        drawing.dot(on_page(-incidence_angle, 0.85), 4 * scale, ink);
        drawing.line(std::move(outline), {ink, 2 * scale});
        column += area.size.x / 3;
        const std::string label = concat(incidence_angle, "° peaks at ", peak - strengths.begin() - 89, "°");
        drawing.text({column, area.end().y - 6 * scale}, label,
                     fitted({12 * scale, ink, Anchor::middle}, label, area.size.x / 3.2));
    }
    const char* title = "Highlight lobes, each scaled to its peak. Dashed: the mirror direction";
    drawing.text(area.corner + Vec2(6, 14) * scale, title,
                 fitted({11 * scale, label_ink}, title, area.size.x - 12 * scale));
}

}  // namespace scanline
