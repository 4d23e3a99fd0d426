// Shadow maps (Williams, 1978): draw depth from the light; a point is lit if nothing in the map is nearer.
// pipeline/shadow_map.h is the short form. This one aims the maps for every kind of light, and tests many points at
// once.
#pragma once

#include "render/shadows/shadows.h"
#include "render/shadows/terminator.h"
#include "scanline/image.h"

namespace scanline {

/// Sets each map's view, but not its texels.
void aim_shadow_maps(const World& world, const LightSource& light, LightShadows& shadows);

/// Aims a map at just these receivers. False if there are none, or if they lie around the light.
bool aim_at_points(const World& world, const LightSource& light, std::span<const Vec3> points, Cascade& cascade);

/// Depth in world units, and 0 where the light sees nothing. Six maps lie three across and two down.
Image<float> shadow_map_depths(const World& world, const std::vector<ShadowMap>& maps);

}  // namespace scanline

SCANLINE_TARGET_BEGIN

/// A slanted surface is nearer in some of the texels around a point than at the point, and would shadow itself (acne).
/// So the point is moved off the surface by about the filter's reach, which clears more depth the steeper the slope.
template <class T>
SCANLINE_INLINE Vector<T> biased_position(const MapTest& test, const Receiver<T>& receiver, const Vector<T>& to_light) {
    T reach = test.reach;
    if (test.perspective) reach = reach * dot(vector_of<T>(test.light) - receiver.position, to_light);
    const T n_l = dot(receiver.normal, to_light);
    const T error = mul_add(abs(dot(receiver.position, vector_of<T>(test.forward))), T(test.error.per_depth),
                            T(test.error.constant));
    const T offset =
        (mul_add(reach, mul_add(square(n_l), T(-0.5F), T(1.0F)), error) + terminator_lift(receiver, n_l)) * test.bias;
    return mul_add(receiver.normal, select(n_l < 0.0F, -offset, offset), receiver.position);
}

/// Where a point falls in a map, for a filter of some width.
template <class T>
struct MapPlace {
    decltype(to_int(T{})) first;  // The index of the filter's top left texel.
    T right, down;                // How far past it the point is, from 0 to 1.
    T screen_z;                   // Infinite outside the map, where nothing blocks the light.
};

template <class T>
SCANLINE_INLINE MapPlace<T> place_in(const ShadowMap& map, int filter, const Vector<T>& position) {
    const ClipPoint<T> clip = to_clip(map.clip_from_world, position);
    const T inverse_w = map.view.perspective ? 1.0F / clip.w : T(1.0F);
    const float half = static_cast<float>(filter) / 2 - 1;
    const T x = clip.x * inverse_w - half;
    const T y = clip.y * inverse_w - half;
    const int last = map.view.width - filter;
    const MaskOf<T> inside = min(x, y) >= 0.0F && max(x, y) < static_cast<float>(last + 1) && clip.w > 0.0F;
    const T inside_x = select(inside, x, T(0.0F));
    const T inside_y = select(inside, y, T(0.0F));
    const T left = floor(inside_x);
    const T top = floor(inside_y);
    return {clamp(to_int(top) * map.stride + to_int(left), 0, last * map.stride + last), inside_x - left,
            inside_y - top, select(inside, clip.z * inverse_w, T(INFINITY))};
}

/// Percentage-closer filtering (Reeves and others, 1987): tests `filter` x `filter` texels and averages the answers,
/// the outer ones by how much of them a box around the point covers.
template <class T>
SCANLINE_INLINE T filtered_test(const ShadowMap& map, int filter, const MapPlace<T>& place) {
    if (!map.has_casters || !any(place.screen_z < INFINITY)) return 1.0F;
    if (filter == 1) return select(gather4(map.screen_z.data(), place.first)[0] > place.screen_z, T(0.0F), T(1.0F));

    const auto share = [&](int i, T past) { return i == 0 ? 1.0F - past : (i == filter - 1 ? past : T(1.0F)); };
    T blocked = 0.0F;
    for (int row = 0; row < filter; ++row) {
        T in_row = 0.0F;
        for (int start = 0; start < filter; start += 4) {
            const auto texels = gather4(map.screen_z.data() + row * map.stride + start, place.first);
            for (int i = 0; i < 4 && start + i < filter; ++i)
                in_row = in_row + select(texels[i] > place.screen_z, share(start + i, place.right), T(0.0F));
        }
        blocked = blocked + in_row * share(row, place.down);
    }
    return max(1.0F - blocked * (1 / square(static_cast<float>(filter - 1))), T(0.0F));
}

template <class T>
T cube_test(const std::vector<ShadowMap>& maps, int filter, const Vector<T>& position, const Vector<T>& from_light) {
    const std::array<T, 3> along{from_light.x, from_light.y, from_light.z};
    const T longest = max(max(abs(along[0]), abs(along[1])), abs(along[2]));
    T visible = 1.0F;
    for (int face = 0; face < 6; ++face) {
        const MaskOf<T> in_face = (face % 2 == 0 ? along[face / 2] : -along[face / 2]) >= longest;
        if (any(in_face))
            visible =
                select(in_face, filtered_test(maps[face], filter, place_in(maps[face], filter, position)), visible);
    }
    return visible;
}

/// From 0 in shadow to 1 in the light.
template <class T>
SCANLINE_INLINE T map_visibility(const MapTest& test, const std::vector<ShadowMap>& maps, const Vector<T>& biased) {
    if (maps.size() > 1) return cube_test(maps, test.filter, biased, biased - vector_of<T>(test.light));
    return filtered_test(maps[0], test.filter, place_in(maps[0], test.filter, biased));
}

SCANLINE_TARGET_END
