#include "shading/surface.h"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "mesh/shapes.h"
#include "scene/patterns.h"
#include "scene/texture_slots.h"

namespace scanline {
namespace {

bool heeds_alpha(const Material& material) {
    return material.alpha_blend || material.alpha_cutoff > 0;
}

void add_maps(const Material& material, Gamma gamma, const MipmapSource& mipmap_of, Surface& surface) {
    const auto map = [&](const Texture& texture, TexelKind kind) {
        if (!is_present(texture)) return SurfaceMap{};
        surface.reads_second_uv = surface.reads_second_uv || texture.second_uv;
        const Mipmap& mipmap = mipmap_of(texture.image ? texture.image : pattern(texture.source), kind);
        const Vec2 texels = texture.scale * Vec2(mipmap.levels[0].width, mipmap.levels[0].height);
        const auto last_level = static_cast<float>(mipmap.levels.size() - 1);
        return SurfaceMap{&mipmap,
                          texture.scale,
                          on_circle(texture.rotation / 360),
                          texture.offset,
                          {texture.wrap, texture.wrap_v.value_or(texture.wrap)},
                          texture.filter.value_or(material.filter),
                          texture.second_uv,
                          texels,
                          last_level};
    };
    const TexelKind color = gamma == Gamma::srgb ? TexelKind::srgb : TexelKind::linear;
    const bool bump_repeats = material.bump_texture.wrap == Wrap::repeat;
    const TexelKind with_alpha = gamma == Gamma::srgb ? TexelKind::srgb_with_alpha : TexelKind::linear_with_alpha;
    surface.color_map = map(material.texture, heeds_alpha(material) ? with_alpha : color);
    surface.specular_map = map(material.specular_texture, color);
    surface.emission_map = map(material.emission_texture, color);
    if (heeds_alpha(material)) surface.alpha_map = map(material.alpha_texture, TexelKind::coverage);
    surface.bump_map = map(material.bump_texture, bump_repeats ? TexelKind::slopes : TexelKind::clamped_slopes);
    surface.normal_map = map(material.normal_texture, TexelKind::linear);
    if (!surface.alpha_map && surface.color_map && surface.color_map.mipmap->has_alpha)
        surface.alpha_map = map(material.texture, TexelKind::coverage);
    if (surface.bump_map) {
        const Mipmap::Level& full = surface.bump_map.mipmap->levels[0];
        surface.bump_slope =
            material.bump_height * Vec2(full.width, full.height) * glm::sign(material.bump_texture.scale);
    }
    surface.alpha_cutoff = static_cast<float>(material.alpha_cutoff);
}

}  // namespace

Surface make_surface(const Material& material, const RenderSettings& render, const MipmapSource& mipmap_of,
                     bool has_vertex_alpha) {
    Surface surface;
    const bool unlit = material.model == Model::unlit;
    surface.model = material.ks == Color{0} && !unlit ? Model::lambert : material.model;
    surface.lit_from_behind = render.sides == Sides::absolute;
    surface.double_sided = material.double_sided;
    surface.color = material.color;
    surface.ambient = render.ambient * material.ka;
    surface.kd = material.kd;
    surface.ks = material.ks;
    surface.emission = material.emission;
    surface.metallic = static_cast<float>(material.metallic);
    if (surface.has_fresnel()) {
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

    surface.varnish = material.varnish && !unlit;
    surface.varnish_roughness = static_cast<float>(material.varnish_roughness);
    surface.varnish_f0 = static_cast<float>(head_on_reflectance(material.varnish_ior));
    surface.opacity = static_cast<float>(material.opacity);
    surface.kr = material.kr;
    surface.kt = material.kt;
    surface.ior = material.ior;
    surface.transmittance = material.transmittance;
    surface.fresnel = material.fresnel;
    surface.blur = static_cast<float>(std::tan(glm::radians(material.blur)));
    add_maps(material, render.gamma, mipmap_of, surface);
    surface.reads_vertex_alpha = has_vertex_alpha && heeds_alpha(material);
    surface.alpha_blend = material.alpha_blend && surface.has_alpha();
    return surface;
}

}  // namespace scanline
