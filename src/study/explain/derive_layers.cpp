// The sums of tables and layers, beside the values of render/reflection/measured.h and render/reflection/layers.h.
#include "base/text.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

void name_angles(Worksheet& sheet, const Angles<float>& at) {
    sheet.work("N.L", "N . L", at.n_l);
    sheet.work("N.V", "N . V", at.n_v);
    sheet.work("H", "normalise(L + V)", Figure::direction(to_glm(at.half)));
    sheet.work("N.H", "N . H", {at.n_h, 7});
    sheet.work("V.H", "V . H", at.v_h);
}

// Leaves f_top and `through`, and L and V as they are inside.
void derive_layer(Worksheet& sheet, const Coat& layer, const Angles<float>& at, const CoatCrossing<float>& crossing) {
    const auto derive_fresnel = [&](const std::string& symbol, const std::string& formula, double result) {
        layer.f0 > 0 || layer.is_varnish ? sheet.work(symbol, formula, result)
                                         : sheet.given(symbol, result, "equal indices make no surface");
    };
    name_angles(sheet, at);
    sheet.given("m_top", layer.roughness, "its roughness");
    if (layer.is_varnish) {
        sheet.given("F0_top", layer.f0, "((ior - 1)/(ior + 1))^2");
    } else {
        sheet.given("eta", layer.eta, "the index above it, over its own");
        sheet.work("F0_top", "((1 - eta)/(1 + eta))^2", layer.f0);
    }
    sheet.work("D", "exp((1 - 1/N.H^2)/m_top^2)/(pi*m_top^2*N.H^4)", crossing.top.facets);
    sheet.work("G", "min(1, 2*N.H*N.V/V.H, 2*N.H*N.L/V.H)", crossing.top.masking);
    derive_fresnel("F", "F0_top + (1 - F0_top)*(1 - V.H)^5", crossing.top.fresnel);
    sheet.work("f_top", "D*G*F/(4*N.L*N.V)", crossing.top.f);
    if (layer.is_varnish) {
        sheet.work("T12", "(1 - F0_top)*(1 - (1 - N.L)^5)", crossing.top.entering, "what enters");
        sheet.work("T21", "(1 - F0_top)*(1 - (1 - N.V)^5)", crossing.top.leaving, "what leaves");
        return sheet.work("through", "T12*T21", crossing.passed.x);
    }
    sheet.work("L", "eta*(L - N.L*N) + sqrt(1 - eta^2*(1 - N.L^2))*N", Figure::direction(to_glm(crossing.to_light)),
               "inside it");
    sheet.work("V", "eta*(V - N.V*N) + sqrt(1 - eta^2*(1 - N.V^2))*N", Figure::direction(to_glm(crossing.to_eye)));
    derive_fresnel("T12", "(1 - F0_top)*(1 - (1 - min(N.L, N . L))^5)", crossing.top.entering);
    derive_fresnel("T21", "(1 - F0_top)*(1 - (1 - min(N.V, N . V))^5)", crossing.top.leaving);
    sheet.given("absorbed", Figure::color(layer.optical_depth), "-thickness*ln(tint)");
    sheet.work("a", "exp(-absorbed*(1/(N . L) + 1/(N . V)))", Figure::color(to_glm(crossing.unabsorbed)));
    sheet.work("through", "T12*a*(1 - G + T21*G)", Figure::color(to_glm(crossing.passed)));
}

}  // namespace

std::string derive_table(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light) {
    Worksheet& sheet = derivation.sheet;
    const Angles<float> at = angles_at(point, to_light);
    name_angles(sheet, at);
    if (at.n_l <= 0 || at.n_v <= 0) return "";
    const Vector<float> place = table_place(point.normal, to_light, at);
    sheet.given("theta_h", square(place.x) / merl::half_steps, "degrees from N to H");
    sheet.given("theta_d", place.y, "from H to L");
    sheet.given("phi_d", place.z, "of L around H");
    sheet.work("step_h", "sqrt(90*theta_h)", place.x);
    sheet.given("f", Figure::color(to_glm(read_table(*derivation.surface.table, place))),
                "between the table's eight entries around step_h, theta_d and phi_d");
    return "pi*f*N.L";
}

std::string derive_coats(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                         const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Angles<float> outside = angles_at(point, to_light);
    const Figure layered = Figure::color(light_of(surface, reflect_coats(surface, point, to_light), colors));
    if (outside.n_l <= 0 || outside.n_v <= 0) {
        sheet.given("layered", layered,
                    outside.n_l <= 0 ? "it faces away from the light" : "N faces away from the eye");
        return "layered";
    }
    SurfacePoint<float> below = point;
    Vector<float> light_below = to_light;
    std::string f;  // Each coat opens a bracket.
    for (int i = 1; i <= std::ssize(surface.coats); ++i) {
        const CoatCrossing<float> crossing = cross_coat(surface.coats[i - 1], below, light_below);
        const int layer = surface.has_varnish() ? i - 1 : i;
        sheet.note(layer == 0 ? "The varnish:" : concat("Layer ", layer, ':'));
        derive_layer(sheet, surface.coats[i - 1], angles_at(below, light_below), crossing);
        sheet.name(concat("f_top", i), crossing.top.f);
        sheet.name(concat("through", i), Figure::color(to_glm(crossing.passed)));
        f += concat("(f_top", i, " + through", i, '*');
        light_below = crossing.to_light;
        below.to_eye = crossing.to_eye;
    }
    sheet.note("Underneath:");
    const std::string bottom = derive_bottom(derivation, below, light_below, colors);
    const Color sent = light_of(surface, reflect_bottom(surface, below, light_below), colors);
    sheet.work("f_bottom", bottom + "/(pi*N.L)", Figure::color(sent / double{pi * dot(point.normal, light_below)}));
    sheet.note("Outside again:");
    sheet.name("L", Figure::direction(to_glm(to_light)));
    sheet.name("V", Figure::direction(to_glm(point.to_eye)));
    sheet.work("N.L", "N . L", outside.n_l);
    sheet.work("layered", concat("pi*N.L*", f, "f_bottom", std::string(surface.coats.size(), ')')), layered);
    return "layered";
}

}  // namespace scanline
