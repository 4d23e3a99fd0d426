#include "render/mesh/tangents.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/buckets.h"

namespace scanline {
namespace {

// Here a corner is a triangle's: corner c is the vertex c % 3 of triangle c / 3.
class TangentBuilder {
public:
    TangentBuilder(const Mesh& mesh, Geometry& geometry)
        : geometry_(geometry), handedness_(geometry.polygons.size()), tangents_(3 * geometry.triangles.size()) {
        for (const Submesh& submesh : geometry.submeshes)
            by_second_uv_.push_back(submesh.slot > 0 &&
                                    mesh.materials[submesh.slot - 1].material.normal_texture.second_uv);
    }

    void build() {
        Blocks(geometry_.surface_polygon_count()).for_each_index([&](int polygon) { find_handedness(polygon); });
        const Buckets at_point(static_cast<int>(tangents_.size()), geometry_.point_count,
                               [&](int corner) { return point_of(corner); });
        Blocks(geometry_.point_count).for_each_block([&](int /*block*/, int first, int end) {
            Scratch scratch;
            for (int point = first; point < end; ++point) average_around(at_point[point], scratch);
        });
        give_to_vertices();
    }

private:
    // One of the two sides that meet at a corner.
    struct Spoke {
        std::array<float, 6> key;  // The corner's normal, uv and handedness.
        int neighbour;             // The point at its other end.
        int member;                // Which of the point's corners it belongs to.
    };

    struct Scratch {
        std::vector<Spoke> spokes;
        DisjointSets groups{0};
        std::vector<Vec3> sums;
    };

    [[nodiscard]] int vertex_of(int corner, int steps_on = 0) const {
        return geometry_.triangles[corner / 3].vertices[(corner + steps_on) % 3];
    }
    [[nodiscard]] int point_of(int corner, int steps_on = 0) const {
        return geometry_.points[vertex_of(corner, steps_on)];
    }
    [[nodiscard]] int polygon_of(int corner) const { return geometry_.triangles[corner / 3].polygon; }

    [[nodiscard]] Vec2 uv_of(int vertex, int polygon) const {
        const bool is_second = by_second_uv_[geometry_.polygons[polygon].submesh];
        return is_second ? geometry_.extras_of(vertex).second_uv : geometry_.vertices[vertex].uv;
    }

    // -1 where the texture is mirrored: there the polygon's area in it is negative.
    void find_handedness(int polygon) {
        double area = 0;
        for (const Triangle& triangle : geometry_.triangles_of(polygon)) {
            const auto uv = [&](int i) { return uv_of(triangle.vertices[i], polygon); };
            area += glm::determinant(glm::dmat2(uv(1) - uv(0), uv(2) - uv(0)));
        }
        handedness_[polygon] = area < 0 ? -1 : 1;
    }

    // Solves edge = dP/du du + dP/dv dv on the triangle. The result lies in the plane of the corner's normal, and is as
    // long as the corner's angle there.
    [[nodiscard]] Vec3 share_of(int corner) const {
        const Vertex& own = geometry_.vertices[vertex_of(corner)];
        const auto edge = [&](int steps) {
            return Vec3(geometry_.vertices[vertex_of(corner, steps)].position - own.position);
        };
        const auto uv = [&](int steps) { return uv_of(vertex_of(corner, steps), polygon_of(corner)); };
        const auto flattened = [&](const Vec3& way) {
            return glm::normalize(way - Vec3(own.normal) * glm::dot(way, Vec3(own.normal)));
        };
        const glm::dmat2 steps(uv(1) - uv(0), uv(2) - uv(0));
        const Vec3 along_u = (edge(1) * steps[1].y - edge(2) * steps[0].y) / glm::determinant(steps);
        const double angle = std::acos(std::clamp(glm::dot(flattened(edge(1)), flattened(edge(2))), -1.0, 1.0));
        const Vec3 share = flattened(along_u) * angle;
        return is_finite(share) ? share : Vec3{0};
    }

    // Corners share a tangent if they have one normal, one uv and one handedness, and are joined by edges.
    void average_around(std::span<const int> corners, Scratch& scratch) {
        auto& [spokes, groups, sums] = scratch;
        spokes.clear();
        for (int i = 0; i < std::ssize(corners); ++i) {
            const int polygon = polygon_of(corners[i]);
            const glm::vec3 normal = geometry_.vertices[vertex_of(corners[i])].normal;
            const glm::vec2 uv = uv_of(vertex_of(corners[i]), polygon);
            for (const int steps : {1, 2})
                spokes.push_back(
                    {{normal.x, normal.y, normal.z, uv.x, uv.y, handedness_[polygon]}, point_of(corners[i], steps), i});
        }
        const auto edge_of = [](const Spoke& spoke) { return std::tie(spoke.neighbour, spoke.key); };
        ranges::sort(spokes, {}, edge_of);
        groups.reset(corners.size());
        for (std::size_t i = 1; i < spokes.size(); ++i) {
            if (edge_of(spokes[i]) == edge_of(spokes[i - 1])) groups.unite(spokes[i].member, spokes[i - 1].member);
        }
        sums.assign(corners.size(), Vec3{0});
        for (int i = 0; i < std::ssize(corners); ++i) sums[groups.find(i)] += share_of(corners[i]);
        for (int i = 0; i < std::ssize(corners); ++i) {
            const Vec3 tangent = glm::normalize(sums[groups.find(i)]);
            tangents_[corners[i]] = is_finite(tangent) ? tangent : Vec3{0};
        }
    }

    // The vertex itself for the first tangent that it is given, and a copy of it for each other.
    int vertex_with(int vertex, const glm::vec3& tangent, float handedness) {
        if (geometry_.vertices[vertex].tangent != glm::vec3{0}) {
            if (geometry_.vertices[vertex].tangent == tangent && geometry_.vertices[vertex].handedness == handedness)
                return vertex;
            const auto key = std::tuple(vertex, tangent.x, tangent.y, tangent.z, handedness);
            const auto [copy, is_new] = copies_.try_emplace(key, static_cast<int>(geometry_.vertices.size()));
            if (!is_new) return copy->second;
            geometry_.vertices.push_back(geometry_.vertices[vertex]);
            geometry_.sources.push_back(geometry_.sources[vertex]);
            geometry_.points.push_back(geometry_.points[vertex]);
            if (!geometry_.extras.empty()) geometry_.extras.push_back(geometry_.extras[vertex]);
            vertex = copy->second;
        }
        geometry_.vertices[vertex].tangent = tangent;
        geometry_.vertices[vertex].handedness = handedness;
        return vertex;
    }

    void give_to_vertices() {
        std::vector<bool> is_given;
        std::vector<int> latest;  // What each vertex has become in the polygon at hand.
        for (const Vertex& vertex : geometry_.vertices) {
            is_given.push_back(vertex.tangent != glm::vec3{0});
            latest.push_back(static_cast<int>(latest.size()));
        }
        for (int corner = 0; corner < std::ssize(tangents_); ++corner) {
            const int polygon = polygon_of(corner);
            int& vertex = geometry_.triangles[corner / 3].vertices[corner % 3];
            if (!is_given[vertex] && tangents_[corner] != glm::vec3{0})
                latest[vertex] = vertex_with(vertex, tangents_[corner], handedness_[polygon]);
            vertex = latest[vertex];
            if (corner + 1 < std::ssize(tangents_) && polygon_of(corner + 1) == polygon) continue;
            const Polygon& whole = geometry_.polygons[polygon];
            for (int& own : std::span(geometry_.corners).subspan(whole.first_corner, whole.corner_count))
                own = latest[own];
        }
    }

    Geometry& geometry_;
    std::vector<bool> by_second_uv_;   // For each submesh.
    std::vector<float> handedness_;    // For each polygon.
    std::vector<glm::vec3> tangents_;  // For each corner.
    std::map<std::tuple<int, float, float, float, float>, int> copies_;
};

}  // namespace

void add_tangents(const Mesh& mesh, Geometry& geometry) {
    TangentBuilder(mesh, geometry).build();
}

}  // namespace scanline
