#include "render/mesh/normals.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <numbers>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/flat_faces.h"

namespace scanline {
namespace {

class CreaseRule {
public:
    CreaseRule(const Mesh& mesh, double crease_angle)
        : mesh_(mesh),
          least_cosine_(std::cos(glm::radians(crease_angle)) - 1e-12),  // Exactly the crease angle is still smooth.
          has_groups_(ranges::any_of(mesh.faces, [](const Face& face) { return face.smoothing_group != 0; })) {}

    [[nodiscard]] bool separates(const WeldedPolygon& a, const WeldedPolygon& b) const {
        const auto group = [&](const WeldedPolygon& polygon) { return mesh_.faces[polygon.face].smoothing_group; };
        if (has_groups_ && (group(a) == 0 || group(a) != group(b))) return true;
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
    const double angle =
        std::numbers::pi / 2 - std::atan(glm::dot(forward, backward) / glm::length(turn));  // Of the cotangent.
    return glm::dot(turn, polygon.normal) < 0 ? 2 * std::numbers::pi - angle : angle;
}

// Each corner has two spokes: the sides of its polygon that meet there. Spokes to the same neighbour lie on one edge.
class FanFinder {
public:
    FanFinder(const WeldedMesh& welded, const CreaseRule& crease, Fans& fans)
        : welded_(welded), crease_(crease), first_corners_(fans.first_corners) {}

    // Joins the two corners on each smooth edge at the point. Lists the edges of which it is the lower end.
    void take(int point, std::span<const int> corners, std::vector<PolygonEdge>& listed) {
        find_spokes(corners);
        fans_.reset(corners.size());
        for (std::size_t first = 0, end = 0; first < spokes_.size(); first = end) {
            const Spoke& a = spokes_[first];
            while (end < spokes_.size() && spokes_[end].edge() == a.edge()) ++end;
            PolygonEdge edge{a.side(), end - first == 1 ? EdgeKind::open : EdgeKind::non_manifold};
            if (end - first == 2) {
                const Spoke& b = spokes_[first + 1];
                const bool sharp = crease_.separates(polygon_of(a.side()), polygon_of(b.side()));
                edge = PolygonEdge{a.side(), sharp ? EdgeKind::crease : EdgeKind::smooth, b.side()};
                if (!sharp) fans_.unite(a.member, b.member);
            }
            if (a.edge() > point && a.edge() < reverse_edges) listed.push_back(edge);
        }
        for (int i = 0; i < std::ssize(corners); ++i) first_corners_[corners[i]] = corners[fans_.find(i)];
    }

private:
    static constexpr std::int64_t reverse_edges = 1 << 30;  // Reverse faces are a surface of their own.

    struct Spoke {
        // Its edge, named by the neighbour; then its side, named by the corner from which that leads.
        std::int64_t key;
        int member;  // Which of the point's corners it belongs to.

        [[nodiscard]] std::int64_t edge() const { return key >> 32; }
        [[nodiscard]] int side() const { return static_cast<int>(key & 0x7FFFFFFF); }
    };

    [[nodiscard]] const WeldedPolygon& polygon_of(int corner) const {
        return welded_.polygons[welded_.corners[corner].polygon];
    }

    void find_spokes(std::span<const int> corners) {
        spokes_.resize(2 * corners.size());
        for (int i = 0; i < std::ssize(corners); ++i) {
            const int corner = corners[i];
            const std::int64_t surface = welded_.is_reverse_face(welded_.corners[corner].polygon) ? reverse_edges : 0;
            const int next = polygon_of(corner).next(corner);
            const int previous = polygon_of(corner).previous(corner);
            spokes_[std::size_t{2} * i] = {(surface + welded_.corners[next].point) << 32 | corner, i};
            spokes_[std::size_t{2} * i + 1] = {(surface + welded_.corners[previous].point) << 32 | previous, i};
        }
        ranges::sort(spokes_, {}, &Spoke::key);
    }

    const WeldedMesh& welded_;
    const CreaseRule& crease_;
    std::vector<int>& first_corners_;
    std::vector<Spoke> spokes_;
    DisjointSets fans_{0};
};

// The short form knows no smoothing groups and no back-to-back faces. It is slow for a large mesh or a crowded vertex.
bool is_plain(const Mesh& mesh, const WeldedMesh& welded) {
    constexpr int most_polygons = 100'000;
    constexpr int most_at_vertex = 64;
    if (welded.polygons.size() > most_polygons || !welded.reverse_of.empty()) return false;
    std::vector<int> at_vertex(mesh.positions.size());
    for (const WeldedCorner& corner : welded.corners) {
        if (++at_vertex[corner.point] > most_at_vertex) return false;
    }
    return ranges::all_of(mesh.faces, [](const Face& face) { return face.smoothing_group == 0; });
}

}  // namespace

pipeline::PolygonMesh polygon_mesh(const Mesh& mesh, const WeldedMesh& welded) {
    pipeline::PolygonMesh plain{mesh.positions, std::vector<std::vector<int>>(welded.polygons.size())};
    for (const WeldedCorner& corner : welded.corners) plain.faces[corner.polygon].push_back(corner.point);
    return plain;
}

pipeline::Weight weight_for(Weighting weighting) {
    if (weighting == Weighting::angle) return pipeline::Weight::angle;
    return weighting == Weighting::area ? pipeline::Weight::area : pipeline::Weight::equal;
}

Fans find_fans(const Mesh& mesh, const WeldedMesh& welded, const Buckets& at_point, double crease_angle) {
    const CreaseRule crease(mesh, crease_angle);
    Fans fans{std::vector<int>(welded.corners.size())};
    const Blocks blocks(mesh.positions.size());
    std::vector<std::vector<PolygonEdge>> edges(blocks.count());
    blocks.for_each_block([&](int block, int first, int end) {
        FanFinder finder(welded, crease, fans);
        std::vector<PolygonEdge> listed;
        for (int point = first; point < end; ++point) finder.take(point, at_point[point], listed);
        edges[block] = std::move(listed);
    });
    fans.edges = joined(std::move(edges));
    return fans;
}

FanNormals::FanNormals(const Mesh& mesh, const WeldedMesh& welded, const Fans& fans, const NormalOptions& options)
    : mesh_(mesh), welded_(welded), weighting_(options.weighting) {
    if (mesh.is_machined && weighting_ == Weighting::angle) outweighed_ = outweighed_corners(welded, fans);
    if (options.by_the_book && outweighed_.empty() && is_plain(mesh, welded))
        plain_ = pipeline::corner_normals(polygon_mesh(mesh, welded), options.crease, weight_for(weighting_));
}

// N = normalise(sum of weight x face normal)
Vec3 FanNormals::of(std::span<const int> corners) const {
    const int first_polygon = welded_.corners[corners[0]].polygon;
    if (!plain_.empty()) return plain_[first_polygon][corners[0] - welded_.polygons[first_polygon].first_corner];
    Vec3 sum{0};
    for (const int corner : corners) {
        if (!outweighed_.empty() && outweighed_[corner]) continue;
        const WeldedPolygon& polygon = welded_.polygons[welded_.corners[corner].polygon];
        double weight = 1;
        if (weighting_ == Weighting::angle) weight = corner_angle(mesh_, welded_, corner);
        if (weighting_ == Weighting::area) weight = polygon.area;
        sum += weight * polygon.normal;
    }
    const bool cancelled = !std::isnormal(glm::dot(sum, sum));  // As faces back to back do.
    return cancelled ? welded_.polygons[first_polygon].normal : glm::normalize(sum);
}

}  // namespace scanline
