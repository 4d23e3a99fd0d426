// How a real lens bends the picture: from ideal image coordinates to the ones that K turns into pixels.
#pragma once

#include <array>
#include <optional>

#include "scanline/scene.h"

namespace scanline {

/// The projection that a model belongs to, and how many coefficients it takes there. OpenCV has one for each.
struct DistortionForm {
    Projection projection = Projection::perspective;
    std::size_t coefficients = 0;
};

DistortionForm form_of(const Camera& camera);

/// Ideal coordinates are (X, Y) / Z in perspective. In a fisheye their length is the angle off the axis.
class Distortion {
public:
    explicit Distortion(const Camera& camera);

    /// Nothing beyond the radius at which the formula folds back on itself. A fit says nothing true out there.
    [[nodiscard]] std::optional<Vec2> apply(const Vec2& ideal) const;
    [[nodiscard]] std::optional<Vec2> undo(const Vec2& distorted) const;

private:
    [[nodiscard]] Vec2 formula(const Vec2& ideal) const;
    [[nodiscard]] std::optional<Vec2> newton_step(const Vec2& ideal, const Vec2& distorted) const;

    DistortionModel model_;
    bool is_fisheye_;
    bool is_ideal_;
    std::array<double, 12> k_{};
    double ideal_radius_ = INFINITY;
    double distorted_radius_ = INFINITY;
};

}  // namespace scanline
