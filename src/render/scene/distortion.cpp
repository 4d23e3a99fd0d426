#include "render/scene/distortion.h"

#include <glm/matrix.hpp>
#include <numbers>

#include "render/scene/camera.h"

namespace scanline {
namespace {

// 1 + k1 r^2 + k2 r^4 + ...
double radial_series(double r2, std::initializer_list<double> coefficients) {
    double sum = 1;
    double power = 1;
    for (const double k : coefficients) sum += k * (power *= r2);
    return sum;
}

// From a lens that is not centred on its axis (Brown, 1966).
Vec2 tangential(const Vec2& p, double p1, double p2) {
    const double r2 = glm::dot(p, p);
    return {2 * p1 * p.x * p.y + p2 * (r2 + 2 * p.x * p.x), p1 * (r2 + 2 * p.y * p.y) + 2 * p2 * p.x * p.y};
}

Vec2 thin_prism(const Vec2& p, const Vec4& s) {
    const double r2 = glm::dot(p, p);
    return r2 * Vec2(s[0] + s[1] * r2, s[2] + s[3] * r2);
}

}  // namespace

DistortionForm form_of(const Camera& camera) {
    switch (camera.distortion_model) {
        case DistortionModel::thin_prism:
            return {Projection::fisheye, 8};
        case DistortionModel::fisheye624:
            return {Projection::fisheye, 12};
        case DistortionModel::eucm:
            return {Projection::fisheye, 2};
        case DistortionModel::fov:
        case DistortionModel::division:
            return {Projection::perspective, 1};
        default:
            if (camera.projection == Projection::fisheye) return {Projection::fisheye, 4};
            return {Projection::perspective, 12};
    }
}

Distortion::Distortion(const Camera& camera)
    : model_(camera.distortion_model),
      is_fisheye_(camera.projection == Projection::fisheye),
      is_ideal_(!is_distorted(camera)) {
    if (is_fisheye_) ideal_radius_ = distorted_radius_ = std::numbers::pi;
    if (is_ideal_) return;
    std::copy_n(camera.distortion.begin(), std::min(camera.distortion.size(), k_.size()), k_.begin());

    // Goes outwards for as long as the picture grows.
    constexpr int steps = 2048;
    ideal_radius_ = distorted_radius_ = 0;
    for (int step = 1; step < steps; ++step) {
        const double angle = std::numbers::pi * step / steps;
        const double radius = is_fisheye_ ? angle : std::tan(angle / 2);
        const double distorted = (formula({radius, 0}).x - formula({-radius, 0}).x) / 2;
        if (!(distorted > distorted_radius_ && distorted < INFINITY)) break;
        ideal_radius_ = radius;
        distorted_radius_ = distorted;
    }
}

Vec2 Distortion::formula(const Vec2& ideal) const {
    const std::array<double, 12>& k = k_;
    const double r2 = glm::dot(ideal, ideal);
    if (is_ideal_ || r2 == 0) return ideal;
    switch (model_) {
        case DistortionModel::thin_prism:
            return ideal * radial_series(r2, {k[0], k[1], k[4], k[5]}) + tangential(ideal, k[2], k[3]) +
                   thin_prism(ideal, {k[6], 0, k[7], 0});
        case DistortionModel::fisheye624: {
            const Vec2 p = ideal * radial_series(r2, {k[0], k[1], k[2], k[3], k[4], k[5]});
            return p + tangential(p, k[7], k[6]) + thin_prism(p, {k[8], k[9], k[10], k[11]});
        }
        case DistortionModel::fov:  // Devernay and Faugeras, 2001
            return ideal * (std::atan(2 * std::sqrt(r2) * std::tan(k[0] / 2)) / (std::sqrt(r2) * k[0]));
        case DistortionModel::division:  // Solves ideal = p / (1 + k |p|^2) for p (Fitzgibbon, 2001).
            return ideal * (2 / (1 + std::sqrt(1 - 4 * k[0] * r2)));
        case DistortionModel::eucm: {  // Khomutenko, Garcia and Martinet, 2016
            const double angle = std::sqrt(r2);
            const double across = std::sin(angle);
            const double ahead = std::cos(angle);
            const double divisor = k[0] * std::sqrt(k[1] * across * across + ahead * ahead) + (1 - k[0]) * ahead;
            return ideal * (across / (angle * divisor));
        }
        default:
            if (is_fisheye_) return ideal * radial_series(r2, {k[0], k[1], k[2], k[3]});
            return ideal * (radial_series(r2, {k[0], k[1], k[4]}) / radial_series(r2, {k[5], k[6], k[7]})) +
                   tangential(ideal, k[2], k[3]) + thin_prism(ideal, {k[8], k[9], k[10], k[11]});
    }
}

std::optional<Vec2> Distortion::apply(const Vec2& ideal) const {
    return glm::length(ideal) <= ideal_radius_ ? std::optional(formula(ideal)) : std::nullopt;
}

// Halves the step until it stays short of the fold and comes closer. Nothing if none does.
std::optional<Vec2> Distortion::newton_step(const Vec2& ideal, const Vec2& distorted) const {
    constexpr double h = 1e-7;
    const Vec2 here = formula(ideal);
    const glm::dmat2 jacobian((formula(ideal + Vec2(h, 0)) - here) / h, (formula(ideal + Vec2(0, h)) - here) / h);
    Vec2 step = glm::inverse(jacobian) * (distorted - here);
    for (int halving = 0; halving < 12; ++halving, step /= 2) {
        const std::optional<Vec2> there = apply(ideal + step);
        if (there && glm::distance(*there, distorted) < glm::distance(here, distorted)) return ideal + step;
    }
    return std::nullopt;
}

std::optional<Vec2> Distortion::undo(const Vec2& distorted) const {
    if (is_ideal_) return apply(distorted);
    const double radius = glm::length(distorted);
    if (!(radius <= 1.5 * distorted_radius_)) return std::nullopt;
    std::optional<Vec2> ideal = radius < 0.8 * ideal_radius_ ? distorted : distorted * (0.8 * ideal_radius_ / radius);
    for (int round = 0; ideal && round < 40; ++round) {
        if (glm::distance(formula(*ideal), distorted) < 1e-9) return ideal;
        ideal = newton_step(*ideal, distorted);
    }
    return std::nullopt;
}

}  // namespace scanline
