#include "render/scene/framing_bounds.h"

#include <algorithm>
#include <atomic>

#include "base/limits.h"
#include "base/parallel.h"
#include "render/mesh/parts.h"
#include "render/mesh/polygons.h"
#include "render/mesh/shapes.h"
#include "render/mesh/spatial_order.h"
#include "render/scene/mesh_source.h"
#include "render/scene/strays.h"

namespace scanline {
namespace {

constexpr int groups_across = 7;

// A PointTree keeps the order of many points, so it needs them sorted if those that follow each other lie far apart.
// The bounds are those of a sample.
std::optional<Box> bounds_if_scattered(const std::vector<Vec3>& points) {
    constexpr std::size_t samples = 1000;
    if (points.size() < 200 * samples) return std::nullopt;
    Box bounds;
    double steps = 0;
    for (std::size_t i = 1; i < points.size(); i += points.size() / samples) {
        if (!(glm::length(points[i]) + glm::length(points[i - 1]) < limits::coordinate)) continue;
        bounds.add(points[i]);
        steps += glm::distance(points[i], points[i - 1]);
    }
    return !bounds.empty() && steps / samples > 0.2 * bounds.radius() ? std::optional(bounds) : std::nullopt;
}

Bulk<Vec3> drawn_points(const Mesh& mesh) {
    std::vector<std::atomic<bool>> used(mesh.positions.size());
    Blocks(mesh.faces.size()).for_each_index([&](int face) {
        if (!is_drawn(mesh, mesh.faces[face])) return;
        for (const Corner& corner : mesh.corners_of(mesh.faces[face])) {
            // Threads that only read a line of memory can share it.
            if (!used[corner.position].load(std::memory_order_relaxed))
                used[corner.position].store(true, std::memory_order_relaxed);
        }
    });
    const auto is_used = [&](int i) { return used[i].load(std::memory_order_relaxed); };
    if (const std::optional<Box> bounds = bounds_if_scattered(mesh.positions)) {
        const GridCells cells(*bounds);
        std::vector<int> ends;
        return sorted_by_cell(
            static_cast<int>(used.size()), [&](int i) { return is_used(i) ? cells.of(mesh.positions[i]) : -1; },
            [&](int i) { return mesh.positions[i]; }, ends);
    }
    const Blocks blocks(used.size());
    const std::vector<int> starts = blocks.starts(
        [&](int first, int end) { return static_cast<int>(std::count(used.data() + first, used.data() + end, true)); });
    Bulk<Vec3> points(starts.back());
    blocks.for_each_block([&](int block, int first, int end) {
        for (int i = first, place = starts[block]; i < end; ++i) {
            if (is_used(i)) points[place++] = mesh.positions[i];
        }
    });
    return points;
}

// Where there are very many, the corners of a box stand for a copy's points.
void add_copied_points(const Mesh& mesh, Bulk<Vec3>& points) {
    constexpr std::size_t most_points = 2'000'000;
    const std::vector<PartCopy> copies = copies_of(mesh);
    std::map<int, Bulk<Vec3>> originals;
    for (const auto& [part, faces] : copied_faces(mesh)) {
        Mesh alone;
        append_faces(mesh, faces, Mat4{1}, alone);
        Bulk<Vec3>& own = originals[part] = drawn_points(alone);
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

FramingBounds sums_over(const Mesh& mesh, std::span<const Face> faces, const Vec3& middle) {
    FramingBounds sums;
    sums.facings.resize(std::size_t{groups_across} * groups_across * groups_across, Vec3{0});
    for (const Face& face : faces) {
        const Vec3 area = area_vector(mesh, face) / 2.0;
        const double size = glm::length(area);
        if (!std::isnormal(size)) continue;
        const glm::ivec3 group = area * (2.7 / size) + groups_across / 2.0;
        sums.facings[(group.x * groups_across + group.y) * groups_across + group.z] += area;
        sums.facing += area;
        sums.area += size;
        sums.volume += glm::dot(area, mesh.positions[mesh.corners_of(face)[0].position] - middle) / 3;
    }
    return sums;
}

}  // namespace

FramingBounds framing_bounds_of(const Mesh& mesh) {
    check_mesh(mesh);
    Bulk<Vec3> points = drawn_points(mesh);
    // A model with copies is no scan.
    const int strays = copies_of(mesh).empty() ? remove_strays(mesh, points) : 0;
    add_copied_points(mesh, points);
    FramingBounds framing{.points = PointTree(std::move(points)), .strays = strays};

    const Blocks blocks(mesh.faces.size());
    std::vector<FramingBounds> sums(blocks.count());
    blocks.for_each_block([&](int block, int first, int end) {
        sums[block] =
            sums_over(mesh, std::span(mesh.faces).subspan(first, end - first), framing.points.bounds().centre());
    });
    for (const FramingBounds& sum : sums) {
        framing.facings.resize(sum.facings.size(), Vec3{0});
        for (std::size_t i = 0; i < sum.facings.size(); ++i) framing.facings[i] += sum.facings[i];
        framing.facing += sum.facing;
        framing.area += sum.area;
        framing.volume += sum.volume;
    }
    return framing;
}

const FramingBounds& FramingCache::of(const Object& object, const RenderSettings& render) {
    if (!object.mesh) {
        const Shape shape = object.shape.value();
        return framing_cache_.get({nullptr, nullptr, shape, object.roundness.x, object.roundness.y}, [&] {
            return framing_bounds_of(make_shape(shape, default_segments(shape), object.roundness));
        });
    }
    if (const Showing showing = showing_of(object, render); showing.time)
        return source_of(object)->swept_bounds(showing);
    return framing_cache_.get({shown_mesh(object, render), object.vertices, Shape{}, 0, 0},
                              [&] { return framing_bounds_of(*moved_mesh(object, render)); });
}

}  // namespace scanline
