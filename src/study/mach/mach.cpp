#include "study/mach/mach.h"

#include <algorithm>

#include "base/color.h"

namespace scanline {
namespace {

constexpr double narrow_sigma = 1;  // In pixels.
constexpr double wide_sigma = 4;
constexpr double inhibition = 1;  // The response is (1 + k) narrow - k wide.
constexpr int reach = 16;
constexpr double steepest = 8;  // Depth per pixel width. Anything steeper, past 83 degrees, counts as silhouette.
constexpr int clearance = 3;    // Samples kept between a measured edge and anything else that jumps.

std::vector<double> blur(std::span<const double> profile, double sigma) {
    std::array<double, 2 * reach + 1> weights{};
    double total = 0;
    for (int i = -reach; i <= reach; ++i) total += weights[i + reach] = std::exp(-i * i / (2 * sigma * sigma));
    std::vector<double> blurred(profile.size(), 0);
    const int last = static_cast<int>(profile.size()) - 1;
    for (int x = 0; x <= last; ++x) {
        for (int i = -reach; i <= reach; ++i)
            blurred[x] += weights[i + reach] / total * profile[std::clamp(x + i, 0, last)];
    }
    return blurred;
}

// The overshoot around a corner at which the slope grows by 1.
const std::vector<double>& kink_overshoot() {
    static const std::vector<double> overshoot = [] {
        std::vector<double> kink;
        for (int x = -2 * reach; x <= 2 * reach; ++x) kink.push_back(std::max(x, 0));
        const std::vector<double> whole = eye_response(kink).overshoot;
        return std::vector<double>(whole.begin() + reach, whole.end() - reach);
    }();
    return overshoot;
}

double bilinear(const Image<float>& image, const Vec2& at) {
    const glm::ivec2 low(at);
    const glm::ivec2 high = glm::min(low + 1, glm::ivec2(image.width(), image.height()) - 1);
    const Vec2 share = at - Vec2(low);
    const auto row = [&](int y) { return glm::mix<double>(image.at(low.x, y), image.at(high.x, y), share.x); };
    return glm::mix(row(low.y), row(high.y), share.y);
}

// A silhouette, a crease, or the edge of a shadow or of a colour.
bool breaks_between(const BandImages& images, glm::ivec2 a, glm::ivec2 b) {
    if (images.object.at(a.x, a.y) != images.object.at(b.x, b.y) || images.object.at(a.x, a.y) < 0) return true;
    const auto change = [&](const Image<float>& image) { return std::abs(image.at(a.x, a.y) - image.at(b.x, b.y)); };
    const double pixel = images.pixel_size * (images.perspective ? images.depth.at(a.x, a.y) : 1);
    const double cosine = glm::dot(color_at(images.smooth_normal, a.x, a.y), color_at(images.smooth_normal, b.x, b.y));
    constexpr double cos_15_degrees = 0.966;
    return change(images.depth) > steepest * pixel || cosine < cos_15_degrees || change(images.shadow_loss) > 0.01 ||
           change(images.paint) > 0.03;
}

// A band needs room on both sides, up to the next edge or break. More than the eye's reach adds nothing.
void measure_rooms(Profile& profile) {
    std::vector<EdgeCrossing>& edges = profile.edges;
    const std::vector<int>& breaks = profile.breaks;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        const auto [first, end] = std::equal_range(breaks.begin(), breaks.end(), breaks[edges[i].index]);
        const std::ptrdiff_t left = std::max<std::ptrdiff_t>(first - breaks.begin(), i > 0 ? edges[i - 1].index : 0);
        const std::ptrdiff_t right =
            std::min(end - breaks.begin(), i + 1 < edges.size() ? edges[i + 1].index : std::ssize(breaks));
        edges[i].room =
            static_cast<int>(std::min<std::ptrdiff_t>({edges[i].index - left, right - edges[i].index, reach}));
    }
}

}  // namespace

Response eye_response(std::span<const double> profile) {
    Response result{blur(profile, narrow_sigma), blur(profile, wide_sigma)};
    for (std::size_t x = 0; x < profile.size(); ++x) {
        result.overshoot[x] = inhibition * (result.response[x] - result.overshoot[x]);
        result.response[x] += result.overshoot[x];
    }
    return result;
}

// Any profile is a sum of kinks, one at each sample, as strong as the second difference there. The edge adds to those
// of the two samples beside it; their neighbours say how much of that is only the curve's own bending.
double band_at(std::span<const double> profile, int edge) {
    const auto bend = [&](int x) { return profile[x - 1] - 2 * profile[x] + profile[x + 1]; };
    // The lesser of the two, and none if they disagree: one may be a kink of its own, such as the terminator.
    const double after = bend(edge + 1);
    const double smooth = std::clamp(bend(edge - 2), std::min(after, 0.0), std::max(after, 0.0));

    const std::vector<double>& kink = kink_overshoot();
    double peak = 0;
    for (std::size_t x = 1; x < kink.size(); ++x) {
        peak = std::max(peak, std::abs((bend(edge - 1) - smooth) * kink[x] + (bend(edge) - smooth) * kink[x - 1]));
    }
    return peak;
}

int ProbeLine::sample_count() const {
    return static_cast<int>(glm::length(Vec2(to - from))) + 1;
}

Vec2 ProbeLine::sample(int index) const {
    if (from == to) return from;
    const Vec2 step = to - from;
    return glm::clamp(Vec2(from) + step / glm::length(step) * static_cast<double>(index), Vec2(glm::min(from, to)),
                      Vec2(glm::max(from, to)));
}

Profile measure_profile(const BandImages& images, const ProbeLine& line) {
    Profile profile;
    const int count = line.sample_count();
    std::vector<int>& breaks = profile.breaks = {0};
    glm::ivec2 last{};
    for (int i = 0; i < count; ++i) {
        const glm::ivec2 pixel = glm::round(line.sample(i));
        profile.luminance.push_back(bilinear(images.luminance, line.sample(i)));
        profile.on_object.push_back(images.object.at(pixel.x, pixel.y) >= 0);
        if (i > 0) {
            breaks.push_back(breaks.back() + (breaks_between(images, last, pixel) ? 1 : 0));
            if (images.scanned.at(pixel.x, pixel.y) != images.scanned.at(last.x, last.y)) profile.edges.push_back({i});
        }
        last = pixel;
    }
    for (EdgeCrossing& edge : profile.edges) {
        edge.measured = edge.index >= clearance && edge.index + clearance <= count &&
                        breaks[edge.index - clearance] == breaks[edge.index + clearance - 1];
        if (!edge.measured) continue;
        edge.band = band_at(profile.luminance, edge.index);
        profile.strength += edge.band;
        ++profile.measured_edges;
    }
    measure_rooms(profile);
    profile.strength /= std::max(profile.measured_edges, 1);
    return profile;
}

ProbeLine most_telling_row(std::span<const BandImages* const> frames) {
    const int width = frames[0]->luminance.width();
    const int height = frames[0]->luminance.height();
    std::pair<double, int> best{1e-12, height / 2};
    for (int y = 0; y < height; y += 1 + height / 200) {
        double score = 0;
        for (const BandImages* images : frames) {
            const Profile profile = measure_profile(*images, {{0, y}, {width - 1, y}});
            // A band is plain where it has room on both sides.
            const std::vector<EdgeCrossing>& edges = profile.edges;
            for (std::size_t i = 0; i < edges.size(); ++i) {
                const int before = edges[i].index - (i > 0 ? edges[i - 1].index : 0);
                const int after = (i + 1 < edges.size() ? edges[i + 1].index : width) - edges[i].index;
                score += edges[i].band * std::pow(std::min({before, after, 2 * reach}) / (2.0 * reach), 2);
            }
            for (int x = 1; x < width; ++x)
                score += 1e-8 * std::sqrt(std::abs(profile.luminance[x] - profile.luminance[x - 1]));
        }
        score *= 1 - 0.05 * std::abs(y - height / 2.0) / height;  // Of rows that are alike, the middle one.
        if (score > best.first) best = {score, y};
    }
    return {{0, best.second}, {width - 1, best.second}};
}

PictureBands measure_picture(const BandImages& images) {
    const glm::ivec2 last{images.luminance.width() - 1, images.luminance.height() - 1};
    PictureBands bands{Image<float>(last.x + 1, last.y + 1)};
    double bands_by_room = 0;
    double room = 0;
    const auto mark = [&](const ProbeLine& line) {
        for (const EdgeCrossing& edge : measure_profile(images, line).edges) {
            if (!edge.measured) continue;
            bands_by_room += edge.band * edge.room;
            room += edge.room;
            ++bands.crossings;
            for (const int index : {edge.index - 1, edge.index}) {
                const glm::ivec2 at = glm::round(line.sample(index));
                bands.map.at(at.x, at.y) = std::max(bands.map.at(at.x, at.y), static_cast<float>(edge.band));
            }
        }
    };
    for (int y = 0; y <= last.y; ++y) mark({{0, y}, {last.x, y}});
    for (int x = 0; x <= last.x; ++x) mark({{x, 0}, {x, last.y}});
    bands.strength = bands_by_room / std::max(room, 1.0);
    return bands;
}

}  // namespace scanline
