#include "mesh/normals.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "core/disjoint_sets.h"
#include "core/ranges.h"
#include "mesh/edges.h"
#include "mesh/flat_faces.h"

namespace scanline {
namespace {

int next_corner(const WeldedMesh& welded, int corner) {
    return welded.polygons[welded.corners[corner].polygon].next(corner);
}

// Side i leads from corner i to the next. Twins are a surface of their own, so their points get other numbers.
Edges polygon_edges(const Mesh& mesh, const WeldedMesh& welded) {
    const auto point_count = static_cast<int>(mesh.positions.size());
    std::vector<Side> sides(welded.corners.size());
    for (int corner = 0; corner < std::ssize(sides); ++corner) {
        const int first = welded.is_twin(welded.corners[corner].polygon) ? point_count : 0;
        sides[corner] = {first + welded.corners[corner].point,
                         first + welded.corners[next_corner(welded, corner)].point};
    }
    return {sides, welded.twins.kept > 0 ? 2 * point_count : point_count};
}

class CreaseRule {
public:
    CreaseRule(const Mesh& mesh, double crease_angle)
        : mesh_(mesh),
          least_cosine_(std::cos(glm::radians(crease_angle)) - 1e-12),  // Exactly the crease angle is still smooth.
          has_groups_(ranges::any_of(mesh.faces, [](const Face& face) { return face.smoothing_group != 0; })) {}

    [[nodiscard]] bool separates(const WeldedPolygon& a, const WeldedPolygon& b) const {
        const int group = mesh_.faces[a.face].smoothing_group;
        if (has_groups_ && (group == 0 || group != mesh_.faces[b.face].smoothing_group)) return true;
        return glm::dot(a.normal, b.normal) < least_cosine_;
    }

private:
    const Mesh& mesh_;
    double least_cosine_;
    bool has_groups_;
};

// The polygon's inside angle at a corner: more than 180 degrees where it is concave.
double corner_angle(const Mesh& mesh, const WeldedMesh& welded, int corner) {
    const WeldedPolygon& polygon = welded.polygons[welded.corners[corner].polygon];
    const auto position = [&](int at) { return mesh.positions[welded.corners[at].point]; };
    const Vec3 forward = position(polygon.next(corner)) - position(corner);
    const Vec3 backward = position(polygon.previous(corner)) - position(corner);
    const Vec3 turn = glm::cross(forward, backward);
    const double angle = std::atan2(glm::length(turn), glm::dot(forward, backward));
    return glm::dot(turn, polygon.normal) < 0 ? 2 * std::numbers::pi - angle : angle;
}

// Joins the corners at both ends of each smooth edge, and lists the edges.
DisjointSets join_fans(const Mesh& mesh, const WeldedMesh& welded, const Edges& edges, double crease_angle,
                       std::vector<PolygonEdge>& listed) {
    const CreaseRule crease(mesh, crease_angle);
    DisjointSets fans(welded.corners.size());
    listed.reserve(edges.count());
    for (int edge = 0; edge < edges.count(); ++edge) {
        const std::span<const int> sides = edges.sides_on(edge);
        if (sides.size() != 2) {
            listed.push_back({sides[0], sides.size() == 1 ? EdgeKind::open : EdgeKind::non_manifold});
            continue;
        }
        const WeldedCorner& a = welded.corners[sides[0]];
        const WeldedCorner& b = welded.corners[sides[1]];
        const bool sharp = crease.separates(welded.polygons[a.polygon], welded.polygons[b.polygon]);
        listed.push_back({sides[0], sharp ? EdgeKind::crease : EdgeKind::smooth, sides[1]});
        if (sharp) continue;
        const int after_b = next_corner(welded, sides[1]);
        const bool same_way = a.point == b.point;
        fans.unite(sides[0], same_way ? sides[1] : after_b);
        fans.unite(next_corner(welded, sides[0]), same_way ? after_b : sides[1]);
    }
    if (welded.twins.kept > 0)
        std::erase_if(listed,
                      [&](const PolygonEdge& edge) { return welded.is_twin(welded.corners[edge.corner].polygon); });
    return fans;
}

}  // namespace

VertexNormals compute_normals(const Mesh& mesh, const WeldedMesh& welded, const NormalOptions& options) {
    VertexNormals result;
    const Edges edges = polygon_edges(mesh, welded);
    DisjointSets fans = join_fans(mesh, welded, edges, options.crease, result.edges);
    result.fan_of_corner.resize(welded.corners.size());
    std::vector<int> first_polygons;
    for (int corner = 0; corner < std::ssize(welded.corners); ++corner) {
        const int first = fans.find(corner);
        result.fan_of_corner[corner] =
            first == corner ? static_cast<int>(first_polygons.size()) : result.fan_of_corner[first];
        if (first == corner) first_polygons.push_back(welded.corners[corner].polygon);
    }
    const bool keeps_flats = mesh.is_machined && options.weighting == Weighting::angle;
    const std::vector<bool> outweighed = keeps_flats ? outweighed_corners(welded, edges, result.fan_of_corner)
                                                     : std::vector<bool>(welded.corners.size());

    // N = normalise(sum of weight x face normal) over each fan.
    result.fan_normals.resize(first_polygons.size(), Vec3{0});
    for (int corner = 0; corner < std::ssize(welded.corners); ++corner) {
        if (outweighed[corner]) continue;
        const WeldedPolygon& polygon = welded.polygons[welded.corners[corner].polygon];
        double weight = 1;
        if (options.weighting == Weighting::angle) weight = corner_angle(mesh, welded, corner);
        if (options.weighting == Weighting::area) weight = polygon.area;
        result.fan_normals[result.fan_of_corner[corner]] += weight * polygon.normal;
    }
    for (std::size_t fan = 0; fan < first_polygons.size(); ++fan) {
        Vec3& normal = result.fan_normals[fan];
        const bool cancelled = !std::isnormal(glm::dot(normal, normal));  // As faces back to back do.
        normal = cancelled ? welded.polygons[first_polygons[fan]].normal : glm::normalize(normal);
    }
    return result;
}

}  // namespace scanline
