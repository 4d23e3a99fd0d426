// How a model's highlight joins the diffuse term in a Reflection.
#pragma once

#include "render/reflection/model.h"
#include "render/reflection/point.h"
#include "render/reflection/terms.h"

SCANLINE_TARGET_BEGIN

/// Lambert's cosine law: max(N.L, 0).
template <class T>
SCANLINE_INLINE T diffuse_cosine(const Surface& surface, const Angles<T>& at) {
    return surface.lit_from_behind ? abs(at.n_l) : max(at.n_l, T(0.0F));
}

/// pi f N.L. The pi is there because kd S is pi times Lambert's f.
template <class T>
SCANLINE_INLINE T reflected_by(T f, const Angles<T>& at) {
    return select(at.n_l > 0.0F && at.n_v > 0.0F, pi * f * at.n_l, T(0.0F));
}

/// For a model that gives `specular` itself, without its colour C.
template <class T>
SCANLINE_INLINE Reflection<T> with_highlight(const Surface& surface, const Angles<T>& at, T specular) {
    return {diffuse_cosine(surface, at), select(at.n_l > 0.0F, specular, T(0.0F)), 0.0F, 0.0F};
}

/// For one that gives a BRDF f, without its colour C.
template <class T>
SCANLINE_INLINE Reflection<T> with_brdf(const Surface& surface, const Angles<T>& at, T f) {
    return {diffuse_cosine(surface, at), reflected_by(f, at), 0.0F, 0.0F};
}

/// For a BRDF without its Fresnel term. F = F0 (1 - k) + k, with k from Schlick, and only the first part takes F0.
template <class T>
SCANLINE_INLINE Reflection<T> with_fresnel_brdf(const Surface& surface, const Angles<T>& at, T f) {
    const T lobe = reflected_by(f, at);
    const T grazing = lobe * grazing_schlick(at.v_h);
    return {diffuse_cosine(surface, at), lobe - grazing, grazing, 0.0F};
}

SCANLINE_TARGET_END
