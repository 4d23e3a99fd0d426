#include "render/texture/mipmap.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "base/color.h"
#include "base/parallel.h"

namespace scanline {
namespace {

// Red, green, blue and alpha. A grid of them has a width, a height and a `row`, and its rows run upwards.
using Texel = std::array<std::uint16_t, 4>;
constexpr float white = 65535;

// The full size is decoded each time that it is read, which is quicker than storing it.
class DecodedPicture {
public:
    int width;
    int height;

    DecodedPicture(const Picture& picture, TexelKind kind, bool has_alpha)
        : width(picture.width()),
          height(picture.height()),
          picture_(picture),
          is_coverage_(kind == TexelKind::coverage),
          has_alpha_(has_alpha) {
        const bool is_srgb = kind == TexelKind::srgb || kind == TexelKind::srgb_with_alpha;
        for (int byte = 0; byte < 256; ++byte)
            light_[byte] =
                static_cast<std::uint16_t>(std::lround(white * (is_srgb ? decode_srgb(byte / 255.0) : byte / 255.0)));
    }

    struct Row {
        const DecodedPicture& picture;
        const std::uint8_t* bytes;

        [[gnu::always_inline]] Texel operator[](std::ptrdiff_t x) const { return picture.decode(bytes + 4 * x); }
    };
    [[nodiscard]] Row row(int y) const { return {*this, &picture_.at(0, height - 1 - y)}; }

private:
    [[nodiscard, gnu::always_inline]] Texel decode(const std::uint8_t* bytes) const {
        const auto alpha = static_cast<std::uint16_t>(bytes[3] * 257);
        const Texel texel{light_[bytes[0]], light_[bytes[1]], light_[bytes[2]], alpha};
        return is_coverage_ ? coverage_of(texel) : texel;
    }

    [[nodiscard, gnu::noinline]] Texel coverage_of(Texel texel) const {
        if (!has_alpha_) texel[3] = static_cast<std::uint16_t>(std::lround(luminance({texel[0], texel[1], texel[2]})));
        return {texel[3], texel[3], texel[3], texel[3]};
    }

    const Picture& picture_;
    bool is_coverage_;
    bool has_alpha_;
    std::array<std::uint16_t, 256> light_{};
};

struct StoredTexels {
    int width = 0;
    int height = 0;
    PaddedArray<Texel> texels;

    StoredTexels(int columns, int rows) : width(columns), height(rows) {
        texels.reserve(std::size_t{1} * width * height);
    }

    [[nodiscard]] const Texel* row(int y) const { return &texels[std::size_t{1} * y * width]; }

    void set(int x, int y, const glm::vec4& value) {
        for (int c = 0; c < 4; ++c)
            texels[std::size_t{1} * y * width + x][c] = static_cast<std::uint16_t>(std::min(value[c] + 0.5F, white));
    }
};

template <class Work>
void for_each_row(int count, const Work& work) {
    Blocks(count, 32).for_each_index(work);
}

// The index may be -1, or one past the last.
int around(int index, int size) {
    return index < 0 ? size - 1 : (index == size ? 0 : index);
}

// Central differences.
StoredTexels slopes_of(const DecodedPicture& heights, bool repeats) {
    StoredTexels slopes(heights.width, heights.height);
    for_each_row(heights.height, [&](int y) {
        const auto height = [&](int x, int above) {
            const Texel texel = heights.row(around(y + above, heights.height))[around(x, heights.width)];
            return luminance({texel[0], texel[1], texel[2]});
        };
        for (int x = 0; x < heights.width; ++x) {
            Vec2 rise = Vec2(height(x + 1, 0) - height(x - 1, 0), height(x, 1) - height(x, -1)) / 2.0;
            if (!repeats && (x == 0 || x == heights.width - 1)) rise.x = 0;
            if (!repeats && (y == 0 || y == heights.height - 1)) rise.y = 0;
            slopes.set(x, y, glm::vec4((rise + double{white}) / 2.0, 0, white));
        }
    });
    return slopes;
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

// The usual case: each texel is the mean of four.
template <class Row>
void halve_evenly(Row lower, Row upper, std::ptrdiff_t count, Texel* halved) {
    for (std::ptrdiff_t x = 0; x < count; ++x) {
        const std::array<Texel, 4> four{lower[2 * x], lower[2 * x + 1], upper[2 * x], upper[2 * x + 1]};
        const auto mean = [&](int c) {
            return static_cast<std::uint16_t>((four[0][c] + four[1][c] + four[2][c] + four[3][c] + 2U) / 4);
        };
        halved[x] = {mean(0), mean(1), mean(2), mean(3)};
    }
}

template <class Grid>
StoredTexels halve(const Grid& source, bool weighs_by_alpha) {
    StoredTexels halved(std::max(1, source.width / 2), std::max(1, source.height / 2));
    for_each_row(halved.height, [&](int y) {
        const Taps up = taps_of(y, source.height);
        if (up.count == 2 && source.width % 2 == 0 && !weighs_by_alpha)
            return halve_evenly(source.row(2 * y), source.row(2 * y + 1), halved.width,
                                &halved.texels[std::size_t{1} * y * halved.width]);
        for (int x = 0; x < halved.width; ++x) {
            const Taps across = taps_of(x, source.width);
            glm::vec4 sum{0};
            for (int tap = 0; tap < up.count * across.count; ++tap) {
                const int i = tap % across.count;
                const int j = tap / across.count;
                const Texel texel = source.row(2 * y + j)[2 * x + i];
                const float alpha = weighs_by_alpha ? std::max<float>(texel[3], 0.25F) : white;
                sum += glm::vec4(texel[0], texel[1], texel[2], 1) * (across.weights[i] * up.weights[j] * alpha);
            }
            halved.set(x, y, glm::vec4(glm::vec3(sum) / sum.a, sum.a));
        }
    });
    return halved;
}

// The row of a strip that starts at the column `left`, which may be the border's.
template <class Row>
void copy_to_strip(Row row, int width, int left, std::uint16_t* to) {
    const bool is_inside = left >= 0 && left + LevelShape::row_texels <= width;
    for (int x = left; x < left + LevelShape::row_texels; ++x, to += 3) {
        const Texel texel = row[is_inside ? x : around(std::min(x, width), width)];
        to[0] = texel[0];
        to[1] = texel[1];
        to[2] = texel[2];
    }
}

// A band of rows goes into one strip before the next, so that memory is written in runs.
constexpr int band_rows = 16;
constexpr std::size_t strip_row_size = std::size_t{3} * LevelShape::row_texels;

int band_count(int height) {
    return (height + 2 + band_rows - 1) / band_rows;
}

template <class Grid>
void copy_band(const Grid& grid, int band, std::uint16_t* strip) {
    const int height = grid.height + 2;
    for (int left = -1; left < grid.width; left += LevelShape::strip_columns, strip += strip_row_size * height) {
        for (int y = band * band_rows; y < std::min((band + 1) * band_rows, height); ++y)
            copy_to_strip(grid.row(around(y - 1, grid.height)), grid.width, left, strip + strip_row_size * y);
    }
}

// Returns the place for its texels.
std::uint16_t* add_empty_level(int width, int height, Mipmap& mipmap) {
    Mipmap::Level& level = mipmap.levels.emplace_back(Mipmap::Level{{width, height}, {}});
    level.rgb.reserve(strip_row_size * (height + 2) * (width / LevelShape::strip_columns + 1));
    return level.rgb.data();
}

void add_levels(const StoredTexels& grid, bool weighs_by_alpha, Mipmap& mipmap) {
    std::uint16_t* strips = add_empty_level(grid.width, grid.height, mipmap);
    parallel_for(band_count(grid.height), [&](int band) { copy_band(grid, band, strips); });
    if (grid.width > 1 || grid.height > 1) add_levels(halve(grid, weighs_by_alpha), weighs_by_alpha, mipmap);
}

}  // namespace

Mipmap build_mipmap(const Picture& picture, TexelKind kind) {
    assert(!picture.empty() && picture.channels() == 4);
    const bool is_weighed = kind == TexelKind::srgb_with_alpha || kind == TexelKind::linear_with_alpha;
    Mipmap mipmap{{}, (is_weighed || kind == TexelKind::coverage) && has_alpha(picture), nullptr};
    const DecodedPicture decoded(picture, kind, mipmap.has_alpha);
    if (kind == TexelKind::slopes || kind == TexelKind::clamped_slopes) {
        add_levels(slopes_of(decoded, kind == TexelKind::slopes), false, mipmap);
        return mipmap;
    }
    std::uint16_t* strips = add_empty_level(decoded.width, decoded.height, mipmap);
    mipmap.full_size = std::make_unique<DeferredWork>(
        band_count(decoded.height), [decoded, strips](int band) { copy_band(decoded, band, strips); });
    const bool weighs_by_alpha = is_weighed && mipmap.has_alpha;
    if (decoded.width > 1 || decoded.height > 1) add_levels(halve(decoded, weighs_by_alpha), weighs_by_alpha, mipmap);
    return mipmap;
}

}  // namespace scanline
