// Vertex normals. A mesh of flat faces stands for a smooth surface, so each corner gets a mean of the face normals
// around it: N = normalise(sum of weight x face normal). The mean stops at creases, which keeps sharp edges sharp.
#pragma once

#include <algorithm>
#include <glm/glm.hpp>
#include <glm/gtc/constants.hpp>
#include <vector>

namespace scanline::pipeline {

struct PolygonMesh {
    std::vector<glm::dvec3> positions;
    std::vector<std::vector<int>> faces;  // Each lists its vertices, counter-clockwise as seen from its front.
};

/// Where one face touches one vertex.
struct FaceCorner {
    int face = 0;
    int index = 0;     // Among the face's corners.
    int previous = 0;  // The vertices before and after it, around the face.
    int next = 0;
    glm::dvec3 normal{0};  // The face's.
    double weight = 0;
};

enum class Weight { angle, equal, area };

/// At right angles to the face, and twice as long as its area. It is the sum over a fan of triangles.
inline glm::dvec3 area_vector(const PolygonMesh& mesh, const std::vector<int>& face) {
    const glm::dvec3 first = mesh.positions[face[0]];
    glm::dvec3 sum{0};
    for (std::size_t i = 2; i < face.size(); ++i) {
        sum += glm::cross(mesh.positions[face[i - 1]] - first, mesh.positions[face[i]] - first);
    }
    return sum;
}

/// The face's angle between two of its sides, in radians. It is more than pi where the face is concave.
inline double inside_angle(const glm::dvec3& to_next, const glm::dvec3& to_previous, const glm::dvec3& normal) {
    const glm::dvec3 turn = glm::cross(to_next, to_previous);
    const double angle = std::atan2(glm::length(turn), glm::dot(to_next, to_previous));
    return glm::dot(turn, normal) < 0 ? glm::two_pi<double>() - angle : angle;
}

/// For each vertex, the corners that are there. A face without area has no normal, and is left out.
inline std::vector<std::vector<FaceCorner>> corners_at_vertices(const PolygonMesh& mesh, Weight weight) {
    std::vector<std::vector<FaceCorner>> at_vertex(mesh.positions.size());
    for (int f = 0; f < std::ssize(mesh.faces); ++f) {
        const std::vector<int>& face = mesh.faces[f];
        const int count = static_cast<int>(face.size());
        const glm::dvec3 twice_area = area_vector(mesh, face);
        if (twice_area == glm::dvec3{0}) continue;
        for (int i = 0; i < count; ++i) {
            FaceCorner corner{f, i, face[(i + count - 1) % count], face[(i + 1) % count], glm::normalize(twice_area),
                              1};
            const glm::dvec3 to_next = mesh.positions[corner.next] - mesh.positions[face[i]];
            const glm::dvec3 to_previous = mesh.positions[corner.previous] - mesh.positions[face[i]];
            if (weight == Weight::angle) corner.weight = inside_angle(to_next, to_previous, corner.normal);
            if (weight == Weight::area) corner.weight = glm::length(twice_area) / 2;
            at_vertex[face[i]].push_back(corner);
        }
    }
    return at_vertex;
}

/// The crease test: whether two faces' normals differ by more than `crease` degrees.
inline bool is_crease(const glm::dvec3& normal, const glm::dvec3& other, double crease) {
    return glm::dot(normal, other) < std::cos(glm::radians(crease)) - 1e-12;  // Rounding must not make a crease.
}

/// The corner on the other side of the edge that runs to `neighbour`. -1 unless that edge has exactly two faces.
inline int across_edge(const std::vector<FaceCorner>& around, int own, int neighbour) {
    std::vector<int> others;
    for (int i = 0; i < std::ssize(around); ++i) {
        if (i != own && (around[i].previous == neighbour || around[i].next == neighbour)) others.push_back(i);
    }
    return others.size() == 1 ? others[0] : -1;
}

/// Those of the corners `around` a vertex that can be reached from `start` without crossing a crease, as indices.
inline std::vector<int> smooth_fan(const std::vector<FaceCorner>& around, int start, double crease) {
    std::vector<int> fan{start};
    for (std::size_t i = 0; i < fan.size(); ++i) {
        const FaceCorner& corner = around[fan[i]];
        for (const int neighbour : {corner.previous, corner.next}) {
            const int other = across_edge(around, fan[i], neighbour);
            if (other < 0 || std::count(fan.begin(), fan.end(), other) > 0) continue;
            if (!is_crease(corner.normal, around[other].normal, crease)) fan.push_back(other);
        }
    }
    return fan;
}

/// The weighted mean of a fan's normals. Faces that lie back to back cancel, and then the first one's stands.
inline glm::dvec3 mean_normal(const std::vector<FaceCorner>& around, const std::vector<int>& fan) {
    glm::dvec3 sum{0};
    for (const int i : fan) {
        sum += around[i].weight * around[i].normal;
    }
    return std::isnormal(glm::dot(sum, sum)) ? glm::normalize(sum) : around[fan[0]].normal;
}

/// For each face, the normal of each of its corners.
inline std::vector<std::vector<glm::dvec3>> corner_normals(const PolygonMesh& mesh, double crease, Weight weight) {
    std::vector<std::vector<glm::dvec3>> normals(mesh.faces.size());
    for (std::size_t f = 0; f < normals.size(); ++f) {
        normals[f].resize(mesh.faces[f].size(), glm::dvec3{0});
    }
    for (const std::vector<FaceCorner>& around : corners_at_vertices(mesh, weight)) {
        for (int i = 0; i < std::ssize(around); ++i) {
            normals[around[i].face][around[i].index] = mean_normal(around, smooth_fan(around, i, crease));
        }
    }
    return normals;
}

}  // namespace scanline::pipeline
