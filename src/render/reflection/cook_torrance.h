// Cook and Torrance (1982): the surface is made of tiny mirrors. D of them face along H, the share G of those is
// neither shadowed nor hidden, and each reflects F of the light.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

/// D, summed over the surface's roughnesses.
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

struct CookTorrance {
    static constexpr ModelInfo info{.name = "cook-torrance",
                                    .settings = "kd ks metallic ior distribution roughness roughness_weights shininess",
                                    .formula = "D*G*F/(4*N.L*N.V)",
                                    .is_brdf = true,
                                    .has_fresnel = true,
                                    .usual_ks = 1};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point,
                                                 const Angles<T>& at) {
        const T d = summed_distribution(surface, at.n_h, sin2_theta(point, at));
        const T g = masking_v_groove(at.n_l, at.n_v, at.n_h, at.v_h);
        return with_fresnel_brdf(surface, at, d * g / (4.0F * nonzero(at.n_l) * nonzero(at.n_v)));
    }
};

SCANLINE_TARGET_END
