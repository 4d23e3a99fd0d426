#include "texture/mipmap.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "core/color.h"

namespace scanline {
namespace {

// Red, green, blue and alpha, in rows that run upwards.
using Level = Image<std::uint16_t>;
constexpr float white = 65535;

// x and y may be -1, or one past the last.
int around(int index, int size) {
    return index < 0 ? size - 1 : (index == size ? 0 : index);
}

glm::vec4 texel(const Level& level, int x, int y) {
    const std::uint16_t* rgba = &level.at(around(x, level.width()), around(y, level.height()));
    return {rgba[0], rgba[1], rgba[2], rgba[3]};
}

template <class TexelAt>
Level make_level(int width, int height, const TexelAt& texel_at) {
    Level level(width, height, 4);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const glm::vec4 value = texel_at(x, y) + 0.5F;
            for (int c = 0; c < 4; ++c) level.at(x, y, c) = static_cast<std::uint16_t>(std::min(value[c], white));
        }
    }
    return level;
}

Level decode(const Picture& picture, TexelKind kind, bool has_alpha) {
    std::array<float, 256> light{};
    for (int byte = 0; byte < 256; ++byte) {
        light[byte] = white * static_cast<float>(kind == TexelKind::srgb ? decode_srgb(byte / 255.0) : byte / 255.0);
    }
    return make_level(picture.width(), picture.height(), [&](int x, int y) {
        const std::uint8_t* bytes = &picture.at(x, picture.height() - 1 - y);
        const glm::vec3 color{light[bytes[0]], light[bytes[1]], light[bytes[2]]};
        const float alpha = static_cast<float>(bytes[3]) * (white / 255);
        if (kind != TexelKind::coverage) return glm::vec4(color, alpha);
        return glm::vec4(has_alpha ? alpha : static_cast<float>(luminance(color)));
    });
}

// Central differences.
Level slopes_of(const Level& heights, bool repeats) {
    const auto height = [&](int x, int y) { return luminance(texel(heights, x, y)); };
    return make_level(heights.width(), heights.height(), [&](int x, int y) {
        Vec2 rise = Vec2(height(x + 1, y) - height(x - 1, y), height(x, y + 1) - height(x, y - 1)) / 2.0;
        if (!repeats && (x == 0 || x == heights.width() - 1)) rise.x = 0;
        if (!repeats && (y == 0 || y == heights.height() - 1)) rise.y = 0;
        return glm::vec4((rise + double{white}) / 2.0, 0, white);
    });
}

// The source texels under a texel of the next level. An odd size shares a third one, which keeps the mean.
struct Taps {
    int count = 0;
    std::array<float, 3> weights{};
};

Taps taps_of(int index, int source_size) {
    if (source_size == 1) return {1, {1}};
    if (source_size % 2 == 0) return {2, {0.5F, 0.5F}};
    const int half = source_size / 2;
    const auto share = [&](int parts) { return static_cast<float>(parts) / static_cast<float>(source_size); };
    return {3, {share(half - index), share(half), share(index + 1)}};
}

// Colours are weighted by alpha, so that the colour of a hole does not bleed into what is around it.
Level halve(const Level& source) {
    return make_level(std::max(1, source.width() / 2), std::max(1, source.height() / 2), [&](int x, int y) {
        const Taps across = taps_of(x, source.width());
        const Taps up = taps_of(y, source.height());
        glm::vec4 sum{0};
        for (int j = 0; j < up.count; ++j) {
            for (int i = 0; i < across.count; ++i) {
                const glm::vec4 value = texel(source, 2 * x + i, 2 * y + j);
                sum += glm::vec4(glm::vec3(value), 1) * (across.weights[i] * up.weights[j] * std::max(value.a, 0.25F));
            }
        }
        return glm::vec4(glm::vec3(sum) / sum.a, sum.a);
    });
}

Mipmap::Level in_strips(const Level& level) {
    constexpr int read_past_end = 2;  // Two texels are read as eight values.
    Mipmap::Level stored{{level.width(), level.height()}, {}};
    const int strips = level.width() / LevelShape::strip_columns + 1;
    stored.rgb.resize(std::size_t{3} * strips * (level.height() + 2) * LevelShape::row_texels + read_past_end);
    std::uint16_t* next = stored.rgb.data();
    for (int left = -1; left < level.width(); left += LevelShape::strip_columns) {
        for (int y = -1; y <= level.height(); ++y) {
            for (int x = left; x < left + LevelShape::row_texels; ++x) {
                const int column = around(std::min(x, level.width()), level.width());
                next = std::copy_n(&level.at(column, around(y, level.height())), 3, next);
            }
        }
    }
    return stored;
}

}  // namespace

Mipmap build_mipmap(const Picture& picture, TexelKind kind) {
    assert(!picture.empty() && picture.channels() == 4);
    Mipmap mipmap;
    const std::span<const std::uint8_t> bytes = picture.values();
    for (std::size_t at = 3; at < bytes.size() && !mipmap.has_alpha; at += 4) mipmap.has_alpha = bytes[at] != 255;
    Level level = decode(picture, kind, mipmap.has_alpha);
    if (kind == TexelKind::slopes || kind == TexelKind::clamped_slopes)
        level = slopes_of(level, kind == TexelKind::slopes);
    mipmap.levels.push_back(in_strips(level));
    while (kind != TexelKind::coverage && (level.width() > 1 || level.height() > 1)) {
        level = halve(level);
        mipmap.levels.push_back(in_strips(level));
    }
    return mipmap;
}

}  // namespace scanline
