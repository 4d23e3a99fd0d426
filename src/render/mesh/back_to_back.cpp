#include "render/mesh/back_to_back.h"

#include <algorithm>

#include <cstdint>

#include "base/disjoint_sets.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/buckets.h"
#include "render/mesh/edges.h"

namespace scanline {
namespace {

// A polygon's points from its lowest, towards the lower of that one's neighbours: the same for a polygon and its
// reverse face.
class Ring {
public:
    Ring(const WeldedMesh& welded, int polygon)
        : corners_(std::span(welded.corners)
                       .subspan(welded.polygons[polygon].first_corner, welded.polygons[polygon].corner_count)),
          start_(ranges::min_element(corners_, {}, &WeldedCorner::point) - corners_.begin()) {
        is_reversed_ = (*this)[corners_.size() - 1] < (*this)[1];
    }

    [[nodiscard]] int lowest() const { return corners_[start_].point; }
    [[nodiscard]] bool is_reversed() const { return is_reversed_; }

    [[nodiscard]] std::size_t hash() const {
        std::uint64_t hash = 0;
        for (std::size_t i = 0; i < corners_.size(); ++i) hash = (hash + (*this)[i]) * 0x9E3779B97F4A7C15;
        return hash >> 32;
    }

    bool operator==(const Ring& other) const {
        bool is_same = corners_.size() == other.corners_.size();
        for (std::size_t i = 0; is_same && i < corners_.size(); ++i) is_same = (*this)[i] == other[i];
        return is_same;
    }

private:
    int operator[](std::size_t step) const {
        const std::size_t at = start_ + (is_reversed_ ? corners_.size() - step : step);
        return corners_[at < corners_.size() ? at : at - corners_.size()].point;
    }

    std::span<const WeldedCorner> corners_;
    std::size_t start_;
    bool is_reversed_ = false;
};

bool has_equal_hashes(std::span<const int> polygons, const Bulk<std::uint32_t>& hashes) {
    bool has_pair = false;
    for (std::size_t i = 1; i < polygons.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) has_pair |= hashes[polygons[i]] == hashes[polygons[j]];
    }
    return has_pair;
}

// For each polygon, the earliest one that has the same corners, either way round; or -1 if that is itself. Such
// polygons have the same lowest point.
Bulk<int> find_originals(const WeldedMesh& welded, int point_count) {
    Bulk<int> originals(welded.polygons.size());
    Bulk<int> lowest(originals.size());
    Bulk<std::uint32_t> hashes(originals.size());
    Blocks(originals.size()).for_each_index([&](int polygon) {
        const Ring ring(welded, polygon);
        lowest[polygon] = ring.lowest();
        hashes[polygon] = static_cast<std::uint32_t>(ring.hash());
        originals[polygon] = -1;
    });
    Buckets at_point(static_cast<int>(originals.size()), point_count, [&](int polygon) { return lowest[polygon]; });
    Blocks(point_count).for_each_index([&](int point) {
        const std::span<int> polygons = at_point[point];
        if (polygons.size() < 8 && !has_equal_hashes(polygons, hashes)) return;
        ranges::sort(polygons, {}, [&](int polygon) { return std::pair(hashes[polygon], polygon); });
        for (std::size_t first = 0, i = 1; i < polygons.size(); ++i) {
            if (hashes[polygons[i]] != hashes[polygons[first]]) first = i;
            if (first == i) continue;
            const Ring ring(welded, polygons[i]);
            const int earliest =
                *ranges::find_if(polygons.subspan(first), [&](int other) { return Ring(welded, other) == ring; });
            originals[polygons[i]] = earliest != polygons[i] ? earliest : -1;
        }
    });
    return originals;
}

// A file may list either side of each pair first. Returns the pairs that must swap for the first sides to make one
// surface, in which neighbours run along their common edge in opposite directions.
std::vector<bool> find_swaps(const WeldedMesh& welded, const std::vector<int>& reverses, int point_count) {
    std::vector<Side> sides;
    std::vector<int> owners;
    for (int corner = 0; corner < std::ssize(welded.corners); ++corner) {
        const int polygon = welded.corners[corner].polygon;
        if (reverses[polygon] < 0) continue;
        sides.push_back({welded.corners[corner].point, welded.corners[welded.polygons[polygon].next(corner)].point});
        owners.push_back(polygon);
    }
    // 2p stands for polygon p as it is, and 2p + 1 for its reverse face. Each set is one side of one sheet.
    DisjointSets sheets(2 * reverses.size());
    const Edges edges(sides, point_count);
    for (int edge = 0; edge < edges.count(); ++edge) {
        const std::span<const int> on_edge = edges.sides_on(edge);
        if (on_edge.size() != 2) continue;
        const int clash = sides[on_edge[0]].from == sides[on_edge[1]].from ? 1 : 0;
        const int a = 2 * owners[on_edge[0]];
        const int b = 2 * owners[on_edge[1]];
        if (sheets.find(a) == sheets.find(b + 1 - clash)) continue;  // A Moebius strip has to have a seam.
        sheets.unite(a, b + clash);
        sheets.unite(a + 1, b + 1 - clash);
    }
    std::vector<bool> swaps(reverses.size());
    for (int polygon = 0; polygon < std::ssize(swaps); ++polygon) swaps[polygon] = sheets.find(2 * polygon) % 2 == 1;
    return swaps;
}

void append(const WeldedMesh& from, Polygon polygon, WeldedMesh& to) {
    const std::span corners = std::span(from.corners).subspan(polygon.first_corner, polygon.corner_count);
    polygon.first_corner = static_cast<int>(to.corners.size());
    for (const WeldedCorner& corner : corners)
        to.corners.push_back({corner.point, corner.source, static_cast<int>(to.polygons.size())});
    to.polygons.push_back(polygon);
}

}  // namespace

void separate_back_to_back_faces(const Mesh& mesh, WeldedMesh& welded) {
    const auto point_count = static_cast<int>(mesh.positions.size());
    const Bulk<int> originals = find_originals(welded, point_count);
    if (ranges::count(originals, -1) == std::ssize(originals)) return;

    std::vector<int> reverses(originals.size(), -1);  // Of the earlier polygon of each pair.
    for (int i = 0; i < std::ssize(originals); ++i) {
        const int original = originals[i];
        if (original >= 0 && reverses[original] < 0 &&
            Ring(welded, i).is_reversed() != Ring(welded, original).is_reversed())
            reverses[original] = i;
    }
    if (ranges::count(reverses, -1) == std::ssize(reverses)) return;
    const std::vector<bool> swaps = find_swaps(welded, reverses, point_count);

    // A further repeat of either side would only lie hidden behind it.
    WeldedMesh parted{{}, {}, welded.bounds, welded.has_equal_positions};
    std::vector<int> backs;
    for (int i = 0; i < std::ssize(originals); ++i) {
        if (originals[i] >= 0 && reverses[originals[i]] >= 0) continue;
        append(welded, welded.polygons[swaps[i] ? reverses[i] : i], parted);
        if (reverses[i] < 0) continue;
        parted.reverse_of.push_back(static_cast<int>(parted.polygons.size()) - 1);
        backs.push_back(swaps[i] ? i : reverses[i]);
    }
    for (const int back : backs) append(welded, welded.polygons[back], parted);
    parted.repeat_count = static_cast<int>(welded.polygons.size() - parted.polygons.size());
    welded = std::move(parted);
}

}  // namespace scanline
