#include "render/world/in_view.h"

#include <algorithm>
#include <glm/matrix.hpp>

#include "base/ranges.h"

namespace scanline {
namespace {

double depth_of(const View& view, const Vec3& point) {
    return -glm::dot(point, view.viewpoint.back);
}

// The part of the view between the eye and a depth.
class Frustum {
public:
    Frustum(const View& view, double deepest) {
        const Mat4 rows = glm::transpose(view.clip_from_world);
        const Vec3& back = view.viewpoint.back;
        planes_ = {rows * Vec4(1, 0, 0, 1), rows * Vec4(-1, 0, 0, view.width),
                   rows * Vec4(0, 1, 0, 1), rows * Vec4(0, -1, 0, view.height),
                   Vec4(-back, 0),          Vec4(back, deepest)};
        for (const glm::vec3 corner : Box{{-1, -1, 0}, {view.width, view.height, deepest}}.corners())
            corners_.emplace_back(to_glm(unproject(view, pixel_point(view, corner.x, corner.y), corner.z)));
    }

    [[nodiscard]] const std::vector<Vec3>& corners() const { return corners_; }

    [[nodiscard]] bool holds(const Vec3& point) const {
        return ranges::all_of(planes_, [&](const Vec4& plane) { return glm::dot(plane, Vec4(point, 1)) >= 0; });
    }

    // What is left of a polygon. It lasts until the next call.
    const std::vector<Vec3>& clip(std::span<const Vec3> polygon) {
        clipped_.corners.clear();
        clipped_.outline.clear();
        for (const Vec3& corner : polygon) clipped_.add({Vec4(corner, 1)});
        for (const Vec4& plane : planes_) pipeline::clip_at(clipped_, plane);
        kept_.clear();
        for (const int corner : clipped_.outline) kept_.emplace_back(clipped_.corners[corner].position);
        return kept_;
    }

private:
    std::array<Vec4, 6> planes_{};
    std::vector<Vec3> corners_;
    pipeline::ClipPolygon clipped_;
    std::vector<Vec3> kept_;
};

std::array<Vec3, 3> place_corners(const Instance& instance, const Triangle& triangle) {
    const auto place = [&](int i) {
        return transform_point(instance.world_from_normalized,
                               instance.geometry().vertices[triangle.vertices[i]].position);
    };
    return {place(0), place(1), place(2)};
}

// A camera that is put on a floor is a rounding error above or below it, and sees it edge-on.
bool passes_through_eye(const Instance& instance, const std::array<Vec3, 3>& corners) {
    const Vec3 across = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    const Box& normalized = instance.geometry().bounds;
    const Vec3 rounding = 1.2e-7 * glm::max(glm::abs(normalized.low), glm::abs(normalized.high));
    const double doubt =
        glm::dot(glm::abs(across * glm::dmat3(instance.world_from_normalized)), rounding) + 1e-13 * glm::length(across);
    return std::abs(glm::dot(across, corners[0])) < doubt;
}

// Calls `visit` with the corners of the triangles of each packet that may reach into the frustum.
template <class Visit>
void for_each_within(const Instance& instance, const Frustum& frustum, const Visit& visit) {
    const Mat4 normalized_from_world = glm::inverse(instance.world_from_normalized);
    Box reach;
    for (const Vec3& corner : frustum.corners()) reach.add(transform_point(normalized_from_world, corner));
    if (reach.overlap(instance.geometry().bounds).empty()) return;
    const auto is_within = [&](const Vec3& centre, const Vec3& half_size) {
        return !reach.overlap({centre - half_size, centre + half_size}).empty();
    };
    const Clusters& all = instance.mesh->built_clusters();
    for (std::size_t index = 0; index < all.clusters.size(); ++index) {
        const Cluster& cluster = all.clusters[index];
        if (instance.mesh->cloud && is_within(cluster.centre, cluster.half_size)) {
            for (const Placed& point : instance.mesh->cloud->points_of(index)) {
                const Vec3 placed = transform_point(instance.world_from_normalized, point.centre);
                visit({placed, placed, placed});
            }
        }
        for (int first = 0; first < cluster.triangle_count && is_within(cluster.centre, cluster.half_size);
             first += widest_vector) {
            const int packet = first / widest_vector;
            const auto of_packet = [&](const auto& axes) {
                return Vec3(axes[0][packet], axes[1][packet], axes[2][packet]);
            };
            if (!is_within(of_packet(all.bounds[index].centre), of_packet(all.bounds[index].half_size))) continue;
            for (const int triangle : all.packets[cluster.first_packet + packet].triangles)
                visit(place_corners(instance, instance.geometry().primitive(triangle)));
        }
    }
}

// Where a box and the frustum meet, each corner is on a side of the box or is one of the frustum's.
void add_points_of_box(const Instance& instance, Frustum& frustum, std::vector<Vec3>& points) {
    constexpr std::array<std::array<int, 4>, 6> sides{
        {{0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}}};
    std::array<Vec3, 8> corners = instance.geometry().bounds.corners();
    for (Vec3& corner : corners) corner = transform_point(instance.world_from_normalized, corner);
    if (ranges::all_of(corners, [&](const Vec3& corner) { return frustum.holds(corner); })) {
        points.insert(points.end(), corners.begin(), corners.end());
        return;
    }
    for (const auto& [a, b, c, d] : sides)
        ranges::copy(frustum.clip(std::array{corners[a], corners[b], corners[c], corners[d]}),
                     std::back_inserter(points));
    const Mat4 normalized_from_world = glm::inverse(instance.world_from_normalized);
    for (const Vec3& corner : frustum.corners()) {
        if (instance.geometry().bounds.contains(transform_point(normalized_from_world, corner)))
            points.push_back(corner);
    }
}

}  // namespace

double nearest_depth(const World& world, double limit) {
    Frustum frustum(world.view, limit);
    Box reach;
    for (const Vec3& corner : frustum.corners()) reach.add(corner);
    double nearest = limit;
    for (const Instance& instance : world.instances) {
        if (reach.overlap(instance.bounds).empty()) continue;
        for_each_within(instance, frustum, [&](const std::array<Vec3, 3>& corners) {
            if (world.view.perspective && passes_through_eye(instance, corners)) return;
            for (const Vec3& point : frustum.clip(corners)) nearest = std::min(nearest, depth_of(world.view, point));
        });
    }
    return nearest;
}

std::vector<Vec3> points_in_view(const World& world, double deepest) {
    constexpr int few = 32;  // A slanted ground of a few triangles fills little of its box.
    Frustum frustum(world.view, deepest);
    std::vector<Vec3> points;
    for (const Instance& instance : world.instances) {
        const Geometry& geometry = instance.geometry();
        if (geometry.primitive_count() > few || instance.mesh->cloud) {
            add_points_of_box(instance, frustum, points);
            continue;
        }
        for (int i = 0; i < geometry.primitive_count(); ++i)
            ranges::copy(frustum.clip(place_corners(instance, geometry.primitive(i))), std::back_inserter(points));
    }
    return points;
}

}  // namespace scanline
