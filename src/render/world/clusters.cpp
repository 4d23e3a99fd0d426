#include "render/world/clusters.h"

#include <algorithm>
#include <span>

#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/buckets.h"

namespace scanline {
namespace {

constexpr std::size_t cluster_size = std::size_t{widest_vector} * widest_vector;

struct alignas(16) Item {
    glm::vec3 centre{0};
    int triangle = 0;
};

// Puts the `count` items that are lowest along an axis first. This is std::nth_element's job, but it branches on each
// comparison, and the processor guesses half of those wrong.
void put_lowest_first(std::span<Item> items, std::size_t count, int axis) {
    const auto key = [axis](const Item& item) { return (&item.centre.x)[axis]; };
    for (int round = 0; round < 32 && count > 0 && count < items.size(); ++round) {
        const float a = key(items[items.size() / 6]), b = key(items[items.size() / 2]),
                    c = key(items[items.size() * 5 / 6]);
        const float pivot = std::max(std::min(a, b), std::min(std::max(a, b), c));
        std::size_t lower = 0;
        const auto partition = [&](const auto& is_lower) {
            for (Item& item : items) {
                const bool moves = is_lower(key(item));
                std::swap(item, items[lower]);
                lower += moves ? 1 : 0;
            }
        };
        partition([pivot](float value) { return value < pivot; });
        if (lower == 0) {
            partition([pivot](float value) { return value == pivot; });
            if (lower >= count) return;
        }
        items = lower <= count ? items.subspan(lower) : items.first(lower);
        count -= lower <= count ? lower : 0;
    }
}

// Halves along the longest axis, at a multiple of the cluster's size and then of the packet's.
void sort_into_boxes(std::span<Item> items) {
    if (items.size() <= widest_vector) return;
    glm::vec3 low = items[0].centre;
    glm::vec3 high = low;
    for (std::size_t i = 0, step = items.size() / 64 + 1; i < items.size(); i += step) {
        low = glm::min(low, items[i].centre);
        high = glm::max(high, items[i].centre);
    }
    const glm::vec3 size = high - low;
    int axis = size.x > size.y ? 0 : 1;
    if (size.z > size[axis]) axis = 2;
    const std::size_t grain = items.size() > cluster_size ? cluster_size : widest_vector;
    const std::size_t half = (items.size() / 2 + grain - 1) / grain * grain;
    put_lowest_first(items, half, axis);
    const auto first = [&] { sort_into_boxes(items.first(half)); };
    const auto second = [&] { sort_into_boxes(items.subspan(half)); };
    if (items.size() > 8192) {
        parallel_for(2, [&](int side) { side == 0 ? first() : second(); });
    } else {
        first();
        second();
    }
}

// Spare lanes repeat the last triangle.
void fill_packet(const Geometry& geometry, std::span<const int> triangles, Packet& packet) {
    for (int lane = 0; lane < widest_vector; ++lane) {
        packet.triangles[lane] = triangles[std::min<std::size_t>(lane, triangles.size() - 1)];
        const Triangle& triangle = geometry.primitive(packet.triangles[lane]);
        packet.faces[lane] = geometry.polygons[triangle.polygon].face;
        for (int corner = 0; corner < 3; ++corner) {
            const Vertex& vertex = geometry.vertices[triangle.vertices[corner]];
            const glm::vec4 normal{vertex.normal, vertex.sagitta};
            for (int axis = 0; axis < 3; ++axis) packet.positions[corner][axis][lane] = vertex.position[axis];
            for (int part = 0; part < 4; ++part) packet.normals[corner][part][lane] = normal[part];
        }
    }
}

Vec3 corner_of(const Packet& packet, int corner, int lane) {
    const auto& axes = packet.positions[corner];
    return {axes[0][lane], axes[1][lane], axes[2][lane]};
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
        box.low[axis] = ranges::min(lows);
        box.high[axis] = ranges::max(highs);
    }
    return box.grown(1e-6 * (glm::length(box.centre()) + box.radius()));  // For rounding.
}

void set_bounds(const Packet& packet, const Box& box, PacketBounds& bounds, int index) {
    std::array<Vec3, widest_vector> normals{};
    Vec3 sum{1e-30};
    double least_twice_area = INFINITY;
    double thickness = 0;
    for (int lane = 0; lane < widest_vector; ++lane) {
        const Vec3 first = corner_of(packet, 0, lane);
        const Vec3 across = glm::cross(corner_of(packet, 1, lane) - first, corner_of(packet, 2, lane) - first);
        const double twice_area = glm::length(across);
        sum += normals[lane] = across * (1 / (twice_area + 1e-300));
        least_twice_area = std::min(least_twice_area, twice_area);
        thickness = std::max(thickness, std::abs(glm::dot(normals[lane], first - box.centre())));
    }
    const Vec3 axis = glm::normalize(sum);
    double cosine = 1;
    for (const Vec3& normal : normals) cosine = std::min(cosine, glm::dot(normal, axis) - 1e-5);
    for (int i = 0; i < 3; ++i) {
        bounds.centre[i][index] = static_cast<float>(box.centre()[i]);
        bounds.half_size[i][index] = static_cast<float>(box.size()[i] / 2);
        bounds.axis[i][index] = static_cast<float>(axis[i]);
    }
    if (cosine <= 0) return;
    bounds.cos_spread[index] = static_cast<float>(cosine);
    bounds.sin_spread[index] = static_cast<float>(std::sqrt(1 - cosine * cosine));
    bounds.thickness[index] = static_cast<float>(thickness + 1e-6 * glm::length(box.centre()));
    bounds.least_twice_area[index] = static_cast<float>(least_twice_area);
}

void fill_cluster(const Geometry& geometry, std::span<const int> triangles, std::size_t index, Clusters& result) {
    Cluster& cluster = result.clusters[index];
    // The triangles lie all over memory. Asking for their vertices together lets the waits overlap.
    for (const int triangle : triangles) {
        for (const int vertex : geometry.primitive(triangle).vertices) __builtin_prefetch(&geometry.vertices[vertex]);
        __builtin_prefetch(&geometry.polygons[geometry.primitive(triangle).polygon]);
    }
    Box whole;
    for (int i = 0; i * widest_vector < cluster.triangle_count; ++i) {
        Packet& packet = result.packets[cluster.first_packet + i];
        fill_packet(geometry, triangles.subspan(std::size_t{widest_vector} * i), packet);
        const Box box = box_around(packet);
        set_bounds(packet, box, result.bounds[index], i);
        whole.add(box);
    }
    cluster.centre = whole.centre();
    cluster.half_size = whole.size() / 2.0;
}

void sort_by_place(const Geometry& geometry, std::span<int> triangles) {
    std::vector<Item> items(triangles.size());
    Blocks(items.size()).for_each_index([&](int i) {
        glm::vec3 sum{0};
        for (const int vertex : geometry.primitive(triangles[i]).vertices) sum += geometry.vertices[vertex].position;
        items[i] = {sum / 3.0F, triangles[i]};
    });
    sort_into_boxes(items);
    for (std::size_t i = 0; i < items.size(); ++i) triangles[i] = items[i].triangle;
}

}  // namespace

void refit_clusters(const Geometry& geometry, Clusters& clusters) {
    Blocks(clusters.clusters.size(), 4).for_each_index([&](int index) {
        const Cluster& cluster = clusters.clusters[index];
        std::array<int, cluster_size> triangles{};
        for (int i = 0; i < cluster.triangle_count; ++i)
            triangles[i] = clusters.packets[cluster.first_packet + i / widest_vector].triangles[i % widest_vector];
        clusters.bounds[index] = {};
        fill_cluster(geometry, std::span(triangles).first(cluster.triangle_count), index, clusters);
    });
}

Clusters build_clusters(const Geometry& geometry) {
    const auto submesh_count = static_cast<int>(geometry.submeshes.size());
    Buckets by_submesh(geometry.primitive_count(), submesh_count,
                       [&](int index) { return geometry.polygons[geometry.primitive(index).polygon].submesh; });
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
    result.packets.reserve(packet_count);
    parallel_for(static_cast<int>(members.size()), [&](int i) { fill_cluster(geometry, members[i], i, result); });
    return result;
}

}  // namespace scanline
