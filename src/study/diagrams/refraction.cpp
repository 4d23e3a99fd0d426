// Diagrams of light that bends at a surface.
#include "base/color.h"
#include "render/engines/ray/whitted.h"
#include "render/reflection/layers.h"
#include "study/diagrams/canvas.h"

namespace scanline {
namespace {

double degrees_from_normal(const glm::vec3& direction) {
    return glm::degrees(std::atan2(std::abs(direction.x), std::abs(direction.z)));
}

// The material lies below. A ray that leaves it is the same figure upside down.
class SnellFigure {
public:
    SnellFigure(Canvas& canvas, bool leaves) : canvas_(canvas), material_(canvas.material()), leaves_(leaves) {}

    void draw() {
        canvas_.page.fill({{0, centre.y}, {400, 128}}, slope_ink, 0.14);
        canvas_.page.line({{0, centre.y}, {400, centre.y}}, {slope_ink, 1.2});
        canvas_.write({8, centre.y - 12}, "air: n = 1", label_ink, Anchor::start);
        canvas_.write({8, centre.y + 13}, concat("n = ", material_.ior.g), slope_ink, Anchor::start);
        for (int quarter = 0; quarter < 4; ++quarter)
            canvas_.arc(centre, radius, Vec2(0, 90) + 90.0 * quarter, Color{0.7}, "");
        canvas_.page.line({at(0, 1.1), at(180, 1.1)}, {label_ink, 1, 1, 4});

        const double angle = canvas_.angle;
        const std::optional<double> bent = refracted(1);
        const double mirrored = reflected_share(bent);
        draw_critical_angle();
        canvas_.page.arrow(at(-angle), centre, {light_ink, 2.6});
        draw_sine(-angle, 0, "sin θ₁", "θ₁");
        if (mirrored > 0) {
            canvas_.page.arrow(centre, at(angle), {light_ink, 0.8 + 1.8 * mirrored});
            canvas_.write(at(std::clamp(angle, 28.0, 82.0), 1.04) + Vec2(4, 0), percent_text(mirrored), light_ink,
                          Anchor::start);
        }
        draw_refracted();
        const Vec2 n = leaves_ ? Vec2(material_.ior.g, 1) : Vec2(1, material_.ior.g);
        const std::string left_side = concat(n.x, " × sin ", degrees_text(angle));
        if (!bent)
            return canvas_.caption(
                concat(left_side, " is more than ", n.y, ", so no angle fits. All of the light is reflected."));
        draw_sine(180 - *bent, 180, "sin θ₂", "θ₂");
        canvas_.caption(concat("n₁ sin θ₁ = n₂ sin θ₂: ", left_side, " = ", n.y, " × sin ", degrees_text(*bent), '.',
                               disperses() ? " That is green." : "",
                               mirrored > 0 ? " The share that is reflected is Schlick's." : ""));
    }

private:
    static constexpr Vec2 centre{200, 128};
    static constexpr double radius = 110;

    // 0 degrees is along the normal, on the side that the ray comes from.
    [[nodiscard]] double on_page(double degrees) const { return leaves_ ? 180 - degrees : degrees; }
    [[nodiscard]] Vec2 at(double degrees, double length = 1) const {
        return centre + heading(on_page(degrees)) * (radius * length);
    }
    [[nodiscard]] bool disperses() const { return material_.ior != Color{material_.ior.g}; }

    [[nodiscard]] std::optional<double> refracted(int channel) const {
        const auto ior = static_cast<float>(material_.ior[channel]);
        const std::optional<glm::vec3> onward =
            ray::refract(-from_normal(-canvas_.angle), {0, 0, 1}, leaves_ ? ior : 1 / ior);
        return onward ? std::optional(degrees_from_normal(*onward)) : std::nullopt;
    }

    [[nodiscard]] double reflected_share(std::optional<double> bent) const {
        if (!bent) return 1;
        if (!material_.fresnel && material_.model != Model::pbr) return 0;
        return fresnel_schlick(static_cast<float>(from_normal(leaves_ ? *bent : canvas_.angle).z),
                               static_cast<float>(head_on_reflectance(material_.ior.g)));
    }

    void draw_critical_angle() {
        const double sine = leaves_ ? 1 / material_.ior.g : material_.ior.g;
        if (sine >= 1) return;
        const double critical = glm::degrees(std::asin(sine));
        std::vector<Vec2> beyond{centre};
        beyond.reserve(18);
        for (int i = 0; i <= 16; ++i) beyond.push_back(at(-glm::mix(critical, 90.0, i / 16.0)));
        canvas_.page.area({beyond}, violet_ink, 0.18);
        canvas_.page.line({centre, at(-critical, 1.15)}, {violet_ink, 1.2, 1, 4});
        canvas_.write(at(-critical, 1.15) + Vec2(-5, 0), "critical: " + degrees_text(critical), violet_ink,
                      Anchor::end);
    }

    void draw_refracted() {
        const std::array inks{response_ink, green_ink, slope_ink};
        for (int c = disperses() ? 0 : 1; c < (disperses() ? 3 : 2); ++c) {
            if (const std::optional<double> bent = refracted(c))
                canvas_.page.arrow(centre, at(180 - *bent),
                                   disperses() ? Stroke{inks[c], 1.5} : Stroke{light_ink, 2.6});
        }
    }

    // On a circle of radius 1, the sine is the distance from the normal.
    void draw_sine(double degrees, double normal, const std::string& name, const std::string& angle_name) {
        const Vec2 tip = at(degrees);
        const Vec2 foot{centre.x, tip.y};
        canvas_.page.line({tip, foot}, {intensity_ink, 2});
        // Near the surface there is no room between the sine and the rays.
        const double drop = tip.y - centre.y;
        const bool is_left = normal == 0;
        canvas_.write(foot + Vec2(is_left ? 6 : -6, std::abs(drop) < 22 ? std::copysign(22, drop) - drop : 0), name,
                      intensity_ink, is_left ? Anchor::start : Anchor::end);
        canvas_.arc(centre, std::abs(drop) < 50 ? 14 : 30, {on_page(degrees), on_page(normal)}, intensity_ink,
                    angle_name);
    }

    Canvas& canvas_;
    Material material_;
    bool leaves_;
};

}  // namespace

void draw_snell(Canvas& canvas) {
    SnellFigure(canvas, false).draw();
}

void draw_snell_inside(Canvas& canvas) {
    SnellFigure(canvas, true).draw();
}

void draw_layer_paths(Canvas& canvas) {
    const Surface surface = canvas.surface();
    const Material material = canvas.material();
    if (surface.layers().empty()) fail("the first object's material has no layers");
    const double top = 96;
    // The layers are drawn thinner where a flat ray would run off the page.
    double run = 0;
    for (const Layer& layer : std::span(material.layer).first(material.layers))
        run += std::tan(std::asin(from_normal(canvas.angle).x / layer.ior));
    const double depth = std::min(128.0 / material.layers, 110 / std::max(run, 1e-9));
    SurfacePoint<float> point{{}, {0, 0, 1}, vector_of<float>(from_normal(canvas.angle)), {}, {}};
    Vector<float> to_light = vector_of<float>(from_normal(-canvas.angle));
    std::vector<Vec2> way_down{{104, top}};
    std::vector<double> reflected;
    Color passed{1};
    for (int i = 0; i < std::ssize(surface.layers()); ++i) {
        const CoatCrossing<float> crossing = cross_coat(surface.layers()[i], point, to_light);
        const Rect band{{0, top + i * depth}, {400, depth}};
        canvas.page.fill(band, glm::mix(glm::exp(-Color(surface.layers()[i].optical_depth)), Color(0.8, 0.9, 1), 0.35),
                         0.6);
        canvas.page.line({band.corner, band.corner + Vec2(400, 0)}, {edge_ink, 1});
        if (depth > 16)
            canvas.write(band.corner + Vec2(8, std::min(depth / 2, 13.0)), concat("n = ", material.layer[i].ior),
                         intensity_ink, Anchor::start);
        reflected.push_back(1 - crossing.top.entering);
        passed *= Color(to_glm(crossing.passed));
        to_light = crossing.to_light;
        point.to_eye = crossing.to_eye;
        way_down.push_back(way_down.back() + Vec2(-to_light.x / to_light.z, 1) * depth);
    }
    canvas.page.fill({{0, way_down.back().y}, {400, 256 - way_down.back().y}}, edge_ink);
    canvas.write({8, way_down.back().y + 16}, "the base", Color{1}, Anchor::start);
    canvas.page.arrow(way_down[0] + 84.0 * heading(-canvas.angle), way_down[0], {light_ink, 2.6});
    canvas.page.line(way_down, {light_ink, 2.6});
    // Each way up is the mirror image of the way down.
    for (int turn = 0; turn < std::ssize(way_down); ++turn) {
        std::vector<Vec2> way_up;
        for (int i = turn; i >= 0; --i) way_up.emplace_back(2 * way_down[turn].x - way_down[i].x, way_down[i].y);
        const bool is_base = turn + 1 == std::ssize(way_down);
        const Stroke stroke = is_base ? Stroke{0.8 * passed / std::max({passed.r, passed.g, passed.b, 1e-30}), 2.6}
                                      : Stroke{label_ink, 1.2};
        const Vec2 tip = way_up.back() + 56.0 * heading(canvas.angle);
        if (turn > 0) canvas.page.line(way_up, stroke);
        canvas.page.arrow(way_up.back(), tip, stroke);
        if (!is_base) canvas.write(tip + Vec2(0, turn % 2 == 0 ? -10 : -24), percent_text(reflected[turn]));
    }
    canvas.caption(concat("Each top mirrors Schlick's share of what reaches it. The base's light keeps ",
                          percent_text(passed.r), " of its red, ", percent_text(passed.g), " of its green and ",
                          percent_text(passed.b), " of its blue."));
}

}  // namespace scanline
