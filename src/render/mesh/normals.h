// Vertex normals that stop at creases. pipeline/normals.h is the short form. This one adds smoothing groups and
// back-to-back faces, and takes time in proportion to the mesh's size.
#pragma once

#include <cstdint>
#include <vector>

#include "pipeline/normals.h"
#include "render/mesh/buckets.h"
#include "render/mesh/polygons.h"
#include "scanline/scene.h"

namespace scanline {

struct NormalOptions {
    Normals normals = Normals::automatic;
    double crease = 50;
    Weighting weighting = Weighting::angle;
    bool by_the_book = false;  // With pipeline/normals.h, if the mesh needs no more.

    bool operator==(const NormalOptions&) const = default;
};

enum class EdgeKind : std::uint8_t { smooth, crease, open, non_manifold };

/// An edge of the polygons, named by one corner from which it leads to the next.
struct PolygonEdge {
    int corner : 30 = 0;  // Packed, since a mesh has more edges than faces.
    EdgeKind kind : 2 = EdgeKind::smooth;
    int other_corner = -1;  // The same in the second polygon, if it has just two.
};

/// A fan is the corners around one point that reach each other without crossing a crease. They share a normal.
struct Fans {
    std::vector<int> first_corners;  // For each corner, the first of its fan.
    std::vector<PolygonEdge> edges;
};

/// `at_point` groups the corners by their points.
Fans find_fans(const Mesh& mesh, const WeldedMesh& welded, const Buckets& at_point, double crease_angle);

/// The welded polygons, as the short form takes them.
pipeline::PolygonMesh polygon_mesh(const Mesh& mesh, const WeldedMesh& welded);
pipeline::Weight weight_for(Weighting weighting);

class FanNormals {
public:
    FanNormals(const Mesh& mesh, const WeldedMesh& welded, const Fans& fans, const NormalOptions& options);

    /// `corners` are those of one fan, in rising order.
    [[nodiscard]] Vec3 of(std::span<const int> corners) const;

private:
    const Mesh& mesh_;
    const WeldedMesh& welded_;
    Weighting weighting_;
    std::vector<bool> outweighed_;          // See flat_faces.h. Empty if none is.
    std::vector<std::vector<Vec3>> plain_;  // For each polygon's corners, if the short form has found them.
};

}  // namespace scanline
