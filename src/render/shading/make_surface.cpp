#include "render/shading/make_surface.h"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "base/color.h"
#include "base/ranges.h"
#include "render/mesh/shapes.h"
#include "render/reflection/measured.h"
#include "render/scene/patterns.h"
#include "render/scene/texture_slots.h"
#include "render/shading/tabulate.h"
#include "schema/validate.h"

namespace scanline {
namespace {

bool heeds_alpha(const Material& material) {
    return material.alpha_blend || material.alpha_cutoff > 0;
}

// Makes a material's textures ready.
struct MapMaker {
    const Material& material;
    const MipmapSource& mipmap_of;
    Surface& surface;

    [[nodiscard]] SurfaceMap unlisted(const Texture& texture, TexelKind kind) const {
        if (!is_present(texture)) return {};
        surface.reads_second_uv = surface.reads_second_uv || texture.second_uv;
        const Mipmap& mipmap = mipmap_of(texture.image ? texture.image : pattern(texture.source), kind);
        return {&mipmap,
                texture.scale,
                on_circle(texture.rotation / 360),
                texture.offset,
                {texture.wrap, texture.wrap_v.value_or(texture.wrap)},
                texture.filter.value_or(material.filter),
                texture.second_uv,
                texture.scale * Vec2(mipmap.levels[0].width, mipmap.levels[0].height),
                static_cast<float>(mipmap.levels.size() - 1)};
    }

    SurfaceMap operator()(const Texture& texture, TexelKind kind = TexelKind::linear) const {
        SurfaceMap map = unlisted(texture, kind);
        while (map.slot < std::ssize(surface.maps) && !(map == surface.maps[map.slot])) ++map.slot;
        if (map && map.slot == std::ssize(surface.maps)) surface.maps.push_back(map);
        return map;
    }

    MappedNumber operator()(double value, const Texture& texture, TexelKind kind = TexelKind::linear) const {
        return {static_cast<float>(value), value != 0 ? (*this)(texture, kind) : SurfaceMap{}};
    }
};

void add_maps(const Material& material, Gamma gamma, const MapMaker& map, Surface& surface) {
    const TexelKind color = gamma == Gamma::srgb ? TexelKind::srgb : TexelKind::linear;
    const TexelKind with_alpha = gamma == Gamma::srgb ? TexelKind::srgb_with_alpha : TexelKind::linear_with_alpha;
    surface.color_map = map(material.texture, heeds_alpha(material) ? with_alpha : color);
    surface.specular_map = map(material.specular_texture, color);
    surface.emission_map = map(material.emission_texture, color);
    surface.occlusion = map(material.occlusion_strength, material.occlusion_texture);
    surface.has_rarer_maps = surface.specular_map || surface.emission_map || surface.occlusion.map;

    if (heeds_alpha(material)) surface.alpha_map = map.unlisted(material.alpha_texture, TexelKind::coverage);
    if (!surface.alpha_map && surface.color_map && surface.color_map.mipmap->has_alpha)
        surface.alpha_map = map.unlisted(material.texture, TexelKind::coverage);
    surface.alpha_cutoff = static_cast<float>(material.alpha_cutoff);

    const bool bump_repeats = material.bump_texture.wrap == Wrap::repeat;
    surface.normal_map = map(material.normal_texture);
    surface.normal_strength = static_cast<float>(material.normal_strength);
    surface.bump_map = map(material.bump_texture, bump_repeats ? TexelKind::slopes : TexelKind::clamped_slopes);
    if (!surface.bump_map) return;
    const Mipmap::Level& full = surface.bump_map.mipmap->levels[0];
    surface.bump_slope = material.bump_height * Vec2(full.width, full.height) * glm::sign(material.bump_texture.scale);
}

void add_glass(const Material& material, const MapMaker& map, Surface& surface) {
    surface.pbr.transmission = map(material.transmission, material.transmission_texture);
    surface.has_rarer_maps = surface.has_rarer_maps || surface.pbr.transmission.map;
    if (material.thickness == 0) return;
    surface.pbr.thickness =
        map(std::clamp(material.thickness / material.transmittance_distance, 1e-20, 1e20), material.thickness_texture);
    surface.has_rarer_maps = surface.has_rarer_maps || surface.pbr.thickness.map;
    surface.double_sided = false;  // Its front stands for all of its depth.
}

void add_pbr(const Material& material, const MapMaker& map, Surface& surface) {
    PbrSurface& pbr = surface.pbr;
    pbr.roughness = map(std::min(material.roughness[0], 1.0), material.roughness_texture);
    pbr.metallic_map = map(material.metallic, material.metallic_texture).map;
    pbr.specular_weight = map(material.specular_weight, material.specular_weight_texture, TexelKind::coverage);
    pbr.anisotropy = map(material.anisotropy, material.anisotropy_texture);
    pbr.anisotropy_turn = on_circle(material.anisotropy_rotation / 360);
    pbr.coat = map(material.clearcoat, material.clearcoat_texture);
    if (material.clearcoat > 0) {
        pbr.coat_roughness = map(material.clearcoat_roughness, material.clearcoat_roughness_texture);
        pbr.coat_normal = map(material.clearcoat_normal_strength, material.clearcoat_normal_texture);
    }
    surface.has_rarer_maps = surface.has_rarer_maps || pbr.metallic_map || pbr.specular_weight.map;
    if (material.transmission > 0) add_glass(material, map, surface);
    surface.ks = material.specular_color;
    surface.emission *= 1 - coat_f0 * pbr.coat.value;

    // 1 - F = (1 - F0) (1 - k (F90 - F0) / (1 - F0)), with k from Schlick.
    const glm::vec3 plain_f0 = surface.plastic_highlight * surface.ks;
    const float f0 = pbr.specular_weight.value * std::min(std::max({plain_f0.r, plain_f0.g, plain_f0.b}), 0.999F);
    pbr.grazing_loss = (pbr.specular_weight.value - f0) / (1 - f0);
}

void add_mirror(const Material& material, bool is_traced, Surface& surface) {
    surface.kr = material.kr;
    surface.kt = material.kt;
    surface.ior = material.ior;
    surface.transmittance = material.transmittance;
    surface.transmittance_distance = material.transmittance_distance;
    surface.fresnel = material.fresnel;
    surface.blur = static_cast<float>(std::tan(glm::radians(material.blur)));
    surface.blur_roughness = std::sqrt(surface.blur / 2);
    surface.pbr.is_traced = is_traced;
    if (!is_traced) surface.mirror = surface.kr;
}

// An environment cannot be summed over a table at each pixel. So the table, as it is seen head on, is split into an
// even part, and a gloss that is taken as a blurred mirror.
void add_table(const Material& material, Surface& surface) {
    surface.table = &table_of(material);
    // Head on, theta_d is theta_h, and the light is twice as far from N. Step 63 is the last above the horizon.
    const auto theta_h = [](double step) { return glm::radians(step * step / merl::half_steps); };
    const auto f_at = [&](double step) {
        const Vec3 place{step, glm::degrees(theta_h(step)), 0};
        return Color(to_glm(read_table(*surface.table, vector_of<float>(place))));
    };
    std::array<Color, 63> f{};
    Color least{INFINITY};
    for (int i = 0; i < std::ssize(f); ++i) {
        f[i] = f_at(i + 0.5);
        if (theta_h(i) < glm::radians(35.0)) least = glm::min(least, f[i]);
    }
    std::array<Color, f.size() + 1> gloss{};  // Within each step.
    for (int i = 0; i < std::ssize(f); ++i) {
        const double ring = pi * (square(std::sin(2 * theta_h(i + 1))) - square(std::sin(2 * theta_h(i))));
        gloss[i + 1] = gloss[i] + glm::max(f[i] - least, 0.0) * ring;
    }
    // Half of a GGX lobe lies within a slope of its roughness squared.
    const auto half =
        ranges::find_if(gloss, [&](const Color& sum) { return 2 * luminance(sum) >= luminance(gloss.back()); });
    surface.matte = least * double{pi};
    surface.mirror += gloss.back();
    surface.blur_roughness =
        static_cast<float>(std::sqrt(std::tan(theta_h(static_cast<double>(half - gloss.begin())))));
}

void add_coats(const Material& material, Surface& surface) {
    if (material.varnish) {
        const auto f0 = static_cast<float>(head_on_reflectance(material.varnish_ior));
        surface.coats.push_back(
            {.roughness = static_cast<float>(material.varnish_roughness), .f0 = f0, .is_varnish = true});
    }
    double above = 1;
    for (const Layer& layer : std::span(material.layer).first(material.layers)) {
        const double f0 = head_on_reflectance(layer.ior / above);
        const Color depth = -glm::log(glm::max(layer.tint, 1e-30)) * layer.thickness;
        surface.coats.push_back({.roughness = static_cast<float>(layer.roughness),
                                 .f0 = static_cast<float>(f0),
                                 .eta = static_cast<float>(above / layer.ior),
                                 .optical_depth = depth});
        surface.through_layers *= square(1 - f0) * glm::exp(-2.0 * depth);
        above = layer.ior;
    }
    surface.ambient *= surface.through_layers;
    surface.kr *= surface.through_layers;
}

}  // namespace

Surface make_surface(const Material& material, const RenderSettings& render, const MipmapSource& mipmap_of,
                     bool has_vertex_alpha) {
    if (material.shadow_only) {
        Surface catcher =
            make_surface({.model = Model::unlit, .color = Color{0}, .double_sided = false}, render, mipmap_of, false);
        catcher.catches_shadows = true;
        return catcher;
    }
    Surface surface;
    const bool unlit = material.model == Model::unlit;
    surface.model = material.ks == Color{0} && info_of(material.model).reads("ks") ? Model::lambert : material.model;
    surface.model_has_fresnel = info_of(surface.model).has_fresnel;
    surface.model_has_tangent = info_of(surface.model).has_tangent();
    surface.lit_from_behind = render.sides == Sides::absolute;
    surface.double_sided = material.double_sided;
    surface.color = material.color;
    surface.ambient = render.ambient * material.ka;
    surface.kd = material.kd;
    surface.ks = material.ks;
    surface.emission = material.emission;
    surface.metallic = static_cast<float>(material.metallic);
    if (surface.model_has_fresnel) {
        for (int c = 0; c < 3; ++c)
            surface.plastic_highlight[c] = static_cast<float>(head_on_reflectance(material.ior[c]));
    }

    const double n = material.shininess;
    surface.shininess = {static_cast<float>(n), n == std::floor(n) && n <= 1024 ? static_cast<unsigned>(n) : 0,
                         static_cast<float>(std::exp2(-80 / std::max(n, 1.0)))};
    surface.distribution = material.distribution;
    const auto count = std::ssize(material.roughness);
    for (int i = 0; i < count; ++i) {
        const double weight =
            material.roughness_weights.empty() ? 1.0 / static_cast<double>(count) : material.roughness_weights[i];
        surface.lobes[surface.lobe_count++] = {static_cast<float>(material.roughness[i]), static_cast<float>(weight)};
    }
    surface.sigma = material.sigma;
    surface.exponents = material.exponents;
    if (material.tangent) surface.tangent = glm::normalize(*material.tangent);

    surface.opacity = static_cast<float>(material.opacity);
    add_mirror(material, traces_rays(render), surface);
    const MapMaker map{material, mipmap_of, surface};
    add_maps(material, render.gamma, map, surface);
    if (surface.model == Model::pbr) add_pbr(material, map, surface);
    if (surface.model == Model::measured) add_table(material, surface);
    if (!unlit) add_coats(material, surface);
    surface.reads_vertex_alpha = has_vertex_alpha && heeds_alpha(material);
    surface.alpha_blend = material.alpha_blend && surface.has_alpha();
    return surface;
}

}  // namespace scanline
