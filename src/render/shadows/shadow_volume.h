// Shadow volumes (Crow, 1977): each caster's silhouette is drawn out to infinity, and each pixel counts how many of the
// volumes its visible point is inside. pipeline/shadow_volume.h is the short form. This one finds silhouettes sooner.
#pragma once

#include "render/shadows/shadow_map.h"

namespace scanline {

void build_shadow_volume(const World& world, const LightSource& light, const std::vector<Casting>& casting,
                         std::vector<ShadowTriangle>& volume);

/// Each casting triangle has a volume of its own. Where two meet, the sides they share cancel, and this is the rest.
std::vector<SilhouetteEdge> silhouette_of(const Instance& instance, const LightSource& light, Casting casting);

/// 1 for a triangle that faces the light, -1 for one that casts reversed, 0 for one that does not cast. One more entry,
/// of 0, stands for the missing neighbour at a border.
std::vector<signed char> casting_signs(const Instance& instance, const LightSource& light, Casting casting);

/// The light's place in the space of the instance's vertices.
Vec4 light_in(const Instance& instance, const LightSource& light);

/// Z-pass needs no caps, so it is much cheaper. But it assumes that the count is 0 on the near plane, and that no cap
/// lies before the visible point, which holds if the caster itself is drawn there.
bool z_pass_is_right(const World& world, const LightSource& light, const Instance& instance, Casting casting);

/// As `volume_count` says, or else wherever z-pass would be wrong.
bool counts_by_z_fail(const World& world, const LightSource& light, const Instance& instance, Casting casting);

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

template <class T>
struct VolumeTest {
    MaskOf<T> is_lit;
    MaskOf<T> is_doubtful;  // Then it is lit if it is_near_terminator.
    Vector<T> lift;
    T excess;  // The count that would have to be forgiven.
};

/// A polygon that is turned away from the light is inside its own object's volume. An open sheet is always forgiven
/// that count, since it does not shadow its own back. Any more is in doubt where the light grazes a smooth surface.
template <class T>
SCANLINE_INLINE VolumeTest<T> test_count(T count, Casting casting, const Receiver<T>& receiver,
                                         const Vector<T>& facet_normal, const Vector<T>& to_light) {
    const MaskOf<T> turned_away = dot(facet_normal, to_light) < (casting == Casting::none ? -INFINITY : 1e-4F);
    const T own_sheet = select(turned_away, T(casting == Casting::both_sides ? 1.0F : 0.0F), T(0.0F));
    const T lift = terminator_lift(receiver, dot(receiver.normal, to_light));
    return {count >= 0.0F && count <= own_sheet, count > own_sheet && lift > 0.0F, receiver.normal * lift,
            count - own_sheet};
}

SCANLINE_TARGET_END
