#include "io/image/buffers.h"

#include <variant>

#include "base/box.h"
#include "base/color.h"
#include "base/ranges.h"
#include "io/image/picture_file.h"
#include "io/image/value_file.h"
#include "schema/buffer_table.h"

namespace scanline {
namespace {

using Counts = Image<std::int32_t>;
using AnyImage = std::variant<const Picture*, const Image<float>*, const Counts*>;

AnyImage image_of(const Frame& frame, Buffer buffer) {
    const AnyImage image = std::visit([&](auto member) { return AnyImage(&(frame.*member)); }, member_of(buffer));
    if (std::visit([](const auto* held) { return held->empty(); }, image)) {
        fail<UsageError>("the frame was rendered without its ", info_of(buffer).name, " buffer");
    }
    return image;
}

template <class T, class ColorAt>
Picture paint(const Image<T>& image, const ColorAt& color_of, Gamma gamma = Gamma::linear) {
    Picture picture(image.width(), image.height(), 4);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) set_pixel(picture, x, y, color_of(x, y), gamma);
    }
    return picture;
}

// Near is white and far is dark grey, evenly in the logarithm so that a distant floor leaves the model some range.
Picture paint_depth(const Image<float>& depth) {
    float nearest = INFINITY;
    float farthest = 0;
    for (const float value : depth.values()) {
        if (value > 0) nearest = std::min(nearest, value);
        farthest = std::max(farthest, value);
    }
    const double range = std::max(std::log(static_cast<double>(farthest) / nearest), 1e-9);
    return paint(depth, [&](int x, int y) {
        return Color(depth.at(x, y) > 0 ? 1 - 0.85 * std::log(depth.at(x, y) / nearest) / range : 0);
    });
}

Picture paint_position(const Image<float>& position) {
    Box bounds;
    for (int y = 0; y < position.height(); ++y) {
        for (int x = 0; x < position.width(); ++x) {
            if (color_at(position, x, y) != Vec3{0}) bounds.add(color_at(position, x, y));
        }
    }
    return paint(position, [&](int x, int y) {
        const Vec3 point = color_at(position, x, y);
        return point == Vec3{0} ? point : (point - bounds.low) / glm::max(bounds.size(), 1e-3 * bounds.radius());
    });
}

Picture paint_values(const Image<float>& image, Buffer buffer, Gamma gamma) {
    using Display = BufferInfo::Display;
    switch (info_of(buffer).display) {
        case Display::depth:
            return paint_depth(image);
        case Display::position:
            return paint_position(image);
        case Display::normal:
            return paint(image, [&](int x, int y) {
                const Vec3 normal = color_at(image, x, y);
                return normal == Vec3{0} ? normal : normal / 2.0 + 0.5;
            });
        case Display::camera_normal:  // What faces the eye is lavender, as in a normal map.
            return paint(image, [&](int x, int y) {
                const Vec3 normal = color_at(image, x, y);
                return normal == Vec3{0} ? normal : normal * Vec3(0.5, -0.5, -0.5) + 0.5;
            });
        case Display::rgb:
            return paint(image, [&](int x, int y) { return color_at(image, x, y); });
        case Display::uv:
            return paint(image,
                         [&](int x, int y) { return glm::fract(Color(image.at(x, y, 0), image.at(x, y, 1), 0)); });
        case Display::grey:
            return paint(image, [&](int x, int y) { return Color(image.at(x, y)); });
        default:
            return paint(
                image, [&](int x, int y) { return color_at(image, x, y); }, gamma);
    }
}

Picture paint_counts(const Counts& counts, Buffer buffer) {
    if (holds_ids(buffer)) return paint(counts, [&](int x, int y) { return id_color(counts.at(x, y)); });
    if (buffer == Buffer::triangle) {
        return paint(counts, [&](int x, int y) {
            return (id_color(counts.at(x, y, 0)) + id_color(counts.at(x, y, 1)) + id_color(counts.at(x, y, 2))) / 3.0;
        });
    }
    if (info_of(buffer).display == BufferInfo::Display::tests)
        return paint(counts, [&](int x, int y) { return tests_color(counts.at(x, y)); });
    const int most = *ranges::max_element(counts.values());
    return paint(counts, [&](int x, int y) { return count_color(counts.at(x, y), most); });
}

template <class T>
Image<float> as_floats(const Image<T>& image, int channels) {
    Image<float> floats(image.width(), image.height(), channels);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            for (int c = 0; c < std::min(channels, image.channels()); ++c) {
                floats.at(x, y, c) = static_cast<float>(image.at(x, y, c));
            }
        }
    }
    return floats;
}

std::string encode_floats(const Image<float>& image, std::string_view extension) {
    if (extension == ".npy") return encode_npy(image);
    return extension == ".pfm" ? encode_pfm(image) : encode_exr(image);
}

Image<float> color_with_alpha(const Frame& frame) {
    Image<float> rgba = as_floats(frame.color, 4);
    const std::span<const float> alpha = std::get<const Image<float>*>(image_of(frame, Buffer::alpha))->values();
    for (std::size_t pixel = 0; pixel < alpha.size(); ++pixel) rgba.values()[4 * pixel + 3] = alpha[pixel];
    return rgba;
}

}  // namespace

Color count_color(int count, int most) {
    if (count < 0) return {0.1, 0.6, 1};  // Only a wrong shadow count is negative.
    return heat_color(count == 0 ? 0 : 0.1 + 0.9 * std::log1p(count) / std::log1p(std::max(most, 4)));
}

Color heat_color(double level) {
    constexpr std::array<Color, 5> stops{
        {{0, 0, 0}, {0.3, 0.07, 0.48}, {0.75, 0.2, 0.38}, {0.98, 0.55, 0.1}, {1, 1, 0.7}}};
    const double along = std::clamp(level, 0.0, 1.0) * 4;
    const int stop = std::min(static_cast<int>(along), 3);
    return glm::mix(stops[stop], stops[stop + 1], along - stop);
}

Color tests_color(double count) {
    // A hue for each half of a power of ten, since the accelerators differ by only a few of those.
    constexpr std::array<Color, 9> stops{{{0.05, 0.03, 0.15},
                                          {0.2, 0.15, 0.55},
                                          {0.1, 0.45, 0.85},
                                          {0.1, 0.75, 0.55},
                                          {0.95, 0.9, 0.2},
                                          {1, 0.55, 0.1},
                                          {0.85, 0.15, 0.1},
                                          {0.9, 0.4, 0.7},
                                          {0.85, 0.8, 0.95}}};
    const double place = std::min(2 * std::log10(std::max(count, 1.0)), 8.0);
    const int below = std::min(static_cast<int>(place), 7);
    return glm::mix(stops[below], stops[below + 1], place - below);
}

// Steps of irrational fractions never repeat, and spread evenly.
Color id_color(int id) {
    if (id < 0) return Color{0};
    const double hue = glm::fract(0.58 + id * 0.6180339887);
    const Color pure = glm::clamp(glm::abs(glm::fract(hue + Color(0, 2, 1) / 3.0) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
    return glm::mix(Color{1}, pure, 0.75 - 0.3 * glm::fract(id * 0.7548776662)) *
           (1 - 0.4 * glm::fract(id * 0.5698402910));
}

void check_file_type(std::string_view extension) {
    if (extension != ".jpeg")
        require_name<UsageError>("file type", extension, {".png", ".jpg", ".ppm", ".npy", ".pfm", ".exr"});
}

Buffers buffers_shown(Buffer buffer) {
    return {buffer == Buffer::color ? Buffer::picture : buffer};
}

Picture readable_picture(const Frame& frame, Buffer buffer) {
    const AnyImage image = image_of(frame, *buffers_shown(buffer).begin());
    if (const auto* values = std::get_if<const Image<float>*>(&image))
        return paint_values(**values, buffer, frame.gamma);
    if (const auto* counts = std::get_if<const Counts*>(&image)) return paint_counts(**counts, buffer);
    return *std::get<const Picture*>(image);
}

std::string encode_buffer(const Frame& frame, Buffer buffer, std::string_view extension, const ExactPng& exact) {
    if (extension == ".svg" && frame.svg.empty()) fail<UsageError>("the frame was rendered without its svg buffer");
    if (extension == ".svg") return frame.svg;
    check_file_type(extension);
    if (extension == ".png" && exact.applies_to(buffer)) {
        const AnyImage image = image_of(frame, buffer);
        return buffer == Buffer::depth ? encode_depth_png(frame.depth, exact.depth_scale.value())
                                       : encode_id_png(*std::get<const Counts*>(image), buffer);
    }
    if (is_picture_type(extension)) {
        const bool has_alpha = buffer == Buffer::picture || buffer == Buffer::color || buffer == Buffer::wireframe;
        const AnyImage shown = image_of(frame, *buffers_shown(buffer).begin());
        if (const auto* ready = std::get_if<const Picture*>(&shown))
            return encode_picture(**ready, extension, has_alpha && frame.transparent);
        return encode_picture(readable_picture(frame, buffer), extension, has_alpha && frame.transparent);
    }
    const AnyImage image = image_of(frame, buffer);
    if (buffer == Buffer::color && extension == ".exr" && frame.transparent) return encode_exr(color_with_alpha(frame));
    if (const auto* values = std::get_if<const Image<float>*>(&image)) return encode_floats(**values, extension);
    if (const auto* counts = std::get_if<const Counts*>(&image)) {
        return extension == ".npy" ? encode_npy(**counts)
                                   : encode_floats(as_floats(**counts, (*counts)->channels()), extension);
    }
    return encode_floats(linear_colors(*std::get<const Picture*>(image), frame.gamma), extension);
}

}  // namespace scanline
