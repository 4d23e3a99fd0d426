// A reflection model's formula, written out after each symbol that it names. The values are the engines' own.
#include "base/text.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

std::string distribution_formula(Distribution distribution, const std::string& m) {
    if (distribution == Distribution::ggx) return concat(m, "^2/(pi*(N.H^2*(", m, "^2 - 1) + 1)^2)");
    return concat("exp((1 - 1/N.H^2)/", m, "^2)/(pi*", m, "^2*N.H^4)");
}

std::string roughness_symbol(const Surface& surface, int lobe) {
    return surface.lobe_count > 1 ? concat('m', lobe + 1) : "m";
}

std::string summed_formula(const Surface& surface) {
    if (surface.distribution == Distribution::blinn) return "(n + 2)/(2*pi)*max(N.H, 0)^n";
    if (surface.lobe_count == 1 && surface.lobes[0].weight == 1) return distribution_formula(surface.distribution, "m");
    std::string sum;
    for (int i = 0; i < surface.lobe_count; ++i) {
        sum += concat(i > 0 ? " + " : "", format_number(surface.lobes[i].weight, 4), '*',
                      distribution_formula(surface.distribution, roughness_symbol(surface, i)));
    }
    return sum;
}

constexpr const char* masking_formula = "min(1, 2*N.H*N.V/V.H, 2*N.H*N.L/V.H)";
constexpr const char* fresnel_formula = "F0 + (1 - F0)*(1 - V.H)^5";

// The model's formula, and those of the terms in it. Whatever symbols stand here must be worked out.
std::string all_formulas(const Surface& surface) {
    std::string all(info_of(surface.model).formula);
    if (has_word(all, "D")) all += ' ' + summed_formula(surface);
    if (has_word(all, "G")) all += concat(' ', masking_formula);
    if (has_word(all, "F")) all += concat(' ', fresnel_formula);
    return all;
}

void derive_symbols(Worksheet& sheet, const Surface& surface, const SurfacePoint<float>& point,
                    const Vector<float>& to_light, const Color& tint) {
    const Angles<float> at = angles_at(point, to_light);
    const std::string formulas = all_formulas(surface);
    const auto uses = [&](std::string_view symbol) { return has_word(formulas, symbol); };
    if (uses("N.V")) sheet.work("N.V", "N . V", at.n_v);
    if (uses("R.V")) {
        const Vector<float> mirrored = mirrored_about(point.normal, to_light);
        sheet.work("R", "2*N.L*N - L", Figure::direction(to_glm(mirrored)));
        sheet.work("R.V", "R . V", {dot(mirrored, point.to_eye), 6});
    }
    if (uses("N.H") || uses("V.H") || uses("H.T"))
        sheet.work("H", "normalise(L + V)", Figure::direction(to_glm(at.half)));
    if (uses("N.H")) sheet.work("N.H", "N . H", {at.n_h, 7});
    if (uses("V.H")) sheet.work("V.H", "V . H", at.v_h);
    if (uses("H.T")) {
        const Vector<float> across = cross(point.normal, point.tangent);
        sheet.given("T", Figure::direction(to_glm(point.tangent)), "the tangent");
        sheet.given("B", Figure::direction(to_glm(across)), "at right angles to N and T");
        sheet.work("H.T", "H . T", dot(at.half, point.tangent));
        sheet.work("H.B", "H . B", dot(at.half, across));
    }
    if (uses("D"))
        sheet.work("D", summed_formula(surface), summed_distribution(surface, at.n_h, sin2_theta(point, at)));
    if (uses("G")) sheet.work("G", masking_formula, masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h));
    if (uses("F"))
        sheet.work("F", fresnel_formula, Figure::color(glm::mix(tint, Color{1}, double{grazing_schlick(at.v_h)})));
}

// The highlight's colour when it is seen head on: C, or F0.
Color tint_of(const Surface& surface, const SurfaceColors<float>& colors) {
    return glm::mix(surface.plastic_highlight, to_glm(colors.color), surface.metallic);
}

std::string derive_by_formula(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                              const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const ModelInfo& model = info_of(surface.model);
    const Angles<float> at = angles_at(point, to_light);
    const bool is_lit = at.n_l > 0 || surface.lit_from_behind;
    sheet.work("N.L", "N . L", at.n_l, is_lit ? "" : "it faces away from the light");
    if (!is_lit) return "";
    sheet.work("diffuse", at.n_l > 0 ? "kd*S*N.L" : "kd*S*abs(N.L)",
               Figure::color(surface.kd * to_glm(colors.color) * std::abs(at.n_l)));
    if (model.formula.empty() || at.n_l <= 0) return "diffuse";

    const Reflection<float> base = reflect_base(surface, point, at);
    const Color specular = tint_of(surface, colors) * double{base.lobe} + double{base.grazing};
    if (model.is_brdf && at.n_v <= 0) {
        sheet.given("specular", Figure::color(specular), "N faces away from the eye");
        return "(diffuse + ks*specular)";
    }
    derive_symbols(sheet, surface, point, to_light, tint_of(surface, colors));
    if (model.is_brdf) sheet.work("f", std::string(model.formula), Figure::color(specular / double{pi * at.n_l}));
    sheet.work("specular", model.is_brdf ? "pi*f*N.L" : std::string(model.formula), Figure::color(specular));
    return "(diffuse + ks*specular)";
}

}  // namespace

Color light_of(const Surface& surface, const ColoredReflection<float>& reflection, const SurfaceColors<float>& colors) {
    const Reflectance<float> reflectance = reflectance_of(surface, colors);
    LightSum<float> sum{};
    sum.add({1, 1, 1}, reflection, true);
    return to_glm(diffuse_light(reflectance, sum) + specular_light(reflectance, sum, true));
}

std::string derive_bottom(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                          const SurfaceColors<float>& colors) {
    if (derivation.surface.model == Model::pbr) return derive_pbr_reflection(derivation, point, to_light, colors);
    if (derivation.surface.model == Model::measured) return derive_table(derivation, point, to_light);
    return derive_by_formula(derivation, point, to_light, colors);
}

void give_material(Derivation& derivation, const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    if (surface.model == Model::pbr) return give_pbr_material(derivation, colors);
    if (info_of(surface.model).reads("kd")) sheet.given("kd", Figure::color(surface.kd));

    const std::string formulas = all_formulas(surface);
    const auto uses = [&](std::string_view symbol) { return has_word(formulas, symbol); };
    const auto give = [&](const std::string& symbol, double value, std::string_view meaning) {
        if (uses(symbol)) sheet.given(symbol, value, meaning);
    };
    const Figure tint = Figure::color(tint_of(surface, colors));
    sheet.name("metallic", surface.metallic);
    sheet.name("ior", Figure::color(surface.ior));
    if (uses("F0")) sheet.work("F0", "metallic*S + (1 - metallic)*((ior - 1)/(ior + 1))^2", tint);
    if (uses("C")) sheet.work("C", "metallic*S + (1 - metallic)", tint, "the highlight's tint");
    give("n", surface.shininess.value, "the shininess");
    give("m", surface.lobes[0].roughness, "the roughness");
    for (int i = 0; i < surface.lobe_count; ++i) give(concat('m', i + 1), surface.lobes[i].roughness, "a roughness");
    give("su", surface.sigma.x, "along the tangent");
    give("sv", surface.sigma.y, "across it");
    give("nu", surface.exponents.x, "along the tangent");
    give("nv", surface.exponents.y, "across it");
}

std::string derive_reflection(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                              const SurfaceColors<float>& colors) {
    if (derivation.surface.coats.empty()) return derive_bottom(derivation, point, to_light, colors);
    return derive_coats(derivation, point, to_light, colors);
}

}  // namespace scanline
