// Brute-force answers in doubles and 64-bit integers, which share no code with the engines.
#pragma once

#include <array>
#include <glm/ext/vector_int2_sized.hpp>
#include <optional>

#include "scanline/renderer.h"

namespace scanline::test {

/// Corners in 1/256 pixel, with y down.
using FixedTriangle = std::array<glm::i64vec2, 3>;

/// Adds 1 at each pixel whose centre the edge functions and the top-left rule put in the triangle.
void add_coverage(const FixedTriangle& triangle, Image<int>& counts);

/// Tests every triangle of a scene whose faces are convex, and whose camera has an eye and a target.
class Oracle {
public:
    explicit Oracle(const Scene& scene);

    struct Hit {
        double distance = 0;  // In lengths of the direction.
        int object = 0;
        int face = 0;
        Vec3 position{0};
        Vec3 normal{0};  // The triangle's, towards the ray.
    };

    [[nodiscard]] std::optional<Hit> nearest(const Vec3& origin, const Vec3& direction, double from, double to,
                                             bool only_casters = false) const;

    /// Through a point of the screen, where pixel centres are at +0.5. The distance is the depth.
    [[nodiscard]] std::optional<Hit> seen_at(const Vec2& point) const;

    [[nodiscard]] bool is_lit(const Hit& hit, const Light& light) const;

    /// 1 where the first light reaches the visible point and 0 where it does not; -1 where that hangs on rounding or on
    /// how the terminator is treated: near an edge of a face or of a shadow, and on faces that barely face the light.
    [[nodiscard]] Image<int> shadow_mask(double margin_in_pixels) const;

    [[nodiscard]] Vec2 project(const Vec3& point) const;
    [[nodiscard]] bool is_visible(const Vec3& point) const;

    struct Triangle {
        std::array<Vec3, 3> corners{};
        int object = 0;
        int face = 0;
    };
    std::vector<Triangle> triangles;

private:
    const Scene& scene_;
    Vec3 eye_;
    Vec3 forward_;
    Vec3 right_;
    Vec3 up_;
    bool perspective_;
    double pixel_size_;
};

}  // namespace scanline::test
