// Vertex normals that stop at creases. pipeline/normals.h is the short form. This one adds smoothing groups and
// back-to-back faces, and takes time in proportion to the mesh's size.
#pragma once

#include <vector>

#include "pipeline/normals.h"
#include "render/mesh/buckets.h"
#include "render/mesh/flat_faces.h"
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

/// A fan is the corners around one point that reach each other without crossing a crease. They share a normal.
struct Fans {
    Bulk<int> first_corners;  // For each corner, the first of its fan.
    std::vector<PolygonEdge> edges;
};

/// `at_point` groups the corners by their points. Unless it `lists_edges`, it lists only those that flat_faces.h needs.
Fans find_fans(const Mesh& mesh, const WeldedMesh& welded, const Buckets& at_point, double crease_angle,
               bool lists_edges = true);

/// The welded polygons, as the short form takes them.
pipeline::PolygonMesh polygon_mesh(const Mesh& mesh, const WeldedMesh& welded);
pipeline::Weight weight_for(Weighting weighting);

class FanNormals {
public:
    FanNormals(const Mesh& mesh, const WeldedMesh& welded, const Fans& fans, const NormalOptions& options);

    /// `corners` are those of one fan, in rising order.
    [[nodiscard]] Vec3 of(std::span<const int> corners) const;

private:
    const WeldedMesh& welded_;
    Bulk<float> weights_;                   // For each corner.
    Bulk<Flat> flats_;                      // For each polygon of a machined part.
    std::vector<std::vector<Vec3>> plain_;  // For each polygon's corners, if the short form has found them.
};

}  // namespace scanline
