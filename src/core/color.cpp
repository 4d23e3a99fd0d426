#include "core/color.h"

namespace scanline {

std::uint8_t to_byte(double linear, Gamma gamma) {
    const double clamped = linear > 0 ? std::min(linear, 1.0) : 0;
    const double level = gamma == Gamma::srgb ? encode_srgb(static_cast<float>(clamped), 255) : 255 * clamped;
    return static_cast<std::uint8_t>(std::rint(level));
}

}  // namespace scanline
