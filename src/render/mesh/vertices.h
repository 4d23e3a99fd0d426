// From a mesh's corners to the vertices of a Geometry.
#pragma once

#include "render/mesh/geometry.h"

namespace scanline {

/// Whether its normal is not missing, not zero, and neither so small nor so large that its length is lost.
bool is_sound(const Mesh& mesh, const Corner& corner);

void resize_vertices(const Mesh& mesh, int count, Geometry& geometry);

/// With the mesh's own normal and tangent, if the corner names one.
void set_vertex(const Mesh& mesh, const Corner& corner, int index, Geometry& geometry);

/// For Detail::coverage: a vertex for each position.
void build_bare_vertices(const Mesh& mesh, const WeldedMesh& welded, Geometry& geometry);

/// Makes the polygons' vertices, with their normals, and lists their corners and edges.
void build_vertices(const Mesh& mesh, const WeldedMesh& welded, const NormalOptions& options, Geometry& geometry);

}  // namespace scanline
