#include "render/renderer/barycentric.h"

#include <climits>
#include <glm/matrix.hpp>

#include "base/color.h"
#include "base/parallel.h"
#include "base/text.h"
#include "schema/validate.h"

namespace scanline {
namespace {

// The point of a triangle that is nearest to a line of sight.
struct Nearest {
    const Triangle* triangle = nullptr;
    Vec3 weights{0};
    double squared_distance = INFINITY;
};

// `corners` are as seen along the line, which is then the origin. Each corner's weight is the area of the triangle that
// the origin makes with the other two.
//
// Corners are snapped before they are scanned, so a pixel's centre may lie a hair outside its triangle. It then gets
// the nearest point of an edge. To clamp the weights instead would slide it far along a sliver.
Nearest nearest_in(const Triangle& triangle, const std::array<Vec2, 3>& corners) {
    Vec3 areas{0};
    for (int i = 0; i < 3; ++i) {
        const Vec2& next = corners[(i + 1) % 3];
        areas[i] = glm::determinant(glm::dmat2(next, corners[(i + 2) % 3] - next));
    }
    const Vec3 weights = areas / (areas.x + areas.y + areas.z);
    if (is_finite(weights) && std::min({weights.x, weights.y, weights.z}) >= 0) return {&triangle, weights, 0};

    Nearest nearest;
    for (int i = 0; i < 3; ++i) {
        const Vec2 edge = corners[(i + 1) % 3] - corners[i];
        const double along =
            edge == Vec2{0} ? 0 : std::clamp(-glm::dot(corners[i], edge) / glm::dot(edge, edge), 0.0, 1.0);
        const Vec2 point = corners[i] + along * edge;
        if (glm::dot(point, point) >= nearest.squared_distance) continue;
        nearest = {&triangle, Vec3{0}, glm::dot(point, point)};
        nearest.weights[i] = 1 - along;
        nearest.weights[(i + 1) % 3] = along;
    }
    return nearest;
}

// A polygon's triangles, or the points or the stretches of one face.
std::span<const Triangle> primitives_of(const Geometry& geometry, int polygon) {
    if (polygon < geometry.surface_polygon_count()) return geometry.triangles_of(polygon);
    const auto first = geometry.polygons.begin() + polygon;
    const auto end = std::partition_point(first, geometry.polygons.end(),
                                          [&](const Polygon& each) { return each.face == first->face; });
    return std::span(geometry.points_and_lines).subspan(polygon - geometry.surface_polygon_count(), end - first);
}

Nearest nearest_in_face(const Instance& instance, int face, const LineOfSight& line) {
    const Geometry& geometry = instance.geometry();
    const Vec3 across = perpendicular(line.direction);
    const glm::dmat2x3 sideways(across, glm::cross(line.direction, across));
    Nearest best;
    for (const Triangle& triangle : primitives_of(geometry, instance.mesh->polygon_of_face[face])) {
        const auto corner = [&](int i) {
            const Vec3 position = geometry.vertices[triangle.vertices[i]].position;
            return (transform_point(instance.world_from_normalized, position) - line.origin) * sideways;
        };
        const Nearest nearest = nearest_in(triangle, {corner(0), corner(1), corner(2)});
        if (nearest.squared_distance < best.squared_distance) best = nearest;
        if (best.squared_distance == 0) break;
    }
    return best;
}

void index_polygons(PreparedMesh& mesh) {
    std::vector<int>& polygon_of_face = mesh.polygon_of_face;
    if (!polygon_of_face.empty()) return;
    for (auto i = static_cast<int>(mesh.geometry.polygons.size()) - 1; i >= 0; --i) {
        const std::size_t face = mesh.geometry.polygons[i].face;
        if (face >= polygon_of_face.size()) polygon_of_face.resize(face + 1, -1);
        polygon_of_face[face] = i;
    }
}

void write_weights(Frame& frame, glm::ivec2 pixel, glm::ivec3 vertices, const Vec3& weights) {
    if (!frame.barycentric.empty()) set_color(frame.barycentric, pixel.x, pixel.y, weights);
    if (!frame.triangle.empty()) std::copy_n(&vertices[0], 3, &frame.triangle.at(pixel.x, pixel.y));
}

}  // namespace

void find_barycentrics(const Scene& scene, const World& world, Frame& frame) {
    for (const Instance& instance : world.instances) {
        index_polygons(*instance.mesh);
        if (instance.first_position + instance.geometry().point_count > INT_MAX && !frame.triangle.empty())
            fail("with its copies, a mesh has too many vertices for the triangle buffer");
    }
    const bool has_exact_shapes = traces_rays(scene);
    Blocks(world.view.height, 16).for_each_index([&](int y) {
        for (int x = 0; x < world.view.width; ++x) {
            const int index = frame.object.at(x, y);
            const Instance* instance = index >= 0 ? &world.instances[index] : nullptr;
            if (instance != nullptr && instance->mesh->cloud) {
                write_weights(frame, {x, y}, glm::ivec3{frame.face.at(x, y)}, {1, 0, 0});
                continue;
            }
            const bool has_vertices =
                instance != nullptr && !(has_exact_shapes && scene.objects[instance->object].exact);
            const std::optional<LineOfSight> line = has_vertices ? world.camera.line_through({x, y}) : std::nullopt;
            const Nearest nearest = line ? nearest_in_face(*instance, frame.face.at(x, y), *line) : Nearest{};
            glm::ivec3 vertices{-1};
            for (int i = 0; nearest.triangle != nullptr && i < 3; ++i)
                vertices[i] = static_cast<int>(instance->first_position +
                                               instance->geometry().sources[nearest.triangle->vertices[i]].position);
            write_weights(frame, {x, y}, vertices, nearest.weights);
        }
    });
}

Image<float> interpolate(const Frame& frame, int object, std::span<const float> values, int channels) {
    if (frame.triangle.empty() || frame.barycentric.empty() || frame.object.empty())
        fail<UsageError>("interpolating needs a frame's triangle, barycentric and object buffers");
    if (channels < 1) fail<UsageError>("interpolating needs at least one channel");
    Image<float> result(frame.object.width(), frame.object.height(), channels);
    for (std::size_t corner = 0; corner < frame.triangle.values().size(); ++corner) {
        const std::size_t pixel = corner / 3;
        const int vertex = frame.triangle.values()[corner];
        if (frame.object.values()[pixel] != object || vertex < 0) continue;
        if (vertex >= std::ssize(values) / channels) fail<UsageError>("there are no values for vertex ", vertex);
        for (std::size_t c = 0, count = channels; c < count; ++c)
            result.values()[pixel * count + c] += frame.barycentric.values()[corner] * values[vertex * count + c];
    }
    return result;
}

}  // namespace scanline
