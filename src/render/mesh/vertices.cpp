#include "render/mesh/vertices.h"

#include <optional>
#include <utility>

#include "base/parallel.h"
#include "base/ranges.h"

namespace scanline {
namespace {

// Some exporters mirror a model and leave its normals pointing into it.
bool normals_oppose_winding(const Mesh& mesh, const Polygon& polygon) {
    return ranges::all_of(mesh.corners_of(mesh.faces[polygon.face]), [&](const Corner& corner) {
        return is_sound(mesh, corner) && glm::dot(mesh.normals[corner.normal], Vec3(polygon.normal)) < 0;
    });
}

glm::vec2 sound_uv(const std::vector<Vec2>& uvs, int index) {
    return index >= 0 && glm::length(uvs[index]) < 1e9 ? uvs[index] : Vec2{0};
}

// Corners that agree in all of this share a vertex.
struct VertexKey {
    int position = 0;
    int uv = -1;
    int normal = -1;  // Into Mesh::normals, or -1 for the computed normal of `fan`.
    int fan = -1;
    bool reversed = false;

    auto operator<=>(const VertexKey&) const = default;  // NOLINT(modernize-use-nullptr): clang-tidy 14 misreads it.
};

class VertexBuilder {
public:
    VertexBuilder(const Mesh& mesh, const WeldedMesh& welded, const NormalOptions& options, bool lists_edges)
        : mesh_(mesh),
          welded_(welded),
          at_point_(static_cast<int>(welded.corners.size()), static_cast<int>(mesh.positions.size()),
                    [&](int corner) { return welded.corners[corner].point; }),
          fans_(find_fans(mesh, welded, at_point_, options.crease, lists_edges)),
          fan_normals_(mesh, welded, fans_, options),
          use_given_(options.normals == Normals::automatic && !mesh.normals.empty()),
          reversed_(use_given_ ? welded.polygons.size() : 0) {
        Blocks(reversed_.size()).for_each_index([&](int i) {
            reversed_[i] = normals_oppose_winding(mesh, welded.polygons[i]) ? 1 : 0;
        });
    }

    // Each block of points first numbers its vertices from 0, to know where they go.
    void build(Geometry& geometry) && {
        geometry.corners.resize(welded_.corners.size());
        const Blocks blocks(mesh_.positions.size());
        const std::vector<int> first_vertices =
            blocks.starts([&](int first, int end) { return number_vertices(first, end, geometry.corners); });
        resize_vertices(mesh_, first_vertices.back(), geometry);
        blocks.for_each_block([&](int block, int first, int end) {
            for (int point = first; point < end; ++point) make_vertices(point, first_vertices[block], geometry);
        });
        if (geometry.detail == Detail::edges) geometry.edges = std::move(fans_.edges);
    }

private:
    [[nodiscard]] VertexKey key_of(int corner) const {
        const Corner& source = mesh_.corners[welded_.corners[corner].source];
        if (use_given_ && is_sound(mesh_, source))
            return {source.position, source.uv, source.normal, -1, reversed_[welded_.corners[corner].polygon] != 0};
        return {source.position, source.uv, -1, fans_.first_corners[corner]};
    }

    [[nodiscard]] bool is_one_fan(std::span<const int> corners) const {
        return ranges::all_of(corners, [&](int corner) { return fans_.first_corners[corner] == corners[0]; });
    }

    // As at most points.
    [[nodiscard]] bool is_one_vertex(std::span<const int> corners) const {
        if (corners.empty()) return false;
        if (!use_given_ && mesh_.uvs.empty() && !welded_.has_equal_positions) return is_one_fan(corners);
        const VertexKey first = key_of(corners[0]);
        return ranges::all_of(corners.subspan(1), [&](int corner) { return key_of(corner) == first; });
    }

    // Returns how many there are.
    int number_vertices(int first_point, int end_point, Bulk<int>& vertex_of_corner) const {
        int count = 0;
        std::vector<std::pair<VertexKey, int>> keyed;
        for (int point = first_point; point < end_point; ++point) {
            if (is_one_vertex(at_point_[point])) {
                for (const int corner : at_point_[point]) vertex_of_corner[corner] = count;
                ++count;
                continue;
            }
            keyed.clear();
            for (const int corner : at_point_[point]) keyed.emplace_back(key_of(corner), corner);
            ranges::sort(keyed);
            for (std::size_t i = 0; i < keyed.size(); ++i) {
                if (i == 0 || keyed[i].first != keyed[i - 1].first) ++count;
                vertex_of_corner[keyed[i].second] = count - 1;
            }
        }
        return count;
    }

    void make_vertices(int point, int first_vertex, Geometry& geometry) {
        const auto fan_of = [&](int corner) { return fans_.first_corners[corner]; };
        const std::span<int> corners = at_point_[point];
        if (!is_one_fan(corners))
            ranges::sort(corners, {}, [&](int corner) { return std::pair(fan_of(corner), corner); });
        for (std::size_t first = 0, end = 0; first < corners.size(); first = end) {
            while (end < corners.size() && fan_of(corners[end]) == fan_of(corners[first])) ++end;
            const std::span<const int> fan = corners.subspan(first, end - first);
            std::optional<Vec3> computed;
            int made = -1;
            for (const int corner : fan) {
                const int index = geometry.corners[corner] += first_vertex;
                if (std::exchange(made, index) == index) continue;
                const VertexKey key = key_of(corner);
                set_vertex(mesh_, {key.position, key.uv, key.normal}, index, geometry);
                geometry.points[index] = point;
                glm::vec3& normal = geometry.vertices[index].normal;
                if (key.normal < 0) normal = computed ? *computed : computed.emplace(fan_normals_.of(fan));
                if (key.reversed) normal = -normal;
            }
        }
    }

    const Mesh& mesh_;
    const WeldedMesh& welded_;
    Buckets at_point_;
    Fans fans_;
    FanNormals fan_normals_;
    bool use_given_;
    std::vector<char> reversed_;
};

}  // namespace

bool is_sound(const Mesh& mesh, const Corner& corner) {
    return corner.normal >= 0 && std::isnormal(glm::dot(mesh.normals[corner.normal], mesh.normals[corner.normal]));
}

void set_vertex(const Mesh& mesh, const Corner& corner, int index, Geometry& geometry) {
    Vertex& vertex = geometry.vertices[index] = {geometry.normalized(mesh.positions[corner.position])};
    geometry.sources[index] = corner;
    if (!mesh.colors.empty()) vertex.color = mesh.colors[corner.position];
    vertex.uv = sound_uv(mesh.uvs, corner.uv);
    if (corner.normal >= 0) vertex.normal = glm::normalize(mesh.normals[corner.normal]);
    const Vec4 tangent = corner.normal >= 0 && !mesh.tangents.empty() ? mesh.tangents[corner.normal] : Vec4{0};
    if (std::isnormal(glm::dot(Vec3(tangent), Vec3(tangent)))) {
        vertex.tangent = glm::normalize(Vec3(tangent));
        vertex.handedness = tangent.w < 0 ? -1 : 1;
    }
    if (geometry.extras.empty()) return;
    geometry.extras[index] = {mesh.second_uvs.empty() ? vertex.uv : sound_uv(mesh.second_uvs, corner.uv),
                              mesh.alphas.empty() ? 1 : static_cast<float>(mesh.alphas[corner.position])};
}

void resize_vertices(const Mesh& mesh, int count, Geometry& geometry) {
    geometry.vertices.resize(count);
    geometry.sources.resize(count);
    geometry.points.resize(count);
    if (!mesh.alphas.empty() || !mesh.second_uvs.empty()) geometry.extras.resize(count);
}

void build_bare_vertices(const Mesh& mesh, const WeldedMesh& welded, Geometry& geometry) {
    resize_vertices(mesh, welded.corners.empty() ? 0 : static_cast<int>(mesh.positions.size()), geometry);
    Blocks(geometry.vertices.size()).for_each_index([&](int i) {
        set_vertex(mesh, {i}, i, geometry);
        geometry.points[i] = i;
    });
    geometry.corners.resize(welded.corners.size());
    Blocks(welded.corners.size()).for_each_index([&](int i) {
        geometry.corners[i] = mesh.corners[welded.corners[i].source].position;
    });
}

void build_vertices(const Mesh& mesh, const WeldedMesh& welded, const NormalOptions& options, Geometry& geometry) {
    VertexBuilder(mesh, welded, options, geometry.detail == Detail::edges).build(geometry);
}

}  // namespace scanline
