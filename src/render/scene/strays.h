// A scanner leaves a few points or specks far from the rest. Framing them too would shrink the scan to a dot.
#pragma once

#include <vector>

#include "base/bulk.h"
#include "scanline/mesh.h"

namespace scanline {

/// Takes them out of `points`, which are the mesh's own, and returns how many they were. Strays are at most one point
/// in fifty, lie well clear of the bulk, and have next to no area or length: a wide ground is none.
int remove_strays(const Mesh& mesh, Bulk<Vec3>& points);

}  // namespace scanline
