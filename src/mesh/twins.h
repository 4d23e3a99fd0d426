// Some exporters make a surface two-sided by giving each polygon a twin: the same corners, the other way round. Drawn
// together, the two fight over every pixel, and no edge has just the two faces that smoothing needs.
#pragma once

#include "mesh/polygons.h"

namespace scanline {

/// Takes out the later polygon of each such pair, or moves it to the end. It is wanted only where culling hides the
/// earlier one.
void set_twins_apart(const Mesh& mesh, WeldedMesh& welded, bool keep);

}  // namespace scanline
