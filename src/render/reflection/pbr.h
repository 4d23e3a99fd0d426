// glTF's model of metal and roughness (appendix B of its specification), with its clear coat and anisotropy:
//
//   f = (1 - metallic) ((1 - F1) S / pi + F1 D Vis) + metallic F2 D Vis
//
// Here are the parts that depend on the light. The colours follow in pbr_reflectance, in illumination.h.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

/// GGX's m. A perfect mirror would show nothing of a point of light, and its D would be infinite.
template <class T>
SCANLINE_INLINE T ggx_slope(T roughness) {
    return max(square(roughness), T(0.002F));
}

/// D Vis.
template <class T>
SCANLINE_INLINE T lobe_ggx(const Vector<T>& normal, const Vector<T>& half, T n_l, T n_v, T roughness) {
    const T m = ggx_slope(roughness);
    return distribution_ggx(dot(normal, half), length_squared(cross(normal, half)), m) *
           visibility_smith(n_l, abs(n_v), m);
}

template <class T>
struct StretchedLobe {
    T m_u, m_v, distribution, visibility;
};

/// Where the surface is rougher along its tangent than across it.
template <class T>
StretchedLobe<T> stretched_lobe(const SurfacePoint<T>& point, const Angles<T>& at) {
    const T m_v = ggx_slope(point.pbr.roughness);
    const T m_u = mix(m_v, 1.0F, square(point.pbr.anisotropy));
    const Vector<T> across = cross(point.normal, point.tangent);
    const auto reach = [&](const Vector<T>& direction) {
        return sqrt(square(m_u * dot(direction, point.tangent)) + square(m_v * dot(direction, across)) +
                    square(dot(direction, point.normal)));
    };
    return {m_u, m_v,
            distribution_ggx_anisotropic<T>({dot(at.half, point.tangent), dot(at.half, across), at.n_h}, m_u, m_v),
            visibility_smith(at.n_l, abs(at.n_v), reach(mirrored_about(at.half, point.to_eye)), reach(point.to_eye))};
}

template <class T>
T lobe_ggx_anisotropic(const SurfacePoint<T>& point, const Angles<T>& at) {
    const StretchedLobe<T> lobe = stretched_lobe(point, at);
    return lobe.distribution * lobe.visibility;
}

/// How much of what the eye sees is the clear coat's, and not the base's.
template <class T>
SCANLINE_INLINE T coat_share(const SurfacePoint<T>& point) {
    return point.pbr.coat * fresnel_schlick(abs(dot(point.pbr.coat_normal, point.to_eye)), coat_f0);
}

template <class T>
Reflection<T> coated(const Reflection<T>& base, const SurfacePoint<T>& point, const Angles<T>& at) {
    const Vector<T>& normal = point.pbr.coat_normal;
    const T n_l = max(dot(normal, mirrored_about(at.half, point.to_eye)), T(0.0F));
    const T share = coat_share(point);
    Reflection<T> out = base * (1.0F - share);
    out.coat = share * pi * n_l * lobe_ggx(normal, at.half, n_l, dot(normal, point.to_eye), point.pbr.coat_roughness);
    return out;
}

struct Pbr {
    /// Its explanation is too long for one formula: see derive_pbr.cpp.
    static constexpr ModelInfo info{
        .name = "pbr", .settings = "metallic ior roughness anisotropy tangent", .has_fresnel = true};

    /// A normal map often turns N a little away from the eye, so there |N.V| stands in, as in the specification.
    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& point,
                                                 const Angles<T>& at) {
        const T lobe = surface.is_anisotropic() ? lobe_ggx_anisotropic(point, at)
                                                : lobe_ggx(point.normal, at.half, at.n_l, at.n_v, point.pbr.roughness);
        const T reflected = select(at.n_l > 0.0F, pi * lobe * at.n_l, T(0.0F));
        const T k = grazing_schlick(at.v_h);
        const T diffuse = diffuse_cosine(surface, at) * (1.0F - k * surface.pbr.grazing_loss);
        const Reflection<T> base{diffuse, reflected * (1.0F - k), reflected * k, 0.0F};
        return surface.pbr.coat.value > 0 ? coated(base, point, at) : base;
    }
};

SCANLINE_TARGET_END
