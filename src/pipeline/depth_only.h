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
    fill(piece, std::vector<Nothing>(piece.points.size()), DepthOnly{}, target, watch);
}

}  // namespace scanline::pipeline
