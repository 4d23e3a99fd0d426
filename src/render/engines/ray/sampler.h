// Numbers that look random but depend only on the pixel and the sample, so no thread count can change a picture.
#pragma once

#include <array>
#include <cstdint>
#include <glm/vec2.hpp>

#include "render/mesh/shapes.h"

namespace scanline::ray {

class Sampler {
public:
    Sampler(int x, int y, int sample)
        : state_(static_cast<std::uint64_t>(y) << 32 | static_cast<unsigned>(x)), pixel_(x, y), sample_(sample) {}

    [[nodiscard]] glm::ivec2 pixel() const { return pixel_; }

    /// In the unit square. Each call starts from a new random point, and a pixel's samples step on from there by
    /// irrational amounts, which spreads them more evenly than chance would.
    glm::vec2 next() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;  // SplitMix64.
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        bits ^= bits >> 31;
        const Vec2 start = Vec2(bits >> 32, bits & 0xFFFFFFFF) * 0x1p-32;
        const Vec2 point = start + steps[calls_++ % steps.size()] * static_cast<double>(sample_);
        return point - Vec2(std::floor(point.x), std::floor(point.y));
    }

    glm::vec2 in_disc() {
        const glm::vec2 point = next();
        return std::sqrt(double{point.x}) * on_circle(point.y);
    }

private:
    // A different step for each use, or the lens, the time and the jitter would move together.
    static constexpr std::array steps{Vec2(0.7548776662, 0.5698402910), Vec2(0.6180339887, 0.4142135624),
                                      Vec2(0.8191725134, 0.6710436067), Vec2(0.4142135624, 0.7320508076)};

    std::uint64_t state_;
    glm::ivec2 pixel_;
    int sample_;
    std::size_t calls_ = 0;
};

}  // namespace scanline::ray
