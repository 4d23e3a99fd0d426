// The terms from which the reflection models are put together. docs/reflection.md has equations and pictures.
// docs/references.md lists the papers. Theta is the angle between the normal N and the half vector H.
#pragma once

#include <numbers>

#include "render/reflection/surface.h"
#include "simd/vector.h"

SCANLINE_TARGET_BEGIN

constexpr float pi = std::numbers::pi_v<float>;

/// Keeps a cosine that is divided by away from zero.
template <class T>
SCANLINE_INLINE T nonzero(T cosine) {
    return max(cosine, T(1e-6F));
}

/// To the power n by repeated squaring. Each step waits for the one before, so several cost little more than one.
template <class... T>
SCANLINE_INLINE void raise_by_squaring(unsigned n, T&... results, Like<T>... bases) {
    for (unsigned bit = std::bit_floor(n) / 2; bit != 0; bit /= 2) {
        ((results = square(results)), ...);
        if ((n & bit) != 0) ((results = results * bases), ...);
    }
}

/// Makes each max(cosine, 0)^n, the highlight of Phong (1975). For an integer n, squaring is much quicker than a
/// logarithm.
template <class... T>
SCANLINE_INLINE void raise_cosines(const Exponent& n, T&... cosines) {
    if (n.integer == 0) {
        ((cosines = power(cosines, n.value)), ...);
        return;
    }
    ((cosines = max(cosines, T(n.least_base))), ...);
    raise_by_squaring<T...>(n.integer, cosines..., cosines...);
}

template <class T>
SCANLINE_INLINE T cosine_power(T cosine, const Exponent& n) {
    raise_cosines(n, cosine);
    return cosine;
}

// D: how densely the microfacets face along H. Each has an integral of D cos(theta) of 1.

/// exp(-tan^2 / m^2) / (pi m^2 cos^4). Beckmann and Spizzichino (1963), as Cook and Torrance (1982) use it.
template <class T>
SCANLINE_INLINE T distribution_beckmann(T cos_theta, T sin2_theta, float m) {
    const T secant2 = 1.0F / nonzero(square(cos_theta));
    return exp(sin2_theta * secant2 * (-1 / (m * m))) * square(secant2) * (1 / (pi * m * m));
}

/// (n + 2) / (2 pi) cos^n. Blinn (1977), scaled to that integral.
template <class T>
SCANLINE_INLINE T distribution_blinn(T cos_theta, const Exponent& n) {
    return cosine_power(cos_theta, n) * ((n.value + 2) / (2 * pi));
}

/// m^2 / (pi (cos^2 m^2 + sin^2)^2). Trowbridge and Reitz (1975); Walter and others (2007) named it GGX.
template <class T>
SCANLINE_INLINE T distribution_ggx(T cos_theta, T sin2_theta, Like<T> m) {
    return (m * m * (1 / pi)) / square(max(square(cos_theta) * (m * m) + sin2_theta, T(1e-8F)));
}

/// The same with a roughness along the tangent and one across it. `half` is H along the tangent, across it and along N.
/// 1 / (pi mu mv ((hu / mu)^2 + (hv / mv)^2 + cos^2)^2). Burley (2012).
template <class T>
SCANLINE_INLINE T distribution_ggx_anisotropic(const Vector<T>& half, T m_u, T m_v) {
    return 1.0F / (pi * m_u * m_v * square(square(half.x / m_u) + square(half.y / m_v) + square(half.z)));
}

/// Vis = G / (4 N.L N.V), with Smith's G for GGX. Heitz (2014). A direction's `reach` is sqrt(cos^2 + m^2 sin^2).
template <class T>
SCANLINE_INLINE T visibility_smith(T n_l, T n_v, T reach_l, T reach_v) {
    return 0.5F / max(n_l * reach_v + n_v * reach_l, T(1e-8F));
}

template <class T>
SCANLINE_INLINE T visibility_smith(T n_l, T n_v, T m) {
    return visibility_smith(n_l, n_v, sqrt(mix(square(n_l), 1.0F, m * m)), sqrt(mix(square(n_v), 1.0F, m * m)));
}

/// G: the share of facets that their neighbours, in V-shaped grooves, neither shadow nor hide.
/// min(1, 2 N.H N.V / V.H, 2 N.H N.L / V.H). Torrance and Sparrow (1967), in the form of Blinn (1977).
template <class T>
SCANLINE_INLINE T masking_v_groove(T n_l, T n_v, T n_h, T v_h) {
    return min(T(1.0F), 2.0F * n_h * min(n_l, n_v) / nonzero(v_h));
}

/// (1 - cos)^5: how far Schlick's Fresnel term has risen from F0 towards 1.
template <class T>
SCANLINE_INLINE T grazing_schlick(T cosine) {
    const T rest = clamp(1.0F - cosine, 0.0F, 1.0F);
    return square(square(rest)) * rest;
}

/// F = F0 + (1 - F0) (1 - cos)^5. Schlick (1994).
template <class T>
SCANLINE_INLINE T fresnel_schlick(T cosine, float f0) {
    return mix(T(f0), 1.0F, grazing_schlick(cosine));
}

SCANLINE_TARGET_END
