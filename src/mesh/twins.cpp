#include "mesh/twins.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "core/ranges.h"

namespace scanline {
namespace {

// A polygon's points from its lowest, towards the lower of that one's neighbours: the same for a polygon and its twin.
class Ring {
public:
    Ring(const WeldedMesh& welded, int polygon)
        : corners_(std::span(welded.corners)
                       .subspan(welded.polygons[polygon].first_corner, welded.polygons[polygon].corner_count)),
          start_(ranges::min_element(corners_, {}, &WeldedCorner::point) - corners_.begin()) {
        is_reversed_ = (*this)[corners_.size() - 1] < (*this)[1];
    }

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

// For each polygon, the earlier one whose twin it is, or -1.
std::vector<int> find_originals(const WeldedMesh& welded) {
    struct Entry {
        int polygon = -1;
        std::uint32_t hash = 0;
    };
    std::vector<Entry> table(std::bit_ceil(3 * welded.polygons.size() / 2 + 1));
    std::vector<int> originals(welded.polygons.size(), -1);
    for (int polygon = 0; polygon < std::ssize(originals); ++polygon) {
        const Ring ring(welded, polygon);
        const auto hash = static_cast<std::uint32_t>(ring.hash());
        std::size_t slot = hash & (table.size() - 1);
        while (table[slot].polygon >= 0 && !(table[slot].hash == hash && Ring(welded, table[slot].polygon) == ring))
            slot = (slot + 1) & (table.size() - 1);
        if (table[slot].polygon < 0) {
            table[slot] = {polygon, hash};
        } else if (Ring(welded, table[slot].polygon).is_reversed() != ring.is_reversed()) {
            originals[polygon] = table[slot].polygon;
        }
    }
    return originals;
}

bool look_alike(const Mesh& mesh, const Face& a, const Face& b) {
    Color difference{0};
    if (!mesh.colors.empty()) {
        for (const Corner& corner : mesh.corners_of(a)) difference += mesh.colors[corner.position];
        for (const Corner& corner : mesh.corners_of(b)) difference -= mesh.colors[corner.position];
    }
    return a.material == b.material && glm::length(difference) < 1e-6;
}

void append(const WeldedMesh& from, WeldedPolygon polygon, WeldedMesh& to) {
    const std::span corners = std::span(from.corners).subspan(polygon.first_corner, polygon.corner_count);
    polygon.first_corner = static_cast<int>(to.corners.size());
    for (const WeldedCorner& corner : corners)
        to.corners.push_back({corner.point, corner.source, static_cast<int>(to.polygons.size())});
    to.polygons.push_back(polygon);
}

}  // namespace

void set_twins_apart(const Mesh& mesh, WeldedMesh& welded, bool keep) {
    const std::vector<int> originals = find_originals(welded);
    if (ranges::count(originals, -1) == std::ssize(originals)) return;
    WeldedMesh parted{{}, {}, welded.bounds};
    for (std::size_t i = 0; i < originals.size(); ++i) {
        if (originals[i] < 0) append(welded, welded.polygons[i], parted);
    }
    for (std::size_t i = 0; i < originals.size(); ++i) {
        if (originals[i] < 0) continue;
        const auto face = [&](std::size_t polygon) { return mesh.faces[welded.polygons[polygon].face]; };
        parted.twins.of_other_material += look_alike(mesh, face(i), face(originals[i])) ? 0 : 1;
        ++parted.twins.found;
        if (keep) append(welded, welded.polygons[i], parted);
    }
    parted.twins.kept = keep ? parted.twins.found : 0;
    welded = std::move(parted);
}

}  // namespace scanline
