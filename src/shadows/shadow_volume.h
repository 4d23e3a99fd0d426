// Shadow volumes (Crow, 1977): each caster's silhouette is drawn out to infinity, and each pixel counts how many of the
// volumes its visible point is inside.
#pragma once

#include "shadows/shadow_map.h"

namespace scanline {

void build_shadow_volume(const World& world, const LightSource& light, const std::vector<Casting>& casting,
                         std::vector<ShadowTriangle>& volume);

/// Each casting triangle has a volume of its own. Where two meet, the sides they share cancel, and this is the rest.
std::vector<SilhouetteEdge> silhouette_of(const Instance& instance, const LightSource& light, Casting casting);

/// Z-pass needs no caps, so it is much cheaper. But it assumes that the count is 0 on the near plane, and that no cap
/// lies before the visible point, which holds if the caster itself is drawn there.
bool z_pass_is_right(const World& world, const LightSource& light, const Instance& instance, Casting casting);

/// The bits that the counter keeps.
inline int stencil_mask(const RenderSettings& settings) {
    return static_cast<int>(~0U >> (32 - settings.stencil_bits));
}

}  // namespace scanline

SCANLINE_TARGET_BEGIN

/// Shadow polygons are compared with a point a hair nearer than the visible one, so that those which start on its
/// surface count as behind it.
template <class T>
SCANLINE_INLINE T just_before(T screen_z) {
    return screen_z + abs(screen_z) * 4e-6F;
}

/// 1 where the count says lit. A polygon turned away from the light is inside its own object's volume, and two such
/// counts are forgiven: an open sheet does not shadow its own back, and a smooth convex surface stays lit for as long
/// as its normals face the light, or the terminator would follow the polygons' edges.
template <class T>
SCANLINE_INLINE T volume_visibility(T count, Casting casting, const Receiver<T>& receiver,
                                    const Vector<T>& facet_normal, const Vector<T>& to_light) {
    T forgiven = 0.0F;
    if (casting != Casting::none) {
        const MaskOf<T> turned_away = dot(facet_normal, to_light) < 1e-4F;
        const MaskOf<T> before_terminator = dot(receiver.normal, to_light) > 0.0F && receiver.sagitta > 0.0F;
        const float own_sheet = casting == Casting::both_sides ? 1 : 0;
        forgiven = select(turned_away, select(before_terminator, T(own_sheet + 1), T(own_sheet)), T(0.0F));
    }
    return select(count >= 0.0F && count <= forgiven, T(1.0F), T(0.0F));
}

SCANLINE_TARGET_END
