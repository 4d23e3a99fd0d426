#include "io/image/exact_png.h"

#include <cmath>

#include "base/ranges.h"
#include "io/image/buffers.h"
#include "io/image/picture_file.h"

namespace scanline {

bool ExactPng::applies_to(Buffer buffer) const {
    return buffer == Buffer::depth ? depth_scale.has_value() : ids && holds_ids(buffer);
}

void check_depth_scale(double scale) {
    if (!(scale > 0 && std::isfinite(scale))) fail<UsageError>("the depth scale must be above 0, not ", scale);
}

std::string encode_depth_png(const Image<float>& depth, double scale) {
    check_depth_scale(scale);
    const double farthest = *ranges::max_element(depth.values());
    if (std::round(farthest * scale) > UINT16_MAX) {
        fail("depth ", farthest, " times the depth scale ", scale, " overflows 16 bits; use a scale of at most ",
             format_number(0.99 * UINT16_MAX / farthest, 3), ", or a nearer far plane");
    }
    if (farthest > 0 && std::round(farthest * scale) == 0)
        fail("every depth, up to ", farthest, ", rounds to 0 at the depth scale ", scale);
    Image<std::uint16_t> levels(depth.width(), depth.height());
    for (std::size_t i = 0; i < levels.values().size(); ++i)
        levels.values()[i] = static_cast<std::uint16_t>(std::lround(std::max(depth.values()[i], 0.0F) * scale));
    return encode_png(levels);
}

std::string encode_id_png(const Image<std::int32_t>& ids, Buffer buffer) {
    const int bits = buffer == Buffer::face ? 24 : 16;
    if (const int highest = *ranges::max_element(ids.values()); highest >= (1 << bits) - 1)
        fail("id ", highest, " does not fit the ", bits, " bits of a PNG file; use .npy");
    if (bits == 16) {
        Image<std::uint16_t> levels(ids.width(), ids.height());
        for (std::size_t i = 0; i < ids.values().size(); ++i)
            levels.values()[i] = static_cast<std::uint16_t>(ids.values()[i] + 1);
        return encode_png(levels);
    }
    Picture picture(ids.width(), ids.height(), 4, 255);
    for (std::size_t i = 0; i < ids.values().size(); ++i) {
        for (int c = 0; c < 3; ++c)
            picture.values()[4 * i + c] = static_cast<std::uint8_t>((ids.values()[i] + 1) >> 8 * c);
    }
    return encode_png(picture);
}

}  // namespace scanline
