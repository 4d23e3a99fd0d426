// Vertex normals that stop at creases.
#pragma once

#include <cstdint>
#include <vector>

#include "mesh/polygons.h"
#include "scanline/scene.h"

namespace scanline {

struct NormalOptions {
    Normals normals = Normals::automatic;
    double crease = 50;
    Weighting weighting = Weighting::angle;

    bool operator==(const NormalOptions&) const = default;
};

enum class EdgeKind : std::uint8_t { smooth, crease, open, non_manifold };

/// An edge of the polygons, named by one corner from which it leads to the next.
struct PolygonEdge {
    int corner = 0;
    EdgeKind kind = EdgeKind::smooth;
    int other_corner = -1;  // The same in the second polygon, if it has just two.
};

/// A fan is the corners around one point that reach each other without crossing a crease. They share a normal.
struct VertexNormals {
    std::vector<int> fan_of_corner;
    std::vector<Vec3> fan_normals;
    std::vector<PolygonEdge> edges;
};

VertexNormals compute_normals(const Mesh& mesh, const WeldedMesh& welded, const NormalOptions& options);

}  // namespace scanline
