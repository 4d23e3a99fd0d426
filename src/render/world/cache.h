// What a Renderer keeps between frames: all that comes from a mesh or a picture alone.
#pragma once

#include <optional>

#include "base/recent_map.h"

#include "render/mesh/adjacency.h"
#include "render/mesh/parts.h"
#include "render/shading/environment.h"
#include "render/texture/mipmap.h"
#include "render/world/clusters.h"

namespace scanline {

/// The optional parts are built when a frame first needs them.
struct PreparedMesh {
    Geometry geometry;
    std::optional<Clusters> clusters;
    std::optional<Adjacency> adjacency;
    std::array<std::shared_ptr<void>, 2> hierarchies;  // The ray engine's: of the triangles, and of the exact shape.
    std::array<std::vector<Vertex>, 2> flat_vertices;  // By FlatAt.
    std::vector<int> polygon_of_face;                  // The first; -1 for a face that is not drawn.

    // Each part that has copies is also prepared on its own. A copy's `original` is an index into these.
    std::vector<PreparedMesh> originals;
    std::vector<PartCopy> copies;

    const Clusters& built_clusters() { return clusters ? *clusters : clusters.emplace(build_clusters(geometry)); }
    const Adjacency& built_adjacency() { return adjacency ? *adjacency : adjacency.emplace(build_adjacency(geometry)); }
};

/// The object's mesh, or its shape made into one.
std::shared_ptr<const Mesh> mesh_of(const Object& object);

/// What some of an object's materials are.
struct MeshUse {
    bool is_textured = false;  // Then a mesh that has no texture coordinates is given some.
    bool needs_tangents = false;
};

class Cache {
public:
    PreparedMesh& mesh(const Object& object, const RenderSettings& render, MeshUse use = {});
    const Mipmap& mipmap(const std::shared_ptr<const Picture>& picture, TexelKind kind);
    const Environment& environment(const Light& light);

    /// Call before each frame. Forgets what the last few did not use.
    void begin_frame();

private:
    // Keys own their mesh or picture, so its address cannot come back as another's.
    using MeshKey = std::tuple<std::shared_ptr<const Mesh>, Shape, int, double, double, Normals, double, Weighting,
                               bool, bool, bool, bool>;
    using PictureKey = std::pair<std::shared_ptr<const Picture>, TexelKind>;

    RecentMap<MeshKey, PreparedMesh> meshes_;
    RecentMap<PictureKey, Mipmap> mipmaps_;
    RecentMap<std::pair<std::shared_ptr<const Image<float>>, std::string>, Environment> environments_;
};

}  // namespace scanline
