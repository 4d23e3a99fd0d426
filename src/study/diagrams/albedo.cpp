// How much of the light that arrives a material gives out again.
#include <numbers>

#include "render/shading/tabulate.h"
#include "study/diagrams/canvas.h"

namespace scanline {
namespace {

// The integral of f N.V over the hemisphere, for the brightest colour: the diffuse part, and all. It is summed over
// half vectors, in rings that crowd around N, so that a narrow highlight is not missed. There dV = 4 V.H dH.
Vec2 albedo_at(const Surface& surface, double degrees) {
    constexpr int rings = 90;
    constexpr int turns = 48;
    constexpr double quarter = std::numbers::pi / 2;
    const Vec3 to_light = from_normal(degrees);
    Reflected sum;
    for (int ring = 0; ring < rings; ++ring) {
        const auto theta = [&](double at) { return quarter * std::pow((ring + at) / rings, 2); };
        const double solid_angle = (std::cos(theta(0)) - std::cos(theta(1))) * 4 * quarter / turns;
        for (int turn = 0; turn < turns; ++turn) {
            const double phi = 4 * quarter * (turn + 0.5) / turns;
            const Vec3 half{std::sin(theta(0.5)) * Vec2(std::cos(phi), std::sin(phi)), std::cos(theta(0.5))};
            const Vec3 to_eye = 2 * glm::dot(to_light, half) * half - to_light;
            if (to_eye.z <= 0) continue;
            const Reflected sent = reflected_light(surface, to_light, to_eye);  // pi f N.L
            const double weight = to_eye.z * 4 * glm::dot(to_eye, half) * solid_angle / (2 * quarter * to_light.z);
            sum = {sum.diffuse + sent.diffuse * weight, sum.specular + sent.specular * weight};
        }
    }
    const auto brightest = [](const Color& color) { return std::max({color.r, color.g, color.b}); };
    return {brightest(sum.diffuse), brightest(sum.total())};
}

}  // namespace

void draw_albedo(Canvas& canvas) {
    constexpr int step = 4;
    constexpr int last = 88;
    const Surface surface = canvas.surface();
    std::vector<Vec2> albedos;
    for (int degrees = 0; degrees <= last; degrees += step) albedos.push_back(albedo_at(surface, degrees));
    const auto curve = [&](int part) {
        return [&albedos, part](double degrees) {
            const int below = std::min(static_cast<int>(degrees / step), last / step - 1);
            return glm::mix(albedos[below][part], albedos[below + 1][part], degrees / step - below);
        };
    };
    Plot plot(canvas.page, Canvas::plot_area, {"angle of the light from the normal", 0, last, "°"},
              {"light out / light in", 0, 2});
    canvas.page.fill({plot.on_page(0, 2), plot.on_page(last, 1) - plot.on_page(0, 2)}, response_ink, 0.1);
    plot.curve(curve(0), {slope_ink, 1.5});
    plot.curve(curve(1), {intensity_ink, 2.6});
    plot.key("diffuse", {slope_ink, 1.5});
    plot.key("with the highlight", {intensity_ink, 2.6});
    int first_over = 0;
    while (first_over <= last && albedos[first_over / step].y <= 1.01) first_over += step;
    const std::string head_on =
        concat("Head on it gives out ", format_fixed(albedos[0].y, 2), " of what it takes in. ");
    if (first_over > last) return canvas.caption(head_on + "Up to 88° it never gives more than all.");
    canvas.caption(first_over == 0
                       ? head_on + "No real surface can do that."
                       : concat(head_on, "By ", first_over, "° it gives more than all, which no real surface can."));
}

}  // namespace scanline
