// A mesh's triangles regrouped for the fast engine: neighbours together, laid out a coordinate at a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "mesh/geometry.h"
#include "simd/padded_array.h"

namespace scanline {

struct alignas(64) Packet {
    template <class T>
    using Row = std::array<T, widest_vector>;

    std::array<std::array<Row<float>, 3>, 3> positions{};  // By corner, then axis.
    std::array<std::array<Row<float>, 4>, 3> normals{};    // And bulges.
    std::array<Row<std::int32_t>, 3> vertices{};           // Indices into Geometry::vertices.
    Row<std::int32_t> triangles{};                         // Indices into Geometry::triangles.
};

/// Triangles of one material that lie close together. Their packets follow one another.
struct Cluster {
    glm::vec3 centre{0};
    glm::vec3 half_size{0};
    int material = 0;
    int first_packet = 0;
    int triangle_count = 0;
};

struct Clusters {
    std::vector<Cluster> clusters;
    std::vector<Packet> packets;
};

Clusters build_clusters(const Geometry& geometry);

}  // namespace scanline
