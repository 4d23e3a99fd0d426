#include "render/world/clusters.h"

#include <algorithm>
#include <span>

#include "base/parallel.h"
#include "render/mesh/buckets.h"
#include "render/mesh/spatial_order.h"

namespace scanline {
namespace {

void fill_packet(const Geometry& geometry, Packet& packet, PacketNormals* normals) {
    for (int lane = 0; lane < widest_vector; ++lane) {
        const Triangle& triangle = geometry.primitive(packet.triangles[lane]);
        for (int corner = 0; corner < 3; ++corner) {
            const Vertex& vertex = geometry.vertices[triangle.vertices[corner]];
            auto& [x, y, z] = packet.positions[corner];
            x[lane] = vertex.position.x;
            y[lane] = vertex.position.y;
            z[lane] = vertex.position.z;
            if (normals == nullptr) continue;
            auto& [nx, ny, nz, sagitta] = normals->corners[corner];
            nx[lane] = vertex.normal.x;
            ny[lane] = vertex.normal.y;
            nz[lane] = vertex.normal.z;
            sagitta[lane] = vertex.sagitta;
        }
    }
}

// By halves, which does not wait on one comparison after another.
template <class T, class Pick>
T folded(LaneRow<T> row, const Pick& pick) {
    for (int i = 0; i < 8; ++i) row[i] = pick(row[i], row[i + 8]);
    for (int i = 0; i < 4; ++i) row[i] = pick(row[i], row[i + 4]);
    return pick(pick(row[0], row[2]), pick(row[1], row[3]));
}

template <class T>
T least_of(const LaneRow<T>& row) {
    static_assert(widest_vector == 16);
    return folded(row, [](T a, T b) { return a < b ? a : b; });
}

template <class T>
T greatest_of(const LaneRow<T>& row) {
    return folded(row, [](T a, T b) { return a > b ? a : b; });
}

Box box_around(const Packet& packet) {
    Box box;
    for (int axis = 0; axis < 3; ++axis) {
        const auto& [a, b, c] = packet.positions;
        LaneRow<float> lows;
        LaneRow<float> highs;
        for (int lane = 0; lane < widest_vector; ++lane) {
            lows[lane] = std::min(std::min(a[axis][lane], b[axis][lane]), c[axis][lane]);
            highs[lane] = std::max(std::max(a[axis][lane], b[axis][lane]), c[axis][lane]);
        }
        box.low[axis] = least_of(lows);
        box.high[axis] = greatest_of(highs);
    }
    return box.grown(1e-6 * (glm::length(box.centre()) + box.radius()));  // For rounding.
}

// Each loop is over whole rows, so that the compiler makes it SIMD code.
struct PacketPlanes {
    std::array<LaneRow<double>, 3> normals;
    LaneRow<double> twice_areas;
    LaneRow<double> heights;  // Above the box's centre.

    PacketPlanes(const Packet& packet, const Vec3& centre) {
        const auto& [a, b, c] = packet.positions;
        for (int i = 0; i < widest_vector; ++i) {
            const Vec3 first{a[0][i], a[1][i], a[2][i]};
            const Vec3 across =
                glm::cross(Vec3(b[0][i], b[1][i], b[2][i]) - first, Vec3(c[0][i], c[1][i], c[2][i]) - first);
            twice_areas[i] = glm::length(across);
            const Vec3 normal = across * (1 / (twice_areas[i] + 1e-300));
            normals[0][i] = normal.x;
            normals[1][i] = normal.y;
            normals[2][i] = normal.z;
            heights[i] = std::abs(glm::dot(normal, first - centre));
        }
    }
};

void set_packet_bounds(const Packet& packet, const Box& box, PacketBounds& bounds, int index) {
    const PacketPlanes planes(packet, box.centre());
    const auto& [x, y, z] = planes.normals;
    Vec3 sum{1e-30};
    for (int i = 0; i < widest_vector; ++i) sum += Vec3(x[i], y[i], z[i]);
    const Vec3 axis = glm::normalize(sum);
    LaneRow<double> cosines;
    for (int i = 0; i < widest_vector; ++i) cosines[i] = x[i] * axis.x + y[i] * axis.y + z[i] * axis.z - 1e-5;
    const double cosine = least_of(cosines);
    for (int i = 0; i < 3; ++i) {
        bounds.centre[i][index] = static_cast<float>(box.centre()[i]);
        bounds.half_size[i][index] = static_cast<float>(box.size()[i] / 2);
        bounds.axis[i][index] = static_cast<float>(axis[i]);
    }
    if (cosine <= 0) return;
    bounds.cos_spread[index] = static_cast<float>(cosine);
    bounds.sin_spread[index] = static_cast<float>(std::sqrt(1 - cosine * cosine));
    bounds.thickness[index] = static_cast<float>(greatest_of(planes.heights) + 1e-6 * glm::length(box.centre()));
    bounds.least_twice_area[index] = static_cast<float>(least_of(planes.twice_areas));
}

// Its packets already name their triangles.
void fill_cluster(const Geometry& geometry, int index, Clusters& result) {
    Cluster& cluster = result.clusters[index];
    const std::span packets =
        std::span(result.packets).subspan(cluster.first_packet, padded(cluster.triangle_count) / widest_vector);
    // The triangles lie all over memory. Asking for their vertices together lets the waits overlap.
    for (const Packet& packet : packets) {
        for (const int triangle : packet.triangles) {
            for (const int vertex : geometry.primitive(triangle).vertices)
                __builtin_prefetch(&geometry.vertices[vertex]);
        }
    }
    Box whole;
    result.bounds[index] = {};
    for (int i = 0; i < std::ssize(packets); ++i) {
        fill_packet(geometry, packets[i], result.normals.empty() ? nullptr : &result.normals[cluster.first_packet + i]);
        const Box box = box_around(packets[i]);
        set_packet_bounds(packets[i], box, result.bounds[index], i);
        whole.add(box);
    }
    cluster.centre = whole.centre();
    cluster.half_size = whole.size() / 2.0;
}

// Spare lanes repeat the last triangle.
void name_triangles(const Geometry& geometry, std::span<const int> triangles, Packet* packets) {
    for (int i = 0; i < padded(static_cast<int>(triangles.size())); ++i) {
        const int triangle = triangles[std::min<std::size_t>(i, triangles.size() - 1)];
        packets[i / widest_vector].triangles[i % widest_vector] = triangle;
        packets[i / widest_vector].faces[i % widest_vector] =
            geometry.polygons[geometry.primitive(triangle).polygon].face;
    }
}

void sort_by_place(const Geometry& geometry, std::span<int> triangles) {
    Bulk<Placed> items(triangles.size());
    Blocks(items.size()).for_each_index([&](int i) {
        glm::vec3 sum{0};
        for (const int vertex : geometry.primitive(triangles[i]).vertices) sum += geometry.vertices[vertex].position;
        items[i] = {sum / 3.0F, triangles[i]};
    });
    sort_into_boxes(items, widest_vector);
    Blocks(items.size()).for_each_index([&](int i) { triangles[i] = items[i].index; });
}

}  // namespace

void refit_clusters(const Geometry& geometry, Clusters& clusters) {
    Blocks(clusters.clusters.size(), 8).for_each_index([&](int index) { fill_cluster(geometry, index, clusters); });
}

Clusters build_clusters(const Geometry& geometry) {
    const auto submesh_count = static_cast<int>(geometry.submeshes.size());
    Buckets by_submesh(geometry.primitive_count(), submesh_count, [&](int index) {
        return submesh_count == 1 ? 0 : geometry.polygons[geometry.primitive(index).polygon].submesh;
    });
    parallel_for(submesh_count, [&](int submesh) { sort_by_place(geometry, by_submesh[submesh]); });
    Clusters result;
    std::vector<std::span<const int>> members;
    int packet_count = 0;
    for (int submesh = 0; submesh < submesh_count; ++submesh) {
        const std::span<const int> triangles = by_submesh[submesh];
        for (std::size_t first = 0; first < triangles.size(); first += cluster_size) {
            members.emplace_back(triangles.subspan(first, std::min(cluster_size, triangles.size() - first)));
            const auto count = static_cast<int>(members.back().size());
            result.clusters.push_back({{}, {}, submesh, packet_count, count});
            packet_count += padded(count) / widest_vector;
        }
    }
    result.bounds.resize(members.size());
    result.packets.resize(packet_count);
    if (geometry.detail != Detail::coverage) result.normals.resize(packet_count);
    Blocks(members.size(), 8).for_each_index([&](int i) {
        name_triangles(geometry, members[i], &result.packets[result.clusters[i].first_packet]);
        fill_cluster(geometry, i, result);
    });
    return result;
}

}  // namespace scanline
