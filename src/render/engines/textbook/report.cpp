#include "render/engines/textbook/report.h"

#include <glm/matrix.hpp>

#include "render/shadows/inspector.h"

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

CornerStep describe(const Pass& pass, const Instance& instance, const pipeline::ClipCorner& corner,
                    const Varyings& values) {
    const View& view = pass.view;
    const Vec4& clip = corner.position;
    const double unit = pass.world.space.unit;
    CornerStep step;
    const Vec3 stored = glm::inverse(glm::dmat3(instance.world_from_normalized)) *
                        (Vec3(values.position) - Vec3(instance.world_from_normalized[3]));
    step.object_position = transform_point(instance.geometry().object_from_normalized, stored);
    step.view_position = transform_point(view.viewpoint.view_from_world(), values.position) * unit;
    const Vec2 across = (Vec2(clip) + pixel_centre * clip.w) * 2.0 / Vec2(view.width, view.height) - clip.w;
    step.clip_position = view.perspective ? Vec4(across.x * unit, -across.y * unit, 1, clip.w * unit)
                                          : Vec4(across.x, -across.y, clip.z * unit, 1);
    step.values = describe(pass, values, clip.z / clip.w);
    return step;
}

Vec2 screen_position(const glm::vec3& point) {
    return Vec2(point) + pixel_centre;
}

EdgeStep describe(const pipeline::Edge& edge) {
    return {edge.top,
            edge.bottom,
            edge.first_row,
            edge.end_row,
            edge.x() + pixel_centre,
            static_cast<double>(edge.step) / static_cast<double>(edge.denominator)};
}

SpanEnd describe(const Pass& pass, const pipeline::Edge& edge, const Point& point) {
    return {describe(edge), point.fraction, point.weight, describe(pass, point.values, point.z)};
}

}  // namespace

void report_pass(const Pass& pass, int light, int sample, int layer) {
    if (pass.observer != nullptr)
        pass.observer->begin_pass({pass.kind, pass.view.width, pass.view.height, light, sample, layer});
}

void report_polygon(const ActivePrimitive& primitive, const ProjectedPiece& piece, Fate fate) {
    const Pass& pass = primitive.pass;
    if (pass.observer == nullptr) return;
    std::vector<CornerStep> all;
    for (std::size_t i = 0; i < piece.values.size(); ++i)
        all.push_back(describe(pass, primitive.instance, piece.polygon.corners[i], piece.values[i]));
    std::vector<CornerStep> clipped;
    for (std::size_t i = 0; i < piece.on_screen.corners.size(); ++i) {
        clipped.push_back(all[piece.on_screen.corners[i]]);
        clipped.back().screen_position = screen_position(piece.on_screen.points[i]);
    }
    const std::size_t own = primitive.source.vertices.size();
    pass.observer->polygon({primitive.instance.object, primitive.polygon.face, piece.index, fate,
                            piece.on_screen.is_front, all.size() > own, std::span(all).first(own), clipped});
    if (auto* inspector = dynamic_cast<Inspector*>(pass.observer))
        inspector->piece(piece.polygon, piece.on_screen.corners);
}

void report_shadow_polygon(const Pass& pass, int instance, const pipeline::ScreenPolygon& triangle, bool is_front) {
    if (pass.observer == nullptr) return;
    std::array<CornerStep, 3> corners{};
    for (int i = 0; i < 3; ++i) {
        corners[i].screen_position = screen_position(triangle.points[i]);
        corners[i].values.depth = world_depth(pass, triangle.points[i].z);
    }
    pass.observer->polygon({pass.world.instances[instance].object, -1, 0, Fate::drawn, is_front, false, {}, corners});
}

void report_edge_table(const Pass& pass, std::span<const pipeline::Edge> edges) {
    if (pass.observer == nullptr) return;
    std::vector<EdgeStep> steps;
    steps.reserve(edges.size());
    for (const pipeline::Edge& edge : edges) steps.push_back(describe(edge));
    pass.observer->edge_table(steps);
}

void report_span(const Pass& pass, const pipeline::Span& span, const Point& left, const Point& right) {
    if (pass.observer == nullptr) return;
    pass.observer->span(
        {span.y, span.first_x, span.end_x, describe(pass, span.left, left), describe(pass, span.right, right)});
}

void report_fragment(const Pass& pass, FragmentStep step) {
    if (pass.observer == nullptr) return;
    step.depth = world_depth(pass, step.depth);
    step.stored_depth = world_depth(pass, step.stored_depth);
    pass.observer->fragment(step);
}

void report_shading(const ActivePrimitive& primitive, const Fragment& fragment, const Shaded& shaded,
                    std::span<const LightStep> lights) {
    const Pass& pass = primitive.pass;
    if (pass.observer == nullptr) return;
    pass.observer->shaded({fragment.x, fragment.y, fragment.fraction, fragment.weight,
                           describe(pass, fragment.values, primitive.lifted_z(fragment)), shaded.normal,
                           shaded.surface_color, shaded.emission, shaded.ambient, lights, shaded.color, shaded.opacity,
                           shaded.transmitted});
}

}  // namespace scanline::textbook
