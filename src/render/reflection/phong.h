// Phong (1975): the highlight is brightest where the mirrored light R points at the eye.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Phong {
    static constexpr ModelInfo info{
        .name = "phong", .settings = "kd ks metallic shininess", .formula = "C*max(R.V, 0)^n"};

    /// R.V = 2 N.L N.V - L.V, where L.V = 2 (V.H)^2 - 1.
    template <class T>
    SCANLINE_INLINE static T cosine(const Angles<T>& at) {
        return 2.0F * at.n_l * at.n_v - (2.0F * square(at.v_h) - 1.0F);
    }

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& at) {
        return with_highlight(surface, at, cosine_power(cosine(at), surface.shininess));
    }
};

SCANLINE_TARGET_END
