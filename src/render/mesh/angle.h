#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace scanline {

/// atan2(sine, cosine) for a sine that is not negative, to a float's precision. The two may share any factor. It has no
/// branch, and is several times as fast as the library's (Abramowitz and Stegun, 4.4.49).
inline float angle_of(float sine, float cosine) {
    constexpr float pi = std::numbers::pi_v<float>;
    const float ahead = std::abs(cosine);
    const float t = std::min(sine, ahead) / std::max(std::max(sine, ahead), 1e-37F);
    const float u = t * t;
    const float high = -0.0752896400F + u * (0.0429096138F + u * (-0.0161657367F + u * 0.0028662257F));
    const float low = 1 + u * (-0.3333314528F + u * (0.1999355085F + u * (-0.1420889944F + u * 0.1065626393F)));
    const float small = t * (low + high * (u * u) * (u * u) * u);
    const float acute = pi / 4 + std::copysign(pi / 4 - small, sine - ahead);
    return pi / 2 - std::copysign(pi / 2 - acute, cosine);
}

}  // namespace scanline
