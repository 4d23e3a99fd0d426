#include "render/mesh/polygons.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "base/limits.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "base/text.h"

namespace scanline {
namespace {

std::uint64_t hash_position(const Vec3& position) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash = (hash ^ __builtin_bit_cast(std::uint64_t, position[axis] + 0.0)) * 0x9E3779B97F4A7C15;  // -0 + 0 is 0.
        hash ^= hash >> 32;
    }
    return hash;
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

bool are_short(const std::vector<Vec3>& vectors, double most) {
    return Blocks(vectors.size()).all([&](int first, int end) {
        return std::all_of(vectors.data() + first, vectors.data() + end,
                           [&](const Vec3& vector) { return glm::dot(vector, vector) <= most * most; });
    });
}

bool are_in_range(const Mesh& mesh) {
    return Blocks(mesh.corners.size()).all([&](int first, int end) {
        glm::ivec3 low{0};
        glm::ivec3 high{-1};
        for (const Corner& corner : std::span(mesh.corners).subspan(first, end - first)) {
            low = {std::min(low.x, corner.position), std::min(low.y, corner.uv), std::min(low.z, corner.normal)};
            high = {std::max(high.x, corner.position), std::max(high.y, corner.uv), std::max(high.z, corner.normal)};
        }
        return low.x >= 0 && std::min(low.y, low.z) >= -1 && high.x < std::ssize(mesh.positions) &&
               high.y < std::ssize(mesh.uvs) && high.z < std::ssize(mesh.normals);
    });
}

bool are_faces_in_range(const Mesh& mesh) {
    return Blocks(mesh.faces.size()).all([&](int first, int end) {
        return std::all_of(mesh.faces.data() + first, mesh.faces.data() + end, [&](const Face& face) {
            return std::min(face.first_corner, face.corner_count) >= 0 &&
                   face.corner_count <= std::ssize(mesh.corners) - face.first_corner &&
                   std::min(face.material, face.part) >= -1 && face.material < std::ssize(mesh.materials) &&
                   face.part < std::ssize(mesh.parts);
        });
    });
}

// What no face uses may be anything. So the corners are looked at one by one only if something is `doubtful`.
void check_face(const Mesh& mesh, int index, bool doubtful) {
    const auto within = [](int place, int lowest, const auto& array) {
        return place >= lowest && place < std::ssize(array);
    };
    const Face& face = mesh.faces[index];
    if (face.first_corner < 0 || face.corner_count < 0 ||
        face.corner_count > std::ssize(mesh.corners) - face.first_corner)
        fail("face ", index, " lies outside the mesh's corners");
    if (!within(face.material, -1, mesh.materials)) fail("face ", index, " has a material index out of range");
    if (!within(face.part, -1, mesh.parts)) fail("face ", index, " has a part index out of range");
    if (!doubtful) return;
    for (const Corner& corner : mesh.corners_of(face)) {
        if (!within(corner.position, 0, mesh.positions) || !within(corner.uv, -1, mesh.uvs) ||
            !within(corner.normal, -1, mesh.normals))
            fail("face ", index, " has an index out of range");

        if (!(glm::length(mesh.positions[corner.position]) <= limits::coordinate))
            fail("face ", index, " has a corner that is not a finite number within ", limits::coordinate);
        if (!mesh.colors.empty() && !(glm::length(mesh.colors[corner.position]) <= 2e9))
            fail("face ", index, " has a colour that is not a finite number within 1e9");
    }
}

// Calls `take(point, source)` for each corner that is not at the same point as the one before it.
template <class Take>
void for_each_distinct(const Mesh& mesh, const Face& face, const Bulk<int>& point_of, const Take& take) {
    const auto point = [&](int source) { return point_of[mesh.corners[source].position]; };
    int end = face.first_corner + face.corner_count;
    while (end > face.first_corner + 1 && point(end - 1) == point(face.first_corner)) --end;
    for (int source = face.first_corner; source < end; ++source) {
        if (source == face.first_corner || point(source) != point(source - 1)) take(point(source), source);
    }
}

Box box_of(std::span<const Vec3> positions, std::span<const Corner> corners) {
    Box box;
    for (const Corner& corner : corners) box.add(positions[corner.position]);
    return box;
}

// Corners in a line leave an area that is only rounding, far below the square of the face's size.
bool is_real_area(const Vec3& twice_area, const Box& bounds) {
    return twice_area != Vec3{0} && glm::length(twice_area) / 2 > 1e-14 * glm::dot(bounds.size(), bounds.size());
}

// A polygon for each face. One that is left out has no corners.
void measure_faces(const Mesh& mesh, const Bulk<int>& point_of, WeldedMesh& welded) {
    const Blocks blocks(mesh.faces.size());
    std::vector<Box> bounds(blocks.count());
    welded.polygons.resize(mesh.faces.size());
    blocks.for_each_block([&](int block, int first, int end) {
        Box all;
        for (int i = first; i < end; ++i) {
            const Face& face = mesh.faces[i];
            Polygon& polygon = welded.polygons[i] = {i};
            const Vec3 twice_area = area_vector(mesh, face);
            const Box box = box_of(mesh.positions, mesh.corners_of(face));
            if (!is_real_area(twice_area, box)) continue;
            all.add(box);
            polygon.normal = twice_area * (1 / glm::length(twice_area));
            polygon.corner_count = face.corner_count;
            if (face.corner_count == 3) continue;  // With an area, its corners are distinct.
            polygon.corner_count = 0;
            for_each_distinct(mesh, face, point_of, [&](int, int) { ++polygon.corner_count; });
        }
        bounds[block] = all;
    });
    for (const Box& box : bounds) welded.bounds.add(box);
}

}  // namespace

Face& Mesh::add_face(std::span<const Corner> face_corners) {
    faces.push_back({static_cast<int>(corners.size()), static_cast<int>(face_corners.size())});
    corners.insert(corners.end(), face_corners.begin(), face_corners.end());
    return faces.back();
}

void lay_out_faces(Mesh& mesh, std::size_t count, int corners_each) {
    if (count > static_cast<std::size_t>(limits::mesh_corners / corners_each))
        fail("the mesh has more than ", count_of(limits::mesh_corners, "corner"));
    const Primitive primitive =
        std::array{Primitive::point, Primitive::line, Primitive::polygon}[std::min(corners_each, 3) - 1];
    side_by_side({[&] { resize_bulk(mesh.corners, count * corners_each); },
                  [&] {
                      reserve_bulk(mesh.faces, count);
                      for (int i = 0; i < static_cast<int>(count); ++i)
                          mesh.faces.push_back({i * corners_each, corners_each, -1, 0, primitive});
                  }});
}

// An open-addressed table: std::unordered_map allocates for each entry.
Bulk<int> first_equal_positions(const std::vector<Vec3>& positions) {
    Bulk<int> table(std::bit_ceil(2 * positions.size() + 1), -1);
    Bulk<int> first(positions.size());
    Blocks(positions.size()).for_each_index([&](int i) {
        first[i] = static_cast<int>(hash_position(positions[i]) & (table.size() - 1));
    });
    for (int i = 0; i < std::ssize(positions); ++i) {
        if (i + 16 < std::ssize(positions)) __builtin_prefetch(&table[first[i + 16]]);
        std::size_t slot = std::exchange(first[i], i);
        if (!is_finite(positions[i])) continue;  // It equals nothing, and many would pile up in one slot.

        while (table[slot] >= 0 && positions[table[slot]] != positions[i]) slot = (slot + 1) & (table.size() - 1);
        if (table[slot] < 0) table[slot] = i;
        first[i] = table[slot];
    }
    return first;
}

bool has_area(std::span<const Vec3> positions, std::span<const Corner> corners) {
    return is_real_area(area_vector(positions, corners), box_of(positions, corners));
}

void check_mesh(const Mesh& mesh) {
    check_parts(mesh.parts);
    check_one_each(mesh.colors.size(), "colour", mesh.positions.size(), "position");
    check_one_each(mesh.alphas.size(), "alpha", mesh.positions.size(), "position");
    check_one_each(mesh.second_uvs.size(), "second uv", mesh.uvs.size(), "uv");
    check_one_each(mesh.tangents.size(), "tangent", mesh.normals.size(), "normal");
    if (ranges::any_of(mesh.alphas, [](double alpha) { return !(alpha >= 0 && alpha <= 1); }))
        fail("the mesh has an alpha that is not from 0 to 1");
    const bool doubtful =
        !are_in_range(mesh) || !are_short(mesh.positions, limits::coordinate) || !are_short(mesh.colors, 2e9);
    if (!doubtful && are_faces_in_range(mesh)) return;
    for (int i = 0; i < std::ssize(mesh.faces); ++i) check_face(mesh, i, doubtful);
}

WeldedMesh weld(const Mesh& mesh) {
    WeldedMesh welded;
    if (ranges::none_of(mesh.faces, [](const Face& face) { return face.primitive == Primitive::polygon; }))
        return welded;
    const Bulk<int> point_of = first_equal_positions(mesh.positions);
    for (int i = 0; i < std::ssize(point_of); ++i) welded.has_equal_positions |= point_of[i] != i;
    measure_faces(mesh, point_of, welded);
    std::erase_if(welded.polygons, [](const Polygon& polygon) { return polygon.corner_count == 0; });

    const Blocks blocks(welded.polygons.size());
    const std::vector<int> first_corners = blocks.starts([&](int first, int end) {
        int count = 0;
        for (int i = first; i < end; ++i) count += welded.polygons[i].corner_count;
        return count;
    });
    welded.corners.resize(first_corners.back());
    blocks.for_each_block([&](int block, int first, int end) {
        for (int i = first, corner = first_corners[block]; i < end; ++i) {
            welded.polygons[i].first_corner = corner;
            for_each_distinct(mesh, mesh.faces[welded.polygons[i].face], point_of, [&](int point, int source) {
                welded.corners[corner++] = {point, source, i};
            });
        }
    });
    return welded;
}

}  // namespace scanline
