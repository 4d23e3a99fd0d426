// Tells the observer of each step, in the user's units. Each does nothing if the pass has no observer.
#pragma once

#include "render/engines/textbook/primitive.h"
#include "render/shading/shade.h"

namespace scanline::textbook {

struct ProjectedPiece {
    const pipeline::ClipPolygon& polygon;
    const std::vector<Varyings>& values;  // For each of its corners.
    const pipeline::ScreenPolygon& on_screen;
    int index = 0;
};

void report_pass(const Pass& pass, int light, int sample, int layer);
void report_polygon(const ActivePrimitive& primitive, const ProjectedPiece& piece, Fate fate);
void report_shadow_polygon(const Pass& pass, int instance, const pipeline::ScreenPolygon& triangle, bool is_front);
void report_edge_table(const Pass& pass, std::span<const pipeline::Edge> edges);
void report_span(const Pass& pass, const pipeline::Span& span, const Point& left, const Point& right);
/// The step's two depths are given as screen z.
void report_fragment(const Pass& pass, FragmentStep step);
void report_shading(const ActivePrimitive& primitive, const Fragment& fragment, const Shaded& shaded,
                    std::span<const LightStep> lights);

}  // namespace scanline::textbook
