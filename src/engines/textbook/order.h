// The order in which polygons are drawn, and what decides which of them is seen.
#pragma once

#include "engines/textbook/assemble.h"
#include "engines/textbook/z_buffer.h"

namespace scanline::textbook {

/// Every object's polygons: as their files have them, or from far to near for the painter's algorithm.
std::vector<MeshPolygon> drawing_order(const Pass& pass);

/// What the z-buffer compares for a fragment.
Depth depth_of(const Pass& pass, const MeshPolygon& polygon, float screen_z);

/// The screen z as a z-buffer of `depth_bits` holds it.
double held_screen_z(const Pass& pass, float screen_z);

}  // namespace scanline::textbook
