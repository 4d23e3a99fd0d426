// Reading a texture: nearest, bilinear and trilinear.
#pragma once

#include "shading/surface.h"
#include "simd/vector.h"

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

/// Where a point lies among four texels of a level.
template <class T>
struct Cell {
    decltype(to_int(T{})) index;  // Of the lower left texel's red.
    T right;                      // The share of the right-hand texels,
    T up;                         // and of the upper ones.
};

/// u and v run from 0 to 1.
template <class T>
SCANLINE_INLINE Cell<T> cell_at(LevelShape level, T u, T v, Wrap wrap, bool nearest) {
    const auto width = static_cast<float>(level.width);
    const auto height = static_cast<float>(level.height);
    // Texel centres are at i + 1/2, and the border adds 1.
    T x = nearest ? min(floor(u * width), T(width - 1)) + 1.0F : mul_add(u, T(width), T(0.5F));
    T y = nearest ? min(floor(v * height), T(height - 1)) + 1.0F : mul_add(v, T(height), T(0.5F));
    if (wrap == Wrap::clamp) {
        x = clamp(x, 1.0F, width);
        y = clamp(y, 1.0F, height);
    }
    const T column = floor(x);
    const T row = floor(y);
    const auto index = shift_right<LevelShape::strip_bits>(to_int(column)) * level.strip_step() +
                       to_int(mul_add(row, T(LevelShape::row_texels), column));
    // What is not a number must still read from somewhere.
    const auto texel = clamp(index, 0, level.last_cell());
    return {texel + texel + texel, x - column, y - row};
}

template <class T>
SCANLINE_INLINE T low_half(T word) {
    return to_float(bits_of(word) & 0xFFFF);
}

template <class T>
SCANLINE_INLINE T high_half(T word) {
    return to_float(high_bits(bits_of(word)));
}

/// Adds two neighbouring texels, from the three words that hold them. White is 65535.
template <class T>
SCANLINE_INLINE Vector<T> add_pair(const Vector<T>& sum, const std::array<T, 4>& words, T weight, T right_share) {
    const Vector<T> left{low_half(words[0]), high_half(words[0]), low_half(words[1])};
    const Vector<T> right{high_half(words[1]), low_half(words[2]), high_half(words[2])};
    const T right_weight = weight * right_share;
    return mul_add(right, right_weight, mul_add(left, weight - right_weight, sum));
}

/// Adds `weight` of the four texels' bilinear mix.
template <class T>
SCANLINE_INLINE Vector<T> add_cell(const Vector<T>& sum, const std::uint16_t* rgb, const Cell<T>& cell, T weight) {
    const auto [lower, upper] = gather_quads<2>(rgb, 3 * LevelShape::row_texels, cell.index);
    const T upper_weight = weight * cell.up;
    return add_pair(add_pair(sum, lower, weight - upper_weight, cell.right), upper, upper_weight, cell.right);
}

/// A point of a texture, wrapped to between 0 and 1.
template <class T>
struct Lookup {
    T u, v;
    T squared_step;  // Of the texels between neighbouring samples, in the direction where they are most.
};

template <class T>
SCANLINE_INLINE Lookup<T> look_up(const SurfaceMap& map, const Footprint<T>& at) {
    const T u = mul_add(at.u, T(map.scale.x), T(map.offset.x));
    const T v = mul_add(at.v, T(map.scale.y), T(map.offset.y));
    const glm::vec2 squares = map.texels * map.texels;
    const T step = max(mul_add(square(at.du_dx), T(squares.x), square(at.dv_dx) * squares.y),
                       mul_add(square(at.du_dy), T(squares.x), square(at.dv_dy) * squares.y));
    if (map.wrap == Wrap::repeat) return {u - floor(u), v - floor(v), step};
    return {clamp(u, 0.0F, 1.0F), clamp(v, 0.0F, 1.0F), step};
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
Vector<T> sample(const SurfaceMap& map, Filter filter, const Footprint<T>& at) {
    const Lookup<T> lookup = look_up(map, at);
    const T detail = filter == Filter::trilinear ? level_of_detail(map, lookup.squared_step) : T(0.0F);
    Vector<T> sum{0.0F, 0.0F, 0.0F};
    for (int index = 0; any(detail > to_float(index - 1)); ++index) {
        const T weight = level_weight(detail, index);
        if (!any(weight > 0.0F)) continue;
        const Mipmap::Level& level = map.mipmap->levels[index];
        sum = add_cell(sum, level.rgb.data(), cell_at(level, lookup.u, lookup.v, map.wrap, filter == Filter::nearest),
                       weight);
    }
    return sum;
}

/// False in the holes. The full-size texture decides, so that leaves do not thin out with distance.
template <class T>
MaskOf<T> is_solid(const Surface& surface, T u, T v) {
    const Filter filter = surface.filter == Filter::nearest ? Filter::nearest : Filter::bilinear;
    return sample(surface.cutout_map, filter, point_footprint(u, v)).x >= surface.alpha_cutoff - 1e-5F;
}

SCANLINE_TARGET_END
