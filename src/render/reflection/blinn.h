// Blinn (1977): the highlight is brightest where the normal lies halfway between the light and the eye.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Blinn {
    static constexpr ModelInfo info{
        .name = "blinn", .settings = "kd ks metallic shininess", .formula = "C*max(N.H, 0)^n"};

    template <class T>
    SCANLINE_INLINE static T cosine(const Angles<T>& at) {
        return at.n_h;
    }

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& at) {
        return with_highlight(surface, at, cosine_power(cosine(at), surface.shininess));
    }
};

SCANLINE_TARGET_END
