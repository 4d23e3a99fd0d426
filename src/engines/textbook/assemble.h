// Stages 1 to 3: from a polygon of a mesh to polygons on the screen.
#pragma once

#include <vector>

#include "raster/marks.h"
#include "raster/plane.h"
#include "scanline/observer.h"
#include "shading/varyings.h"
#include "world/world.h"

namespace scanline::textbook {

/// One trip of all the polygons through the pipeline.
struct Pass {
    const World& world;
    const View& view;  // The camera's, or a light's.
    PassKind kind = PassKind::color;
    glm::vec2 sample{0};
    Observer* observer = nullptr;

    [[nodiscard]] Interpolation interpolation() const {
        return kind == PassKind::shadow_map ? Interpolation::perspective : world.settings.interpolation;
    }
    [[nodiscard]] bool corrects_perspective() const {
        return view.perspective && interpolation() == Interpolation::perspective;
    }
};

/// A triangle of a mesh, or one of its polygons whole; or a line or a point, with two vertices or one.
struct MeshPolygon {
    int object = 0;
    int polygon = 0;                // Index into Geometry::polygons.
    std::span<const int> vertices;  // Indices into Geometry::vertices.
    int order = 0;                  // Its place among all that are drawn.
};

struct ScreenPolygon {
    MeshPolygon source;
    const Surface* surface = nullptr;
    bool front_facing = true;
    std::vector<ScreenPoint<float>> points;
    std::vector<Varyings> values;  // For each point.

    // From its first point: exact for a triangle, and those of its largest triangle otherwise.
    Plane<float> screen_z{};
    UvPlanes<float> uv{};
    float decal_lift = 0;

    std::optional<ScreenMark> mark;
};

/// An object's triangles, or its polygons if the pass scans them whole, in the order of its file.
std::vector<MeshPolygon> polygons_of(const Pass& pass, int object);

/// Gives nothing if the polygon is culled or outside, and may give several triangles if it is clipped.
std::vector<ScreenPolygon> assemble(const Pass& pass, const MeshPolygon& polygon, Cull cull);

}  // namespace scanline::textbook
