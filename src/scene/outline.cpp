#include "scene/outline.h"

#include "mesh/parts.h"
#include "mesh/polygons.h"

namespace scanline {
namespace {

std::vector<Vec3> drawn_points(const Mesh& mesh) {
    std::vector<bool> used(mesh.positions.size());
    for (const Face& face : mesh.faces) {
        if (!is_drawn(mesh, face)) continue;
        for (const Corner& corner : mesh.corners_of(face)) used[corner.position] = true;
    }
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (used[i]) points.push_back(mesh.positions[i]);
    }
    return points;
}

// Where there are very many, the corners of a box stand for a copy's points.
void add_copied_points(const Mesh& mesh, std::vector<Vec3>& points) {
    constexpr std::size_t most_points = 2'000'000;
    const std::vector<PartCopy> copies = copies_of(mesh);
    std::map<int, std::vector<Vec3>> originals;
    for (const auto& [part, faces] : copied_faces(mesh)) {
        Mesh alone;
        append_faces(mesh, faces, Mat4{1}, alone);
        std::vector<Vec3>& own = originals[part] = drawn_points(alone);
        if (own.size() * copies.size() <= most_points) continue;
        Box box;
        for (const Vec3& point : own) box.add(point);
        const std::array corners = box.corners();
        own.assign(corners.begin(), corners.end());
    }
    for (const PartCopy& copy : copies) {
        for (const Vec3& point : originals.at(copy.original))
            points.push_back(transform_point(copy.from_original, point));
    }
}

}  // namespace

Outline outline_of(const Mesh& mesh) {
    check_mesh(mesh);
    Outline outline{drawn_points(mesh)};
    add_copied_points(mesh, outline.points);
    for (const Vec3& point : outline.points) outline.bounds.add(point);
    for (const Face& face : mesh.faces) {
        const Vec3 area = area_vector(mesh, face) / 2.0;
        if (area == Vec3{0}) continue;
        outline.facing += area;
        const glm::ivec3 group = glm::round(glm::normalize(area) * 2.7);
        outline.facings.try_emplace({group.x, group.y, group.z}, 0).first->second += area;
        outline.area += glm::length(area);
        outline.volume +=
            glm::dot(area, mesh.positions[mesh.corners_of(face)[0].position] - outline.bounds.centre()) / 3;
    }
    return outline;
}

}  // namespace scanline
