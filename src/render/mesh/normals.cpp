#include "render/mesh/normals.h"

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/corner_weights.h"

namespace scanline {
namespace {

bool has_smoothing_groups(const Mesh& mesh) {
    return !Blocks(mesh.faces.size()).all([&](int first, int end) {
        return std::all_of(mesh.faces.data() + first, mesh.faces.data() + end,
                           [](const Face& face) { return face.smoothing_group == 0; });
    });
}

class CreaseRule {
public:
    CreaseRule(const Mesh& mesh, double crease_angle)
        : mesh_(mesh),
          least_cosine_(std::cos(glm::radians(crease_angle)) - 1e-12),  // Exactly the crease angle is still smooth.
          has_groups_(has_smoothing_groups(mesh)) {}

    [[nodiscard]] bool separates(const Polygon& a, const Polygon& b) const {
        const auto group = [&](const Polygon& polygon) { return mesh_.faces[polygon.face].smoothing_group; };
        if (has_groups_ && (group(a) == 0 || group(a) != group(b))) return true;
        const double cosine = glm::dot(a.normal, b.normal);
        if (std::abs(cosine - least_cosine_) > 1e-6) return cosine < least_cosine_;
        // Too close for floats to tell.
        const auto normal = [&](const Polygon& polygon) {
            return glm::normalize(area_vector(mesh_, mesh_.faces[polygon.face]));
        };
        return glm::dot(normal(a), normal(b)) < least_cosine_;
    }

private:
    const Mesh& mesh_;
    double least_cosine_;
    bool has_groups_;
};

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

    // The usual point has a few polygons, which are all wound alike and go right around it. Then each spoke's partner
    // is found without sorting. Returns false, and does nothing, for any other. It lists only coplanar edges, if any.
    bool take_usual(int point, std::span<const int> corners, std::vector<PolygonEdge>* coplanar) {
        constexpr int most = 12;
        const auto count = static_cast<int>(corners.size());
        if (count > most || count == 0 || !welded_.reverse_of.empty()) return false;
        std::array<const Polygon*, most> polygons;
        std::array<int, most> ahead;
        std::array<int, most> behind;
        for (int i = 0; i < count; ++i) {
            polygons[i] = &polygon_of(corners[i]);
            ahead[i] = welded_.corners[polygons[i]->next(corners[i])].point;
            behind[i] = welded_.corners[polygons[i]->previous(corners[i])].point;
        }
        std::array<int, most> partners;
        unsigned taken = 0;
        for (int i = 0; i < count; ++i) {
            int partner = most;
            for (int j = 0; j < count; ++j) partner = behind[j] == ahead[i] ? j : partner;
            taken |= 1U << (partners[i] = partner);
        }
        if (taken != (1U << count) - 1) return false;

        unsigned smooth = 0;
        for (int i = 0; i < count; ++i) {
            const Polygon& other = *polygons[partners[i]];
            smooth |= (crease_.separates(*polygons[i], other) ? 0U : 1U) << i;
            if (coplanar != nullptr && ahead[i] > point && are_coplanar(*polygons[i], other))
                coplanar->push_back(PolygonEdge{corners[i], EdgeKind::smooth, corners[partners[i]]});
        }
        join_round(corners, partners, smooth);
        return true;
    }

private:
    // Bit i of `smooth` is for the edge between corner i and its partner.
    void join_round(std::span<const int> corners, std::span<const int> partners, unsigned smooth) {
        std::size_t steps = 1;
        for (int i = partners[0]; i != 0; i = partners[i]) ++steps;
        if (steps == corners.size() && smooth == (1U << steps) - 1) {
            for (const int corner : corners) first_corners_[corner] = corners[0];
            return;
        }
        fans_.reset(corners.size());
        for (int i = 0; i < std::ssize(corners); ++i) {
            if ((smooth >> i & 1) != 0) fans_.unite(i, partners[i]);
        }
        for (int i = 0; i < std::ssize(corners); ++i) first_corners_[corners[i]] = corners[fans_.find(i)];
    }

    static constexpr std::int64_t reverse_edges = 1 << 30;  // Reverse faces are a surface of their own.

    struct Spoke {
        // Its edge, named by the neighbour; then its side, named by the corner from which that leads.
        std::int64_t key;
        int member;  // Which of the point's corners it belongs to.

        [[nodiscard]] std::int64_t edge() const { return key >> 32; }
        [[nodiscard]] int side() const { return static_cast<int>(key & 0x7FFFFFFF); }
    };

    [[nodiscard]] const Polygon& polygon_of(int corner) const {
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
    Bulk<int>& first_corners_;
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
    return !has_smoothing_groups(mesh);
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

Fans find_fans(const Mesh& mesh, const WeldedMesh& welded, const Buckets& at_point, double crease_angle,
               bool lists_edges) {
    const CreaseRule crease(mesh, crease_angle);
    Fans fans{Bulk<int>(welded.corners.size())};
    const Blocks blocks(mesh.positions.size());
    std::vector<std::vector<PolygonEdge>> edges(blocks.count());
    blocks.for_each_block([&](int block, int first, int end) {
        FanFinder finder(welded, crease, fans);
        std::vector<PolygonEdge> listed;
        for (int point = first; point < end; ++point) {
            if (lists_edges || !finder.take_usual(point, at_point[point], mesh.is_machined ? &listed : nullptr))
                finder.take(point, at_point[point], listed);
        }
        edges[block] = std::move(listed);
    });
    fans.edges = joined(std::move(edges));
    return fans;
}

FanNormals::FanNormals(const Mesh& mesh, const WeldedMesh& welded, const Fans& fans, const NormalOptions& options)
    : welded_(welded),
      weights_(welded.corners.size()),
      flats_(mesh.is_machined && options.weighting == Weighting::angle ? welded.polygons.size() : 0) {
    if (options.by_the_book && flats_.empty() && is_plain(mesh, welded)) {
        plain_ = pipeline::corner_normals(polygon_mesh(mesh, welded), options.crease, weight_for(options.weighting));
        return;
    }
    const double scale = 1 / welded.bounds.radius();
    Blocks(welded.polygons.size()).for_each_index([&](int index) {
        const Polygon& polygon = welded.polygons[index];
        const WeldedCorner* corners = &welded.corners[polygon.first_corner];
        const auto position = [&](int i) {
            return (mesh.positions[corners[i].point] - mesh.positions[corners[0].point]) * scale;
        };
        const Vec3 twice_area = weigh_corners(position, options.weighting,
                                              std::span(weights_).subspan(polygon.first_corner, polygon.corner_count));
        if (!flats_.empty()) flats_[index] = {static_cast<float>(glm::length(twice_area)), 1};
    });
    if (!flats_.empty()) join_flats(welded, fans.edges, flats_);
}

// N = normalise(sum of weight x face normal)
Vec3 FanNormals::of(std::span<const int> corners) const {
    const int first_polygon = welded_.corners[corners[0]].polygon;
    if (!plain_.empty()) return plain_[first_polygon][corners[0] - welded_.polygons[first_polygon].first_corner];
    float least_area = 0;
    for (const int corner : flats_.empty() ? std::span<const int>() : corners)
        least_area = std::max(least_area, flats_[welded_.corners[corner].polygon].least_rival());
    Vec3 sum{0};
    for (const int corner : corners) {
        const int polygon = welded_.corners[corner].polygon;
        if (flats_.empty() || flats_[polygon].area >= least_area)
            sum += weights_[corner] * welded_.polygons[polygon].normal;
    }
    const bool cancelled = !std::isnormal(glm::dot(sum, sum));  // As faces back to back do.
    return cancelled ? Vec3(welded_.polygons[first_polygon].normal) : glm::normalize(sum);
}

}  // namespace scanline
