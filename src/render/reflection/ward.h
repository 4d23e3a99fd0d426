// Ward (1992): a Gaussian highlight, with one width along the tangent T and another along B, across it.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Ward {
    static constexpr ModelInfo info{.name = "ward",
                                    .settings = "kd ks metallic sigma tangent",
                                    .formula = "C*exp(-((H.T/su)^2 + (H.B/sv)^2)/N.H^2)/(4*pi*su*sv*sqrt(N.L*N.V))",
                                    .is_brdf = true,
                                    .usual_ks = 0.08};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point,
                                                 const Angles<T>& at) {
        const T h_t = dot(at.half, point.tangent);
        const T h_b = dot(at.half, cross(point.normal, point.tangent));
        const glm::vec2 sigma = surface.sigma;
        const T slope2 = (square(h_t * (1 / sigma.x)) + square(h_b * (1 / sigma.y))) / nonzero(square(at.n_h));
        const T f = exp(-slope2) * inverse_sqrt(nonzero(at.n_l) * nonzero(at.n_v)) * (1 / (4 * pi * sigma.x * sigma.y));
        return with_brdf(surface, at, f);
    }
};

SCANLINE_TARGET_END
