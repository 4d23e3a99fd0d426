// The formulas of render/reflection/pbr.h, image_based_lighting.h and glass.h.
#include "base/text.h"
#include "render/shading/glass.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

// D and Vis, with `suffix` on every symbol but V and L.
void derive_ggx(Worksheet& sheet, const std::string& suffix, const Vector<float>& normal, const Angles<float>& at,
                float roughness) {
    const float m = ggx_slope(roughness);
    const auto with = [&](std::string_view formula) { return replace_all(formula, "#", suffix); };
    sheet.work(with("m#"), with("max(roughness#^2, 0.002)"), m);
    sheet.work(with("D#"), with("m#^2/(pi*(N#.H^2*(m#^2 - 1) + 1)^2)"),
               distribution_ggx(at.n_h, length_squared(cross(normal, at.half)), m));
    sheet.work(with("Vis#"), with("0.5/(N#.L*sqrt(N#.V^2*(1 - m#^2) + m#^2) + N#.V*sqrt(N#.L^2*(1 - m#^2) + m#^2))"),
               visibility_smith(at.n_l, abs(at.n_v), m));
}

void derive_stretched_ggx(Worksheet& sheet, const SurfacePoint<float>& point, const Angles<float>& at) {
    const StretchedLobe<float> lobe = stretched_lobe(point, at);
    sheet.given("T", Figure::direction(to_glm(point.tangent)), "the way the highlight is stretched");
    sheet.given("B", Figure::direction(to_glm(cross(point.normal, point.tangent))), "at right angles to N and T");
    sheet.work("m", "max(roughness^2, 0.002)", lobe.m_v);
    sheet.work("m_T", "m + (1 - m)*anisotropy^2", lobe.m_u);
    sheet.work("H.T", "H . T", dot(at.half, point.tangent));
    sheet.work("H.B", "H . B", dot(at.half, cross(point.normal, point.tangent)));
    sheet.work("D", "1/(pi*m_T*m*((H.T/m_T)^2 + (H.B/m)^2 + N.H^2)^2)", lobe.distribution);
    sheet.work(
        "Vis",
        "0.5/(N.L*sqrt((m_T*(V . T))^2 + (m*(V . B))^2 + N.V^2) + N.V*sqrt((m_T*(L . T))^2 + (m*(L . B))^2 + N.L^2))",
        lobe.visibility);
}

// Returns whether the coat has a highlight.
bool derive_coat(Worksheet& sheet, const SurfacePoint<float>& point, const Vector<float>& to_light, float reflected) {
    SurfacePoint<float> on_coat = point;
    on_coat.normal = point.pbr.coat_normal;
    const Angles<float> at = angles_at(on_coat, to_light);
    sheet.name("N_coat", Figure::direction(to_glm(on_coat.normal)));
    sheet.work("N_coat.V", "abs(N_coat . V)", abs(at.n_v));
    sheet.name("clearcoat", point.pbr.coat);
    sheet.work("F_coat", "clearcoat*(0.04 + 0.96*(1 - N_coat.V)^5)", coat_share(point));
    sheet.work("N_coat.L", "N_coat . L", at.n_l);
    if (at.n_l <= 0) return false;
    sheet.work("N_coat.H", "N_coat . H", {at.n_h, 8});
    sheet.name("roughness_coat", point.pbr.coat_roughness);
    derive_ggx(sheet, "_coat", on_coat.normal, at, point.pbr.coat_roughness);
    sheet.work("coat", "pi*D_coat*Vis_coat*F_coat*N_coat.L", reflected);
    return true;
}

}  // namespace

void give_pbr_material(Derivation& derivation, const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Vector<float> f0 = non_metal_f0(surface, colors);
    const Reflectance<float> reflectance = pbr_reflectance(surface, colors);
    sheet.name("ior", Figure::color(surface.ior));
    sheet.work("F0_plastic", "min(((ior - 1)/(ior + 1))^2*specular_color, 1)*specular_weight",
               Figure::color(to_glm(f0)), "what a non-metal mirrors head on");
    sheet.work("F0", "metallic*S + (1 - metallic)*F0_plastic", Figure::color(to_glm(reflectance.lobe)));
    sheet.work("F90", "metallic + (1 - metallic)*specular_weight", reflectance.grazing.x, "and at a grazing angle");
    sheet.work("matte", surface.transmits() ? "1 - metallic - glass" : "1 - metallic",
               1 - colors.metallic - glass_share(colors), "the share that scatters light");
    sheet.name("F0_most", largest_part(f0));
    sheet.work("kd", "matte*(1 - F0_most)", (1 - colors.metallic - glass_share(colors)) * (1 - largest_part(f0)),
               "with F0_plastic's largest channel");
    sheet.given("loss", surface.pbr.grazing_loss, "the share of that which is mirrored instead at a grazing angle");
}

void derive_pbr_parameters(Derivation& derivation, const SurfacePoint<float>& point, const Footprints<float>& at) {
    const PbrSurface& pbr = derivation.surface.pbr;
    derive_number(derivation, "roughness", pbr.roughness, 1, at);
    if (pbr.anisotropy.value > 0) derive_number(derivation, "anisotropy", pbr.anisotropy, 2, at);
    if (pbr.coat.value == 0) return;
    derive_number(derivation, "clearcoat", pbr.coat, 0, at);
    derive_number(derivation, "roughness_coat", pbr.coat_roughness, 1, at);
    derivation.sheet.given(
        "N_coat", Figure::direction(to_glm(point.pbr.coat_normal)),
        pbr.coat_normal.map ? "tilted by the coat's own normal texture" : "the normal before any texture tilts it");
}

std::string derive_pbr_reflection(Derivation& derivation, const SurfacePoint<float>& point,
                                  const Vector<float>& to_light, const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Angles<float> at = angles_at(point, to_light);
    const bool is_coated = surface.pbr.coat.value > 0;
    const bool is_lit = at.n_l > 0 || surface.lit_from_behind;
    sheet.work("N.L", "N . L", at.n_l, is_lit ? "" : "it faces away from the light");
    if (!is_lit && !is_coated) return "";
    SurfacePoint<float> bare = point;
    bare.pbr.coat = 0;
    const Reflection<float> base = Pbr::reflect(surface, bare, at);
    const Reflectance<float> reflectance = pbr_reflectance(surface, colors);
    const float k = grazing_schlick(at.v_h);
    sheet.work("H", "normalise(L + V)", Figure::direction(to_glm(at.half)));
    sheet.work("k", "(1 - V . H)^5", k, "Schlick's");
    sheet.work("diffuse", is_lit ? "kd*S*abs(N.L)*(1 - k*loss)" : "0",
               Figure::color(to_glm(reflectance.diffuse * base.diffuse)));
    std::string sum = "diffuse";
    if (at.n_l > 0) {
        sheet.work("N.V", "abs(N . V)", abs(at.n_v));
        sheet.work("N.H", "N . H", {at.n_h, 8});
        sheet.name("roughness", point.pbr.roughness);
        sheet.name("anisotropy", point.pbr.anisotropy);
        surface.is_anisotropic() ? derive_stretched_ggx(sheet, point, at)
                                 : derive_ggx(sheet, "", point.normal, at, point.pbr.roughness);
        sheet.work("F", "F0 + (F90 - F0)*k",
                   Figure::color(to_glm(reflectance.lobe * (1 - k) + reflectance.grazing * k)));
        sheet.work("specular", "pi*D*Vis*F*N.L",
                   Figure::color(to_glm(reflectance.lobe * base.lobe + reflectance.grazing * base.grazing)));
        sum = "(diffuse + specular)";
    }
    if (!is_coated) return sum;
    const bool shines = derive_coat(sheet, point, to_light, Pbr::reflect(surface, point, at).coat);
    return concat("((1 - F_coat)*", sum, shines ? " + coat)" : ")");
}

std::string derive_image_light(Derivation& derivation, const ImageBasedLight<float>& around,
                               const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const bool mirrors = surface.mirror != glm::vec3{0};
    const std::string occluded = derivation.has_occlusion() ? "occlusion*" : "";
    sheet.given("around_N", Figure::color(to_glm(around.diffuse)),
                "the mean of the light around N, weighted by the cosine");
    sheet.name("kr", Figure::color(surface.mirror));
    if (mirrors || surface.model == Model::pbr)
        sheet.given("around_R", Figure::color(to_glm(around.mirrored)),
                    "the mean around the mirrored V, weighted by the lobe");
    const bool is_coated = surface.pbr.coat.value > 0 || !surface.layers().empty();
    if (is_coated)
        sheet.given("coat", Figure::color(to_glm(around.coat)),
                    "what the coat mirrors; the means lack what it keeps out");
    if (surface.model == Model::measured) {
        sheet.given("matte", Figure::color(surface.matte), "what the table reflects evenly");
        sheet.given("kr", Figure::color(surface.mirror), "with the rest of it, taken as a blurred mirror");
    }
    if (surface.model != Model::pbr)
        return concat(occluded, surface.model == Model::measured ? "matte" : "kd*S", "*around_N",
                      mirrors ? " + kr*around_R" : "", is_coated ? " + coat" : "");

    const Vector<float> plastic = albedo_with(around, non_metal_f0(surface, colors), colors.specular_weight);
    const bool is_traced = surface.transmits() && surface.pbr.is_traced;
    sheet.given("lobe_a", around.a, "from the table by N.V and roughness: the lobe mirrors F0*lobe_a + F90*lobe_b");
    sheet.given("lobe_b", around.b);
    sheet.work("regained", "1/(lobe_a + lobe_b) - 1", 1 / std::max(around.a + around.b, 0.01F) - 1,
               "light that meets several facets");
    sheet.work("by_plastic", "(F0_plastic*lobe_a + specular_weight*lobe_b)*(1 + F0_plastic*regained)",
               Figure::color(to_glm(plastic)));
    sheet.work("by_metal", "(S*lobe_a + lobe_b)*(1 + S*regained)",
               Figure::color(to_glm(albedo_with(around, colors.color, 1.0F))));
    sheet.name("by_plastic_most", largest_part(plastic));
    const EnvironmentTerms<float> terms = environment_terms(surface, colors, around);
    sheet.work("diffuse", occluded + "matte*(1 - by_plastic_most)*S*around_N", Figure::color(to_glm(terms.diffuse)));
    sheet.work("specular",
               concat(occluded, "((", is_traced ? "matte" : "(1 - metallic)", "*by_plastic + metallic*by_metal",
                      mirrors ? " + kr" : "", ")*around_R", is_coated ? " + coat)" : ")"),
               Figure::color(to_glm(terms.specular)), is_traced ? "a ray finds what the glass mirrors" : "");
    return "diffuse + specular";
}

void derive_glass(Derivation& derivation, const SurfacePoint<float>& point, const SurfaceColors<float>& colors) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Footprints<float>& at = derivation.inputs.at.footprint;
    const bool has_normal = derivation.shading() == Shading::phong;
    const float n_v = has_normal ? abs(dot(point.normal, point.to_eye)) : 1;
    sheet.heading("What the glass lets through of the layers behind it");
    has_normal ? sheet.work("N.V", "abs(N . V)", n_v)
               : sheet.given("N.V", 1, "without a normal at the pixel, it is taken head on");
    sheet.work("F", "F0_most + (specular_weight - F0_most)*(1 - N.V)^5",
               largest_part(glass_fresnel(surface, colors, n_v)));
    const bool is_solid = surface.pbr.thickness.value > 0;
    if (is_solid) {
        sheet.note("Its thickness, in units of transmittance_distance:");
        derive_number(derivation, "thickness", surface.pbr.thickness, 1, at);
    }
    sheet.name("transmittance", Figure::color(surface.transmittance));
    sheet.work("through", is_solid ? "glass*(1 - F)*S*transmittance^thickness" : "glass*(1 - F)*S",
               Figure::color(to_glm(through_glass(surface, colors, n_v, at))));
}

}  // namespace scanline
