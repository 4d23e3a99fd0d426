// Anything linear across a triangle on the screen is a plane. Evaluating it afresh at each pixel, in the same order in
// both engines, gives the same bits wherever a span starts.
#pragma once

#include <array>

#include "lighting/texture.h"
#include "raster/view.h"

SCANLINE_TARGET_BEGIN

template <class T>
using ScreenTriangle = std::array<ScreenPoint<T>, 3>;

/// Exact before it is rounded to a float. Negative if the corners run counter-clockwise as seen, since y runs down.
inline float twice_area(const ScreenTriangle<float>& t) {
    return static_cast<float>(double{t[1].x - t[0].x} * (t[2].y - t[0].y) -
                              double{t[2].x - t[0].x} * (t[1].y - t[0].y));
}

template <class T>
struct Plane {
    T value;  // At the first corner.
    T per_x;
    T per_y;

    /// dx and dy are measured from the first corner.
    [[nodiscard]] SCANLINE_INLINE T at(T dx, T dy) const { return (value + per_y * dy) + per_x * dx; }
};

/// How the barycentric weights of the second and third corners change across the screen.
template <class T>
struct Gradients {
    T second_per_x, second_per_y, third_per_x, third_per_y;

    [[nodiscard]] SCANLINE_INLINE Plane<T> plane(T first, T second, T third) const {
        const T to_second = second - first;
        const T to_third = third - first;
        return {first, to_second * second_per_x + to_third * third_per_x,
                to_second * second_per_y + to_third * third_per_y};
    }
};

template <class T>
SCANLINE_INLINE Gradients<T> gradients_of(const ScreenTriangle<T>& t, T twice_area) {
    const T scale = 1.0F / twice_area;
    return {(t[2].y - t[0].y) * scale, (t[0].x - t[2].x) * scale, (t[0].y - t[1].y) * scale, (t[1].x - t[0].x) * scale};
}

template <class T>
SCANLINE_INLINE Plane<T> nearness_plane(const ScreenTriangle<T>& t, const Gradients<T>& gradients) {
    return gradients.plane(t[0].nearness, t[1].nearness, t[2].nearness);
}

/// How much nearer a decal is taken to be: more than rounding, and than what snapping does to a slanted plane.
/// Later decals, of higher rank, lie over earlier ones.
template <class T>
SCANLINE_INLINE T decal_lift(const View& view, const ScreenTriangle<T>& t, const Plane<T>& nearness, int rank) {
    const T size = view.perspective ? max(max(t[0].nearness, t[1].nearness), t[2].nearness) : T(1.0F);
    return (size * 2e-6F + (abs(nearness.per_x) + abs(nearness.per_y)) * (1.0F / 32)) *
           (1 + static_cast<float>(rank - 1) / 2);
}

/// The planes of u q, v q and q, where q is 1/w if interpolation is corrected for perspective, else 1.
template <class T>
struct UvPlanes {
    Plane<T> u, v, q;

    /// By the quotient rule. `spacing` is the distance between samples, in pixels.
    [[nodiscard]] SCANLINE_INLINE Footprint<T> at(T dx, T dy, float spacing) const {
        const T w = 1.0F / q.at(dx, dy);
        const T u_here = u.at(dx, dy) * w;
        const T v_here = v.at(dx, dy) * w;
        const T scale = w * spacing;
        return {u_here,
                v_here,
                (u.per_x - u_here * q.per_x) * scale,
                (v.per_x - v_here * q.per_x) * scale,
                (u.per_y - u_here * q.per_y) * scale,
                (v.per_y - v_here * q.per_y) * scale};
    }
};

template <class T>
SCANLINE_INLINE UvPlanes<T> uv_planes(const ScreenTriangle<T>& t, const Gradients<T>& gradients,
                                      const std::array<T, 3>& u, const std::array<T, 3>& v, bool corrected) {
    const std::array<T, 3> q{corrected ? t[0].nearness : T(1.0F), corrected ? t[1].nearness : T(1.0F),
                             corrected ? t[2].nearness : T(1.0F)};
    return {gradients.plane(u[0] * q[0], u[1] * q[1], u[2] * q[2]),
            gradients.plane(v[0] * q[0], v[1] * q[1], v[2] * q[2]), gradients.plane(q[0], q[1], q[2])};
}

SCANLINE_TARGET_END
