// A surface's alpha is its texture's times its vertices'. It either cuts holes, or blends with what lies behind.
#pragma once

#include "render/reflection/surface.h"

SCANLINE_TARGET_BEGIN

template <class T>
SCANLINE_INLINE T alpha_at(const Surface& surface, const Footprint<T>& at, T vertex_alpha) {
    const T alpha = surface.reads_vertex_alpha ? vertex_alpha : T(1.0F);
    return surface.alpha_map ? sample(surface.alpha_map, at).x * alpha : alpha;
}

template <class T>
SCANLINE_INLINE T opacity_at(const Surface& surface, const Footprints<T>& at, T vertex_alpha) {
    if (!surface.alpha_blend) return surface.opacity;
    return clamp(alpha_at(surface, at.of(surface.alpha_map), vertex_alpha), 0.0F, 1.0F) * surface.opacity;
}

/// False in the holes. The full-size texture decides, so that leaves do not thin out with distance. A surface that
/// blends has holes only where nothing of it is left, except in a shadow map, which cannot blend.
template <class T>
MaskOf<T> is_solid(const Surface& surface, const Footprint<T>& at, T vertex_alpha, bool in_shadow_map = false) {
    if (surface.alpha_blend && !in_shadow_map) return alpha_at(surface, at, vertex_alpha) > 1e-3F;
    return alpha_at(surface, point_footprint(at.u, at.v), vertex_alpha) >= surface.alpha_cutoff - 1e-5F;
}

SCANLINE_TARGET_END
