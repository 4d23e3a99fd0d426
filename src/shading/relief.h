// The frame in which a point is lit: its normal, tilted by bump and normal maps, and its tangent.
#pragma once

#include "shading/reflection.h"
#include "texture/texture.h"

SCANLINE_TARGET_BEGIN

/// The way u grows; v grows along handedness * cross(normal, direction).
template <class T>
struct Tangent {
    Vector<T> direction;
    T handedness;
};

/// `direction` projected onto the surface. Where nothing is left of it, the way around the Y axis.
template <class T>
SCANLINE_INLINE Vector<T> along_surface(const Vector<T>& direction, const Vector<T>& normal) {
    const Vector<T> projected = direction - normal * dot(direction, normal);
    const Vector<T> around_y{normal.z, 0.0F, -normal.x};
    const Vector<T> fallback = select(length_squared(around_y) > 1e-8F, around_y, Vector<T>{1.0F, 0.0F, 0.0F});
    return normalize(select(length_squared(projected) > 1e-8F, projected, fallback));
}

/// Sets the point's tangent and tilts its normal. Only for a surface that needs_tangent().
template <class T>
void orient(SurfacePoint<T>& point, const Surface& surface, const Tangent<T>& tangent, const Footprints<T>& at) {
    if (surface.has_relief()) {
        const Vector<T> along_u = along_surface(tangent.direction, point.normal);
        const Vector<T> along_v = cross(point.normal, along_u) * select(tangent.handedness < 0.0F, T(-1.0F), T(1.0F));
        Vector<T> local{0.0F, 0.0F, 1.0F};
        if (surface.normal_map) local = sample(surface.normal_map, at) * 2.0F - Vector<T>{1.0F, 1.0F, 1.0F};
        if (surface.bump_map) {
            // Blinn (1978): N' = N - dh/du U - dh/dv V. Nothing moves, so the silhouette stays smooth.
            const Vector<T> rise = sample(surface.bump_map, at);
            constexpr float level = 32768.0F / 65535;
            local.x = local.x - (rise.x - level) * (2 * surface.bump_slope.x);
            local.y = local.y - (rise.y - level) * (2 * surface.bump_slope.y);
        }
        point.normal = normalize(along_u * local.x + along_v * local.y + point.normal * local.z);
    }
    if (surface.is_anisotropic()) {
        point.tangent =
            along_surface(surface.tangent ? vector_of<T>(*surface.tangent) : tangent.direction, point.normal);
    }
}

SCANLINE_TARGET_END
