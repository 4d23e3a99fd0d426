// What a material's settings need in order to act. The rows in material_settings.cpp name these.
#pragma once

#include "render/reflection/model.h"
#include "render/scene/texture_slots.h"
#include "schema/prerequisites.h"

namespace scanline::material_prerequisites {

inline bool is_solid_glass(const Material& material) {
    return material.model == Model::pbr && material.transmission > 0 && material.thickness > 0;
}

inline bool sends_any_rays(const Scene& scene) {
    return traces_rays(scene) || scene.render.shadows == Shadows::ray;
}

inline bool has_vertex_alpha(const Scene& scene) {
    return ranges::any_of(scene.objects,
                          [](const Object& object) { return object.mesh && !object.mesh->alphas.empty(); });
}

using Own = Condition<Material>;
using Joint = Condition<Scene, Material>;

// Of the reflection model.
inline constexpr Own lit_model{"a model that is lit", [](const Material& m) { return m.model != Model::unlit; }};
inline constexpr Own exponent_distribution{
    "distribution = blinn",
    [](const Material& m) { return !info_of(m.model).reads("distribution") || m.distribution == Distribution::blinn; }};
inline constexpr Own slope_distribution{
    "Beckmann's or the GGX distribution",
    [](const Material& m) { return !info_of(m.model).reads("distribution") || m.distribution != Distribution::blinn; }};
inline constexpr Own pbr_model{"model = pbr", [](const Material& m) { return m.model == Model::pbr; }};
inline constexpr Own measured_model{"model = measured", [](const Material& m) { return m.model == Model::measured; }};
inline constexpr Own stretched_highlight{
    "an anisotropy above 0", [](const Material& m) { return info_of(m.model).has_tangent() || m.anisotropy > 0; }};

/// One of the models that name this setting in their ModelInfo.
inline Prerequisite<Material> model_that_reads(std::string_view setting) {
    Names readers;
    for (int i = 0; i < std::ssize(model_names()); ++i) {
        const ModelInfo& info = info_of(static_cast<Model>(i));
        if (info.reads(setting)) readers.push_back(info.name);
    }
    return {"model = " + one_of(readers), [setting](const Scene& /*scene*/, const Material& material) {
                return info_of(material.model).reads(setting);
            }};
}

// Of other settings.
inline constexpr Own some_ks{"a ks above 0",
                             [](const Material& m) { return m.ks != Color{0} || m.model == Model::pbr; }};
inline constexpr Own some_kt{"a kt above 0", [](const Material& m) { return m.kt != Color{0}; }};
inline constexpr Own some_kr_or_kt{"a kr or a kt above 0",
                                   [](const Material& m) { return m.kt != Color{0} || m.kr != Color{0}; }};
inline constexpr Own some_glass{"a kt above 0, or a transmission and a thickness",
                                [](const Material& m) { return m.kt != Color{0} || is_solid_glass(m); }};
inline constexpr Own some_emission{"an emission above 0", [](const Material& m) { return m.emission != Color{0}; }};
inline constexpr Own some_varnish{"varnish = true", [](const Material& m) { return m.varnish; }};
inline constexpr Own some_metal{"a metallic above 0", [](const Material& m) { return m.metallic > 0; }};
inline constexpr Own some_anisotropy{"an anisotropy above 0", [](const Material& m) { return m.anisotropy > 0; }};
inline constexpr Own some_clearcoat{"a clearcoat above 0", [](const Material& m) { return m.clearcoat > 0; }};
inline constexpr Own some_transmission{"a transmission above 0", [](const Material& m) { return m.transmission > 0; }};
inline constexpr Own some_thickness{"a thickness above 0", [](const Material& m) { return m.thickness > 0; }};

// Of textures.
inline constexpr Own any_texture{"a texture", [](const Material& m) { return has_textures(m); }};
inline constexpr Own bump_map{"a bump_texture", [](const Material& m) { return is_present(m.bump_texture); }};
inline constexpr Own normal_map{"a normal_texture", [](const Material& m) { return is_present(m.normal_texture); }};
inline constexpr Own occlusion_map{"an occlusion_texture",
                                   [](const Material& m) { return is_present(m.occlusion_texture); }};
inline constexpr Own coat_normals{"that texture",
                                  [](const Material& m) { return is_present(m.clearcoat_normal_texture); }};

// Of the rest of the scene.
inline constexpr Condition<Scene> rays_through_glass{"engine = ray",
                                                     [](const Scene& scene) { return sends_any_rays(scene); }};
inline constexpr Condition<Scene> something_to_mirror{
    "engine = ray, or an environment", [](const Scene& scene) {
        return traces_rays(scene) || ranges::count(scene.lights, LightType::environment, &Light::type) > 0;
    }};
inline constexpr Joint fresnel_or_refraction{
    "a model with Fresnel's term, such as cook-torrance or pbr, or glass in the ray engine",
    [](const Scene& scene, const Material& m) {
        return info_of(m.model).reads("ior") || (traces_rays(scene) && m.kt != Color{0});
    }};
inline constexpr Joint inside_of_glass{
    "engine = ray", [](const Scene& scene, const Material& m) { return sends_any_rays(scene) || is_solid_glass(m); }};
inline constexpr Joint some_alpha{"a texture", [](const Scene& scene, const Material& m) {
                                      return is_present(m.texture) || is_present(m.alpha_texture) ||
                                             has_vertex_alpha(scene);
                                  }};

}  // namespace scanline::material_prerequisites
