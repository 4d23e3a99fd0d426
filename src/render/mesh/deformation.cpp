#include "render/mesh/deformation.h"

#include <glm/matrix.hpp>
#include <numeric>

#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/corner_weights.h"
#include "render/mesh/vertices.h"

namespace scanline {
namespace {

constexpr int block_size = 2048;

int surface_corner_count(const Geometry& geometry) {
    return static_cast<int>(geometry.triangles.size() + 2 * geometry.surface_polygon_count());
}

[[gnu::always_inline]] inline glm::vec3 unit_or(const glm::vec3& vector, const glm::vec3& otherwise) {
    const float squared = glm::dot(vector, vector);
    return squared > 1e-36F ? vector * (1 / std::sqrt(squared)) : otherwise;
}

// The polygon's first side, its normal, and the third axis. They turn as it does.
glm::mat3 axes_of(const Geometry& geometry, int polygon) {
    const Polygon& own = geometry.polygons[polygon];
    const auto position = [&](int i) { return geometry.vertices[geometry.corners[own.first_corner + i]].position; };
    const glm::vec3 across = unit_or(glm::cross(own.normal, position(1) - position(0)), glm::vec3{0});
    return {glm::cross(across, own.normal), across, own.normal};
}

}  // namespace

bool has_same_faces(const Mesh& a, const Mesh& b) {
    const auto same_corner = [](const Corner& c, const Corner& d) {
        return c.position == d.position && c.uv == d.uv && c.normal == d.normal;
    };
    const auto same_face = [](const Face& f, const Face& g) {
        return f.first_corner == g.first_corner && f.corner_count == g.corner_count && f.material == g.material;
    };
    return a.positions.size() == b.positions.size() && a.tangents.size() == b.tangents.size() &&
           std::equal(a.corners.begin(), a.corners.end(), b.corners.begin(), b.corners.end(), same_corner) &&
           std::equal(a.faces.begin(), a.faces.end(), b.faces.begin(), b.faces.end(), same_face) &&
           a.colors == b.colors && a.alphas == b.alphas && a.uvs == b.uvs && a.second_uvs == b.second_uvs;
}

Deformation::Deformation(const Mesh& mesh, const Geometry& rest, Weighting weighting)
    : mesh_(mesh),
      rest_(rest),
      weighting_(weighting),
      fan_of_vertex_(find_fans()),
      vertices_of_fan_(static_cast<int>(rest.vertices.size()), static_cast<int>(rest.vertices.size()),
                       [&](int vertex) { return fan_of_vertex_[vertex]; }),
      corners_of_fan_(surface_corner_count(rest), static_cast<int>(rest.vertices.size()),
                      [&](int corner) { return fan_of_vertex_[rest.corners[corner]]; }),
      tilts_(rest.vertices.size()),
      weights_(surface_corner_count(rest)),
      weighted_normals_(weights_.size()) {
    const Bulk<int> first_equal = first_equal_positions(mesh.positions);
    for (int i = 0; i < std::ssize(first_equal); ++i) {
        if (first_equal[i] != i) welded_positions_.emplace_back(i, first_equal[i]);
    }
    for (int i = 0; i < std::ssize(mesh.faces); ++i) {
        const Face& face = mesh.faces[i];
        if (face.primitive == Primitive::polygon && !has_area(mesh.positions, mesh.corners_of(face)))
            dropped_faces_.push_back(i);
    }
    for (int polygon = 0; polygon < rest.surface_polygon_count(); ++polygon) {
        polygon_of_corner_.insert(polygon_of_corner_.end(), rest.polygons[polygon].corner_count, polygon);
        weigh_polygon(rest, polygon);
    }
    for (int fan = 0; fan < std::ssize(tilts_); ++fan) {
        const glm::vec3 tilt = rest.vertices[fan].normal - mean_normal(fan);
        tilts_[fan] = glm::length(tilt) > 1e-3F ? tilt : glm::vec3{0};
    }
}

// Vertices at one point that have one normal, to within a file's rounding. They differ only in their uvs or the like.
std::vector<int> Deformation::find_fans() const {
    std::vector<int> fans(rest_.vertices.size());
    Buckets at_point(static_cast<int>(fans.size()), rest_.point_count,
                     [&](int vertex) { return rest_.points[vertex]; });
    const auto rounded_normal = [&](int vertex) {
        const glm::ivec3 normal = glm::round(rest_.vertices[vertex].normal * 1000.0F);
        return std::array{normal.x, normal.y, normal.z};
    };
    Blocks(rest_.point_count).for_each_index([&](int point) {
        const std::span<int> vertices = at_point[point];
        ranges::stable_sort(vertices, {}, rounded_normal);
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            const bool joins_last = i > 0 && rounded_normal(vertices[i]) == rounded_normal(vertices[i - 1]);
            fans[vertices[i]] = joins_last ? fans[vertices[i - 1]] : vertices[i];
        }
    });
    return fans;
}

bool Deformation::can_follow(std::span<const Vec3> positions) const {
    return ranges::all_of(welded_positions_,
                          [&](const auto& pair) { return positions[pair.first] == positions[pair.second]; }) &&
           ranges::none_of(dropped_faces_,
                           [&](int face) { return has_area(positions, mesh_.corners_of(mesh_.faces[face])); });
}

void Deformation::move(const Pose& pose, Geometry& moved) {
    place_vertices(pose.positions, moved);
    Blocks(rest_.surface_polygon_count(), block_size).for_each_index([&](int polygon) {
        moved.polygons[polygon].normal = weigh_polygon(moved, polygon);
    });
    Blocks(rest_.vertices.size(), block_size).for_each_index([&](int fan) { turn_vertices(fan, pose, moved); });
}

void Deformation::place_vertices(std::span<const Vec3> positions, Geometry& moved) const {
    Box bounds;
    for (const Corner& source : rest_.sources) bounds.add(positions[source.position]);
    set_bounds(bounds, moved);
    Blocks(rest_.vertices.size(), block_size).for_each_index([&](int i) {
        moved.vertices[i].position = moved.normalized(positions[rest_.sources[i].position]);
        moved.vertices[i].sagitta = 0;
    });
}

// Returns the polygon's normal: that at rest, if it has lost its area.
glm::vec3 Deformation::weigh_polygon(const Geometry& geometry, int polygon) {
    const Polygon& own = rest_.polygons[polygon];
    const auto position = [&](int i) { return geometry.vertices[rest_.corners[own.first_corner + i]].position; };
    const std::span<float> weights = std::span(weights_).subspan(own.first_corner, own.corner_count);
    const glm::vec3 normal = unit_or(weigh_corners(position, weighting_, weights), own.normal);
    for (int i = 0; i < own.corner_count; ++i) weighted_normals_[own.first_corner + i] = weights[i] * normal;
    return normal;
}

glm::vec3 Deformation::mean_normal(int fan) const {
    glm::vec3 sum{0};
    for (const int corner : corners_of_fan_[fan]) sum += weighted_normals_[corner];
    return unit_or(sum, rest_.vertices[fan].normal);
}

// How the fan's polygons have turned since rest.
glm::mat3 Deformation::mean_turn(int fan, const Geometry& moved) const {
    glm::mat3 sum{1e-9F};
    float weight = 1e-9F;
    for (const int corner : corners_of_fan_[fan]) {
        const int polygon = polygon_of_corner_[corner];
        sum += axes_of(moved, polygon) * glm::transpose(axes_of(rest_, polygon)) * weights_[corner];
        weight += weights_[corner];
    }
    return sum / weight;
}

// A normal is the mean of the faces' normals again. Its tilt from that, and its tangent, turn with the faces.
void Deformation::turn_vertices(int fan, const Pose& pose, Geometry& moved) const {
    std::optional<glm::vec3> normal;
    std::optional<glm::mat3> turn;
    const auto turned = [&](const glm::vec3& vector) {
        if (vector == glm::vec3{0}) return vector;
        return (turn ? *turn : turn.emplace(mean_turn(fan, moved))) * vector;
    };
    for (const int index : vertices_of_fan_[fan]) {
        const Corner& source = rest_.sources[index];
        const Vertex& before = rest_.vertices[index];
        Vertex& vertex = moved.vertices[index];
        const bool is_given = pose.mesh != nullptr && is_sound(*pose.mesh, source);
        if (is_given) {
            const bool was_reversed = glm::dot(Vec3(before.normal), mesh_.normals[source.normal]) < 0;
            vertex.normal = glm::normalize(pose.mesh->normals[source.normal]) * (was_reversed ? -1.0 : 1.0);
        } else {
            if (!normal) {
                normal = mean_normal(fan);
                if (tilts_[fan] != glm::vec3{0}) normal = unit_or(*normal + turned(tilts_[fan]), before.normal);
            }
            vertex.normal = *normal;
        }
        if (!is_given && before.tangent == glm::vec3{0}) continue;
        const Vec4 tangent = is_given && !pose.mesh->tangents.empty() ? pose.mesh->tangents[source.normal] : Vec4{0};
        vertex.tangent =
            unit_or(Vec3(tangent) != Vec3{0} ? glm::vec3(tangent) : turned(before.tangent), before.tangent);
    }
}

}  // namespace scanline
