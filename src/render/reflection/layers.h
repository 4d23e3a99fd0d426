// Coats over a surface (Weidlich and Wilkie, 2007). Each is taken to be so thin that light leaves it where it came in:
//
//   f = f_top + T12 f_below(L', V') a t
//
// What lies below may be another coat. A varnish is the simplest: L' = L, V' = V, a = 1 and t = T21.
#pragma once

#include "render/reflection/reflection.h"

SCANLINE_TARGET_BEGIN

/// Snell's law: what lies along the surface shrinks by eta. Like L and V, the result points away from the point.
template <class T>
SCANLINE_INLINE Vector<T> refracted_into(const Coat& layer, const Vector<T>& normal, const Vector<T>& direction) {
    const T cosine = dot(normal, direction);
    const T inside = sqrt(max(1.0F - square(layer.eta) * (1.0F - square(cosine)), T(1e-12F)));
    return mul_add(direction - normal * cosine, T(layer.eta), normal * select(cosine < 0.0F, -inside, inside));
}

/// Between equal indices a layer has no surface, though Schlick's term would still rise to 1.
template <class T>
SCANLINE_INLINE T fresnel_of(const Coat& coat, T cosine) {
    return coat.f0 > 0 || coat.is_varnish ? fresnel_schlick(cosine, coat.f0) : T(0.0F);
}

/// What the top of a coat does to the light.
template <class T>
struct CoatTop {
    T facets, masking, fresnel;  // D, G and F, and
    T f;                         // the colourless Cook-Torrance lobe that they make.
    T entering, leaving;         // T12 and T21.
};

/// Schlick's term takes the angle on the thinner side, which is the wider. `cos_light` and `cos_eye` are of those.
template <class T>
SCANLINE_INLINE CoatTop<T> top_of(const Coat& coat, const SurfacePoint<T>& point, const Angles<T>& at, T cos_light,
                                  T cos_eye) {
    const T d = distribution_beckmann(at.n_h, sin2_theta(point, at), coat.roughness);
    const T g = max(masking_v_groove(at.n_l, at.n_v, max(at.n_h, T(0.0F)), at.v_h), T(0.0F));
    const T f = fresnel_of(coat, at.v_h);
    return {d,
            g,
            f,
            d * g * f / (4.0F * nonzero(at.n_l) * nonzero(at.n_v)),
            1.0F - fresnel_of(coat, cos_light),
            1.0F - fresnel_of(coat, cos_eye)};
}

template <class T>
struct CoatCrossing {
    CoatTop<T> top;
    Vector<T> to_light, to_eye;  // L' and V'.
    Vector<T> unabsorbed;        // a
    Vector<T> passed;            // T12 a t
};

template <class T>
CoatCrossing<T> cross_coat(const Coat& coat, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    if (coat.is_varnish) {
        const CoatTop<T> top = top_of(coat, point, at, abs(at.n_l), at.n_v);
        const Vector<T> all{1.0F, 1.0F, 1.0F};
        return {top, to_light, point.to_eye, all, all * (top.entering * top.leaving)};
    }
    const Vector<T> light_inside = refracted_into(coat, point.normal, to_light);
    const Vector<T> eye_inside = refracted_into(coat, point.normal, point.to_eye);
    const T cos_light = abs(dot(point.normal, light_inside));
    const T cos_eye = abs(dot(point.normal, eye_inside));
    const CoatTop<T> top = top_of(coat, point, at, min(abs(at.n_l), cos_light), min(abs(at.n_v), cos_eye));

    const T way = 1.0F / cos_light + 1.0F / cos_eye;  // In thicknesses, there and back.
    const auto left = [&](int c) { return exp(max(way * -coat.optical_depth[c], T(-60.0F))); };
    const Vector<T> unabsorbed{left(0), left(1), left(2)};
    const T t = mix(T(1.0F), top.leaving, top.masking);  // (1 - G) + T21 G
    return {top, light_inside, eye_inside, unabsorbed, unabsorbed * (top.entering * t)};
}

/// A varnish alone changes no colour, so the fast engine can do with one number where reflect_coats has three.
template <class T>
SCANLINE_INLINE Reflection<T> varnished(const Reflection<T>& base, const Coat& varnish, const SurfacePoint<T>& point,
                                        const Angles<T>& at) {
    const CoatTop<T> top = top_of(varnish, point, at, abs(at.n_l), at.n_v);
    Reflection<T> out = base * (top.entering * top.leaving);
    out.coat = out.coat + reflected_by(top.f, at);
    return out;
}

/// A surface that has no layers and no table.
template <class T>
Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    const Reflection<T> base = reflect_base(surface, point, at);
    return surface.has_varnish() ? varnished(base, surface.coats[0], point, at) : base;
}

/// The surface under all its coats.
template <class T>
ColoredReflection<T> reflect_bottom(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    ColoredReflection<T> out = colored(reflect_base(surface, point, at));
    // A table has its own colours, so its light goes in the part that takes none of the surface's.
    if (surface.table != nullptr)
        out.coat = read_table(*surface.table, table_place(point.normal, to_light, at)) * reflected_by(T(1.0F), at);
    return out;
}

/// From the top down, keeping the product of what the coats so far let pass.
template <class T>
ColoredReflection<T> reflect_coats(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    SurfacePoint<T> below = point;
    Vector<T> light_below = to_light;
    Vector<T> passed{1.0F, 1.0F, 1.0F};
    Vector<T> f_tops{0.0F, 0.0F, 0.0F};
    for (const Coat& coat : surface.coats) {
        const CoatCrossing<T> crossing = cross_coat(coat, below, light_below);
        f_tops = mul_add(passed, crossing.top.f, f_tops);
        passed = passed * crossing.passed;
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

/// Any surface: by its model or its table, under its coats.
template <class T>
ColoredReflection<T> reflect_colors(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    if (surface.colors_light()) return reflect_coats(surface, point, to_light);
    return colored(reflect(surface, point, to_light));
}

SCANLINE_TARGET_END
