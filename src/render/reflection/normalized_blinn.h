// Blinn's highlight, scaled so that it grows brighter as it narrows.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct NormalizedBlinn {
    static constexpr ModelInfo info{.name = "normalized-blinn",
                                    .settings = "kd ks metallic shininess",
                                    .formula = "C*(n + 2)/(8*pi)*N.H^n",
                                    .is_brdf = true,
                                    .usual_ks = 0.08};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& at) {
        return with_brdf(surface, at, distribution_blinn(at.n_h, surface.shininess) * 0.25F);
    }
};

SCANLINE_TARGET_END
