// Diagrams of G, and of the V-shaped grooves that it comes from.
#include <glm/trigonometric.hpp>

#include "render/reflection/reflection.h"
#include "study/diagrams/canvas.h"

namespace scanline {
namespace {

// For L and V in one plane, at these angles from N.
double masking_at(double light, double eye) {
    const Angles<float> at = angles_at<float>({{}, {0, 0, 1}, vector_of<float>(from_normal(eye)), {}, {}},
                                              vector_of<float>(from_normal(light)));
    return std::max(masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h), 0.0F);
}

// From a valley, `up_left` leads to the peak on its left.
void draw_ridges(Drawing& page, const Vec2& valley, const Vec2& up_left) {
    const Vec2 left = valley + up_left;
    const Vec2 right = valley + up_left * Vec2(-1, 1);
    const auto beyond = [&](const Vec2& peak, double x) {
        return glm::mix(peak, Vec2(x, valley.y), std::abs((x - peak.x) / up_left.x));
    };
    const std::vector<Vec2> ridge{{0, beyond(left, 0).y}, left, valley, right, {400, beyond(right, 400).y}};
    std::vector<Vec2> solid = ridge;
    solid.insert(solid.end(), {{400, 256}, {0, 256}});
    page.area({solid}, solid_ink);
    page.line(ridge, {edge_ink, 1.2});
}

// The facet that faces along H is the left wall of the middle groove. Whichever of L and V is low lies to the right.
void draw_groove(Canvas& canvas, bool eye_is_low) {
    const double low = canvas.angle;
    const double high = -0.3 * low;
    const double lean = (low + high) / 2;
    const double share = eye_is_low ? masking_at(high, low) : masking_at(low, high);
    const double wall = 100;
    const Vec2 valley{196, 226};
    const Vec2 up_left = Vec2(-wall, -wall * std::tan(glm::radians(lean)));
    const Vec2 left = valley + up_left;
    draw_ridges(canvas.page, valley, up_left);

    const Color high_ink = eye_is_low ? light_ink : slope_ink;
    const Color low_ink = eye_is_low ? slope_ink : light_ink;
    const auto ray = [&](const Vec2& on_facet, const Vec2& far, bool leaves, const Color& ink) {
        leaves ? canvas.page.arrow(on_facet, far, {ink, 1.3}) : canvas.page.arrow(far, on_facet, {ink, 1.3});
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
            canvas.write(label, eye_is_low ? "to the eye" : "from the light", low_ink, Anchor::start);
        }
        if (is_clear) continue;
        // Where it meets the wall opposite.
        const auto above_wall = [&](const Vec2& v) { return v.x * up_left.y - v.y * wall; };
        const Vec2 blocked = point - heading(low) * (above_wall(point - valley) / above_wall(heading(low)));
        canvas.page.line({point, blocked}, {response_ink, 1.3, 1, 3});
    }
    const Vec2 last_clear = glm::mix(left, valley, share);
    canvas.page.line({last_clear, valley}, {response_ink, 4});
    canvas.page.line({left, last_clear}, {green_ink, 4});
    const Vec2 beside = left - heading(90 + lean) * 60.0;
    canvas.page.line({left, beside}, {green_ink, 1, 1, 3});
    canvas.vector(beside, beside + 36.0 * heading(lean), green_ink, "H");
    canvas.write({left.x + 14, 24}, eye_is_low ? "from the light" : "to the eye", high_ink);

    const std::string who = concat(eye_is_low ? "The eye is " : "The light is ", degrees_text(low), " from N");
    canvas.caption(
        share >= 1 ? who + ", and clears the groove's rim. All of the facet counts: G = 1."
                   : concat(who, ". The other wall ", eye_is_low ? "hides" : "shades",
                            " the red part of the facet, and the green is left: G = ", format_fixed(share, 2), '.'));
}

}  // namespace

void draw_masking(Canvas& canvas) {
    Plot plot(canvas.page, Canvas::plot_area, {"the eye's angle from N; the light is to the left", -90, 90, "°"},
              {"G", 0, 1});
    int ink = 0;
    for (const double light : {20, 60, 80}) {
        const Stroke stroke{std::array{slope_ink, green_ink, response_ink}[ink], 3.2 - 0.8 * ink};
        plot.curve([&](double eye) { return masking_at(-light, eye); }, stroke);
        plot.key("light at " + degrees_text(light), stroke);
        ++ink;
    }
    canvas.caption(
        "The share of a facet that is both lit and seen. It falls below 1 only when the eye or the light is low.");
}

void draw_groove_masking(Canvas& canvas) {
    draw_groove(canvas, true);
}

void draw_groove_shadowing(Canvas& canvas) {
    draw_groove(canvas, false);
}

}  // namespace scanline
