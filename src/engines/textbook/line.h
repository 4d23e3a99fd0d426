// Stage 5 for lines and points.
#pragma once

#include "engines/textbook/scan.h"
#include "raster/marks.h"

namespace scanline::textbook {

/// Bresenham's line (1965): the nearest pixel at each step along the major axis, found by adding integers alone.
/// `from` must not lie beyond `to` on that axis.
std::vector<glm::ivec2> bresenham(glm::ivec2 from, glm::ivec2 to, int major);

/// The rows of the pen at each of its places, within the frame. The mark is both edges of each.
std::vector<Span> scan_mark(const ScreenMark& mark, int width, int height);

}  // namespace scanline::textbook
