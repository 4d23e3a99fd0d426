// A mesh that is only points, as the fast engine draws it: 16 bytes for each, with neighbours together. Colours and
// normals stay in the mesh, since few of the points are seen.
#pragma once

#include <memory>

#include "render/mesh/spatial_order.h"
#include "render/world/clusters.h"

namespace scanline {

struct PointCloud {
    std::shared_ptr<const Mesh> mesh;
    Bulk<Placed> points;  // Normalised. An index is that of the point's face, position, colour and normal alike.

    /// Cluster i has the points from i x cluster_size on.
    [[nodiscard]] std::span<const Placed> points_of(std::size_t cluster) const {
        return std::span(points).subspan(cluster * cluster_size,
                                         std::min(cluster_size, points.size() - cluster * cluster_size));
    }
};

/// Whether face i is the point at position i, or is empty; and all have one material, and all or none a normal. A few
/// points gain nothing, and are no cloud.
bool is_point_cloud(const Mesh& mesh);

/// Also gives the geometry its bounds and its submesh, and makes clusters without packets.
PointCloud build_point_cloud(std::shared_ptr<const Mesh> mesh, Geometry& geometry, Clusters& clusters);

}  // namespace scanline
