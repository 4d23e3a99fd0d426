// Diagrams of how light arrives at a point.
#include "base/box.h"
#include "base/ranges.h"
#include "render/mesh/shapes.h"
#include "render/reflection/layers.h"
#include "render/reflection/reflection.h"
#include "render/shading/light_source.h"
#include "study/diagrams/canvas.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

// The plane of the surface, seen from a little above and from where L and V lie farthest apart.
struct TangentView {
    static constexpr Vec2 centre{200, 196};

    Vec3 normal;
    Vec3 right;

    [[nodiscard]] Vec2 on_page(const Vec3& v) const {
        const double away = glm::dot(v, glm::cross(normal, right));
        return centre + 165.0 * Vec2(glm::dot(v, right), -0.96 * glm::dot(v, normal) - 0.28 * away);
    }
    [[nodiscard]] Vec3 flattened(const Vec3& v) const { return v - normal * glm::dot(v, normal); }
};

void draw_angle(Canvas& canvas, const TangentView& view, const Vec3& from, const Vec3& to, double radius,
                const Color& ink) {
    std::vector<Vec2> wedge{TangentView::centre};
    wedge.reserve(18);
    for (int i = 0; i <= 16; ++i)
        wedge.push_back(view.on_page(radius * glm::normalize(glm::mix(from, to, i / 16.0) + 1e-9)));
    canvas.page.area({wedge}, ink, 0.2);
    canvas.page.line({wedge.begin() + 1, wedge.end()}, {ink, 1.2});
}

LightSource first_source(const Canvas& canvas) {
    Light light = canvas.scene.lights.at(0);
    if (light.type == LightType::environment) fail("the first light is an environment, which has no place");
    light.grid = 1;
    return make_light_sources({light}, viewpoint_of(canvas.scene.camera).eye, {}).at(0);
}

}  // namespace

void draw_vectors(Canvas& canvas) {
    Scene scene = canvas.sampled_once();
    scene.render.shading = Shading::phong;
    const std::vector<LitPoint> lit = explain_pixel(canvas.renderer, canvas.pixel_alone(scene), {0, 0}).lit;
    if (lit.empty() || lit[0].lights.empty())
        fail("no light falls on a surface at pixel ", canvas.pixel.x, ',', canvas.pixel.y);
    const Vec3 n = lit[0].normal;
    const Vec3 v = lit[0].to_eye;
    const Vec3 l = lit[0].lights[brightest_light(lit)].to_light;
    const Vec3 r = to_glm(mirrored_about(vector_of<float>(n), vector_of<float>(l)));
    const Angles<float> at =
        angles_at<float>({{}, vector_of<float>(n), vector_of<float>(v), {}, {}}, vector_of<float>(l));
    const Vec3 h = to_glm(at.half);

    TangentView view{n, {}};
    view.right = glm::normalize(view.flattened(v + r - l) + 1e-6 * perpendicular(n));
    std::vector<Vec2> disc(48);
    for (int i = 0; i < 48; ++i) disc[i] = TangentView::centre + on_circle(i / 48.0) * Vec2(172, 48);
    canvas.page.area({disc}, solid_ink, 0.7);
    canvas.thumbnail({6, 6}, 76);
    draw_angle(canvas, view, n, l, 0.3, light_ink);
    draw_angle(canvas, view, r, v, 0.45, response_ink);
    draw_angle(canvas, view, n, h, 0.6, green_ink);
    const auto draw = [&](const Vec3& direction, const Color& ink, const char* name) {
        const Vec2 tip = glm::min(view.on_page(direction), Vec2(INFINITY, 238));
        canvas.page.line({TangentView::centre, view.on_page(view.flattened(direction)), tip}, {ink, 0.8, 0.55, 3});
        canvas.vector(TangentView::centre, tip, ink, name);
    };
    draw(n, intensity_ink, "N");
    draw(l, light_ink, "L");
    draw(r, response_ink, "R");
    draw(h, green_ink, "H");
    draw(v, slope_ink, "V");
    if (at.n_l <= 0)
        return canvas.caption(
            concat("N·L = ", format_fixed(at.n_l, 2), ": the light is behind the surface, and makes no highlight."));
    canvas.caption(concat("N·L = ", format_fixed(at.n_l, 2),
                          " sets the diffuse light. The highlight goes by R·V = ", format_fixed(glm::dot(r, v), 2),
                          " in Phong's model, and N·H = ", format_fixed(at.n_h, 2), " in Blinn's."));
}

void draw_cosine(Canvas& canvas) {
    Surface matte;
    matte.lit_from_behind = canvas.scene.render.sides == Sides::absolute;
    const auto diffuse = [&](double degrees) -> double {
        return reflect<float>(matte, {{}, {0, 0, 1}, {0, 0, 1}, {}, {}}, vector_of<float>(from_normal(degrees)))
            .diffuse;
    };
    const double share = diffuse(canvas.angle);
    const double width = std::min(60.0, 120 * share);
    const Vec2 centre{148, 200};
    const Vec2 to_light = heading(-canvas.angle);
    const Vec2 half_lit{width / share / 2, 0};
    const Vec2 half_beam = heading(90 - canvas.angle) * (width / 2);
    const Vec2 source = centre + 128.0 * to_light;
    canvas.page.fill({{8, centre.y}, {210, 14}}, solid_ink);
    canvas.page.area({{source - half_beam, source + half_beam, centre + half_lit, centre - half_lit}}, band_ink, 0.3);
    for (const double across : {-1.0, -0.5, 0.0, 0.5, 1.0})
        canvas.page.arrow(source + across * half_beam, centre + across * half_lit, {light_ink, 1.2});
    canvas.page.line({source - half_beam, source + half_beam}, {response_ink, 3});
    canvas.write(source + 11.0 * to_light, "1", response_ink, Anchor::middle, true);
    canvas.page.line({centre - half_lit, centre + half_lit}, {response_ink, 3});
    canvas.write(centre + Vec2(0, 28), concat("1 / cos θ = ", format_fixed(1 / share, 2)), response_ink);
    canvas.vector(centre, centre + Vec2(0, -150), intensity_ink, "N");
    canvas.arc(centre, 84, {-canvas.angle, 0}, intensity_ink, "θ");

    Plot plot(canvas.page, {{226, 30}, {170, 222}}, {"θ", 0, 120, "°"}, {"diffuse light", 0, 1});
    plot.curve(diffuse, {light_ink, 2.2});
    canvas.page.dot(plot.on_page(canvas.angle, share), 4, response_ink);
    canvas.caption(concat("At ", degrees_text(canvas.angle), " the same beam covers ", format_fixed(1 / share, 2),
                          " times as much surface, so each part gets cos θ = N·L = ", format_fixed(share, 2),
                          " of the light."));
}

void draw_attenuation(Canvas& canvas) {
    LightSource source = first_source(canvas);
    source.is_spot = false;
    source.position = {};
    const Light& light = canvas.scene.lights[0];
    const auto strength = [&](double distance) -> double {
        return incidence<float>(source, {static_cast<float>(distance), 0, 0}).strength;
    };
    const double away = std::max(glm::distance(light.position, canvas.scene.camera.target.value_or(Vec3{0})), 1e-3);
    const double far = std::max(2.5 * away, light.range.value_or(0));
    const double there = strength(away);
    Plot plot(canvas.page, Canvas::plot_area, {"distance d", 0, far}, {"strength", 0, std::max(2.5 * there, 1e-6)});
    const auto draw = [&](const std::string& name, const Stroke& stroke, const std::function<double(double)>& curve) {
        plot.curve(curve, stroke);
        plot.key(name, stroke);
    };
    draw("as 1/d", {slope_ink, 1.2, 1, 4}, [&](double d) { return there * away / d; });
    draw("as 1/d²", {green_ink, 1.2, 1, 4}, [&](double d) { return there * square(away / d); });
    draw("this light", {light_ink, 2.6}, strength);
    const Vec3& c = light.attenuation;
    canvas.caption(
        source.is_directional
            ? "A directional light is infinitely far away, and is equally strong everywhere."
            : concat("1 / (", c[0], " + ", c[1], " d + ", c[2], " d²)", light.clamp_attenuation ? ", at most 1" : "",
                     light.range ? ", and faded out at its range" : "", ". A real point of light falls as 1/d²."));
}

void draw_spot(Canvas& canvas) {
    LightSource source = first_source(canvas);
    if (!source.is_spot) fail("the first light is not a spot");
    source.fades = false;
    source.position = {};
    source.direction = {0, 0, 1};
    const Light& light = canvas.scene.lights[0];
    const double widest = light.cutoff < 55 ? 60 : 90;
    Plot plot(canvas.page, Canvas::plot_area, {"angle from the spot's axis", -widest, widest, "°"}, {"strength", 0, 1});
    const auto draw = [&](const std::string& name, const Stroke& stroke) {
        plot.curve([&](double degrees) { return incidence(source, vector_of<float>(from_normal(degrees))).strength; },
                   stroke);
        plot.key(name, stroke);
    };
    draw("this spot", {light_ink, 2.6});
    source.cos_cutoff = -1;
    source.rim = 0;
    draw("without its cutoff", {slope_ink, 1.2, 1, 4});
    canvas.caption(concat(
        "The cosine of the angle to the power ", light.exponent, ", out to the cutoff at ", degrees_text(light.cutoff),
        light.inner_cutoff ? concat(". It fades from ", degrees_text(*light.inner_cutoff)) : "", '.'));
}

}  // namespace scanline
