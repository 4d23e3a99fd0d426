// Moves a prepared mesh's vertices. Its faces, triangles and creases stay: corners that share a normal at rest go on
// sharing one, so the smoothing does not jump when an edge bends past the crease angle.
#pragma once

#include "render/mesh/geometry.h"

namespace scanline {

struct Pose {
    std::span<const Vec3> positions;
    const Mesh* mesh = nullptr;  // The whole mesh in that pose, if its own normals and tangents have moved too.
};

/// Whether two meshes differ in nothing but their positions, normals and tangents.
bool has_same_faces(const Mesh& a, const Mesh& b);

class Deformation {
public:
    /// It refers to the mesh, and to the geometry that was built from it.
    Deformation(const Mesh& mesh, const Geometry& rest, Weighting weighting);

    /// False if vertices part that were welded, or a face opens that had no area. The surface is another one then.
    [[nodiscard]] bool can_follow(std::span<const Vec3> positions) const;

    /// `moved` is a copy of the geometry at rest, or was moved before. Its sagittas become 0.
    void move(const Pose& pose, Geometry& moved);

private:
    [[nodiscard]] std::vector<int> find_fans() const;
    void place_vertices(std::span<const Vec3> positions, Geometry& moved) const;
    glm::vec3 weigh_polygon(const Geometry& geometry, int polygon);
    void turn_vertices(int fan, const Pose& pose, Geometry& moved) const;
    [[nodiscard]] glm::vec3 mean_normal(int fan) const;
    [[nodiscard]] glm::mat3 mean_turn(int fan, const Geometry& moved) const;

    const Mesh& mesh_;
    const Geometry& rest_;
    Weighting weighting_;
    std::vector<std::pair<int, int>> welded_positions_;
    std::vector<int> dropped_faces_;

    // A fan is named by one of its vertices.
    std::vector<int> fan_of_vertex_;
    Buckets vertices_of_fan_;
    Buckets corners_of_fan_;
    std::vector<int> polygon_of_corner_;
    // By fan: its normal at rest, less the mean of its faces'. A file's own may have one.
    std::vector<glm::vec3> tilts_;

    // For each corner, in the pose at hand.
    std::vector<float> weights_;
    std::vector<glm::vec3> weighted_normals_;
};

}  // namespace scanline
