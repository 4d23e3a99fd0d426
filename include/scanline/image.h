#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace scanline {

/// A grid of pixels, top row first, channels interleaved, with no padding.
template <class T>
class Image {
public:
    Image() = default;
    Image(int width, int height, int channels = 1, T value = T{})
        : width_(width), height_(height), channels_(channels), values_(offset(0, height), value) {
        assert(width >= 0 && height >= 0 && channels > 0);
    }

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] int channels() const { return channels_; }
    [[nodiscard]] bool empty() const { return values_.empty(); }

    /// The pixel and channel must exist.
    [[nodiscard]] T& at(int x, int y, int channel = 0) { return values_[checked_offset(x, y, channel)]; }
    [[nodiscard]] const T& at(int x, int y, int channel = 0) const { return values_[checked_offset(x, y, channel)]; }

    [[nodiscard]] std::span<T> values() { return values_; }
    [[nodiscard]] std::span<const T> values() const { return values_; }

    bool operator==(const Image&) const = default;

private:
    [[nodiscard]] std::size_t offset(int x, int y) const {
        return (static_cast<std::size_t>(y) * width_ + x) * channels_;
    }
    [[nodiscard]] std::size_t checked_offset(int x, int y, int channel) const {
        assert(x >= 0 && x < width_ && y >= 0 && y < height_ && channel >= 0 && channel < channels_);
        return offset(x, y) + channel;
    }

    int width_ = 0;
    int height_ = 0;
    int channels_ = 0;
    std::vector<T> values_;
};

/// Four 8-bit channels: red, green, blue and alpha, which is not premultiplied.
using Picture = Image<std::uint8_t>;

}  // namespace scanline
