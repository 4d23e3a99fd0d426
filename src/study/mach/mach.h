// Mach bands: the overshoot that lateral inhibition adds where intensity, or its slope, jumps. See docs/study.md.
#pragma once

#include <span>
#include <vector>

#include "study/mach/band_images.h"

namespace scanline {

/// What the eye makes of a profile whose samples are a pixel apart.
struct Response {
    std::vector<double> response;   // A narrow Gaussian minus a weaker wide one, with gain 1 on a constant.
    std::vector<double> overshoot;  // The response beyond the narrow Gaussian alone.
};

Response eye_response(std::span<const double> profile);

/// The peak overshoot that the jump between samples `edge - 1` and `edge` causes by itself, without what the smooth
/// curve on either side of it would give. It needs three samples on each side.
double band_at(std::span<const double> profile, int edge);

/// From one pixel to another.
struct ProbeLine {
    glm::ivec2 from{0};
    glm::ivec2 to{0};

    bool operator==(const ProbeLine&) const = default;

    /// A pixel apart.
    [[nodiscard]] int sample_count() const;
    [[nodiscard]] Vec2 sample(int index) const;
};

struct EdgeCrossing {
    int index = 0;          // Of the first sample after it.
    bool measured = false;  // Not if it is near a silhouette, a crease, or the edge of a shadow or of a colour.
    double band = 0;
    int room = 0;  // In samples: the narrower of the two faces that meet there, up to 16.
};

struct Profile {
    std::vector<double> luminance;
    std::vector<bool> on_object;
    std::vector<int> breaks;  // For each sample, how many such breaks come before it.
    std::vector<EdgeCrossing> edges;
    double strength = 0;  // The mean band over the measured edges.
    int measured_edges = 0;
};

Profile measure_profile(const BandImages& images, const ProbeLine& line);

/// The row on which the bands, or else the changes of intensity, are most telling in all the frames together.
ProbeLine most_telling_row(std::span<const BandImages* const> frames);

/// The bands of a whole picture, measured along every row and down every column.
struct PictureBands {
    Image<float> map;     // The band at each polygon edge.
    double strength = 0;  // Their mean, weighted by room, so that an edge counts little as it turns out of sight.
    long long crossings = 0;
};

PictureBands measure_picture(const BandImages& images);

}  // namespace scanline
