#include "render/engines/textbook/pass.h"

#include <algorithm>

#include "base/ranges.h"

namespace scanline::textbook {
namespace {

double farthest_depth(const Pass& pass, const MeshPolygon& piece) {
    const Instance& instance = pass.world.instances[piece.instance];
    const Geometry& geometry = instance.geometry();
    const Polygon& polygon = geometry.polygons[piece.polygon];
    double farthest = -INFINITY;
    for (const int vertex : std::span(geometry.corners).subspan(polygon.first_corner, polygon.corner_count)) {
        const Vec3 position = transform_point(instance.world_from_normalized, geometry.vertices[vertex].position);
        farthest = std::max(farthest, -glm::dot(position, pass.view.viewpoint.back));
    }
    return farthest;
}

// One number for each face cannot order faces that pierce each other or overlap in a cycle, and then this is wrong.
void sort_far_to_near(const Pass& pass, std::vector<MeshPolygon>& polygons) {
    std::vector<std::pair<double, MeshPolygon>> by_depth;
    for (const MeshPolygon& piece : polygons) {
        const bool same_face = !by_depth.empty() && by_depth.back().second.instance == piece.instance &&
                               by_depth.back().second.polygon == piece.polygon;
        by_depth.emplace_back(same_face ? by_depth.back().first : farthest_depth(pass, piece), piece);
    }
    ranges::stable_sort(by_depth, std::greater{}, [](const auto& entry) { return entry.first; });
    for (int turn = 0; turn < std::ssize(polygons); ++turn) {
        polygons[turn] = by_depth[turn].second;
        polygons[turn].order = turn;
    }
}

}  // namespace

pipeline::RasterState Pass::state(Cull cull, bool is_mirrored) const {
    pipeline::RasterState made =
        view.state(kind == PassKind::shadow_map ? Interpolation::perspective : world.settings.interpolation);
    made.culls_back = cull == Cull::back;
    made.culls_front = cull == Cull::front;
    made.is_mirrored = is_mirrored;
    made.scans_whole = scans_whole();
    made.sample = sample;
    return made;
}

std::vector<MeshVertex> vertices_of(const World& world, const MeshPolygon& polygon) {
    const Bulk<Vertex>& stored = world.instances[polygon.instance].geometry().vertices;
    std::vector<MeshVertex> vertices;
    vertices.reserve(polygon.vertices.size());
    for (const int index : polygon.vertices) vertices.push_back({stored[index].position, index});
    return vertices;
}

std::vector<MeshPolygon> polygons_of(const Pass& pass, int index) {
    const Instance& instance = pass.world.instances[index];
    const Geometry& geometry = instance.geometry();
    std::vector<MeshPolygon> polygons;
    const auto add = [&](int polygon, std::span<const int> vertices) {
        if (pass.world.surface_of(instance, geometry.polygons[polygon].submesh).opacity == 0) return;
        polygons.push_back({index, polygon, vertices, instance.first_order + static_cast<int>(polygons.size())});
    };
    if (pass.scans_whole()) {
        for (int i = 0; i < geometry.surface_polygon_count(); ++i) {
            add(i, std::span(geometry.corners)
                       .subspan(geometry.polygons[i].first_corner, geometry.polygons[i].corner_count));
        }
    } else {
        for (const Triangle& triangle : geometry.triangles) add(triangle.polygon, triangle.vertices);
    }
    // A point or line's size is in the camera's pixels, which mean nothing to a light.
    if (pass.kind == PassKind::shadow_map) return polygons;
    for (const Triangle& point_or_line : geometry.points_and_lines) {
        add(point_or_line.polygon,
            std::span(point_or_line.vertices).first(geometry.polygons[point_or_line.polygon].corner_count));
    }
    return polygons;
}

std::vector<MeshPolygon> drawing_order(const Pass& pass) {
    std::vector<MeshPolygon> polygons;
    for (int index = 0; index < std::ssize(pass.world.instances); ++index) {
        const std::vector<MeshPolygon> own = polygons_of(pass, index);
        polygons.insert(polygons.end(), own.begin(), own.end());
    }
    if (pass.world.settings.visibility == Visibility::painter) sort_far_to_near(pass, polygons);
    return polygons;
}

}  // namespace scanline::textbook
