// Each reflection model's formulas, beside the terms of render/reflection/terms.h that the engines use for them.
#include "base/text.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

struct Geometric {
    const SurfacePoint<float>& point;
    Angles<float> at;
};

std::string distribution_formula(Distribution distribution, const std::string& m) {
    if (distribution == Distribution::ggx) return concat(m, "^2/(pi*(N.H^2*(", m, "^2 - 1) + 1)^2)");
    return concat("exp((1 - 1/N.H^2)/", m, "^2)/(pi*", m, "^2*N.H^4)");
}

std::string summed_formula(const Surface& surface) {
    if (surface.distribution == Distribution::blinn) return "(n + 2)/(2*pi)*max(N.H, 0)^n";
    if (surface.lobe_count == 1 && surface.lobes[0].weight == 1) return distribution_formula(surface.distribution, "m");
    std::string sum;
    for (int i = 0; i < surface.lobe_count; ++i) {
        sum += concat(i > 0 ? " + " : "", format_number(surface.lobes[i].weight, 4), '*',
                      distribution_formula(surface.distribution, surface.lobe_count > 1 ? concat('m', i + 1) : "m"));
    }
    return sum;
}

void derive_masking(Worksheet& sheet, const Angles<float>& at) {
    sheet.work("G", "min(1, 2*N.H*N.V/V.H, 2*N.H*N.L/V.H)", masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h));
}

void derive_tangents(Worksheet& sheet, const Geometric& geometry) {
    const Vector<float> across = cross(geometry.point.normal, geometry.point.tangent);
    sheet.given("T", Figure::direction(to_glm(geometry.point.tangent)), "the tangent");
    sheet.given("B", Figure::direction(to_glm(across)), "at right angles to N and T");
    sheet.work("H.T", "H . T", dot(geometry.at.half, geometry.point.tangent));
    sheet.work("H.B", "H . B", dot(geometry.at.half, across));
}

// The BRDF of a physical model, whose highlight has the colour `tint` when it is seen head on.
void derive_brdf(Derivation& derivation, const Geometric& geometry, const Color& tint) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const auto& [point, at] = geometry;
    const Color fresnel = glm::mix(tint, Color{1}, double{grazing_schlick(at.v_h)});
    if (surface.is_anisotropic()) derive_tangents(sheet, geometry);
    if (surface.model == Model::cook_torrance) {
        sheet.work("D", summed_formula(surface), summed_distribution(surface, at.n_h, sin2_theta(point, at)));
        derive_masking(sheet, at);
    }
    if (surface.model_has_fresnel()) sheet.work("F", "F0 + (1 - F0)*(1 - V.H)^5", Figure::color(fresnel));
    const auto derive_f = [&](const char* formula, const Color& color, double lobe) {
        sheet.work("f", formula, Figure::color(color * lobe));
    };
    if (surface.model == Model::normalized_blinn)
        derive_f("C*(n + 2)/(8*pi)*N.H^n", tint, brdf<Model::normalized_blinn>(surface, point, at));
    if (surface.model == Model::cook_torrance)
        derive_f("D*G*F/(4*N.L*N.V)", fresnel, brdf<Model::cook_torrance>(surface, point, at));
    if (surface.model == Model::ward)
        derive_f("C*exp(-((H.T/su)^2 + (H.B/sv)^2)/N.H^2)/(4*pi*su*sv*sqrt(N.L*N.V))", tint,
                 brdf<Model::ward>(surface, point, at));
    if (surface.model == Model::ashikhmin)
        derive_f("F*sqrt((nu + 1)*(nv + 1))/(8*pi)*N.H^((nu*H.T^2 + nv*H.B^2)/(H.T^2 + H.B^2))/(V.H*max(N.L, N.V))",
                 fresnel, brdf<Model::ashikhmin>(surface, point, at));
}

// Returns whether there is a highlight.
bool derive_specular(Derivation& derivation, const Geometric& geometry, const Color& tint) {
    Worksheet& sheet = derivation.sheet;
    const Model model = derivation.surface.model;
    const auto& [point, at] = geometry;
    const Reflection<float> base = reflect_own_base(derivation.surface, point, at, EveryModel{});
    const Figure specular = Figure::color(tint * double{base.lobe} + double{base.grazing});
    if (model == Model::lambert || at.n_l <= 0) return false;
    if (model == Model::phong) {
        sheet.work("specular", "C*max(R.V, 0)^n", specular);
    } else if (model == Model::blinn) {
        sheet.work("specular", "C*max(N.H, 0)^n", specular);
    } else if (at.n_v > 0) {
        derive_brdf(derivation, geometry, tint);
        sheet.work("specular", "pi*f*N.L", specular);
    } else {
        sheet.given("specular", specular, "N faces away from the eye");
    }
    return true;
}

// Returns whether the coat has a highlight.
bool derive_varnish(Derivation& derivation, const Geometric& geometry) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const auto& [point, at] = geometry;
    const Reflection<float> through = varnished<float>({1, 0, 0, 0}, surface, point, at);
    sheet.work("F_in", "F0_coat + (1 - F0_coat)*(1 - abs(N.L))^5",
               fresnel_schlick(std::abs(at.n_l), surface.varnish_f0));
    sheet.work("F_out", "F0_coat + (1 - F0_coat)*(1 - max(N.V, 0))^5", fresnel_schlick(at.n_v, surface.varnish_f0));
    sheet.work("passed", "(1 - F_in)*(1 - F_out)", through.diffuse, "through the varnish");
    if (at.n_l <= 0 || at.n_v <= 0) return false;
    sheet.work("D_coat", distribution_formula(Distribution::beckmann, "m_coat"),
               distribution_beckmann(at.n_h, sin2_theta(point, at), surface.varnish_roughness));
    if (surface.model != Model::cook_torrance || !surface.layers.empty()) derive_masking(sheet, at);
    sheet.work("F_coat", "F0_coat + (1 - F0_coat)*(1 - V.H)^5", fresnel_schlick(at.v_h, surface.varnish_f0));
    sheet.work("coat", "pi*D_coat*G*F_coat/(4*N.V)", through.coat);
    return true;
}

// Only those that the model goes on to use.
void derive_angles(Derivation& derivation, const Geometric& geometry, const Vector<float>& to_light) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const auto& [point, at] = geometry;
    const bool is_physical =
        surface.model != Model::lambert && surface.model != Model::phong && surface.model != Model::blinn;
    if (surface.varnish || (is_physical && surface.model != Model::normalized_blinn && at.n_l > 0))
        sheet.work("N.V", "N . V", at.n_v);
    if (at.n_l <= 0) return;
    if (surface.model == Model::phong) {
        const Vector<float> mirrored = point.normal * (2 * at.n_l) - to_light;
        sheet.work("R", "2*N.L*N - L", Figure::direction(to_glm(mirrored)));
        sheet.work("R.V", "R . V", {dot(mirrored, point.to_eye), 6});
    }
    if (!surface.varnish && !is_physical && surface.model != Model::blinn) return;
    sheet.work("H", "normalise(L + V)", Figure::direction(to_glm(at.half)));
    sheet.work("N.H", "N . H", {at.n_h, 7});
    if (surface.has_fresnel()) sheet.work("V.H", "V . H", at.v_h);
}

std::string derive_classic_reflection(Derivation& derivation, const Geometric& geometry, const Vector<float>& to_light,
                                      const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const float n_l = geometry.at.n_l;
    const bool is_lit = n_l > 0 || surface.lit_from_behind;
    sheet.work("N.L", "N . L", n_l, is_lit ? "" : "it faces away from the light");
    if (!is_lit) return "";
    derive_angles(derivation, geometry, to_light);
    sheet.work("diffuse", n_l > 0 ? "kd*S*N.L" : "kd*S*abs(N.L)",
               Figure::color(surface.kd * to_glm(colors.color) * std::abs(n_l)));
    const Color tint = glm::mix(surface.plastic_highlight, to_glm(colors.color), surface.metallic);
    return derive_specular(derivation, geometry, tint) ? "(diffuse + ks*specular)" : "diffuse";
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
    return derive_classic_reflection(derivation, {point, angles_at(point, to_light)}, to_light, colors);
}

void give_material(Derivation& derivation, const Material& material, const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Model model = surface.model;
    const bool has_facets = model == Model::cook_torrance && surface.distribution != Distribution::blinn;
    if (model == Model::pbr) give_pbr_material(derivation, colors);
    if (model != Model::pbr && model != Model::measured) sheet.given("kd", Figure::color(surface.kd));
    if (surface.varnish) {
        sheet.given("m_coat", surface.varnish_roughness, "the varnish's roughness");
        sheet.name("ior", material.varnish_ior);
        sheet.work("F0_coat", "((ior - 1)/(ior + 1))^2", surface.varnish_f0);
    }
    if (model == Model::lambert || model == Model::pbr || model == Model::measured) return;
    const Figure tint = Figure::color(glm::mix(surface.plastic_highlight, to_glm(colors.color), surface.metallic));
    sheet.name("metallic", surface.metallic);
    sheet.name("ior", Figure::color(surface.ior));
    surface.model_has_fresnel() ? sheet.work("F0", "metallic*S + (1 - metallic)*((ior - 1)/(ior + 1))^2", tint)
                                : sheet.work("C", "metallic*S + (1 - metallic)", tint, "the highlight's tint");
    if (!has_facets && !surface.is_anisotropic()) sheet.given("n", surface.shininess.value, "the shininess");
    for (int i = 0; has_facets && i < surface.lobe_count; ++i)
        sheet.given(surface.lobe_count > 1 ? concat('m', i + 1) : "m", surface.lobes[i].roughness, "the roughness");
    for (int i = 0; surface.is_anisotropic() && i < 2; ++i) {
        sheet.given(concat(model == Model::ward ? 's' : 'n', "uv"[i]),
                    model == Model::ward ? surface.sigma[i] : surface.exponents[i],
                    i == 0 ? "along the tangent" : "across it");
    }
}

std::string derive_reflection(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                              const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Geometric geometry{point, angles_at(point, to_light)};
    std::string base = (surface.layers.empty() ? derive_bottom : derive_layers)(derivation, point, to_light, colors);
    if (!surface.varnish || base.empty()) return base;
    if (!surface.layers.empty()) {
        sheet.work("N.L", "N . L", geometry.at.n_l);
        sheet.work("N.H", "N . normalise(L + V)", {geometry.at.n_h, 7});
    }
    if (surface.model == Model::pbr || !surface.layers.empty()) {
        sheet.work("N.V", "N . V", geometry.at.n_v);
        sheet.work("V.H", "V . normalise(L + V)", geometry.at.v_h);
        sheet.work("base", base, Figure::color(light_of(surface, reflect_layers(surface, point, to_light), colors)));
        base = "base";
    }
    return derive_varnish(derivation, geometry) ? "(passed*" + base + " + coat)" : "passed*" + base;
}

}  // namespace scanline
