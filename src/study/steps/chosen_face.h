// The one face of a frame that is followed scanline by scanline.
#pragma once

#include "study/explain/polygon_figure.h"
#include "study/steps/trace.h"

namespace scanline {

/// -1 where it is left open, or where there is none.
struct FaceChoice {
    int object = -1;
    int face = -1;
};

/// One that is well lit, compact, unhidden, and small enough for each pixel to be seen. Throws UsageError if what is
/// `wanted` covers no pixel.
FaceChoice choose_face(const TracePass& pass, const Frame& frame, FaceChoice wanted);

/// The face's triangles that have spans, as indices into the pass's polygons.
std::vector<int> pieces_of_face(const TracePass& pass, FaceChoice choice);

/// A polygon of a pass with one of its spans, or with none for -1.
ScannedPolygon scanned_polygon(const TracePass& pass, int polygon, int span);

/// The polygon of one fragment, magnified and filled as far as that fragment, which is marked.
Drawing draw_scanning(const Scene& scene, const TracePass& pass, int fragment, glm::ivec2 size, double scale);

/// The middle one of the span's fragments that passed the depth test, or else its middle one.
int typical_fragment(const TracePass& pass, int span);

}  // namespace scanline
