// The textbook engine: one thread, one polygon at a time, one pixel at a time. Start reading here.
//
// Each polygon goes through these stages, and each hands the next a type of its own:
//
//                                                                         gives            in
//   1. Transform   its corners to clip space                              ClipCorner       assemble.cpp
//   2. Clip        it at the near plane                                   ClipCorner       ../clip.cpp
//   3. Project     it to the screen, and cull it if it faces away         ScreenPolygon    assemble.cpp
//   4. Light       its corners, in flat and Gouraud shading               Varyings         shade.cpp
//   5. Scan        it into spans, with an edge table and active edges     Span             scan.cpp
//   6. Test        each pixel of a span against the z-buffer              Fragment         textbook.cpp
//   7. Shade       those that pass, from values interpolated in the span  Shaded           shade.cpp
//
// Shadows send polygons through the same stages beforehand: see shadow_passes.cpp.
#pragma once

#include "scanline/observer.h"
#include "scanline/renderer.h"
#include "shadows/shadows.h"

namespace scanline::textbook {

/// Fills those of the frame's buffers that are not empty. The observer may be null. Returns whether anything was in
/// view.
bool render(const World& world, FrameShadows& shadows, Frame& frame, Observer* observer);

}  // namespace scanline::textbook
