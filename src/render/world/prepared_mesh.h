// A mesh with all that the engines derive from it.
#pragma once

#include <optional>
#include <tuple>

#include "render/mesh/adjacency.h"
#include "render/mesh/parts.h"
#include "render/world/clusters.h"
#include "render/world/point_cloud.h"

namespace scanline {

/// The optional parts are built when a frame first needs them.
struct PreparedMesh {
    Geometry geometry;
    std::optional<Clusters> clusters;
    std::optional<PointCloud> cloud;  // Then the geometry has no vertices or primitives.
    std::optional<Adjacency> adjacency;
    std::array<std::shared_ptr<void>, 2> hierarchies;  // The ray engine's: of the triangles, and of the exact shape.
    std::array<std::vector<Vertex>, 2> flat_vertices;  // By FlatAt.
    std::vector<int> polygon_of_face;                  // The first; -1 for a face that is not drawn.

    // Each part that has copies is also prepared on its own. A copy's `original` is an index into these.
    std::vector<PreparedMesh> originals;
    std::vector<PartCopy> copies;

    bool are_clusters_stale = false;  // The vertices have moved since they were made.

    const Clusters& built_clusters();
    const Adjacency& built_adjacency() { return adjacency ? *adjacency : adjacency.emplace(build_adjacency(geometry)); }
};

/// How a mesh is prepared.
struct Recipe {
    NormalOptions normals;
    bool projects_uvs = false;
    bool adds_tangents = false;
    bool takes_colors_raw = false;
    Detail detail = Detail::edges;  // It is not in the key, since more serves for less.

    using Key = std::tuple<Normals, double, Weighting, bool, bool, bool, bool>;
    [[nodiscard]] Key key() const {
        return {normals.normals, normals.crease, normals.weighting, normals.by_the_book,
                projects_uvs,    adds_tangents,  takes_colors_raw};
    }
};

/// Throws Error if the mesh is not valid.
PreparedMesh prepare(const Mesh& mesh, const Recipe& recipe);

/// Sets `originals` and `copies`.
void prepare_copies(const Mesh& mesh, const Recipe& recipe, PreparedMesh& whole);

}  // namespace scanline
