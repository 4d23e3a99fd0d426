#include "render/mesh/flat_faces.h"

#include "base/disjoint_sets.h"

namespace scanline {

void join_flats(const WeldedMesh& welded, const std::vector<PolygonEdge>& edges, Bulk<Flat>& flats) {
    DisjointSets planes(welded.polygons.size());
    for (const PolygonEdge& edge : edges) {
        if (edge.other_corner < 0) continue;
        const int a = welded.corners[edge.corner].polygon;
        const int b = welded.corners[edge.other_corner].polygon;
        if (are_coplanar(welded.polygons[a], welded.polygons[b])) planes.unite(a, b);
    }
    for (int i = 0; i < std::ssize(flats); ++i) {
        const int first = planes.find(i);
        if (first != i) flats[first] = {flats[first].area + flats[i].area, flats[first].polygon_count + 1};
    }
    for (int i = 0; i < std::ssize(flats); ++i) flats[i] = flats[planes.find(i)];
}

}  // namespace scanline
