// A mesh's faces made ready for use: corners welded by position, and faces without area left out.
#pragma once

#include <cstdint>
#include <vector>

#include "base/box.h"
#include "base/bulk.h"
#include "scanline/mesh.h"

namespace scanline {

/// In a Geometry it may also be a point or a line, with one corner or two.
struct Polygon {
    int face = 0;     // Index into Mesh::faces.
    int submesh = 0;  // Index into Geometry::submeshes.
    int first_corner = 0;
    int corner_count = 0;
    glm::vec3 normal{0};

    [[nodiscard]] int next(int corner) const {
        return corner + 1 == first_corner + corner_count ? first_corner : corner + 1;
    }
    [[nodiscard]] int previous(int corner) const {
        return (corner == first_corner ? corner + corner_count : corner) - 1;
    }
};

struct WeldedCorner {
    int point = 0;    // The first of Mesh::positions at this place.
    int source = 0;   // Index into Mesh::corners.
    int polygon = 0;  // Index into WeldedMesh::polygons.
};

struct WeldedMesh {
    Bulk<Polygon> polygons;
    Bulk<WeldedCorner> corners;
    Box bounds;
    bool has_equal_positions = false;
    std::vector<int>
        reverse_of;        // For each of the last polygons, the one whose reverse face it is: see back_to_back.h.
    int repeat_count = 0;  // Of faces that were left out, since they repeat a side of such a pair.

    [[nodiscard]] bool is_reverse_face(int polygon) const {
        return polygon >= std::ssize(polygons) - std::ssize(reverse_of);
    }
};

enum class EdgeKind : std::uint8_t { smooth, crease, open, non_manifold };

/// An edge of the polygons, named by one corner from which it leads to the next.
struct PolygonEdge {
    int corner : 30 = 0;  // Packed, since a mesh has more edges than faces.
    EdgeKind kind : 2 = EdgeKind::smooth;
    int other_corner = -1;  // The same in the second polygon, if it has just two.
};

/// Gives a mesh that has none `count` faces of one size, whose corners follow one another and are still to be set. One
/// corner makes a point, and two a line. Throws Error past the limit.
void lay_out_faces(Mesh& mesh, std::size_t count, int corners_each);

/// Throws Error if an index is out of range or a position or a colour is not finite.
void check_mesh(const Mesh& mesh);

WeldedMesh weld(const Mesh& mesh);

/// Twice the polygon's area, along its normal (Newell's method). Right for concave polygons too.
inline Vec3 area_vector(std::span<const Vec3> positions, std::span<const Corner> corners) {
    if (corners.size() < 3) return Vec3{0};
    const Vec3 first = positions[corners[0].position];
    Vec3 last = positions[corners[1].position] - first;
    Vec3 sum{0};
    for (const Corner& corner : corners.subspan(2)) {
        const Vec3 next = positions[corner.position] - first;
        sum += glm::cross(last, next);
        last = next;
    }
    return sum;
}

inline Vec3 area_vector(const Mesh& mesh, const Face& face) {
    return face.primitive == Primitive::polygon ? area_vector(mesh.positions, mesh.corners_of(face)) : Vec3{0};
}

/// Whether that area is more than rounding.
bool has_area(std::span<const Vec3> positions, std::span<const Corner> corners);

/// Whether it has an area or, as a line or a point, enough corners.
inline bool is_drawn(const Mesh& mesh, const Face& face) {
    if (face.primitive == Primitive::polygon) return area_vector(mesh, face) != Vec3{0};
    return face.corner_count >= (face.primitive == Primitive::line ? 2 : 1);
}

/// For each position, the first one that is equal to it.
Bulk<int> first_equal_positions(const std::vector<Vec3>& positions);

}  // namespace scanline
