// A mesh's triangles regrouped for the fast engine: neighbours together, laid out a coordinate at a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "render/mesh/geometry.h"
#include "simd/padded_array.h"

namespace scanline {

template <class T>
using LaneRow = std::array<T, widest_vector>;

struct alignas(64) Packet {
    std::array<std::array<LaneRow<float>, 3>, 3> positions;  // By corner, then axis.
    LaneRow<std::int32_t> triangles;                         // Indices into Geometry::primitive.
    LaneRow<std::int32_t> faces;                             // Indices into Mesh::faces.
};

struct alignas(64) PacketNormals {
    std::array<std::array<LaneRow<float>, 4>, 3> corners;  // With the sagitta last.
};

/// For each packet of a cluster, a box around its triangles and a cone around their normals.
struct alignas(64) PacketBounds {
    std::array<LaneRow<float>, 3> centre{};
    std::array<LaneRow<float>, 3> half_size{};
    std::array<LaneRow<float>, 3> axis{};
    LaneRow<float> cos_spread{};  // Of the greatest angle between the axis and a normal.
    LaneRow<float> sin_spread{};
    LaneRow<float> thickness{};         // The greatest distance from the centre to a triangle's plane.
    LaneRow<float> least_twice_area{};  // Of any one triangle. 0 if no cone holds the normals.
};

/// Triangles, or points and lines, of one submesh that lie close together. Their packets follow one another.
struct Cluster {
    glm::vec3 centre{0};
    glm::vec3 half_size{0};
    int submesh = 0;
    int first_packet = 0;
    int triangle_count = 0;
};

struct Clusters {
    std::vector<Cluster> clusters;
    std::vector<PacketBounds> bounds;  // For each cluster.
    Bulk<Packet> packets;
    Bulk<PacketNormals> normals;  // For each packet, or none in Detail::coverage.
};

Clusters build_clusters(const Geometry& geometry);

/// After the vertices have moved. Each triangle stays in its packet.
void refit_clusters(const Geometry& geometry, Clusters& clusters);

}  // namespace scanline
