// Reading a texture: nearest, bilinear and trilinear (Williams, 1983).
#pragma once

#include <utility>

#include "render/texture/packed_texels.h"

namespace scanline {

struct SurfaceMap {
    const Mipmap* mipmap = nullptr;
    glm::vec2 scale{1};
    glm::vec2 turn{1, 0};  // The cosine and sine of its rotation.
    glm::vec2 offset{0};
    Wraps wrap{};
    Filter filter = Filter::trilinear;
    bool second_uv = false;
    glm::vec2 texels{0};  // To a unit of the mesh's u and v.
    float last_level = 0;
    int slot = 0;  // Its place in Surface::maps.

    bool operator==(const SurfaceMap&) const = default;
    explicit operator bool() const { return mipmap != nullptr; }
    [[nodiscard]] bool uses_levels() const { return filter == Filter::trilinear || filter == Filter::blocky; }

    /// Whether a point falls on the same texels of both, as it mostly does in the maps of one material.
    [[nodiscard]] bool is_addressed_as(SurfaceMap other) const {
        const LevelShape& own = mipmap->levels[0];
        const LevelShape& theirs = std::exchange(other.mipmap, mipmap)->levels[0];
        other.slot = slot;
        return own.width == theirs.width && own.height == theirs.height && other == *this;
    }
    [[nodiscard]] bool takes_nearest(int level) const {
        return filter == Filter::nearest || (filter == Filter::blocky && level == 0);
    }
};

/// A number that one channel of a texture may multiply.
struct MappedNumber {
    float value = 0;
    SurfaceMap map;
};

}  // namespace scanline

SCANLINE_TARGET_BEGIN

/// Texture coordinates, and how much they change from one sample to the next along x and y.
template <class T>
struct Footprint {
    T u, v;
    T du_dx, dv_dx, du_dy, dv_dy;
};

template <class T>
SCANLINE_INLINE Footprint<T> point_footprint(T u, T v) {
    return {u, v, 0.0F, 0.0F, 0.0F, 0.0F};
}

/// One for each of a mesh's two sets of texture coordinates.
template <class T>
struct Footprints {
    Footprint<T> first, second;
    const Vector<T>* ready = nullptr;  // Instead of those: each map's colour there, read ahead, by its slot.

    [[nodiscard]] SCANLINE_INLINE const Footprint<T>& of(const SurfaceMap& map) const {
        return map.second_uv ? second : first;
    }
};

/// A point of a texture, wrapped to between 0 and 1.
template <class T>
struct Lookup {
    T u, v;
    T squared_step;  // Of the texels between neighbouring samples, in the direction where they are most.
};

template <class T>
SCANLINE_INLINE T wrapped(T coordinate, Wrap wrap) {
    if (wrap == Wrap::repeat) return coordinate - floor(coordinate);
    if (wrap == Wrap::clamp) return clamp(coordinate, 0.0F, 1.0F);
    return abs(coordinate - 2.0F * floor(mul_add(coordinate, T(0.5F), T(0.5F))));  // From the nearest even number.
}

template <class T>
SCANLINE_INLINE Lookup<T> look_up(const SurfaceMap& map, const Footprint<T>& at) {
    T u = mul_add(at.u, T(map.scale.x * map.turn.x), T(map.offset.x));
    T v = mul_add(at.v, T(map.scale.y * map.turn.x), T(map.offset.y));
    if (map.turn.y != 0) {
        u = u - at.v * (map.scale.y * map.turn.y);
        v = v + at.u * (map.scale.x * map.turn.y);
    }
    const glm::vec2 squares = map.texels * map.texels;
    const T step = max(mul_add(square(at.du_dx), T(squares.x), square(at.dv_dx) * squares.y),
                       mul_add(square(at.du_dy), T(squares.x), square(at.dv_dy) * squares.y));
    return {wrapped(u, map.wrap[0]), wrapped(v, map.wrap[1]), step};
}

/// log2 of the step: the level whose texels are a sample apart.
template <class T>
SCANLINE_INLINE T level_of_detail(const SurfaceMap& map, T squared_step) {
    return min(0.5F * log2(max(squared_step, T(1.0F))), T(map.last_level));
}

/// Each level counts by how near it is to the level of detail, so two at most count for any one pixel. The weight
/// also scales a texel's white to 1.
template <class T>
SCANLINE_INLINE T level_weight(T detail, int level) {
    return max(1.0F - abs(detail - to_float(level)), T(0.0F)) * (1.0F / 65535);
}

template <class T>
Vector<T> sample(const SurfaceMap& map, const Footprint<T>& at) {
    const Lookup<T> lookup = look_up(map, at);
    const T detail = map.uses_levels() ? level_of_detail(map, lookup.squared_step) : T(0.0F);
    Vector<T> sum{0.0F, 0.0F, 0.0F};
    for (int index = 0; any(detail > to_float(index - 1)); ++index) {
        const T weight = level_weight(detail, index);
        if (!any(weight > 0.0F)) continue;
        const Mipmap::Level& level = map.mipmap->levels[index];
        sum = add_cell(sum, map.mipmap->texels_of(index),
                       packed_cell_at(level, lookup.u, lookup.v, map.wrap, map.takes_nearest(index)), weight);
    }
    return sum;
}

template <class T>
SCANLINE_INLINE Vector<T> sample(const SurfaceMap& map, const Footprints<T>& at) {
    return at.ready != nullptr ? at.ready[map.slot] : sample(map, at.of(map));
}

/// The number times each channel.
template <class T>
SCANLINE_INLINE Vector<T> sample(const MappedNumber& number, const Footprints<T>& at) {
    return number.map ? sample(number.map, at) * number.value : Vector<T>{number.value, number.value, number.value};
}

SCANLINE_TARGET_END
