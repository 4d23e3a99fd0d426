#include "raster/clusters.h"

#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <span>

namespace scanline {
namespace {

constexpr std::size_t cluster_size = std::size_t{4} * widest_vector;

struct Item {
    glm::vec3 centre{0};
    int triangle = 0;
};

// Halves along the longest axis, at a multiple of the cluster's size and then of the packet's.
void sort_into_boxes(std::span<Item> items) {
    if (items.size() <= widest_vector) return;
    glm::vec3 low = items[0].centre;
    glm::vec3 high = low;
    for (const Item& item : items) {
        low = glm::min(low, item.centre);
        high = glm::max(high, item.centre);
    }
    const glm::vec3 size = high - low;
    int axis = size.x > size.y ? 0 : 1;
    if (size.z > size[axis]) axis = 2;
    const std::size_t grain = items.size() > cluster_size ? cluster_size : widest_vector;
    const std::size_t half = (items.size() / 2 + grain - 1) / grain * grain;
    std::ranges::nth_element(items, items.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const Item& item) { return item.centre[axis]; });
    const auto first = [&] { sort_into_boxes(items.first(half)); };
    const auto second = [&] { sort_into_boxes(items.subspan(half)); };
    if (items.size() > 8192) {
        tbb::parallel_invoke(first, second);
    } else {
        first();
        second();
    }
}

void add_cluster(const Geometry& geometry, std::span<const Item> items, int material, Clusters& result) {
    const auto first_packet = static_cast<int>(result.packets.size());
    Box bounds;
    for (int i = 0; i < padded(static_cast<int>(items.size())); ++i) {
        const int lane = i % widest_vector;
        Packet& packet = lane == 0 ? result.packets.emplace_back() : result.packets.back();
        packet.triangles[lane] = items[std::min<std::size_t>(i, items.size() - 1)].triangle;  // Spare lanes repeat.
        for (int corner = 0; corner < 3; ++corner) {
            const int vertex = geometry.triangles[packet.triangles[lane]].vertices[corner];
            const glm::vec3& position = geometry.vertices[vertex].position;
            packet.vertices[corner][lane] = vertex;
            for (int axis = 0; axis < 3; ++axis) packet.positions[corner][axis][lane] = position[axis];
            const glm::vec4 normal{geometry.vertices[vertex].normal, geometry.vertices[vertex].bulge};
            for (int part = 0; part < 4; ++part) packet.normals[corner][part][lane] = normal[part];
            bounds.add(Vec3(position));
        }
    }
    const double rounding = 1e-6 * (glm::length(bounds.centre()) + bounds.radius());
    result.clusters.push_back(
        {bounds.centre(), bounds.size() / 2.0 + rounding, material, first_packet, static_cast<int>(items.size())});
}

}  // namespace

Clusters build_clusters(const Geometry& geometry) {
    std::vector<std::vector<Item>> by_material;
    for (int index = 0; index < std::ssize(geometry.triangles); ++index) {
        const Triangle& triangle = geometry.triangles[index];
        const std::size_t material = geometry.polygons[triangle.polygon].material;
        if (material >= by_material.size()) by_material.resize(material + 1);
        glm::vec3 sum{0};
        for (const int vertex : triangle.vertices) sum += geometry.vertices[vertex].position;
        by_material[material].push_back({sum / 3.0F, index});
    }
    Clusters result;
    result.packets.reserve(geometry.triangles.size() / widest_vector + by_material.size());
    for (int material = 0; material < std::ssize(by_material); ++material) {
        const std::span<Item> items = by_material[material];
        sort_into_boxes(items);
        for (std::size_t first = 0; first < items.size(); first += cluster_size) {
            add_cluster(geometry, items.subspan(first, std::min(cluster_size, items.size() - first)), material, result);
        }
    }
    return result;
}

}  // namespace scanline
