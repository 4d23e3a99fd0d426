#include "study/diagnose/grey_depth.h"

#include "base/ranges.h"
#include "base/text.h"

namespace scanline::diagnosis {
namespace {

constexpr double tolerance = 1.5;  // In levels.

enum class Curve { linear, inverse, logarithm };

// level = start + slope x, where x is the depth, 1/depth or its logarithm.
struct GreyScale {
    Curve curve = Curve::linear;
    double start = 0;
    double slope = 0;

    [[nodiscard]] double x_of(double depth) const {
        if (curve == Curve::logarithm) return std::log(depth);
        return curve == Curve::inverse ? 1 / depth : depth;
    }
    [[nodiscard]] double depth_at(double level) const {
        const double x = (level - start) / slope;
        return curve == Curve::logarithm ? std::exp(x) : x_of(x);
    }
    [[nodiscard]] double error_at(const Vec2& depth_and_level) const {
        return std::abs(start + slope * x_of(depth_and_level.x) - depth_and_level.y);
    }
    [[nodiscard]] bool fits(const Vec2& depth_and_level) const { return error_at(depth_and_level) <= tolerance; }
};

// By least squares.
GreyScale line_through(const std::vector<Vec2>& points, Curve curve) {
    GreyScale scale{curve};
    Vec2 mean{0};
    for (const Vec2& point : points) mean += Vec2(scale.x_of(point.x), point.y) / static_cast<double>(points.size());
    Vec2 moments{0};
    for (const Vec2& point : points)
        moments += (scale.x_of(point.x) - mean.x) * (Vec2(scale.x_of(point.x), point.y) - mean);
    scale.slope = moments.x > 0 ? moments.y / moments.x : 0;
    scale.start = mean.y - scale.slope * mean.x;
    return scale;
}

// Of the lines through two of the points, that with the most points close to it, fitted again to those (RANSAC).
std::pair<GreyScale, double> best_line(const std::vector<Vec2>& points) {
    std::pair<GreyScale, double> best;
    for (std::size_t turn = 0; turn < 200 && !points.empty(); ++turn) {
        std::vector<Vec2> near{points[turn * 7919 % points.size()], points[(turn * 104'729 + 1) % points.size()]};
        if (std::abs(near[0].y - near[1].y) < 4 * tolerance) continue;
        GreyScale scale;
        for (int round = 0; round < 3; ++round) {
            scale = line_through(near, static_cast<Curve>(turn % 3));
            near = points;
            std::erase_if(near, [&](const Vec2& point) { return !scale.fits(point); });
        }
        double score = 0;
        for (const Vec2& point : near) score += tolerance - scale.error_at(point);
        if (scale.slope != 0 && score > best.second) best = {scale, score};
    }
    return best;
}

GreyScale scale_of(const Picture& grey, const Image<float>& right) {
    const glm::ivec2 size{grey.width(), grey.height()};
    std::pair<GreyScale, double> best;
    for (const glm::ivec2 flips : {glm::ivec2(0, 0), {0, 1}, {1, 0}, {1, 1}}) {
        std::vector<Vec2> points;
        for (const glm::ivec2 pixel : lattice(size, 1 + size.y / 60)) {
            const glm::ivec2 place = glm::abs(flips * (size - 1) - pixel);
            const int level = grey.at(place.x, place.y);
            if (right.at(pixel.x, pixel.y) > 0 && level % 255 != 0)
                points.emplace_back(right.at(pixel.x, pixel.y), level);
        }
        if (const auto own = best_line(points); own.second > best.second) best = own;
    }
    if (best.second == 0) fail("its greys hardly differ, so it shows no depths; spread them out, or save a .npy file");
    return best.first;
}

}  // namespace

void set_grey_depth(Submission& submission, const Picture& grey, const Image<float>& right) {
    const glm::ivec2 size{grey.width(), grey.height()};
    if (ranges::any_of(lattice(size), [&](glm::ivec2 p) { return grey.at(p.x, p.y, 0) != grey.at(p.x, p.y, 1); }))
        fail("a depth buffer is a grey picture, or a .npy file of height x width floats");
    submission.depth = submission.depth_error = Image<float>(size.x, size.y);
    if (size != glm::ivec2(right.width(), right.height())) return;
    const GreyScale scale = scale_of(grey, right);
    for (const glm::ivec2 p : lattice(size)) {
        const int level = grey.at(p.x, p.y);
        const double depth = scale.depth_at(level);
        const float right_depth = right.at(p.x, p.y);
        if (level % 255 == 0 && !(right_depth > 0 && scale.fits({right_depth, level}))) continue;
        submission.depth.at(p.x, p.y) = static_cast<float>(depth);
        submission.depth_error.at(p.x, p.y) = static_cast<float>(std::max(
            std::abs(scale.depth_at(level - tolerance) - depth), std::abs(scale.depth_at(level + tolerance) - depth)));
    }
}

}  // namespace scanline::diagnosis
