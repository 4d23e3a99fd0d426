#include "render/world/point_cloud.h"

#include "render/mesh/parts.h"
#include "render/mesh/vertices.h"

namespace scanline {
namespace {

Box drawn_bounds(const Mesh& mesh) {
    const Blocks blocks(mesh.faces.size());
    std::vector<Box> boxes(blocks.count());
    blocks.for_each_block([&](int block, int first, int end) {
        Box box;
        for (int i = first; i < end; ++i) {
            if (mesh.faces[i].corner_count > 0) box.add(mesh.positions[i]);
        }
        boxes[block] = box;
    });
    Box bounds;
    for (const Box& box : boxes) bounds.add(box);
    return bounds;
}

// A scanner's points crowd around it, so that one cell of the grid may hold many clusters.
void sort_crowded_cells(const std::vector<int>& ends, Bulk<Placed>& points) {
    Blocks(ends.size(), 256).for_each_index([&](int cell) {
        const std::size_t first = ((cell == 0 ? 0 : ends[cell - 1]) + cluster_size - 1) / cluster_size * cluster_size;
        if (first + 4 * cluster_size < static_cast<std::size_t>(ends[cell]))
            sort_into_boxes(std::span(points).subspan(first, ends[cell] - first), cluster_size);
    });
}

Cluster cluster_around(std::span<const Placed> points) {
    glm::vec3 low = points[0].centre;
    glm::vec3 high = low;
    for (const Placed& point : points) {
        low = glm::min(low, point.centre);
        high = glm::max(high, point.centre);
    }
    const Box box = Box{low, high}.grown(1e-6 * (glm::length(low) + glm::length(high)));  // For rounding.
    return {box.centre(), box.size() / 2.0};
}

}  // namespace

bool is_point_cloud(const Mesh& mesh) {
    constexpr std::size_t fewest = 64;
    if (mesh.corners.size() < fewest || mesh.corners.size() > mesh.faces.size() ||
        mesh.faces.size() > mesh.positions.size() || !mesh.uvs.empty() || !mesh.alphas.empty() ||
        !copies_of(mesh).empty())
        return false;
    check_mesh(mesh);
    return Blocks(mesh.faces.size()).all([&](int first, int end) {
        for (int i = first; i < end; ++i) {
            const Face& face = mesh.faces[i];
            if (face.material != mesh.faces[0].material) return false;
            if (face.corner_count == 0) continue;
            const Corner& corner = mesh.corners[face.first_corner];
            if (face.primitive != Primitive::point || face.corner_count > 1 || corner.position != i) return false;
            if (!mesh.normals.empty() && !(corner.normal == i && is_sound(mesh, corner))) return false;
        }
        return true;
    });
}

PointCloud build_point_cloud(std::shared_ptr<const Mesh> mesh, Geometry& geometry, Clusters& clusters) {
    const Box bounds = drawn_bounds(*mesh);
    set_bounds(bounds, geometry);
    const GridCells cells(bounds);
    std::vector<int> ends;
    PointCloud cloud{mesh,
                     sorted_by_cell(
                         static_cast<int>(mesh->faces.size()),
                         [&](int i) { return mesh->faces[i].corner_count > 0 ? cells.of(mesh->positions[i]) : -1; },
                         [&](int i) {
                             return Placed{geometry.normalized(mesh->positions[i]), i};
                         },
                         ends)};
    sort_crowded_cells(ends, cloud.points);
    clusters.clusters.resize((cloud.points.size() + cluster_size - 1) / cluster_size);
    Blocks(clusters.clusters.size(), 64).for_each_index([&](int i) {
        clusters.clusters[i] = cluster_around(cloud.points_of(i));
    });

    const SubmeshKind kind =
        mesh->normals.empty() ? SubmeshKind::unlit_points_and_lines : SubmeshKind::lit_points_and_lines;
    geometry.submeshes = {{kind, mesh->faces[0].material + 1}};
    geometry.point_count = static_cast<int>(mesh->positions.size());
    geometry.drawn_point_count = static_cast<int>(cloud.points.size());
    geometry.has_colors = !mesh->colors.empty();
    return cloud;
}

}  // namespace scanline
