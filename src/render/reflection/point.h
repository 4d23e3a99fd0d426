// A point that is to be lit, and the angles that a light makes there.
#pragma once

#include "simd/vector.h"

SCANLINE_TARGET_BEGIN

/// What shapes the pbr model's highlights. Textures can vary it from point to point.
template <class T>
struct PbrParameters {
    T roughness;
    T anisotropy;
    T coat;
    T coat_roughness;
    Vector<T> coat_normal;
};

/// The directions are of unit length.
template <class T>
struct SurfacePoint {
    Vector<T> position;
    Vector<T> normal;
    Vector<T> to_eye;
    Vector<T> tangent;     // At right angles to the normal. Set only for anisotropic surfaces.
    PbrParameters<T> pbr;  // Set only for pbr.
};

/// Every model is a sum of these four numbers, each times a colour of the surface: see Reflectance. Keeping the colours
/// out lets Gouraud shading interpolate the light and still take its texture at each pixel.
template <class T>
struct Reflection {
    T diffuse;
    T lobe;     // Takes the highlight's colour.
    T grazing;  // The part of the highlight that Fresnel's term turns white.
    T coat;     // The own highlight of a varnish or a clear coat.
};

template <class T, class Scale>
SCANLINE_INLINE Reflection<T> operator*(const Reflection<T>& r, const Scale& scale) {
    return {r.diffuse * scale, r.lobe * scale, r.grazing * scale, r.coat * scale};
}

/// The same with a red, a green and a blue for each number. Tables and tinted layers need that: their colour changes
/// with the angles.
template <class T>
using ColoredReflection = Reflection<Vector<T>>;

template <class T>
SCANLINE_INLINE ColoredReflection<T> colored(const Reflection<T>& r) {
    const auto grey = [](T part) { return Vector<T>{part, part, part}; };
    return {grey(r.diffuse), grey(r.lobe), grey(r.grazing), grey(r.coat)};
}

template <class T>
struct Angles {
    Vector<T> half;
    T n_l, n_v, n_h, v_h;
};

template <class T>
SCANLINE_INLINE Angles<T> angles_at(const SurfacePoint<T>& point, const Vector<T>& to_light) {
    const Vector<T> sum = to_light + point.to_eye;
    const T inverse_length = inverse_sqrt(length_squared(sum));
    const Vector<T> half = sum * inverse_length;
    return {half, dot(point.normal, to_light), dot(point.normal, point.to_eye), dot(point.normal, sum) * inverse_length,
            dot(point.to_eye, half)};
}

/// From the cross product, since 1 - cos^2 loses its digits just where a sharp highlight needs them.
template <class T>
SCANLINE_INLINE T sin2_theta(const SurfacePoint<T>& point, const Angles<T>& at) {
    return length_squared(cross(point.normal, at.half));
}

/// `direction` mirrored about `axis`: R from L and N, or L from V and H.
template <class T>
SCANLINE_INLINE Vector<T> mirrored_about(const Vector<T>& axis, const Vector<T>& direction) {
    return axis * (2.0F * dot(axis, direction)) - direction;
}

SCANLINE_TARGET_END
