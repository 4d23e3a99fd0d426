// Diagrams of the terms in shading/terms.h, each alone.
#include "diagrams/board.h"
#include "shading/reflection.h"
#include "shading/tabulate.h"

namespace scanline {
namespace {

constexpr std::array curve_inks{violet_ink, slope_ink, green_ink, light_ink, response_ink};

// For L and V in one plane, at these angles from N.
double masking_at(double light, double eye) {
    const Angles<float> at = angles_at<float>({{}, {0, 0, 1}, vector_of<float>(from_normal(eye)), {}, {}},
                                              vector_of<float>(from_normal(light)));
    return std::max(masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h), 0.0F);
}

// Fresnel's equations: the shares of light polarised across the plane of incidence, and along it, that are reflected.
Vec2 exact_fresnel(double degrees, double ior) {
    const double cos1 = from_normal(degrees).z;
    const double cos2_squared = 1 - square(from_normal(degrees).x / ior);
    if (cos2_squared <= 0) return Vec2{1};
    const double cos2 = std::sqrt(cos2_squared);
    return {square((cos1 - ior * cos2) / (cos1 + ior * cos2)), square((ior * cos1 - cos2) / (ior * cos1 + cos2))};
}

// The facet that faces along H is the left wall of the middle groove. Whichever of L and V is low lies to the right.
void draw_groove(Board& board, bool eye_is_low) {
    const double low = board.angle;
    const double high = -0.3 * low;
    const double lean = (low + high) / 2;
    const double share = eye_is_low ? masking_at(high, low) : masking_at(low, high);
    const double wall = 100;
    const Vec2 valley{196, 226};
    const Vec2 up_left = Vec2(-wall, -wall * std::tan(glm::radians(lean)));
    const Vec2 left = valley + up_left;
    const Vec2 right = valley + up_left * Vec2(-1, 1);
    const auto beyond = [&](const Vec2& peak, double x) {
        return glm::mix(peak, Vec2(x, valley.y), std::abs(x - peak.x) / wall);
    };
    const std::vector<Vec2> ridge{{0, beyond(left, 0).y}, left, valley, right, {400, beyond(right, 400).y}};
    std::vector<Vec2> solid = ridge;
    solid.insert(solid.end(), {{400, 256}, {0, 256}});
    board.page.area({solid}, solid_ink);
    board.page.line(ridge, {edge_ink, 1.2});

    const Color high_ink = eye_is_low ? light_ink : slope_ink;
    const Color low_ink = eye_is_low ? slope_ink : light_ink;
    const auto ray = [&](const Vec2& on_facet, const Vec2& far, bool leaves, const Color& ink) {
        leaves ? board.page.arrow(on_facet, far, {ink, 1.3}) : board.page.arrow(far, on_facet, {ink, 1.3});
    };
    for (int i = 0; i < 6; ++i) {
        const Vec2 point = glm::mix(left, valley, (i + 0.5) / 6);
        const bool is_clear = (i + 0.5) / 6 <= share;
        if (is_clear || eye_is_low)
            ray(point, point + heading(high) * ((point.y - 42) / -heading(high).y), !eye_is_low, high_ink);
        const double reach =
            std::min((372 - point.x) / std::max(heading(low).x, 1e-6), (point.y - 42) / -heading(low).y);
        if (is_clear) ray(point, point + heading(low) * reach, eye_is_low, low_ink);
        if (i == 0) {
            const Vec2 label = glm::clamp(point + heading(low) * reach + Vec2(-40, -18), Vec2(200, 24), Vec2{300});
            board.write(label, eye_is_low ? "to the eye" : "from the light", low_ink, Anchor::start);
        }
        if (is_clear) continue;
        // Where it meets the wall opposite.
        const auto above_wall = [&](const Vec2& v) { return v.x * up_left.y - v.y * wall; };
        const Vec2 blocked = point - heading(low) * (above_wall(point - valley) / above_wall(heading(low)));
        board.page.line({point, blocked}, {response_ink, 1.3, 1, 3});
    }
    const Vec2 last_clear = glm::mix(left, valley, share);
    board.page.line({last_clear, valley}, {response_ink, 4});
    board.page.line({left, last_clear}, {green_ink, 4});
    const Vec2 beside = left - heading(90 + lean) * 60.0;
    board.page.line({left, beside}, {green_ink, 1, 1, 3});
    board.vector(beside, beside + 36.0 * heading(lean), green_ink, "H");
    board.write({left.x + 14, 24}, eye_is_low ? "from the light" : "to the eye", high_ink);

    const std::string who = concat(eye_is_low ? "The eye is " : "The light is ", degrees_text(low), " from N");
    board.caption(share >= 1
                      ? who + ", and clears the groove's rim. All of the facet counts: G = 1."
                      : concat(who, ". The far wall ", eye_is_low ? "hides" : "shades",
                               " the red part of the facet, and the green is left: G = ", format_fixed(share, 2), '.'));
}

}  // namespace

void draw_cosine_powers(Board& board) {
    Plot plot(board.page, Board::plot_area, {"angle from R to V, or from N to H", -90, 90, "°"}, {"cosⁿ", 0, 1});
    Material material = board.material();
    const double own = material.shininess;
    for (int i = 0; i < 5; ++i) {
        material.shininess = std::min(own * std::pow(4, i - 2), 1e5);
        const Exponent n = plain_surface(material).shininess;
        const Stroke stroke{curve_inks[i], i == 2 ? 2.8 : 1.5};
        plot.curve([&](double degrees) { return cosine_power(static_cast<float>(from_normal(degrees).z), n); }, stroke);
        plot.key(format_number(material.shininess, 4), stroke);
    }
    if (own == 0) return board.caption("At n = 0 the highlight is equally bright at every angle.");
    board.caption(concat("At n = ", own, " the highlight is half as bright ",
                         degrees_text(glm::degrees(std::acos(std::pow(0.5, 1 / own)))),
                         " from its middle. Four times the exponent about halves that."));
}

void draw_distribution(Board& board) {
    Material material = board.material();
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
    Plot plot(board.page, Board::plot_area, {"angle from N to H", -60, 60, "°"}, {"D", 0, 1.05 * peak});
    const std::array names{"Beckmann", "Blinn", "GGX"};
    for (const int kind : kinds) {
        const Stroke stroke{curve_inks[1 + kind * (kind + 1) / 2], kind == static_cast<int>(own) ? 2.8 : 1.4, 1,
                            kind == 1 ? 4.0 : 0};
        plot.curve(curve_of(kind), stroke);
        plot.key(names[kind], stroke);
    }
    board.caption(concat("How many facets face along H, ",
                         is_summed ? concat("summed over ", material.roughness.size(), " roughnesses")
                                   : concat("at a roughness of ", format_number(material.roughness[0], 3),
                                            ", or Blinn's n = ", format_number(material.shininess, 3)),
                         ". GGX has the longest tails."));
}

void draw_masking(Board& board) {
    Plot plot(board.page, Board::plot_area, {"the eye's angle from N; the light is to the left", -90, 90, "°"},
              {"G", 0, 1});
    int ink = 0;
    for (const double light : {20, 60, 80}) {
        const Stroke stroke{curve_inks[1 + ink * (ink + 1) / 2], 3.2 - 0.8 * ink};
        plot.curve([&](double eye) { return masking_at(-light, eye); }, stroke);
        plot.key("light at " + degrees_text(light), stroke);
        ++ink;
    }
    board.caption(
        "The share of a facet that is both lit and seen. It falls below 1 only when the eye or the light is low.");
}

void draw_fresnel_curves(Board& board) {
    const double ior = board.material().ior.g;
    const auto mean = [&](double degrees) {
        return (exact_fresnel(degrees, ior).x + exact_fresnel(degrees, ior).y) / 2;
    };
    const auto schlick = [&](double degrees) -> double {
        return fresnel_schlick(static_cast<float>(from_normal(degrees).z),
                               static_cast<float>(head_on_reflectance(ior)));
    };
    Plot plot(board.page, Board::plot_area, {"angle of incidence", 0, 90, "°"}, {"F", 0, 1});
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
    board.caption(concat("A non-metal of index ", ior, " reflects ", percent_text(mean(0)),
                         " head on, and all at a graze. Schlick's is within ", format_number(gap, 2),
                         " of the exact mean."));
}

void draw_groove_masking(Board& board) {
    draw_groove(board, true);
}

void draw_groove_shadowing(Board& board) {
    draw_groove(board, false);
}

}  // namespace scanline
