// The lighting equation:
//
//   I = emission + ambient ka S + sum over lights of visible E (kd S max(N.L, 0) + ks specular)
//
// The lights are summed first, in a LightSum. The surface's colours come in last, as a Reflectance.
#pragma once

#include "render/reflection/layers.h"
#include "render/shading/light_source.h"
#include "render/texture/texture.h"

SCANLINE_TARGET_BEGIN

/// One light's reflection at a point, before shadows.
template <class T>
SCANLINE_INLINE ColoredReflection<T> light_point(const LightSource& light, const Surface& surface,
                                                 const SurfacePoint<T>& point) {
    const Incidence<T> arriving = incidence(light, point.position);
    return reflect_colors(surface, point, arriving.to_light) * arriving.strength;
}

/// Each part of a Reflection times its light's colour, summed.
template <class T>
struct LightSum {
    Vector<T> diffuse, lobe, grazing, coat;

    // Most surfaces have only the first two parts, and the fast engine is spared the others.
    SCANLINE_INLINE void clear(bool has_fresnel) {
        diffuse = lobe = {0.0F, 0.0F, 0.0F};
        if (has_fresnel) grazing = coat = {0.0F, 0.0F, 0.0F};
    }

    template <class Part>
    SCANLINE_INLINE void add(const Vector<T>& color, const Reflection<Part>& reflection, bool has_fresnel) {
        diffuse = mul_add(color, reflection.diffuse, diffuse);
        lobe = mul_add(color, reflection.lobe, lobe);
        if (!has_fresnel) return;
        grazing = mul_add(color, reflection.grazing, grazing);
        coat = mul_add(color, reflection.coat, coat);
    }
};

/// The colours that depend on where the point is in its textures.
template <class T>
struct SurfaceColors {
    Vector<T> color;  // S
    Vector<T> ks;
    Vector<T> emission;
    T occlusion;  // What is left of ambient and environment light.
    T metallic;   // This and the rest vary only in pbr.
    T specular_weight;
    T transmission;
};

template <class T>
SCANLINE_INLINE SurfaceColors<T> plain_colors(const Surface& surface) {
    return {vector_of<T>(surface.color),
            vector_of<T>(surface.ks),
            vector_of<T>(surface.emission),
            1.0F,
            surface.metallic,
            surface.pbr.specular_weight.value,
            surface.pbr.transmission.value};
}

/// Out of line: few surfaces have these maps.
template <class T>
void apply_rarer_maps(SurfaceColors<T>& colors, const Surface& surface, const Footprints<T>& at) {
    if (surface.specular_map) colors.ks = colors.ks * sample(surface.specular_map, at);
    if (surface.emission_map) colors.emission = colors.emission * sample(surface.emission_map, at);
    colors.specular_weight = sample(surface.pbr.specular_weight, at).x;
    colors.transmission = sample(surface.pbr.transmission, at).x;
    if (surface.pbr.metallic_map) colors.metallic = colors.metallic * sample(surface.pbr.metallic_map, at).z;
    if (surface.occlusion.map)
        colors.occlusion = mix(T(1.0F), sample(surface.occlusion.map, at).x, surface.occlusion.value);
}

template <class T>
SCANLINE_INLINE SurfaceColors<T> textured_colors(const Surface& surface, const Footprints<T>& at) {
    SurfaceColors<T> colors = plain_colors<T>(surface);
    if (surface.has_rarer_maps) apply_rarer_maps(colors, surface, at);
    if (surface.color_map) colors.color = colors.color * sample(surface.color_map, at);
    return colors;
}

/// What each part of the light is multiplied by.
template <class T>
struct Reflectance {
    Vector<T> emission, ambient, diffuse, lobe, grazing;
};

/// The factors of a surface that are the same all over it. A loop over pixels can keep them in registers.
template <class T>
struct Shares {
    bool is_unlit;
    Vector<T> ambient, diffuse, plastic_highlight;
    T metallic;

    SCANLINE_INLINE explicit Shares(const Surface& surface)
        : is_unlit(surface.model == Model::unlit),
          ambient(vector_of<T>(surface.ambient)),
          diffuse(vector_of<T>(surface.kd)),
          plastic_highlight(vector_of<T>(surface.plastic_highlight * (1 - surface.metallic))),
          metallic(surface.metallic) {}

    [[nodiscard]] SCANLINE_INLINE Reflectance<T> of(const SurfaceColors<T>& colors) const {
        const Vector<T> none{0.0F, 0.0F, 0.0F};
        if (is_unlit) return {colors.emission + colors.color, none, none, none, none};
        // A metal's highlight takes its own colour, a plastic's the light's.
        const Vector<T> tint = mul_add(colors.color, metallic, plastic_highlight);
        return {colors.emission, colors.color * ambient, colors.color * diffuse, colors.ks * tint, colors.ks};
    }
};

/// In pbr, what the non-metal mirrors head on.
template <class T>
SCANLINE_INLINE Vector<T> non_metal_f0(const Surface& surface, const SurfaceColors<T>& colors) {
    const Vector<T> f0 = vector_of<T>(surface.plastic_highlight) * colors.ks;
    return Vector<T>{min(f0.x, T(1.0F)), min(f0.y, T(1.0F)), min(f0.z, T(1.0F))} * colors.specular_weight;
}

/// In pbr, how much of the point is glass: see glass.h.
template <class T>
SCANLINE_INLINE T glass_share(const SurfaceColors<T>& colors) {
    return colors.transmission * (1.0F - colors.metallic);
}

template <class T>
Reflectance<T> pbr_reflectance(const Surface& surface, const SurfaceColors<T>& colors) {
    const Vector<T> f0 = non_metal_f0(surface, colors);
    const T non_metal = 1.0F - colors.metallic;
    const T f90 = colors.metallic + non_metal * colors.specular_weight;
    return {colors.emission,
            colors.color * vector_of<T>(surface.ambient) * (1.0F - glass_share(colors)),
            colors.color * ((non_metal - glass_share(colors)) * (1.0F - largest_part(f0))),
            colors.color * colors.metallic + f0 * non_metal,
            {f90, f90, f90}};
}

template <class T>
SCANLINE_INLINE Reflectance<T> reflectance_of(const Surface& surface, const SurfaceColors<T>& colors) {
    Reflectance<T> reflectance =
        surface.model == Model::pbr ? pbr_reflectance(surface, colors) : Shares<T>(surface).of(colors);
    reflectance.ambient = reflectance.ambient * colors.occlusion;
    return reflectance;
}

template <class T>
SCANLINE_INLINE Vector<T> diffuse_light(const Reflectance<T>& reflectance, const LightSum<T>& sum) {
    return reflectance.diffuse * sum.diffuse;
}

template <class T>
SCANLINE_INLINE Vector<T> specular_light(const Reflectance<T>& reflectance, const LightSum<T>& sum, bool has_fresnel) {
    const Vector<T> lobe = reflectance.lobe * sum.lobe;
    return has_fresnel ? mul_add(reflectance.grazing, sum.grazing, lobe + sum.coat) : lobe;
}

template <class T>
SCANLINE_INLINE Vector<T> total_light(const Reflectance<T>& reflectance, const LightSum<T>& sum, bool has_fresnel) {
    return mul_add(reflectance.diffuse, sum.diffuse, reflectance.emission + reflectance.ambient) +
           specular_light(reflectance, sum, has_fresnel);
}

SCANLINE_TARGET_END
