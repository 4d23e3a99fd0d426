// Diagrams of the terms in render/reflection/terms.h, each alone.
#include <glm/trigonometric.hpp>

#include "render/reflection/reflection.h"
#include "render/shading/tabulate.h"
#include "study/diagrams/canvas.h"

namespace scanline {
namespace {

// Fresnel's equations: the shares of light polarised across the plane of incidence, and along it, that are reflected.
Vec2 exact_fresnel(double degrees, double ior) {
    const double cos1 = from_normal(degrees).z;
    const double cos2_squared = 1 - square(from_normal(degrees).x / ior);
    if (cos2_squared <= 0) return Vec2{1};
    const double cos2 = std::sqrt(cos2_squared);
    return {square((cos1 - ior * cos2) / (cos1 + ior * cos2)), square((ior * cos1 - cos2) / (ior * cos1 + cos2))};
}

}  // namespace

void draw_cosine_powers(Canvas& canvas) {
    Plot plot(canvas.page, Canvas::plot_area, {"angle from R to V, or from N to H", -90, 90, "°"}, {"cosⁿ", 0, 1});
    Material material = canvas.material();
    const double own = material.shininess;
    constexpr std::array inks{violet_ink, slope_ink, green_ink, light_ink, response_ink};
    for (int i = 0; i < 5; ++i) {
        material.shininess = std::min(own * std::pow(4, i - 2), 1e5);
        const Exponent n = plain_surface(material).shininess;
        const Stroke stroke{inks[i], i == 2 ? 2.8 : 1.5};
        plot.curve([&](double degrees) { return cosine_power(static_cast<float>(from_normal(degrees).z), n); }, stroke);
        plot.key(format_number(material.shininess, 4), stroke);
    }
    if (own == 0) return canvas.caption("At n = 0 the highlight is equally bright at every angle.");
    canvas.caption(concat("At n = ", own, " the highlight is half as bright ",
                          degrees_text(glm::degrees(std::acos(std::pow(0.5, 1 / own)))),
                          " from its middle. Four times the exponent about halves that."));
}

void draw_distribution(Canvas& canvas) {
    Material material = canvas.material();
    const Distribution own = material.model == Model::pbr ? Distribution::ggx : material.distribution;
    if (material.model == Model::pbr) material.roughness = {std::max(square(material.roughness[0]), 0.001)};
    const bool is_summed = material.roughness.size() > 1 && own != Distribution::blinn;
    // These two are alike where n = 2 / m^2 - 2.
    if (own == Distribution::blinn) material.roughness = {std::sqrt(2 / (material.shininess + 2))};
    if (own != Distribution::blinn) material.shininess = std::max(2 / square(material.roughness[0]) - 2, 0.0);
    const auto curve_of = [&](int kind) {
        material.distribution = static_cast<Distribution>(kind);
        return [surface = plain_surface(material)](double degrees) {
            const glm::vec3 h = from_normal(degrees);
            return summed_distribution(surface, h.z, square(h.x));
        };
    };
    double peak = 0;
    const std::vector<int> kinds = is_summed ? std::vector{0, 2} : std::vector{0, 1, 2};
    for (const int kind : kinds) {
        const auto curve = curve_of(kind);
        for (int degrees = 0; degrees <= 60; ++degrees) peak = std::max<double>(peak, curve(degrees));
    }
    Plot plot(canvas.page, Canvas::plot_area, {"angle from N to H", -60, 60, "°"}, {"D", 0, 1.05 * peak});
    const std::array names{"Beckmann", "Blinn", "GGX"};
    for (const int kind : kinds) {
        const Stroke stroke{std::array{slope_ink, green_ink, response_ink}[kind],
                            kind == static_cast<int>(own) ? 2.8 : 1.4, 1, kind == 1 ? 4.0 : 0};
        plot.curve(curve_of(kind), stroke);
        plot.key(names[kind], stroke);
    }
    canvas.caption(concat("How many facets face along H, ",
                          is_summed ? concat("summed over ", material.roughness.size(), " roughnesses")
                                    : concat("at a roughness of ", format_number(material.roughness[0], 3),
                                             ", or Blinn's n = ", format_number(material.shininess, 3)),
                          ". GGX has the longest tails."));
}

void draw_fresnel_curves(Canvas& canvas) {
    const double ior = canvas.material().ior.g;
    const auto mean = [&](double degrees) {
        return (exact_fresnel(degrees, ior).x + exact_fresnel(degrees, ior).y) / 2;
    };
    const auto schlick = [&](double degrees) -> double {
        return fresnel_schlick(static_cast<float>(from_normal(degrees).z),
                               static_cast<float>(head_on_reflectance(ior)));
    };
    Plot plot(canvas.page, Canvas::plot_area, {"angle of incidence", 0, 90, "°"}, {"F", 0, 1});
    const auto draw = [&](const std::string& name, const Stroke& stroke, const std::function<double(double)>& curve) {
        plot.curve(curve, stroke);
        plot.key(name, stroke);
    };
    draw("s-polarised", {slope_ink, 1.1}, [&](double degrees) { return exact_fresnel(degrees, ior).x; });
    draw("p", {green_ink, 1.1}, [&](double degrees) { return exact_fresnel(degrees, ior).y; });
    draw("their mean", {intensity_ink, 2.6}, mean);
    draw("Schlick", {response_ink, 2, 1, 5}, schlick);
    double gap = 0;
    for (int degrees = 0; degrees < 90; ++degrees) gap = std::max(gap, std::abs(mean(degrees) - schlick(degrees)));
    canvas.caption(concat("A non-metal of index ", ior, " reflects ", percent_text(mean(0)),
                          " head on, and all at a graze. Schlick's is within ", format_number(gap, 2),
                          " of the exact mean."));
}

}  // namespace scanline
