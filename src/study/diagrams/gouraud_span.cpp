// Gouraud's interpolation with its numbers: down two edges, and then along the span. The triangle fills the page.
#include "base/box.h"
#include "base/color.h"
#include "study/diagrams/canvas.h"
#include "study/explain/explain.h"
#include "study/steps/trace.h"

namespace scanline {

void draw_gouraud_span(Canvas& canvas) {
    Scene scene = traceable(canvas.sampled_once());
    scene.render.shading = Shading::gouraud;
    scene.render.shadows = Shadows::none;
    scene.render.polygons = Polygons::split;
    const std::optional<Winner> winner = explain_pixel(canvas.renderer, scene, canvas.pixel).winner;
    if (!winner || winner->corners.size() < 3)
        fail("there is no polygon at pixel ", canvas.pixel.x, ',', canvas.pixel.y);
    Box box;
    for (const CornerStep& corner : winner->corners) box.add({corner.screen_position, 0});
    const Vec2 stretch = Vec2(230, 190) / glm::max(Vec2(box.size()), 1e-9);
    const auto at = [&](const Vec2& point) { return Vec2(200, 130) + (point - Vec2(box.centre())) * stretch; };
    const auto number = [](const Interpolated& values) { return format_fixed(luminance(values.intensity), 3); };
    std::vector<Vec2> outline;
    for (const CornerStep& corner : winner->corners) outline.push_back(at(corner.screen_position));
    canvas.page.area({outline}, solid_ink, 0.5);
    const SpanStep& span = winner->span;
    const double y = span.y + 0.5;
    for (const SpanEnd* end : {&span.left, &span.right}) {
        const bool is_left = end == &span.left;
        const Color ink = is_left ? slope_ink : response_ink;
        const Vec2 place = at({end->edge.x, y});
        canvas.page.line({outline[end->edge.top_corner], outline[end->edge.bottom_corner]}, {ink, 2.2});
        canvas.page.dot(place, 4, ink);
        canvas.write(place + Vec2(is_left ? -10 : 10, -7), number(end->values), ink,
                     is_left ? Anchor::end : Anchor::start, true);
        canvas.write(place + Vec2(is_left ? -10 : 10, 9), "t = " + format_fixed(end->weight, 2), ink,
                     is_left ? Anchor::end : Anchor::start);
    }
    canvas.page.line({at({span.left.edge.x, y}), at({span.right.edge.x, y})}, {light_ink, 2.2});
    for (int i = 0; i < 3; ++i) {
        const Vec2 outward = glm::normalize(outline[i] - (outline[0] + outline[1] + outline[2]) / 3.0 + 1e-9);
        canvas.page.dot(outline[i], 3.5, intensity_ink);
        canvas.write(outline[i] + Vec2(24 * outward.x, outline[i].y < 130 ? -14 : 14),
                     concat(corner_name(i), ": ", number(winner->corners[i].values)), intensity_ink, Anchor::middle,
                     true);
    }
    canvas.page.dot(at({canvas.pixel.x + 0.5, y}), 4.5, green_ink);
    const double t = winner->shading.weight;
    canvas.caption(concat("The pixel (green) is t = ", format_fixed(t, 3), " along the span: I = ",
                          format_fixed(1 - t, 3), " × ", number(span.left.values), " + ", format_fixed(t, 3), " × ",
                          number(span.right.values), " = ", number(winner->shading.values), '.'));
}

}  // namespace scanline
