// Ashikhmin and Shirley (2000): Blinn's highlight, with one exponent along the tangent T and another along B, across
// it.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Ashikhmin {
    static constexpr ModelInfo info{
        .name = "ashikhmin",
        .settings = "kd ks metallic ior exponents tangent",
        .formula = "F*sqrt((nu + 1)*(nv + 1))/(8*pi)*N.H^((nu*H.T^2 + nv*H.B^2)/(H.T^2 + H.B^2))/(V.H*max(N.L, N.V))",
        .is_brdf = true,
        .has_fresnel = true,
        .usual_ks = 1};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point,
                                                 const Angles<T>& at) {
        const T h_t2 = square(dot(at.half, point.tangent));
        const T h_b2 = square(dot(at.half, cross(point.normal, point.tangent)));
        const glm::vec2 n = surface.exponents;
        const T exponent = (h_t2 * n.x + h_b2 * n.y) / max(h_t2 + h_b2, T(1e-20F));
        const float scale = sqrt((n.x + 1) * (n.y + 1)) / (8 * pi);
        return with_fresnel_brdf(surface, at, power(at.n_h, exponent) * scale / nonzero(at.v_h * max(at.n_l, at.n_v)));
    }
};

SCANLINE_TARGET_END
