// The reflection models: how much of one light a point sends to the eye.
#pragma once

#include "render/reflection/pbr.h"

SCANLINE_TARGET_BEGIN

template <class T>
SCANLINE_INLINE T summed_distribution(const Surface& surface, T cos_theta, T sin2) {
    if (surface.distribution == Distribution::blinn) return distribution_blinn(cos_theta, surface.shininess);
    T sum = 0.0F;
    for (int i = 0; i < surface.lobe_count; ++i) {
        const auto [m, weight] = surface.lobes[i];
        const bool ggx = surface.distribution == Distribution::ggx;
        sum = sum + weight * (ggx ? distribution_ggx(cos_theta, sin2, m) : distribution_beckmann(cos_theta, sin2, m));
    }
    return sum;
}

/// D G / (4 N.L N.V). Cook and Torrance (1982).
template <class T>
SCANLINE_INLINE T brdf_cook_torrance(T distribution, const Angles<T>& at) {
    return distribution * masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h) / (4.0F * nonzero(at.n_l) * nonzero(at.n_v));
}

/// A physical model's f, without its colour or Fresnel's term.
template <Model M, class T>
SCANLINE_INLINE T brdf(const Surface& surface, const SurfacePoint<T>& point, const Angles<T>& at) {
    if constexpr (M == Model::normalized_blinn) {
        return distribution_blinn(at.n_h, surface.shininess) * 0.25F;
    } else if constexpr (M == Model::cook_torrance) {
        return brdf_cook_torrance(summed_distribution(surface, at.n_h, sin2_theta(point, at)), at);
    } else {
        const T h_u = dot(at.half, point.tangent);
        const T h_v = dot(at.half, cross(point.normal, point.tangent));
        if constexpr (M == Model::ward) return lobe_ward(at.n_l, at.n_v, at.n_h, h_u, h_v, surface.sigma);
        return lobe_ashikhmin(at.n_l, at.n_v, at.n_h, at.v_h, h_u, h_v, surface.exponents);
    }
}

/// pi f N.L. The pi is there because kd S is pi times Lambert's f.
template <class T>
SCANLINE_INLINE T reflected_by(T f, const Angles<T>& at) {
    return select(at.n_l > 0.0F && at.n_v > 0.0F, pi * f * at.n_l, T(0.0F));
}

/// Light passes the coat on its way in and on its way out; what the coat reflects makes a highlight of its own.
template <class T>
SCANLINE_INLINE Reflection<T> varnished(const Reflection<T>& base, const Surface& surface, const SurfacePoint<T>& point,
                                        const Angles<T>& at) {
    const float f0 = surface.varnish_f0;
    const T passed = (1.0F - fresnel_schlick(abs(at.n_l), f0)) * (1.0F - fresnel_schlick(at.n_v, f0));
    const T facets = distribution_beckmann(at.n_h, sin2_theta(point, at), surface.varnish_roughness);
    const T coat = reflected_by(brdf_cook_torrance(facets, at) * fresnel_schlick(at.v_h, f0), at);
    return {base.diffuse * passed, base.lobe * passed, base.grazing * passed, base.coat * passed + coat};
}

/// What Phong's and Blinn's models raise to the power of the shininess.
template <Model M, class T>
SCANLINE_INLINE T highlight_cosine(const Angles<T>& at) {
    if constexpr (M == Model::blinn) return at.n_h;
    return 2.0F * at.n_l * at.n_v - (2.0F * square(at.v_h) - 1.0F);  // R.V = 2 N.L N.V - L.V
}

/// The surface under any varnish. The model is a template argument so that a loop over pixels need not test it.
template <Model M, class T>
SCANLINE_INLINE Reflection<T> reflect_base(const Surface& surface, const SurfacePoint<T>& point, const Angles<T>& at) {
    Reflection<T> out{surface.lit_from_behind ? abs(at.n_l) : max(at.n_l, T(0.0F)), 0.0F, 0.0F, 0.0F};
    if constexpr (M == Model::unlit || M == Model::measured) {  // For the second, see reflect_colors.
        out.diffuse = 0.0F;
    } else if constexpr (M == Model::pbr) {
        out = reflect_pbr(surface, point, at, out.diffuse);
    } else if constexpr (M == Model::phong || M == Model::blinn) {
        out.lobe = select(at.n_l > 0.0F, cosine_power(highlight_cosine<M>(at), surface.shininess), T(0.0F));
    } else if constexpr (M != Model::lambert) {
        out.lobe = reflected_by(brdf<M>(surface, point, at), at);
    }
    if constexpr (M == Model::cook_torrance || M == Model::ashikhmin) {
        // F = F0 (1 - k) + k, with k from Schlick.
        out.grazing = out.lobe * grazing_schlick(at.v_h);
        out.lobe = out.lobe - out.grazing;
    }
    return out;
}

template <Model... Models>
struct ModelList {};

/// In the order of the enumeration.
using EveryModel = ModelList<Model::lambert, Model::phong, Model::blinn, Model::normalized_blinn, Model::cook_torrance,
                             Model::ward, Model::ashikhmin, Model::unlit, Model::pbr, Model::measured>;

template <class T, Model... Models>
SCANLINE_INLINE Reflection<T> reflect_own_base(const Surface& surface, const SurfacePoint<T>& point,
                                               const Angles<T>& at, ModelList<Models...> /*list*/) {
    Reflection<T> base{0.0F, 0.0F, 0.0F, 0.0F};
    ((surface.model == Models ? void(base = reflect_base<Models>(surface, point, at)) : void()), ...);
    return base;
}

/// By whichever model the surface has, with its varnish.
template <class T>
Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Angles<T> at = angles_at(point, to_light);
    const Reflection<T> base = reflect_own_base(surface, point, at, EveryModel{});
    return surface.varnish ? varnished(base, surface, point, at) : base;
}

SCANLINE_TARGET_END
