// A mesh as the engines draw it: vertices with normals and tangents, and triangles beside the polygons they came from.
// Nothing here depends on a camera, a light or where the object stands.
#pragma once

#include <array>
#include <vector>

#include "base/box.h"
#include "render/mesh/normals.h"

namespace scanline {

/// One cache line, which the fast engine reads as four groups of four floats.
struct alignas(64) Vertex {
    glm::vec3 position{0};
    glm::vec3 color{1};
    glm::vec2 uv{0};
    glm::vec3 normal{0};
    float sagitta = 0;  // How far the smooth surface that the normals suggest rises above the polygons; < 0 if concave.
    glm::vec3 tangent{0};  // The way u grows, or zero: see tangents.h.
    float handedness = 1;  // v grows along handedness * cross(normal, tangent).
};

/// What few meshes have. It too is read as four floats.
struct alignas(16) VertexExtras {
    glm::vec2 second_uv{0};
    float alpha = 1;
};

/// A point or a line is lit if its file gives it normals, and otherwise shows its plain colour.
/// Each of two back-to-back polygons is one-sided.
enum class SubmeshKind { surface, one_sided, lit_points_and_lines, unlit_points_and_lines };

/// The polygons of one kind and one material.
struct Submesh {
    SubmeshKind kind = SubmeshKind::surface;
    int slot = 0;  // 0 for the default material, and then the mesh's own.

    [[nodiscard]] bool is_points_or_lines() const {
        return kind == SubmeshKind::lit_points_and_lines || kind == SubmeshKind::unlit_points_and_lines;
    }
};

struct Triangle {
    std::array<int, 3> vertices{};
    int polygon = 0;
};

/// How much of a Geometry a frame needs. Each includes those before it.
enum class Detail {
    coverage,  // Enough for depth and ids: its polygons' vertices have only positions.
    shading,   // Normals, colours and texture coordinates.
    shadows,   // Sagittas.
    edges,
};

struct Geometry {
    Detail detail = Detail::edges;
    Bulk<Vertex> vertices;
    std::vector<VertexExtras> extras;  // For each vertex, or none.
    Bulk<Corner> sources;              // For each vertex, what it was made from. A computed normal is -1.
    Bulk<int> points;                  // For each vertex, a number shared by all vertices at the same place.
    Bulk<int> corners;                 // The polygons' vertices.
    Bulk<Polygon> polygons;
    Bulk<Triangle> triangles;                // In the polygons' order.
    std::vector<Triangle> points_and_lines;  // A line is (a, b, b) and a point (a, a, a). Their polygons are the last.
    std::vector<PolygonEdge> edges;
    std::vector<Submesh> submeshes;
    int point_count = 0;
    int drawn_point_count = 0;
    bool has_colors = false;
    bool has_alphas = false;
    std::vector<int> reverse_of;        // See WeldedMesh.
    int repeat_count = 0;               // See WeldedMesh.
    std::size_t reverse_triangles = 0;  // They are the last.

    // Floats cannot hold a small model far from the origin, or the square of a huge one. So vertices are moved and
    // scaled to about unit size, and this matrix undoes that.
    Mat4 object_from_normalized{1};
    Box bounds;  // Of the normalised positions.

    [[nodiscard]] glm::vec3 normalized(const Vec3& position) const {
        return (position - Vec3(object_from_normalized[3])) * (1 / object_from_normalized[0][0]);
    }

    /// The triangles and then the points and lines, numbered together.
    [[nodiscard]] int primitive_count() const { return static_cast<int>(triangles.size() + points_and_lines.size()); }
    [[nodiscard]] const Triangle& primitive(std::size_t index) const {
        return index < triangles.size() ? triangles[index] : points_and_lines[index - triangles.size()];
    }
    [[nodiscard]] long long surface_polygon_count() const {
        return std::ssize(polygons) - std::ssize(points_and_lines);
    }

    /// Each polygon before this one has two triangles fewer than corners.
    [[nodiscard]] std::span<const Triangle> triangles_of(int polygon) const {
        return std::span(triangles).subspan(polygons[polygon].first_corner - 2 * polygon,
                                            polygons[polygon].corner_count - 2);
    }

    /// The surface, once: what shadow volumes and hidden lines go by.
    [[nodiscard]] std::span<const Triangle> triangles_without_reverse_faces() const {
        return std::span(triangles).first(triangles.size() - reverse_triangles);
    }

    [[nodiscard]] VertexExtras extras_of(int vertex) const {
        return extras.empty() ? VertexExtras{vertices[vertex].uv} : extras[vertex];
    }

    [[nodiscard]] const Polygon& polygon_of_corner(int corner) const;
    [[nodiscard]] std::array<int, 2> ends_of(const PolygonEdge& edge) const;

    /// Whether its two polygons have different normals along it. A file's or a shape's own normals pay no heed to the
    /// crease angle.
    [[nodiscard]] bool is_shaded_sharp(const PolygonEdge& edge) const;
};

/// Throws Error if the mesh is not valid.
Geometry build_geometry(const Mesh& mesh, const NormalOptions& options, Detail detail = Detail::edges);

/// Sets `object_from_normalized` and `bounds`, from the bounds in the object's space.
void set_bounds(const Box& bounds, Geometry& geometry);

/// The sagittas must be 0 before.
void add_sagittas(Geometry& geometry);

/// For a mesh without texture coordinates: projects them at a slant, so that no side of a box gets streaks.
void project_uvs(Geometry& geometry);

/// For each polygon, the one point at which flat shading lights it.
std::vector<Vertex> flat_vertices(const Geometry& geometry, FlatAt where);

}  // namespace scanline
