#include "study/mach/band_plots.h"

#include <algorithm>

#include "base/ranges.h"
#include "base/text.h"
#include "draw/font.h"

namespace scanline {
namespace {

// Zero at a silhouette, a crease or a shadow's edge, which are no part of the shading.
std::vector<double> slope_of(const Profile& profile) {
    std::vector<double> slope(profile.luminance.size(), 0);
    for (std::size_t i = 1; i < slope.size(); ++i) {
        if (profile.breaks[i] == profile.breaks[i - 1]) slope[i] = profile.luminance[i] - profile.luminance[i - 1];
    }
    return slope;
}

// Each unbroken stretch by itself, and carried straight on past its ends, so that a silhouette does not drown the
// bands.
Response response_on_objects(const Profile& profile) {
    constexpr int margin = 16;
    const std::vector<double>& values = profile.luminance;
    Response whole{values, std::vector<double>(values.size(), 0)};
    for (int first = 0, last = 0; first < std::ssize(values); first = last + 1) {
        for (last = first; last + 1 < std::ssize(values) && profile.breaks[last + 1] == profile.breaks[first];) ++last;
        if (last - first < 2) continue;
        std::vector<double> stretch;
        for (int i = first - margin; i <= last + margin; ++i) {
            const int end = std::clamp(i, first, last);
            stretch.push_back(2 * values[end] - values[std::clamp(2 * end - i, first, last)]);
        }
        const Response part = eye_response(stretch);
        std::copy_n(part.response.begin() + margin, last + 1 - first, whole.response.begin() + first);
        std::copy_n(part.overshoot.begin() + margin, last + 1 - first, whole.overshoot.begin() + first);
    }
    return whole;
}

// The least of 1, 2, 3 and 5 times a power of ten that is at least `value`.
double round_up(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    for (const double digit : {1, 2, 3, 5}) {
        if (digit * power >= value) return digit * power;
    }
    return 10 * power;
}

struct Axes {
    Rect rect;
    double low = 0;
    double high = 1;
    int samples = 1;

    [[nodiscard]] double x(double index) const { return rect.corner.x + rect.size.x * (index + 0.5) / samples; }
    [[nodiscard]] double y(double value) const {
        return rect.end().y - rect.size.y * std::clamp((value - low) / (high - low), 0.0, 1.0);
    }
};

void draw_frame(Drawing& drawing, const Axes& axes, const std::vector<double>& ticks, const Profile& profile,
                double scale) {
    drawing.fill(axes.rect, plot_paper);
    for (const double tick : ticks) {
        const double y = axes.y(tick);
        drawing.line({{axes.rect.corner.x, y}, {axes.rect.end().x, y}}, {grid_ink, scale});
    }
    const double spacing = axes.rect.size.x / static_cast<double>(profile.edges.size() + 1);
    for (const EdgeCrossing& edge : profile.edges) {
        const double x = axes.x(edge.index - 0.5);
        if (spacing > 8) drawing.line({{x, axes.rect.corner.y}, {x, axes.rect.end().y}}, {edge_ink, scale, 0.22});
        drawing.line({{x, axes.rect.end().y}, {x, axes.rect.end().y - 6 * scale}}, {edge_ink, scale});
    }
    // Each number lies on a plate, so that the edges' marks do not run through it.
    const TextStyle style{11 * scale, label_ink};
    for (const double tick : ticks) {
        const std::string number = format_number(tick, 3);
        const Vec2 baseline{axes.rect.corner.x + 2 * scale, axes.y(tick) + (tick == ticks[0] ? -2 : 11) * scale};
        drawing.fill({baseline - Vec2(2, 10) * scale, {text_width(number, style) + 5 * scale, 12 * scale}}, plot_paper);
        drawing.text(baseline, number, style);
    }
}

void draw_curve(Drawing& drawing, const Axes& axes, const std::vector<double>& values, const Stroke& stroke) {
    std::vector<Vec2> points;
    points.reserve(values.size());
    for (int i = 0; i < std::ssize(values); ++i) points.emplace_back(axes.x(i), axes.y(values[i]));
    drawing.line(std::move(points), stroke);
}

// The deeper the yellow, the stronger the band.
void mark_bands(Drawing& drawing, const Axes& axes, const Profile& profile) {
    const double half_width = std::min(4.0, 0.3 * axes.samples / static_cast<double>(profile.edges.size() + 1));
    for (const EdgeCrossing& edge : profile.edges) {
        const double opacity = std::min(edge.band / axes.high, 1.0);
        if (opacity < 0.05) continue;
        const double left = axes.x(edge.index - 0.5 - half_width);
        drawing.fill({{left, axes.rect.corner.y}, {axes.x(edge.index - 0.5 + half_width) - left, axes.rect.size.y}},
                     band_ink, 0.1 + 0.7 * opacity);
    }
}

}  // namespace

void PlotScales::include(const Profile& profile, Shading shading) {
    std::optional<PlotRanges>& own = shading == Shading::flat ? flat_ : smooth_;
    PlotRanges& range = own ? *own : own.emplace();
    range.intensity = std::max(range.intensity, 1.08 * ranges::max(response_on_objects(profile).response));
    const std::vector<double> slopes = slope_of(profile);
    std::vector<double> steepness;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        if (profile.on_object[i]) steepness.push_back(std::abs(slopes[i]));
    }
    // The few steepest samples may run off the plot.
    ranges::sort(steepness);
    if (!steepness.empty()) range.slope = std::max(range.slope, 1.1 * steepness[steepness.size() * 19 / 20]);
    for (const EdgeCrossing& edge : profile.edges) {
        range.overshoot = std::max(range.overshoot, 1.1 * edge.band);
        if (edge.measured) range.slope = std::max(range.slope, std::abs(slopes[edge.index]));
    }
}

PlotRanges PlotScales::of(Shading shading) const {
    PlotRanges range = (shading == Shading::flat ? flat_ : smooth_).value();
    range.intensity = std::max(flat_.value_or(range).intensity, smooth_.value_or(range).intensity);
    range.is_set_apart = shading == Shading::flat && smooth_;
    return range;
}

Picture strip_of(const Picture& picture, const ProbeLine& line) {
    Picture strip(line.sample_count(), 1, 4);
    for (int i = 0; i < strip.width(); ++i) {
        const glm::ivec2 at = glm::round(line.sample(i));
        std::copy_n(&picture.at(at.x, at.y), 4, &strip.at(i, 0));
    }
    return strip;
}

void draw_mach_plots(Drawing& drawing, const Rect& area, const Profile& profile, const PlotRanges& ranges,
                     double scale) {
    const double s = scale;
    const int samples = static_cast<int>(profile.luminance.size());
    const Response response = response_on_objects(profile);
    const double title_height = 22 * s;
    const double plots_height = area.size.y - 3 * title_height - 18 * s;
    double top = area.corner.y;
    const auto next = [&](const std::string& title, const char* note, double share) {
        const TextStyle text{12.5 * s, label_ink};
        drawing.text({area.corner.x, top + 16 * s}, text_width(title + note, text) < area.size.x ? title + note : title,
                     text);
        const Rect rect{{area.corner.x, top + title_height}, {area.size.x, share * plots_height}};
        top = rect.end().y;
        return rect;
    };

    const Axes intensity{next("Intensity", ", and what the eye makes of it", 0.36), 0, ranges.intensity, samples};
    std::vector<double> ticks;
    const double step = round_up(ranges.intensity / 2.9);
    for (int i = 0; i * step <= ranges.intensity; ++i) ticks.push_back(i * step);
    draw_frame(drawing, intensity, ticks, profile, s);
    draw_curve(drawing, intensity, response.response, {response_ink, 2.4 * s});
    draw_curve(drawing, intensity, profile.luminance, {intensity_ink, 1.2 * s});

    const char* own_scale = ranges.is_set_apart ? ", on a scale of its own" : "";
    const double steepest = round_up(ranges.slope);
    const Axes slope{next("Slope per pixel", own_scale, 0.3), -steepest, steepest, samples};
    draw_frame(drawing, slope, {-steepest, 0, steepest}, profile, s);
    draw_curve(drawing, slope, slope_of(profile), {slope_ink, 1.5 * s});

    const double most = round_up(ranges.overshoot);
    const Axes overshoot{next("What the eye adds", own_scale, 0.34), -most, most, samples};
    draw_frame(drawing, overshoot, {-most, 0, most}, profile, s);
    mark_bands(drawing, overshoot, profile);
    draw_curve(drawing, overshoot, response.overshoot, {response_ink, 1.5 * s});

    const auto pixels = static_cast<int>(std::max(1.0, round_up(samples * 70 * s / area.size.x)));
    for (int i = 0; overshoot.x(i) < area.end().x - 12 * s; i += pixels) {
        drawing.line({{overshoot.x(i), top}, {overshoot.x(i), top + 4 * s}}, {label_ink, s});
        drawing.text({overshoot.x(i), top + 16 * s}, i == 0 ? "0 px" : std::to_string(i),
                     {11 * s, label_ink, i == 0 ? Anchor::start : Anchor::middle});
    }
}

std::string band_caption(const PictureBands& bands) {
    if (bands.crossings == 0) return "No smooth polygon edge is seen";
    return concat("Band strength ", format_number(1000 * bands.strength, 3), " / 1000, whole picture");
}

void draw_mach_legend(Drawing& drawing, const Vec2& baseline, double scale) {
    const TextStyle style{13 * scale, label_ink};
    Vec2 at = baseline;
    for (const auto& [name, stroke] : mach_legend) {
        const bool upright = stroke.color == edge_ink;
        const Vec2 middle = at + Vec2(11, -4.5) * scale;
        const Vec2 half = (upright ? Vec2(0, 7) : Vec2(11 - stroke.width / 2, 0)) * scale;
        drawing.line({middle - half, middle + half}, {stroke.color, stroke.width * scale});
        drawing.text(at + Vec2(28 * scale, 0), name, style);
        at.x += text_width(name, style) + 50 * scale;
    }
}

}  // namespace scanline
