// Between linear light and 8-bit pixels.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <glm/geometric.hpp>

#include "base/srgb.h"
#include "scanline/image.h"
#include "scanline/scene.h"

namespace scanline {

inline std::uint8_t to_byte(double linear, Gamma gamma = Gamma::linear) {
    const double clamped = linear > 0 ? std::min(linear, 1.0) : 0;
    const double level = gamma == Gamma::srgb ? encode_srgb(static_cast<float>(clamped), 255) : 255 * clamped;
    return static_cast<std::uint8_t>(std::rint(level));
}

/// Rec. 709.
inline double luminance(const Color& color) {
    return glm::dot(color, Color(0.2126, 0.7152, 0.0722));
}

template <class T>
Color color_at(const Image<T>& image, int x, int y) {
    return {image.at(x, y, 0), image.at(x, y, 1), image.at(x, y, 2)};
}

/// Whether any pixel is less than opaque.
inline bool has_alpha(const Picture& picture) {
    const std::span<const std::uint8_t> bytes = picture.values();
    for (std::size_t at = 3; at < bytes.size(); at += 4) {
        if (bytes[at] != 255) return true;
    }
    return false;
}

inline void set_color(Image<float>& image, int x, int y, const Color& color) {
    for (int c = 0; c < 3; ++c) image.at(x, y, c) = static_cast<float>(color[c]);
}

inline void set_pixel(Picture& picture, int x, int y, const Color& color, Gamma gamma = Gamma::linear,
                      double alpha = 1) {
    for (int c = 0; c < 3; ++c) picture.at(x, y, c) = to_byte(color[c], gamma);
    picture.at(x, y, 3) = to_byte(alpha);
}

inline void fill_picture(Picture& picture, const Color& color, double alpha = 1) {
    set_pixel(picture, 0, 0, color, Gamma::linear, alpha);
    const std::span<std::uint8_t> bytes = picture.values();
    for (std::size_t i = 4; i < bytes.size(); ++i) bytes[i] = bytes[i % 4];
}

/// A linear colour as it looks on the screen, from 0 to 1.
inline Color shown_color(const Color& linear, Gamma gamma) {
    return Color(to_byte(linear.r, gamma), to_byte(linear.g, gamma), to_byte(linear.b, gamma)) / 255.0;
}

/// The light that each byte stands for.
inline std::array<float, 256> linear_levels(Gamma gamma) {
    std::array<float, 256> levels{};
    for (int byte = 0; byte < 256; ++byte)
        levels[byte] = static_cast<float>(gamma == Gamma::srgb ? decode_srgb(byte / 255.0) : byte / 255.0);
    return levels;
}

inline Image<float> linear_colors(const Picture& picture, Gamma gamma) {
    const std::array<float, 256> levels = linear_levels(gamma);
    Image<float> colors(picture.width(), picture.height(), 3);
    for (std::size_t i = 0; i < colors.values().size(); ++i)
        colors.values()[i] = levels[picture.values()[i / 3 * 4 + i % 3]];
    return colors;
}

/// Paints over a pixel. `ink` is as it should look on the screen, from 0 to 1.
inline void blend_pixel(Picture& picture, int x, int y, const Color& ink, double opacity) {
    if (opacity <= 0) return;
    if (picture.at(x, y, 3) == 255)
        return set_pixel(picture, x, y, glm::mix(color_at(picture, x, y) * (1 / 255.0), ink, opacity));
    const double under = picture.at(x, y, 3) / 255.0 * (1 - opacity);
    const Color mixed = (ink * opacity + color_at(picture, x, y) / 255.0 * under) / (opacity + under);
    set_pixel(picture, x, y, mixed, Gamma::linear, opacity + under);
}

}  // namespace scanline
