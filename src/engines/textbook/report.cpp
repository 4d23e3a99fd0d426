#include "engines/textbook/report.h"

#include <glm/matrix.hpp>

#include "engines/textbook/rasterize.h"

namespace scanline::textbook {
namespace {

// The engine has pixel centres at integers; users have them at +0.5.
constexpr double pixel_centre = 0.5;

double world_depth(const Pass& pass, double screen_z) {
    return depth_at(pass.view, static_cast<float>(screen_z)) * pass.world.space.unit;
}

Interpolated describe(const Pass& pass, const Varyings& values, double screen_z) {
    return {world_depth(pass, screen_z), pass.world.space.to_world(values.position), values.normal, values.uv,
            values.intensity};
}

CornerStep describe(const Pass& pass, const Instance& instance, const ClipCorner& corner, const Varyings& values) {
    const View& view = pass.view;
    const Vec4& clip = corner.position;
    const double unit = pass.world.space.unit;
    CornerStep step;
    const Vec3 stored = glm::inverse(glm::dmat3(instance.world_from_stored)) *
                        (Vec3(values.position) - Vec3(instance.world_from_stored[3]));
    step.object_position = transform_point(instance.geometry().object_from_stored, stored);
    step.view_position = transform_point(view.viewpoint.view_from_world(), values.position) * unit;
    const Vec2 across = (Vec2(clip) + pixel_centre * clip.w) * 2.0 / Vec2(view.width, view.height) - clip.w;
    step.clip_position = view.perspective ? Vec4(across.x * unit, -across.y * unit, 1, clip.w * unit)
                                          : Vec4(across.x, -across.y, clip.z * unit, 1);
    step.values = describe(pass, values, clip.z / clip.w);
    return step;
}

Vec2 screen_position(const ScreenPoint<float>& point) {
    return Vec2(point.x, point.y) + pixel_centre;
}

EdgeStep describe(const Edge& edge) {
    return {edge.top,
            edge.bottom,
            edge.first_row,
            edge.end_row,
            edge.x() + pixel_centre,
            static_cast<double>(edge.step) / static_cast<double>(edge.denominator)};
}

SpanEnd describe(const Pass& pass, const Edge& edge, const Crossing& crossing) {
    return {describe(edge), crossing.fraction, crossing.weight, describe(pass, crossing.values, crossing.screen_z)};
}

}  // namespace

void report_pass(const Pass& pass, int light, int sample, int layer) {
    if (pass.observer != nullptr)
        pass.observer->begin_pass({pass.kind, pass.view.width, pass.view.height, light, sample, layer});
}

void report_polygon(const Pass& pass, const ScreenPolygon& polygon, const Clipping& clipping, Fate fate) {
    if (pass.observer == nullptr) return;
    const Instance& instance = pass.world.instances[polygon.source.object];
    std::vector<CornerStep> all;
    for (std::size_t i = 0; i < clipping.values.size(); ++i) {
        all.push_back(describe(pass, instance, clipping.clipper.corners()[i], clipping.values[i]));
    }
    std::vector<CornerStep> clipped;
    for (std::size_t i = 0; i < clipping.piece.size(); ++i) {
        clipped.push_back(all[clipping.piece[i]]);
        clipped.back().screen_position = screen_position(polygon.points[i]);
    }
    const std::size_t own = polygon.source.vertices.size();
    pass.observer->polygon({polygon.source.object, instance.geometry().polygons[polygon.source.polygon].face,
                            clipping.piece_index, fate, polygon.front_facing, all.size() > own,
                            std::span(all).first(own), clipped});
}

void report_shadow_polygon(const Pass& pass, const ScreenPolygon& polygon) {
    if (pass.observer == nullptr) return;
    std::array<CornerStep, 3> corners{};
    for (int i = 0; i < 3; ++i) {
        corners[i].screen_position = screen_position(polygon.points[i]);
        corners[i].values.depth = world_depth(pass, polygon.points[i].screen_z);
    }
    const bool front = twice_area({polygon.points[0], polygon.points[1], polygon.points[2]}) < 0;
    pass.observer->polygon({polygon.source.object, -1, 0, Fate::drawn, front, false, {}, corners});
}

void report_edge_table(const Pass& pass, const std::vector<Edge>& edges) {
    if (pass.observer == nullptr) return;
    std::vector<EdgeStep> steps;
    steps.reserve(edges.size());
    for (const Edge& edge : edges) steps.push_back(describe(edge));
    pass.observer->edge_table(steps);
}

void report_span(const Pass& pass, const Span& span, const Crossing& left, const Crossing& right) {
    if (pass.observer == nullptr) return;
    pass.observer->span(
        {span.y, span.first_x, span.end_x, describe(pass, span.left, left), describe(pass, span.right, right)});
}

void report_fragment(const Pass& pass, const Fragment& fragment, float stored_screen_z, bool passed, int count) {
    if (pass.observer == nullptr) return;
    pass.observer->fragment({fragment.x, fragment.y, world_depth(pass, fragment.screen_z),
                             world_depth(pass, stored_screen_z), fragment.cut_out, passed, count});
}

void report_shading(const Pass& pass, const Fragment& fragment, const ShadedPoint& point, const Shaded& shaded,
                    std::span<const LightStep> lights) {
    if (pass.observer == nullptr) return;
    pass.observer->shaded({fragment.x, fragment.y, fragment.fraction, fragment.weight,
                           describe(pass, point.values, fragment.screen_z), shaded.normal, shaded.surface_color,
                           shaded.emission, shaded.ambient, lights, shaded.color, point.surface.opacity});
}

}  // namespace scanline::textbook
