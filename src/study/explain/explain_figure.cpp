// An Explanation as a picture: where the pixel is, the vectors on its surface, and its polygon with its span.
#include "base/color.h"
#include "base/text.h"
#include "draw/inks.h"
#include "draw/pictures.h"
#include "render/mesh/shapes.h"
#include "render/renderer/placement.h"
#include "study/explain/outside.h"
#include "study/explain/polygon_figure.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

constexpr glm::ivec2 panel{520, 460};
constexpr double margin = 20;

ExplanationPart frame_part(const Explanation& explanation, const Picture& picture) {
    const glm::ivec2 size{picture.width(), picture.height()};
    const Rect place = fit_into({{0, 0}, panel}, size);
    Drawing page{panel, glow::night};
    page.pixels(place, resampled(picture, glm::max(place.size, 1.0)));
    const Vec2 at = place.corner + (Vec2(explanation.pixel) + 0.5) / Vec2(size) * place.size;
    const double side = std::max(place.size.x / size.x, 9.0);
    page.outline({at - side / 2 - 2.0, Vec2{side + 4}}, {glow::white, 1.5});
    page.outline({at - side / 2, Vec2{side}}, {glow::red, 2.5});
    const glm::ivec3& bytes = explanation.bytes;
    return {"The frame", std::move(page),
            concat("The marked pixel is (", bytes.r, ", ", bytes.g, ", ", bytes.b, ") in 8 bits.")};
}

// From low over the surface, where the vectors are seen at their longest and furthest apart.
Vec3 clearest_side(const std::vector<LitPoint>& points, std::size_t light) {
    const LitPoint& point = points[0];
    const double rise = points.size() > 1 ? 0.68 : 0.5;  // Higher, to see the corners apart.
    const Vec3& to_light = point.lights.empty() ? point.normal : point.lights[light].to_light;
    const std::array vectors{point.normal, to_light, point.to_eye, glm::normalize(to_light + point.to_eye + 1e-9)};
    const Vec3 across = perpendicular(point.normal);
    std::pair<double, Vec3> best{-1, across};
    for (int step = 0; step < 72; ++step) {
        const Vec2 around = on_circle(step / 72.0);
        const Vec3 side =
            std::sqrt(1 - rise * rise) * (around.x * across + around.y * glm::cross(point.normal, across)) +
            rise * point.normal;
        double clearness = 0;
        for (std::size_t i = 0; i < vectors.size(); ++i) {
            clearness += 2 * glm::length(glm::cross(vectors[i], side));
            for (std::size_t j = 0; j < i; ++j)
                clearness += std::sqrt(std::abs(glm::dot(glm::cross(vectors[i], vectors[j]), side)));
        }
        for (std::size_t i = 0; i < points.size() && points.size() > 1; ++i) {
            const Vec3 edge = points[(i + 1) % points.size()].position - points[i].position;
            clearness += std::sqrt(std::abs(glm::dot(glm::cross(glm::normalize(edge + 1e-30), point.normal), side)));
        }
        if (clearness > best.first) best = {clearness, side};
    }
    return best.second;
}

ExplanationPart vectors_part(Renderer& renderer, const Explanation& explanation, const Scene& scene, int object,
                             int face) {
    const std::vector<LitPoint>& lit = explanation.lit;
    const Material& material = material_of(scene, object, face);
    const std::size_t light = brightest_light(lit);
    Scene subject = in_clay(scene, 0.3);
    subject.objects = {subject.objects[object]};
    Box points;
    for (const LitPoint& point : lit) points.add(point.position);
    const double length = lit.size() > 1 && points.radius() > 0
                              ? 0.6 * points.radius()
                              : 0.4 * std::min(scene_bounds(subject).radius(),
                                               glm::distance(points.centre(), viewpoint_of(scene.camera).eye));
    const double reach = 0.5 * points.radius() + length;
    const Vec3 target = points.centre() + 0.35 * length * lit[0].normal;
    subject.camera = {target + 20 * reach * clearest_side(lit, light), target, lit[0].normal, Projection::orthographic};
    subject.camera.height = 2.25 * reach;
    subject.camera.near = 16 * reach;
    subject.render.size = panel;
    subject.render.samples = 4;
    subject.render.overlay = Overlay::triangles;
    Sketch sketch(renderer, subject, 1);
    std::vector<Vec3> outline;
    for (const CornerStep& corner : explanation.winner ? explanation.winner->own_corners : std::vector<CornerStep>{})
        outline.push_back(corner.values.position);
    sketch.loop(outline, {glow::white, 2});
    for (const LitPoint& point : lit) {
        sketch_vectors(sketch, point, light, material, length);
        sketch.dot(point.position, glow::white, point.corner >= 0 ? corner_name(point.corner) : "");
    }
    if (lit[0].corner >= 0 && explanation.winner) sketch.dot(explanation.winner->shading.values.position, glow::red);
    const char* where = lit[0].corner >= 0 ? "Gouraud shading lights the corners."
                                           : (scene.render.shading == Shading::flat
                                                  ? "Flat shading lights this one point of the polygon."
                                                  : "The pixel's own point is lit.");
    if (lit[0].lights.empty())
        return {"The surface, from the side", sketch.finish(),
                concat(where, " N is the normal and V points to the eye. The light comes from all around.")};
    return {"The surface, from the side", sketch.finish(),
            concat(where, " N is the normal, L points to light ", lit[0].lights[light].light,
                   lit[0].lights.size() > 1 ? ", the strongest that has a direction," : "", " and V to the eye. ",
                   highlight_vector(material) == 'R' ? "R is L mirrored in N." : "",
                   highlight_vector(material) == 'H' ? "H is halfway between L and V." : "")};
}

ExplanationPart polygon_part(const Winner& winner, const Scene& scene, const Frame& frame) {
    Picture picture = frame.picture;
    for_pixels(picture, Vec2{0}, scene.render.size, [&](int x, int y) {
        const bool is_own = frame.object.at(x, y) == winner.object && frame.face.at(x, y) == winner.face;
        blend_pixel(picture, x, y, glow::night, is_own ? 0 : 0.75);
    });
    const SpanStep& span = winner.span;
    const auto end_of = [](const SpanEnd& end) {
        return ScannedPolygon::End{end.edge.top_corner, end.edge.bottom_corner, end.edge.x};
    };
    ScannedPolygon polygon{{},
                           {},
                           {{span.y, span.first_x, span.end_x, std::array{end_of(span.left), end_of(span.right)}}},
                           winner.shading.x};
    for (std::size_t i = 0; i < winner.corners.size(); ++i) {
        polygon.corners.push_back(winner.corners[i].screen_position);
        polygon.names.push_back(corner_name(winner.indices[i]));
    }
    const std::string along =
        concat("Scanline ", span.y, " has the pixels ", span.first_x, " to ", span.end_x - 1, " (yellow)");
    if (winner.corners.size() < 3)
        return {"The pixels, magnified", draw_polygon(polygon, picture, panel, 1), along + '.'};
    const char* kind = scene.render.polygons == Polygons::whole ? "polygon" : "triangle";
    return {concat("The ", kind, " and its span"), draw_polygon(polygon, picture, panel, 1),
            concat(along, ", between the left edge (blue) and the right one (orange). This pixel (red) is ",
                   format_fixed(winner.shading.fraction, 3), " of the way. Other faces are dimmed.")};
}

}  // namespace

std::vector<ExplanationPart> explanation_parts(Renderer& renderer, const Explanation& explanation, const Scene& scene) {
    const Frame frame = renderer.render(scene, {Buffer::picture, Buffer::object, Buffer::face});
    std::vector<ExplanationPart> parts{frame_part(explanation, frame.picture)};
    if (!explanation.lit.empty())
        parts.push_back(vectors_part(renderer, explanation, scene, explanation.lit_object, explanation.lit_face));
    if (explanation.winner) parts.push_back(polygon_part(*explanation.winner, scene, frame));
    if (!explanation.rays.empty())
        parts.push_back({"The rays, from outside", Outside(renderer, scene).draw(renderer, panel, {}, &explanation, 1),
                         explanation.rays.back().sample > 0 ? "Those of the first sample." : ""});
    if (parts.size() == 1) parts[0].caption += " No polygon covers its centre.";
    return parts;
}

Drawing explanation_figure(Renderer& renderer, const Explanation& explanation, const Scene& scene) {
    Drawing page;
    page.text({margin, 42}, concat("Pixel ", explanation.pixel.x, ", ", explanation.pixel.y),
              {26, intensity_ink, Anchor::start, true});
    Vec2 at{margin, 84};
    double bottom = 0;
    for (ExplanationPart& part : explanation_parts(renderer, explanation, scene)) {
        page.text(at - Vec2(0, 9), part.title, {18, intensity_ink, Anchor::start, true});
        page.place(at, std::move(part.drawing));
        bottom = std::max(bottom, page.paragraph(at + Vec2(0, panel.y + 6), panel.x, part.caption, {15, label_ink}));
        at.x += panel.x + margin;
    }
    page.size = glm::ceil(Vec2(at.x, bottom + margin));
    return page;
}

}  // namespace scanline
