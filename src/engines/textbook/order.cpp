#include "engines/textbook/order.h"

#include <algorithm>

namespace scanline::textbook {
namespace {

double farthest_depth(const Pass& pass, const MeshPolygon& piece) {
    const Instance& instance = pass.world.instances[piece.object];
    const Geometry& geometry = instance.geometry();
    const Polygon& polygon = geometry.polygons[piece.polygon];
    double farthest = -INFINITY;
    for (const int vertex : std::span(geometry.corners).subspan(polygon.first_corner, polygon.corner_count)) {
        const Vec3 position = transform_point(instance.world_from_stored, geometry.vertices[vertex].position);
        farthest = std::max(farthest, -glm::dot(position, pass.view.viewpoint.back));
    }
    return farthest;
}

// One number for each face cannot order faces that pierce each other or overlap in a cycle, and then this is wrong.
void sort_far_to_near(const Pass& pass, std::vector<MeshPolygon>& polygons) {
    std::vector<std::pair<double, MeshPolygon>> by_depth;
    for (const MeshPolygon& piece : polygons) {
        const bool same_face = !by_depth.empty() && by_depth.back().second.object == piece.object &&
                               by_depth.back().second.polygon == piece.polygon;
        by_depth.emplace_back(same_face ? by_depth.back().first : farthest_depth(pass, piece), piece);
    }
    std::ranges::stable_sort(by_depth, std::greater{}, [](const auto& entry) { return entry.first; });
    for (int turn = 0; turn < std::ssize(polygons); ++turn) {
        polygons[turn] = by_depth[turn].second;
        polygons[turn].order = turn;
    }
}

}  // namespace

std::vector<MeshPolygon> drawing_order(const Pass& pass) {
    std::vector<MeshPolygon> polygons;
    for (int object = 0; object < std::ssize(pass.world.instances); ++object) {
        const std::vector<MeshPolygon> own = polygons_of(pass, object);
        polygons.insert(polygons.end(), own.begin(), own.end());
    }
    if (pass.world.settings.visibility == Visibility::painter) sort_far_to_near(pass, polygons);
    return polygons;
}

// As in OpenGL, the steps are even in screen z from the far plane to the near one, so in perspective most of them are
// spent close to the near plane.
double held_screen_z(const Pass& pass, float screen_z) {
    const int bits = pass.world.settings.depth_bits;
    if (bits == 32) return screen_z;
    const double step = (double{pass.view.nearest} - pass.view.farthest) / (std::ldexp(1.0, bits) - 1);
    return pass.view.farthest + std::round((screen_z - double{pass.view.farthest}) / step) * step;
}

Depth depth_of(const Pass& pass, const MeshPolygon& polygon, float screen_z) {
    if (pass.kind == PassKind::shadow_map) return {screen_z, screen_z, polygon.order};
    const bool paints_over = pass.world.settings.visibility == Visibility::painter;
    return {paints_over ? polygon.order : held_screen_z(pass, screen_z), screen_z, polygon.order};
}

}  // namespace scanline::textbook
