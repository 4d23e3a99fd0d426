// How much each corner of a polygon counts in its vertex's normal.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>
#include <numbers>
#include <span>

#include "scanline/scene.h"

namespace scanline {

/// atan2(sine, cosine) for a sine that is not negative, to 2e-8. The two may share any factor. It has no branch, and is
/// several times as fast as the library's (Abramowitz and Stegun, 4.4.49).
template <class T>
[[gnu::always_inline]] inline T angle_of(T sine, T cosine) {
    constexpr T pi = std::numbers::pi_v<T>;
    const T ahead = std::abs(cosine);
    const T t = std::min(sine, ahead) / std::max(std::max(sine, ahead), std::numeric_limits<T>::min());
    const T u = t * t;
    const T low = (1 - T(0.3333314528) * u) + (T(0.1999355085) - T(0.1420889944) * u) * (u * u);
    const T high = (T(0.1065626393) - T(0.0752896400) * u) +
                   (T(0.0429096138) + u * (T(0.0028662257) * u - T(0.0161657367))) * (u * u);
    const T small = t * (low + high * ((u * u) * (u * u)));
    const T acute = pi / 4 + std::copysign(pi / 4 - small, sine - ahead);
    return pi / 2 - std::copysign(pi / 2 - acute, cosine);
}

/// `position(i)` is that of the polygon's corner i, on a scale of about 1. Returns twice its area, along its normal.
template <class Position>
auto weigh_corners(const Position& position, Weighting weighting, std::span<float> weights) {
    const auto count = static_cast<int>(weights.size());
    const auto first = position(0);
    auto twice_area = glm::cross(position(1) - first, position(2) - first);
    for (int i = 3; i < count; ++i) twice_area += glm::cross(position(i - 1) - first, position(i) - first);
    const auto size = glm::length(twice_area);
    if (weighting != Weighting::angle || size == 0) {
        std::fill(weights.begin(), weights.end(), weighting == Weighting::uniform ? 1 : static_cast<float>(size));
        return twice_area;
    }
    if (count == 3) {
        const auto side = position(1) - first;
        const auto at_first = angle_of(size, glm::dot(side, position(2) - first));
        const auto at_second = angle_of(size, glm::dot(side, position(1) - position(2)));
        weights[0] = static_cast<float>(at_first);
        weights[1] = static_cast<float>(at_second);
        weights[2] = static_cast<float>(std::max(std::numbers::pi - at_first - at_second, 0.0));
        return twice_area;
    }
    auto backward = position(count - 1) - first;
    for (int i = 0; i < count; ++i) {
        const auto forward = position(i + 1 < count ? i + 1 : 0) - position(i);
        const auto turn = glm::cross(forward, backward);
        const auto angle = static_cast<float>(angle_of(glm::length(turn), glm::dot(forward, backward)));
        const bool is_concave = glm::dot(turn, twice_area) < 0;
        weights[i] = is_concave ? 2 * std::numbers::pi_v<float> - angle : angle;
        backward = -forward;
    }
    return twice_area;
}

}  // namespace scanline
