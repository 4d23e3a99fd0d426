// The program of a pass that wants no colour: a corner carries nothing but its place.
#pragma once

#include "pipeline/pipeline.h"

namespace scanline::pipeline {

struct Nothing {};

inline Nothing between(Nothing /*a*/, Nothing /*b*/, float /*weight*/) {
    return {};
}

struct DepthOnly {
    static Nothing pixel(const auto& /*fragment*/) { return {}; }
};

/// For a polygon that is already on the screen.
template <class Watch = Unwatched>
void fill_depths(const ScreenPolygon& piece, auto& target, Watch&& watch = {}) {
    const int last_corner = *std::max_element(piece.corners.begin(), piece.corners.end());
    fill(piece, std::vector<Nothing>(last_corner + 1), DepthOnly{}, target, watch);
}

}  // namespace scanline::pipeline
