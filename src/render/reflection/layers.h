// Clear or tinted layers over a surface (Weidlich and Wilkie, 2007). Each is taken to be so thin that light leaves it
// where it came in:
//
//   f = f_top + T12 f_below(L', V') a t
//
// What lies below may be another layer.
#pragma once

#include "render/reflection/measured.h"
#include "render/reflection/reflection.h"

SCANLINE_TARGET_BEGIN

/// Snell's law: what lies along the surface shrinks by eta. Like L and V, the result points away from the point.
template <class T>
SCANLINE_INLINE Vector<T> refracted_into(const SurfaceLayer& layer, const Vector<T>& normal,
                                         const Vector<T>& direction) {
    const T cosine = dot(normal, direction);
    const T inside = sqrt(max(1.0F - square(layer.eta) * (1.0F - square(cosine)), T(1e-12F)));
    return mul_add(direction - normal * cosine, T(layer.eta), normal * select(cosine < 0.0F, -inside, inside));
}

/// Between equal indices there is no surface, though Schlick's term would still rise to 1.
template <class T>
SCANLINE_INLINE T fresnel_of(const SurfaceLayer& layer, T cosine) {
    return layer.f0 > 0 ? fresnel_schlick(cosine, layer.f0) : T(0.0F);
}

template <class T>
struct LayerCrossing {
    T facets, masking, fresnel;  // D, G and F of its top, and
    T f_top;                     // the colourless Cook-Torrance lobe that they make.
    Vector<T> to_light, to_eye;  // L' and V'.
    T entering, leaving;         // T12 and T21.
    Vector<T> unabsorbed;        // a

    /// T12 a t, with t = (1 - G) + T21 G.
    [[nodiscard]] Vector<T> passed() const { return unabsorbed * (entering * mix(T(1.0F), leaving, masking)); }
};

template <class T>
LayerCrossing<T> cross_layer(const SurfaceLayer& layer, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    LayerCrossing<T> out;
    out.facets = distribution_beckmann(at.n_h, sin2_theta(point, at), layer.roughness);
    out.masking = max(masking_v_groove(at.n_l, at.n_v, max(at.n_h, T(0.0F)), at.v_h), T(0.0F));
    out.fresnel = fresnel_of(layer, at.v_h);
    out.f_top = out.facets * out.masking * out.fresnel / (4.0F * nonzero(at.n_l) * nonzero(at.n_v));

    out.to_light = refracted_into(layer, point.normal, to_light);
    out.to_eye = refracted_into(layer, point.normal, point.to_eye);
    const T cos_light = abs(dot(point.normal, out.to_light));
    const T cos_eye = abs(dot(point.normal, out.to_eye));
    // Schlick's term takes the angle on the thinner side, which is the wider.
    out.entering = 1.0F - fresnel_of(layer, min(abs(at.n_l), cos_light));
    out.leaving = 1.0F - fresnel_of(layer, min(abs(at.n_v), cos_eye));

    const T way = 1.0F / cos_light + 1.0F / cos_eye;  // In thicknesses, there and back.
    const auto left = [&](int c) { return exp(max(way * -layer.optical_depth[c], T(-60.0F))); };
    out.unabsorbed = {left(0), left(1), left(2)};
    return out;
}

/// The surface under all layers.
template <class T>
ColoredReflection<T> reflect_bottom(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    ColoredReflection<T> out = colored(reflect_own_base(surface, point, at, EveryModel{}));
    // A table has its own colours, so its light goes in the part that takes none of the surface's.
    if (surface.table != nullptr)
        out.coat = read_table(*surface.table, table_place(point.normal, to_light, at)) * reflected_by(T(1.0F), at);
    return out;
}

/// From the top down, keeping the product of what the layers so far let pass.
template <class T>
ColoredReflection<T> reflect_layers(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    SurfacePoint<T> below = point;
    Vector<T> light_below = to_light;
    Vector<T> passed{1.0F, 1.0F, 1.0F};
    Vector<T> f_tops{0.0F, 0.0F, 0.0F};
    for (const SurfaceLayer& layer : surface.layers) {
        const LayerCrossing<T> crossing = cross_layer(layer, below, light_below);
        f_tops = mul_add(passed, crossing.f_top, f_tops);
        passed = passed * crossing.passed();
        light_below = crossing.to_light;
        below.to_eye = crossing.to_eye;
    }
    // A Reflection is pi f N.L, so the bottom's N.L' gives way to the light's own N.L.
    const Angles<T> at = angles_at(point, to_light);
    const T slant = nonzero(abs(at.n_l)) / nonzero(abs(dot(point.normal, light_below)));
    ColoredReflection<T> out = reflect_bottom(surface, below, light_below) * (passed * slant);
    out.coat = mul_add(f_tops, reflected_by(T(1.0F), at), out.coat);
    return out;
}

/// Any surface: by its model or its table, under its layers, under its varnish.
template <class T>
ColoredReflection<T> reflect_colors(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    if (!surface.colors_light()) return colored(reflect(surface, point, to_light));
    ColoredReflection<T> out = reflect_layers(surface, point, to_light);
    if (!surface.varnish) return out;
    const Reflection<T> varnish = varnished<T>({1.0F, 0.0F, 0.0F, 0.0F}, surface, point, angles_at(point, to_light));
    out = out * varnish.diffuse;
    out.coat = out.coat + colored(varnish).coat;
    return out;
}

SCANLINE_TARGET_END
