#include "study/explain/polygon_figure.h"

#include "base/box.h"
#include "base/color.h"
#include "draw/inks.h"
#include "draw/pictures.h"

namespace scanline {
namespace {

constexpr double least_zoom_for_dots = 7;

struct Magnifier {
    Vec2 origin{0};  // Where the frame's top left is on the page.
    double zoom = 1;

    [[nodiscard]] Vec2 operator()(const Vec2& in_frame) const { return origin + in_frame * zoom; }
};

// Around as much of the polygon as is in the frame, with room for the corners' names.
Magnifier magnifier_for(const ScannedPolygon& polygon, const Vec2& frame, const Vec2& page, double margin) {
    Box box;
    for (const Vec2& corner : polygon.corners) box.add(Vec3(glm::clamp(corner, Vec2{0}, frame), 0));
    const Vec2 room = glm::max(page - 2 * margin, page / 2.0) / glm::max(Vec2(box.size()), 5.0);
    const double fitting = std::min(room.x, room.y);
    const double zoom = fitting > 4 ? std::floor(fitting) : fitting;
    return {glm::round(page / 2.0 - Vec2(box.centre()) * zoom), zoom};
}

void draw_pixels(Drawing& page, const Picture& pixels, const Magnifier& at) {
    const Vec2 first = glm::max(glm::ceil(-at.origin / at.zoom), 0.0);
    const Vec2 end =
        glm::min(glm::floor((Vec2(page.size) - at.origin) / at.zoom), Vec2(pixels.width(), pixels.height()));
    page.pixels({at(first), (end - first) * at.zoom}, crop(pixels, {first, end - first}));
    if (at.zoom < least_zoom_for_dots) return;
    for_pixels(pixels, first, end, [&](int x, int y) {
        const bool is_bright = pixels.at(x, y, 3) > 0 && luminance(color_at(pixels, x, y)) > 90;
        page.dot(at(Vec2(x, y) + 0.5), 0.8 + at.zoom / 40, Color{is_bright ? 0.1 : 0.55});
    });
    const Stroke grid{Color{0.5}, 1, 0.2};
    for (auto x = static_cast<int>(first.x); x <= end.x; ++x) page.line({at({x, first.y}), at({x, end.y})}, grid);
    for (auto y = static_cast<int>(first.y); y <= end.y; ++y) page.line({at({first.x, y}), at({end.x, y})}, grid);
}

void draw_failed(Drawing& page, const ScannedPolygon& polygon, const Magnifier& at) {
    for (const Vec2 pixel : at.zoom >= 4 ? polygon.failed : std::vector<glm::ivec2>{})
        page.line_within(at(pixel + Vec2(0, 1)), at(pixel + Vec2(1, 0)), {Color{0.55}, 1.2});
}

// A normal as an arrow on a span: it stands up the page, has its true length, and leans sideways as the normal does.
Vec2 standing_arrow(const Vec3& normal) {
    return {normal.x, -std::hypot(normal.y, normal.z)};
}

void draw_span(Drawing& page, const ScannedPolygon& polygon, const Magnifier& at, double scale) {
    const ScannedPolygon::Span& span = polygon.span.value();
    const double y = span.y + 0.5;
    for (int side = 0; side < 2 && span.ends && polygon.corners.size() > 2; ++side) {
        const ScannedPolygon::End& end = (*span.ends)[side];
        const Color ink = side == 0 ? glow::blue : glow::orange;
        const Vec2 crossing = at({end.x, y});
        for (const Stroke& stroke : {Stroke{Color{0}, 3 * scale + 2}, Stroke{ink, 3 * scale}})
            page.line_within(at(polygon.corners[end.top_corner]), at(polygon.corners[end.bottom_corner]), stroke);
        if (crossing.x > 0 && crossing.x < page.size.x) page.dot(crossing, 5 * scale, ink);
    }
    const Vec2 first = glm::max(at({span.first_x, span.y}), 0.0);
    page.outline({first, glm::min(at({span.end_x, span.y + 1}), Vec2(page.size)) - first}, {glow::yellow, 1.5 * scale});
    for (const auto& [x, normal] : polygon.normals) {
        const Vec2 tip = at({x, y}) + standing_arrow(normal) * (0.24 * page.size.y);
        page.line({at({x, y}), tip}, {Color{0}, 2 * scale + 2, 0.6});
        page.arrow(at({x, y}), tip, {glow::green, 2 * scale});
    }
    if (!polygon.pixel_x) return;
    const double side = std::max(at.zoom, 8 * scale);
    page.outline({at({*polygon.pixel_x + 0.5, y}) - side / 2, Vec2{side}}, {glow::red, 2.5 * scale});
}

Drawing draw_magnified(const ScannedPolygon& polygon, const Picture& pixels, const Magnifier& at, glm::ivec2 size,
                       double scale) {
    Drawing page{size, glow::night};
    draw_pixels(page, pixels, at);
    draw_failed(page, polygon, at);
    const std::vector<Vec2>& corners = polygon.corners;
    for (std::size_t i = 0; i < corners.size(); ++i)
        page.line_within(at(corners[i]), at(corners[(i + 1) % corners.size()]), {glow::white, 1.5 * scale});
    if (polygon.span) draw_span(page, polygon, at, scale);
    return page;
}

// A large polygon's pixels are too small to see, so those around the marked one are shown in a corner, away from it.
void add_inset(Drawing& page, ScannedPolygon polygon, const Picture& pixels, const Magnifier& at, double scale) {
    if (at.zoom >= least_zoom_for_dots || !polygon.pixel_x || !polygon.span) return;
    const Vec2 pixel{*polygon.pixel_x, polygon.span->y};
    const double zoom = std::max(std::round(std::min(page.size.x, page.size.y) / 24.0), least_zoom_for_dots);
    const Vec2 size = Vec2(11, 7) * zoom;
    const Vec2 corner{at(pixel).x < page.size.x / 2.0 ? page.size.x - size.x - 2 : 2, page.size.y - size.y - 2};
    polygon.normals.clear();
    page.place(corner, draw_magnified(polygon, pixels, {(Vec2(5, 3) - pixel) * zoom, zoom}, size, 0.7 * scale));
    page.outline({corner, size}, {glow::grey, 1.5});
}

}  // namespace

Drawing draw_polygon(const ScannedPolygon& polygon, const Picture& pixels, glm::ivec2 size, double scale) {
    const Magnifier at =
        magnifier_for(polygon, {pixels.width(), pixels.height()}, size, (polygon.normals.empty() ? 36 : 64) * scale);
    Drawing page = draw_magnified(polygon, pixels, at, size, scale);
    add_inset(page, polygon, pixels, at, scale);
    const std::vector<Vec2>& corners = polygon.corners;
    Vec2 middle{0};
    for (const Vec2& corner : corners) middle += corner / static_cast<double>(corners.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Vec2 place = at(corners[i]);
        const bool is_on_page = glm::clamp(place, Vec2{0}, Vec2(size)) == place;
        const Vec2 outward = glm::normalize(corners[i] - middle + 1e-9);
        page.label(place + outward * (18 * scale), is_on_page ? polygon.names[i] : "to " + polygon.names[i],
                   {16 * scale, glow::white, Anchor::middle, true});
    }
    return page;
}

}  // namespace scanline
