#include "render/raster/points_and_lines.h"

namespace scanline {
namespace {

// The first of `size` pixels each way whose centres lie around the point, by the polygons' top-left rule.
glm::ivec2 first_pixel(const Vec3& on_screen, glm::vec2 sample, int size) {
    return glm::ceil(glm::round(Vec2(on_screen) * double{subpixels}) / double{subpixels} - Vec2(sample) - size / 2.0);
}

std::optional<ScreenPointOrLine> place_point(const View& view, const Instance& instance, const Vec3& position,
                                             glm::vec2 sample) {
    const Vec4 clip = view.clip_from_world * Vec4(position, 1);
    const Vec3 on_screen = Vec3(clip) / clip.w;
    const bool is_in_reach = clip.w > 0 && on_screen.z <= view.nearest &&
                             std::max(std::abs(on_screen.x), std::abs(on_screen.y)) < guard_band;
    if (!is_in_reach) return std::nullopt;
    const int size = instance.point_size_at(view, clip.w);
    const glm::ivec2 pixel = first_pixel(on_screen, sample, size);
    const auto screen_z = static_cast<float>(on_screen.z);
    return ScreenPointOrLine{{pixel, pixel}, {screen_z, screen_z}, {0, 1}, glm::ivec2{size}};
}

// Clipping moves an end to another pixel, and so the whole line a little. It is done only far outside the frame.
std::optional<ScreenPointOrLine> place_line(const View& view, const Vec3& from, const Vec3& to, int width,
                                            glm::vec2 sample) {
    const std::optional<ClippedLine> seen = clip_line(view, from, to, guard_band / 4);
    if (!seen) return std::nullopt;
    ScreenPointOrLine line;
    for (int end = 0; end < 2; ++end) {
        // A line through the eye has no place on the screen there.
        if (!(glm::length(Vec2(seen->on_screen[end])) < 2 * guard_band)) return std::nullopt;
        line.ends[end] = first_pixel(seen->on_screen[end], sample, 1);
        line.screen_z[end] = static_cast<float>(seen->on_screen[end].z);
    }
    line.is_line = true;
    line.shares = seen->shares;
    const glm::ivec2 run = glm::abs(line.ends[1] - line.ends[0]);
    line.major = run.x >= run.y ? 0 : 1;
    line.pen[1 - line.major] = width;
    for (glm::ivec2& end : line.ends) end -= line.pen / 2;
    return line;
}

}  // namespace

std::optional<ScreenPointOrLine> place_point_or_line(const View& view, const Instance& instance, int from_vertex,
                                                     int to_vertex, glm::vec2 sample) {
    const Vertex& from = instance.geometry().vertices[from_vertex];
    const Vertex& to = instance.geometry().vertices[to_vertex];
    const Vec3 start = transform_point(instance.world_from_normalized, from.position);
    std::optional<ScreenPointOrLine> point_or_line =
        from_vertex == to_vertex ? place_point(view, instance, start, sample)
                                 : place_line(view, start, transform_point(instance.world_from_normalized, to.position),
                                              instance.line_width, sample);
    if (!point_or_line) return point_or_line;
    const Vec3 to_eye = view.perspective ? -start : view.viewpoint.back;
    point_or_line->front_facing = glm::dot(Vec3(instance.normal_matrix * (from.normal + to.normal)), to_eye) >= 0;
    // A point or line has one depth across its pen, so to lie over a slanted surface it must be nearer by about that
    // width.
    const double pixel_size =
        (view.perspective ? std::min(point_or_line->screen_z[0], point_or_line->screen_z[1]) : 1) / view.lens.focal.y;
    if (instance.decal_rank > 0)
        point_or_line->decal_lift = static_cast<float>(
            pixel_size * (std::max(point_or_line->pen.x, point_or_line->pen.y) + instance.decal_rank));
    return point_or_line;
}

}  // namespace scanline
