#include "render/mesh/geometry.h"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <tuple>

#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/back_to_back.h"
#include "render/mesh/triangulate.h"
#include "render/mesh/vertices.h"

namespace scanline {
namespace {

// Numbers the submeshes as they turn up.
class Submeshes {
public:
    Submeshes(const Mesh& mesh, Geometry& geometry)
        : found_(geometry.submeshes), by_slot_(mesh.materials.size() + 1, {-1, -1, -1, -1}) {}

    int index_of(const Face& face, SubmeshKind kind) {
        int& index = by_slot_[face.material + 1][static_cast<int>(kind)];
        if (index >= 0) return index;
        found_.push_back({kind, face.material + 1});
        return index = static_cast<int>(found_.size()) - 1;
    }

private:
    std::vector<Submesh>& found_;
    std::vector<std::array<int, 4>> by_slot_;
};

void find_submeshes(const Mesh& mesh, WeldedMesh& welded, Submeshes& submeshes, Geometry& geometry) {
    for (int index = 0; index < std::ssize(welded.polygons); ++index) {
        Polygon& polygon = welded.polygons[index];
        if (welded.is_reverse_face(index)) geometry.reverse_triangles += polygon.corner_count - 2;
        const bool is_one_sided = welded.is_reverse_face(index) ||
                                  std::binary_search(welded.reverse_of.begin(), welded.reverse_of.end(), index);
        polygon.submesh =
            submeshes.index_of(mesh.faces[polygon.face], is_one_sided ? SubmeshKind::one_sided : SubmeshKind::surface);
    }
}

// Makes a polygon's pieces into its reverse face's. If the two were split differently, and are not flat, gaps would
// show.
void turn_over(const WeldedMesh& welded, const Polygon& polygon, const Polygon& reverse,
               std::vector<std::array<int, 3>>& pieces) {
    const auto lowest = [&](const Polygon& of) {
        const std::span corners = std::span(welded.corners).subspan(of.first_corner, of.corner_count);
        return static_cast<int>(ranges::min_element(corners, {}, &WeldedCorner::point) - corners.begin());
    };
    const int sum = lowest(polygon) + lowest(reverse) + reverse.corner_count;
    for (auto& [a, b, c] : pieces)
        std::tie(a, b, c) = std::tuple((sum - a) % reverse.corner_count, (sum - c) % reverse.corner_count,
                                       (sum - b) % reverse.corner_count);
}

// A polygon of n corners makes n - 2.
void add_triangles(const Mesh& mesh, const WeldedMesh& welded, Geometry& geometry) {
    geometry.triangles.resize(welded.corners.size() - 2 * welded.polygons.size());
    const std::size_t first_reverse_face = welded.polygons.size() - welded.reverse_of.size();
    Blocks(welded.polygons.size()).for_each_block([&](int /*block*/, int first, int end) {
        std::vector<Vec3> outline;
        std::vector<std::array<int, 3>> pieces;
        for (int index = first; index < end; ++index) {
            const Polygon& polygon = welded.polygons[index];
            const int* vertices = &geometry.corners[polygon.first_corner];
            int place = polygon.first_corner - 2 * index;
            if (polygon.corner_count == 3) {
                geometry.triangles[place] = {{vertices[0], vertices[1], vertices[2]}, index};
                continue;
            }
            const bool is_split_as_its_pair = welded.is_reverse_face(index);
            const Polygon& split =
                is_split_as_its_pair ? welded.polygons[welded.reverse_of[index - first_reverse_face]] : polygon;
            outline.resize(split.corner_count);
            for (int i = 0; i < split.corner_count; ++i)
                outline[i] = mesh.positions[welded.corners[split.first_corner + i].point];
            const Vec3 twice_area = area_vector(mesh, mesh.faces[split.face]);
            triangulate(outline, twice_area / glm::length(twice_area), pieces);
            if (is_split_as_its_pair) turn_over(welded, split, polygon, pieces);
            for (const auto& [a, b, c] : pieces)
                geometry.triangles[place++] = {{vertices[a], vertices[b], vertices[c]}, index};
        }
    });
}

std::vector<int> points_and_lines_of(const Mesh& mesh) {
    std::vector<int> faces;
    for (int i = 0; i < std::ssize(mesh.faces); ++i) {
        if (mesh.faces[i].primitive != Primitive::polygon && is_drawn(mesh, mesh.faces[i])) faces.push_back(i);
    }
    return faces;
}

// A point or line for each point of a face, or for each stretch of a line.
void add_points_and_lines(const Mesh& mesh, int index, Submeshes& submeshes, Geometry& geometry) {
    const Face& face = mesh.faces[index];
    const std::span<const Corner> corners = mesh.corners_of(face);
    const bool is_lit = ranges::all_of(corners, [&](const Corner& corner) { return is_sound(mesh, corner); });
    const int submesh =
        submeshes.index_of(face, is_lit ? SubmeshKind::lit_points_and_lines : SubmeshKind::unlit_points_and_lines);
    const int steps_back = face.primitive == Primitive::line ? 1 : 0;
    for (int i = 0; i < face.corner_count; ++i) {
        const auto last = static_cast<int>(geometry.vertices.size());
        resize_vertices(mesh, last + 1, geometry);
        set_vertex(mesh, {corners[i].position, corners[i].uv, is_lit ? corners[i].normal : -1}, last, geometry);
        geometry.points[last] = corners[i].position;
        if (i < steps_back) continue;
        const int first = last - steps_back;
        geometry.points_and_lines.push_back({{first, last, last}, static_cast<int>(geometry.polygons.size())});
        geometry.polygons.push_back({index, submesh, static_cast<int>(geometry.corners.size()), 1 + steps_back,
                                     geometry.vertices[first].normal});
        for (int vertex = first; vertex <= last; ++vertex) geometry.corners.push_back(vertex);
        geometry.drawn_point_count += 1 - steps_back;
    }
}

}  // namespace

const Polygon& Geometry::polygon_of_corner(int corner) const {
    return *(ranges::upper_bound(polygons, corner, {}, &Polygon::first_corner) - 1);
}

std::array<int, 2> Geometry::ends_of(const PolygonEdge& edge) const {
    const Polygon& polygon = polygon_of_corner(edge.corner);
    const int next = polygon.first_corner + (edge.corner - polygon.first_corner + 1) % polygon.corner_count;
    return {corners[edge.corner], corners[next]};
}

bool Geometry::is_shaded_sharp(const PolygonEdge& edge) const {
    if (edge.other_corner < 0) return false;
    const std::array<int, 2> own = ends_of(edge);
    std::array<int, 2> other = ends_of(PolygonEdge{edge.other_corner});
    if (points[own[0]] != points[other[0]]) std::swap(other[0], other[1]);
    const auto parts_at = [&](int end) {
        return glm::distance(vertices[own[end]].normal, vertices[other[end]].normal) > 1e-3F;
    };
    // A crease may fade out towards one end, but the many normals of a cone's tip make no crease.
    return edge.kind == EdgeKind::crease ? parts_at(0) || parts_at(1) : parts_at(0) && parts_at(1);
}

// A power of two scales without rounding. Moving does round, so it is done only where it gains precision.
void set_bounds(const Box& bounds, Geometry& geometry) {
    if (bounds.empty()) return;
    const bool far_off = glm::length(bounds.centre()) > 16 * bounds.radius();
    const Mat4 moved = glm::translate(Mat4{1}, far_off ? bounds.centre() : Vec3{0});
    geometry.object_from_normalized =
        glm::scale(moved, Vec3{std::ldexp(1.0, std::ilogb(bounds.radius() > 0 ? bounds.radius() : 1))});
    geometry.bounds = {geometry.normalized(bounds.low), geometry.normalized(bounds.high)};
}

// An arc that leaves a vertex at right angles to its normal clears the chord by about half of what the chord drops.
void add_sagittas(Geometry& geometry) {
    for (const Triangle& triangle : geometry.triangles) {
        for (int i = 0; i < 3; ++i) {
            Vertex& from = geometry.vertices[triangle.vertices[i]];
            Vertex& to = geometry.vertices[triangle.vertices[(i + 1) % 3]];
            const float sagitta = glm::dot(to.position - from.position, to.normal - from.normal) / 4;
            for (Vertex* end : {&from, &to}) {
                // A saddle counts as convex.
                end->sagitta =
                    sagitta > 0 || end->sagitta > 0 ? std::max(end->sagitta, sagitta) : std::min(end->sagitta, sagitta);
            }
        }
    }
}

Geometry build_geometry(const Mesh& mesh, const NormalOptions& options, Detail detail) {
    check_mesh(mesh);
    WeldedMesh welded = weld(mesh);
    separate_back_to_back_faces(mesh, welded);

    Geometry geometry{detail};
    geometry.point_count = static_cast<int>(mesh.positions.size());
    geometry.reverse_of = welded.reverse_of;
    geometry.repeat_count = welded.repeat_count;
    geometry.has_colors = !mesh.colors.empty();
    geometry.has_alphas = !mesh.alphas.empty();
    const std::vector<int> unfilled = points_and_lines_of(mesh);
    Box bounds = welded.bounds;
    for (const int face : unfilled) {
        for (const Corner& corner : mesh.corners_of(mesh.faces[face])) bounds.add(mesh.positions[corner.position]);
    }
    set_bounds(bounds, geometry);
    detail == Detail::coverage ? build_bare_vertices(mesh, welded, geometry)
                               : build_vertices(mesh, welded, options, geometry);
    Submeshes submeshes(mesh, geometry);
    side_by_side(
        {[&] { find_submeshes(mesh, welded, submeshes, geometry); }, [&] { add_triangles(mesh, welded, geometry); }});
    geometry.polygons = std::move(welded.polygons);
    for (const int face : unfilled) add_points_and_lines(mesh, face, submeshes, geometry);
    if (detail >= Detail::shadows) add_sagittas(geometry);
    return geometry;
}

void project_uvs(Geometry& geometry) {
    for (Vertex& vertex : geometry.vertices) {
        const Vec3 at = (Vec3(vertex.position) - geometry.bounds.centre()) / (1.5 * geometry.bounds.radius() + 1e-30);
        vertex.uv = Vec2(at.x - 0.5 * at.z, at.y - 0.5 * at.z) + 0.5;
    }
    for (std::size_t i = 0; i < geometry.extras.size(); ++i) geometry.extras[i].second_uv = geometry.vertices[i].uv;
}

std::vector<Vertex> flat_vertices(const Geometry& geometry, FlatAt where) {
    std::vector<Vertex> flat;
    flat.reserve(geometry.polygons.size());
    for (const Polygon& polygon : geometry.polygons) {
        const int count = where == FlatAt::centre ? polygon.corner_count : 1;
        Vertex mean = geometry.vertices[geometry.corners[polygon.first_corner]];
        Vec3 position{0};
        Vec2 uv{0};
        Vec3 tangent{0};
        for (int i = 0; i < count; ++i) {
            const Vertex& corner = geometry.vertices[geometry.corners[polygon.first_corner + i]];
            position += corner.position;
            uv += corner.uv;
            tangent += corner.tangent;
        }
        mean.position = position / static_cast<double>(count);
        mean.uv = uv / static_cast<double>(count);
        mean.tangent = tangent / static_cast<double>(count);
        mean.normal = polygon.normal;
        mean.sagitta = 0;
        flat.push_back(mean);
    }
    return flat;
}

}  // namespace scanline
