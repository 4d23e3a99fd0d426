// Tells the observer of each step, in the user's units. Each does nothing if the pass has no observer.
#pragma once

#include "engines/textbook/assemble.h"
#include "engines/textbook/scan.h"
#include "shading/shade.h"
#include "world/clip.h"

namespace scanline::textbook {

struct Crossing;
struct Fragment;

struct Clipping {
    const Clipper& clipper;
    const std::vector<Varyings>& values;  // For each of the clipper's corners.
    const std::vector<int>& piece;        // The corners of the piece at hand.
    int piece_index = 0;
};

void report_pass(const Pass& pass, int light, int sample, int layer);
void report_polygon(const Pass& pass, const ScreenPolygon& polygon, const Clipping& clipping, Fate fate);
void report_shadow_polygon(const Pass& pass, const ScreenPolygon& polygon);
void report_edge_table(const Pass& pass, const std::vector<Edge>& edges);
void report_span(const Pass& pass, const Span& span, const Crossing& left, const Crossing& right);
void report_fragment(const Pass& pass, const Fragment& fragment, float stored_screen_z, bool passed, int count = 0);
void report_shading(const Pass& pass, const Fragment& fragment, const ShadedPoint& point, const Shaded& shaded,
                    std::span<const LightStep> lights);

}  // namespace scanline::textbook
