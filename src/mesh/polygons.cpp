#include "mesh/polygons.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/limits.h"
#include "core/ranges.h"
#include "core/text.h"

namespace scanline {
namespace {

std::uint64_t hash_position(const Vec3& position) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash = (hash ^ std::bit_cast<std::uint64_t>(position[axis] + 0.0)) * 0x9E3779B97F4A7C15;  // -0 + 0 is 0.
        hash ^= hash >> 32;
    }
    return hash;
}

// For each position, the first one equal to it. An open-addressed table: std::unordered_map allocates for each entry.
std::vector<int> first_equal_positions(const std::vector<Vec3>& positions) {
    std::vector<int> table(std::bit_ceil(2 * positions.size() + 1), -1);
    std::vector<int> first(positions.size());
    for (int i = 0; i < std::ssize(positions); ++i) {
        first[i] = i;
        if (!is_finite(positions[i])) continue;  // It equals nothing, and many would pile up in one slot.
        std::size_t slot = hash_position(positions[i]) & (table.size() - 1);
        while (table[slot] >= 0 && positions[table[slot]] != positions[i]) slot = (slot + 1) & (table.size() - 1);
        if (table[slot] < 0) table[slot] = i;
        first[i] = table[slot];
    }
    return first;
}

// Corners in a line leave an area that is only rounding, far below the square of the face's size.
bool has_area(const Mesh& mesh, const Face& face, double area) {
    Box bounds;
    for (const Corner& corner : mesh.corners_of(face)) bounds.add(mesh.positions[corner.position]);
    return area > 1e-14 * glm::dot(bounds.size(), bounds.size());
}

void check_one_each(std::size_t count, std::string_view noun, std::size_t owners, std::string_view owner) {
    if (count == 0 || count == owners) return;
    fail("the mesh has ", count_of(static_cast<long long>(count), noun), " for ",
         count_of(static_cast<long long>(owners), owner));
}

void check_parts(const std::vector<Mesh::Part>& parts) {
    for (int i = 0; i < std::ssize(parts); ++i) {
        const Mesh::Part& part = parts[i];
        if (std::min(part.parent, part.copy_of) < -1 || std::max(part.parent, part.copy_of) >= std::ssize(parts))
            fail("part ", i, " has an index out of range");
        for (int column = 0; column < 4; ++column) {
            if (!(glm::length(part.transform[column]) <= limits::coordinate))
                fail("part ", i, " has a transform that is not finite numbers within ", limits::coordinate);
        }
        if (part.copy_of >= 0 && (parts[part.copy_of].copy_of >= 0 || flattens(parts[part.copy_of].transform)))
            fail("part ", i, " is a copy of one that is itself a copy, or is squashed flat");
    }
}

}  // namespace

Face& Mesh::add_face(std::span<const Corner> face_corners) {
    faces.push_back({static_cast<int>(corners.size()), static_cast<int>(face_corners.size())});
    corners.insert(corners.end(), face_corners.begin(), face_corners.end());
    return faces.back();
}

std::span<const Corner> Mesh::corners_of(const Face& face) const {
    return std::span(corners).subspan(face.first_corner, face.corner_count);
}

void check_mesh(const Mesh& mesh) {
    const auto within = [](int index, int lowest, const auto& array) {
        return index >= lowest && index < std::ssize(array);
    };
    check_parts(mesh.parts);
    check_one_each(mesh.colors.size(), "colour", mesh.positions.size(), "position");
    check_one_each(mesh.alphas.size(), "alpha", mesh.positions.size(), "position");
    check_one_each(mesh.second_uvs.size(), "second uv", mesh.uvs.size(), "uv");
    check_one_each(mesh.tangents.size(), "tangent", mesh.normals.size(), "normal");
    if (ranges::any_of(mesh.alphas, [](double alpha) { return !(alpha >= 0 && alpha <= 1); }))
        fail("the mesh has an alpha that is not from 0 to 1");
    for (int i = 0; i < std::ssize(mesh.faces); ++i) {
        const Face& face = mesh.faces[i];
        if (face.first_corner < 0 || face.corner_count < 0 ||
            face.corner_count > std::ssize(mesh.corners) - face.first_corner) {
            fail("face ", i, " lies outside the mesh's corners");
        }
        if (!within(face.material, -1, mesh.materials)) fail("face ", i, " has a material index out of range");
        if (!within(face.part, -1, mesh.parts)) fail("face ", i, " has a part index out of range");
        for (const Corner& corner : mesh.corners_of(face)) {
            if (!within(corner.position, 0, mesh.positions) || !within(corner.uv, -1, mesh.uvs) ||
                !within(corner.normal, -1, mesh.normals)) {
                fail("face ", i, " has an index out of range");
            }
            if (!(glm::length(mesh.positions[corner.position]) <= limits::coordinate)) {
                fail("face ", i, " has a corner that is not a finite number within ", limits::coordinate);
            }
            if (!mesh.colors.empty() && !(glm::length(mesh.colors[corner.position]) <= 2e9))
                fail("face ", i, " has a colour that is not a finite number within 1e9");
        }
    }
}

bool is_drawn(const Mesh& mesh, const Face& face) {
    if (face.primitive == Primitive::polygon) return area_vector(mesh, face) != Vec3{0};
    return face.corner_count >= (face.primitive == Primitive::line ? 2 : 1);
}

Vec3 area_vector(const Mesh& mesh, const Face& face) {
    const std::span<const Corner> corners = mesh.corners_of(face);
    Vec3 sum{0};
    for (std::size_t i = 2; face.primitive == Primitive::polygon && i < corners.size(); ++i) {
        const Vec3& first = mesh.positions[corners[0].position];
        sum += glm::cross(mesh.positions[corners[i - 1].position] - first, mesh.positions[corners[i].position] - first);
    }
    return sum;
}

WeldedMesh weld(const Mesh& mesh) {
    const std::vector<int> point_of = first_equal_positions(mesh.positions);
    WeldedMesh welded;
    welded.polygons.reserve(mesh.faces.size());
    welded.corners.reserve(mesh.corners.size());
    for (int index = 0; index < std::ssize(mesh.faces); ++index) {
        const Face& face = mesh.faces[index];
        const Vec3 twice_area = area_vector(mesh, face);
        const double area = glm::length(twice_area) / 2;
        if (face.corner_count < 3 || !has_area(mesh, face, area)) continue;

        const int first = static_cast<int>(welded.corners.size());
        const int first_point = point_of[mesh.corners[face.first_corner].position];
        for (int source = face.first_corner; source < face.first_corner + face.corner_count; ++source) {
            const int point = point_of[mesh.corners[source].position];
            if (source > face.first_corner && point == welded.corners.back().point) continue;
            welded.corners.push_back({point, source, static_cast<int>(welded.polygons.size())});
            welded.bounds.add(mesh.positions[point]);
        }
        if (welded.corners.back().point == first_point) welded.corners.pop_back();
        const int count = static_cast<int>(welded.corners.size()) - first;
        welded.polygons.push_back({index, first, count, twice_area / (2 * area), area});
    }
    return welded;
}

}  // namespace scanline
