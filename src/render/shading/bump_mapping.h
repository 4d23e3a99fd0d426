// The frame in which a point is lit: its normal, tilted by bump and normal maps, its tangent, and its PBR parameters.
#pragma once

#include "render/reflection/reflection.h"
#include "render/texture/texture.h"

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

/// The ways in which u and v grow, and the normal.
template <class T>
struct TangentFrame {
    Vector<T> along_u, along_v, normal;

    [[nodiscard]] SCANLINE_INLINE Vector<T> direction(const Vector<T>& local) const {
        return normalize(along_u * local.x + along_v * local.y + normal * local.z);
    }
};

template <class T>
SCANLINE_INLINE TangentFrame<T> tangent_frame(const Tangent<T>& tangent, const Vector<T>& normal) {
    const Vector<T> along_u = along_surface(tangent.direction, normal);
    return {along_u, cross(normal, along_u) * select(tangent.handedness < 0.0F, T(-1.0F), T(1.0F)), normal};
}

/// A texel holds each part of a direction as 0 to 1.
template <class T>
SCANLINE_INLINE Vector<T> tilt_of(const Vector<T>& texel, float strength) {
    return {(2.0F * texel.x - 1.0F) * strength, (2.0F * texel.y - 1.0F) * strength, 2.0F * texel.z - 1.0F};
}

template <class T>
SCANLINE_INLINE Vector<T> tilted_normal(const Surface& surface, const TangentFrame<T>& frame, const Footprints<T>& at) {
    Vector<T> local{0.0F, 0.0F, 1.0F};
    if (surface.normal_map) local = tilt_of(sample(surface.normal_map, at), surface.normal_strength);
    if (surface.bump_map) {
        // Blinn (1978): N' = N - dh/du U - dh/dv V. Nothing moves, so the silhouette stays smooth.
        const Vector<T> rise = sample(surface.bump_map, at);
        constexpr float level = 32768.0F / 65535;
        local.x = local.x - (rise.x - level) * (2 * surface.bump_slope.x);
        local.y = local.y - (rise.y - level) * (2 * surface.bump_slope.y);
    }
    return frame.direction(local);
}

/// All but its anisotropy. The coat lies smooth over the base's bumps, unless it has normals of its own.
template <class T>
SCANLINE_INLINE PbrParameters<T> pbr_parameters_at(const PbrSurface& pbr, const TangentFrame<T>& frame,
                                                   const Footprints<T>& at) {
    const MappedNumber& tilt = pbr.coat_normal;
    return {sample(pbr.roughness, at).y, 0.0F, sample(pbr.coat, at).x, sample(pbr.coat_roughness, at).y,
            tilt.map ? frame.direction(tilt_of(sample(tilt.map, at), tilt.value)) : frame.normal};
}

template <class T>
SCANLINE_INLINE void add_anisotropy(SurfacePoint<T>& point, const PbrSurface& pbr, const TangentFrame<T>& frame,
                                    const Footprints<T>& at) {
    const Vector<T> texel = pbr.anisotropy.map ? sample(pbr.anisotropy.map, at) : Vector<T>{1.0F, 0.5F, 1.0F};
    const Vector<T> way = tilt_of(texel, 1);
    const glm::vec2 turn = pbr.anisotropy_turn;
    point.pbr.anisotropy = texel.z * pbr.anisotropy.value;
    point.tangent = frame.direction({way.x * turn.x - way.y * turn.y, way.x * turn.y + way.y * turn.x, 0.0F});
}

/// Completes the point. Only for a surface that needs_orienting().
template <class T>
void orient(SurfacePoint<T>& point, const Surface& surface, const Tangent<T>& tangent, const Footprints<T>& at) {
    const TangentFrame<T> frame = tangent_frame(tangent, point.normal);
    if (surface.tilts_normal()) point.normal = tilted_normal(surface, frame, at);
    if (surface.model == Model::pbr) point.pbr = pbr_parameters_at(surface.pbr, frame, at);
    if (!surface.is_anisotropic()) return;
    point.tangent = tangent.direction;
    if (surface.model == Model::pbr) add_anisotropy(point, surface.pbr, frame, at);
    point.tangent = along_surface(surface.tangent ? vector_of<T>(*surface.tangent) : point.tangent, point.normal);
}

SCANLINE_TARGET_END
