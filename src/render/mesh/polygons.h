// A mesh's faces made ready for use: corners welded by position, and faces without area left out.
#pragma once

#include <vector>

#include "base/box.h"
#include "scanline/mesh.h"

namespace scanline {

struct WeldedPolygon {
    int face = 0;  // Index into Mesh::faces.
    int first_corner = 0;
    int corner_count = 0;
    Vec3 normal{0};
    double area = 0;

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
    std::vector<WeldedPolygon> polygons;
    std::vector<WeldedCorner> corners;
    Box bounds;
    std::vector<int>
        reverse_of;        // For each of the last polygons, the one whose reverse face it is: see back_to_back.h.
    int repeat_count = 0;  // Of faces that were left out, since they repeat a side of such a pair.

    [[nodiscard]] bool is_reverse_face(int polygon) const {
        return polygon >= std::ssize(polygons) - std::ssize(reverse_of);
    }
};

/// Throws Error if an index is out of range or a position or a colour is not finite.
void check_mesh(const Mesh& mesh);

WeldedMesh weld(const Mesh& mesh);

/// Whether it has an area or, as a line or a point, enough corners.
bool is_drawn(const Mesh& mesh, const Face& face);

/// Twice the polygon's area, along its normal (Newell's method). Right for concave polygons too.
Vec3 area_vector(const Mesh& mesh, const Face& face);
Vec3 area_vector(std::span<const Vec3> positions, std::span<const Corner> corners);

/// Whether that area is more than rounding.
bool has_area(std::span<const Vec3> positions, std::span<const Corner> corners);

/// For each position, the first one that is equal to it.
std::vector<int> first_equal_positions(const std::vector<Vec3>& positions);

}  // namespace scanline
