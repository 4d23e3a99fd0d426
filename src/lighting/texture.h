// Reading a texture: nearest, bilinear and trilinear.
#pragma once

#include "lighting/surface.h"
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

template <class T>
struct Texel {
    Vector<T> rgb;
    T alpha;
};

/// From two words of two 16-bit channels each; white is 65535.
template <class T>
SCANLINE_INLINE Texel<T> unpack_texel(T red_green, T blue_alpha) {
    return {{to_float(bits_of(red_green) & 0xFFFF), to_float(high_half(bits_of(red_green))),
             to_float(bits_of(blue_alpha) & 0xFFFF)},
            to_float(high_half(bits_of(blue_alpha)))};
}

template <class T>
SCANLINE_INLINE void add_texel(Texel<T>& sum, const Texel<T>& texel, T weight) {
    sum = {mul_add(texel.rgb, weight, sum.rgb), mul_add(texel.alpha, weight, sum.alpha)};
}

/// Adds `weight` of the level's colour at (u, v), which run from 0 to 1.
template <class T>
SCANLINE_INLINE void add_level(Texel<T>& sum, const Mipmap::Level& level, T u, T v, T weight, Wrap wrap, bool nearest) {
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
    const int stride = 2 * (level.width + 2);  // In words.
    const auto index =
        clamp(to_int(row) * stride + to_int(column + column), 0, level.height * stride + 2 * level.width);
    const auto low = gather4(level.rgba.data(), index);
    const auto high = gather4(level.rgba.data() + 2 * static_cast<std::ptrdiff_t>(stride), index);

    const T upper = weight * (y - row);
    const T lower = weight - upper;
    const T right = x - column;
    add_texel(sum, unpack_texel(low[0], low[1]), lower - lower * right);
    add_texel(sum, unpack_texel(low[2], low[3]), lower * right);
    add_texel(sum, unpack_texel(high[0], high[1]), upper - upper * right);
    add_texel(sum, unpack_texel(high[2], high[3]), upper * right);
}

/// log2 of the texels between neighbouring samples, in the direction where they are most.
template <class T>
SCANLINE_INLINE T level_of_detail(const SurfaceMap& map, const Footprint<T>& at) {
    const Mipmap::Level& full = map.mipmap->levels[0];
    const glm::vec2 texels = map.scale * glm::vec2(full.width, full.height);
    const T along_x = square(at.du_dx * texels.x) + square(at.dv_dx * texels.y);
    const T along_y = square(at.du_dy * texels.x) + square(at.dv_dy * texels.y);
    return 0.5F * log2(max(max(along_x, along_y), T(1.0F)));
}

template <class T>
SCANLINE_INLINE Texel<T> sample(const SurfaceMap& map, Filter filter, const Footprint<T>& at) {
    T u = at.u * map.scale.x + map.offset.x;
    T v = at.v * map.scale.y + map.offset.y;
    u = map.wrap == Wrap::repeat ? u - floor(u) : clamp(u, 0.0F, 1.0F);
    v = map.wrap == Wrap::repeat ? v - floor(v) : clamp(v, 0.0F, 1.0F);

    const int last = filter == Filter::trilinear ? static_cast<int>(map.mipmap->levels.size()) - 1 : 0;
    const T detail = last > 0 ? min(level_of_detail(map, at), T(static_cast<float>(last))) : T(0.0F);
    // Each level counts by how near it is to the level of detail: two at most for any one pixel.
    Texel<T> sum{{0.0F, 0.0F, 0.0F}, 0.0F};
    for (int level = 0; level <= last; ++level) {
        const T beyond = detail - static_cast<float>(level);
        if (!any(beyond < 1.0F)) continue;
        const T weight = max(1.0F - abs(beyond), T(0.0F)) * (1.0F / 65535);
        add_level(sum, map.mipmap->levels[level], u, v, weight, map.wrap, filter == Filter::nearest);
        if (!any(beyond > 0.0F)) break;
    }
    return sum;
}

/// False in the holes. The full-size texture decides, so that leaves do not thin out with distance.
template <class T>
MaskOf<T> is_solid(const Surface& surface, T u, T v) {
    const Filter filter = surface.filter == Filter::nearest ? Filter::nearest : Filter::bilinear;
    return sample(surface.cutout_map, filter, point_footprint(u, v)).alpha >= surface.alpha_cutoff - 1e-5F;
}

SCANLINE_TARGET_END
