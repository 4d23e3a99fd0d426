// Hidden-line drawings. The algorithms work on the edges themselves, so the result has no resolution.
#pragma once

#include <vector>

#include "figures/drawing.h"
#include "world/world.h"

namespace scanline::lines {

/// In pixels, whose centres are at +0.5.
struct Segment {
    Vec2 from{0};
    Vec2 to{0};
    bool hidden = false;
    int object = 0;
};

/// By the algorithm that the world's settings name. Throws Error if Roberts' meets an object that is not convex.
std::vector<Segment> find_segments(const Scene& scene, const World& world);

Drawing draw_segments(const std::vector<Segment>& segments, const RenderSettings& settings);

}  // namespace scanline::lines
