#include "engines/textbook/assemble.h"

#include "engines/textbook/report.h"
#include "world/clip.h"
#include "world/corner.h"

namespace scanline::textbook {
namespace {

bool scans_whole(const Pass& pass) {
    return pass.kind == PassKind::color && pass.world.settings.polygons == Polygons::whole;
}

// Clipping can make a triangle a polygon, which is then cut into a fan.
std::vector<std::vector<int>> pieces_of(const Pass& pass, const std::vector<int>& outline) {
    if (scans_whole(pass) && outline.size() >= 3) return {outline};
    std::vector<std::vector<int>> fan;
    for (std::size_t i = 2; i < outline.size(); ++i) fan.push_back({outline[0], outline[i - 1], outline[i]});
    return fan;
}

// The shoelace formula.
double twice_signed_area(const std::vector<ScreenPoint<float>>& points) {
    double sum = 0;
    for (std::size_t i = 2; i < points.size(); ++i) sum += twice_area({points[0], points[i - 1], points[i]});
    return sum;
}

// The values at the polygon's own corners, and then at those that clipping made.
std::vector<Varyings> corner_values(const Pass& pass, const ScreenPolygon& polygon, const Clipper& clipper) {
    const Instance& instance = pass.world.instances[polygon.source.object];
    std::vector<Varyings> values(clipper.corners().size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        const ClipCorner& corner = clipper.corners()[i];
        if (corner.from >= 0) {
            values[i].interpolate(values[corner.from], values[corner.to], static_cast<float>(corner.weight));
            continue;
        }
        const CornerOf own{instance, polygon.source.polygon, polygon.source.vertices[i], polygon.front_facing};
        values[i] = place_corner(pass.world, own);
        if (pass.kind == PassKind::color) light_corner(pass.world, *polygon.surface, own, values[i]);
    }
    return values;
}

// Through three of the polygon's points.
void add_planes(const Pass& pass, ScreenPolygon& polygon, const std::array<std::size_t, 3>& at,
                const Gradients<float>& gradients) {
    const ScreenTriangle<float> triangle{polygon.points[at[0]], polygon.points[at[1]], polygon.points[at[2]]};
    const std::array uv{polygon.values[at[0]].uv, polygon.values[at[1]].uv, polygon.values[at[2]].uv};
    polygon.screen_z = screen_z_plane(triangle, gradients);
    polygon.uv = uv_planes<float>(triangle, gradients, {uv[0].x, uv[1].x, uv[2].x}, {uv[0].y, uv[1].y, uv[2].y},
                                  pass.corrects_perspective());
}

void add_planes(const Pass& pass, ScreenPolygon& polygon) {
    const std::vector<ScreenPoint<float>>& points = polygon.points;
    const auto fan_triangle = [&](std::size_t i) { return ScreenTriangle<float>{points[0], points[i - 1], points[i]}; };
    std::size_t last = 2;
    for (std::size_t i = 3; i < points.size(); ++i) {
        if (abs(twice_area(fan_triangle(i))) > abs(twice_area(fan_triangle(last)))) last = i;
    }
    const ScreenTriangle<float> triangle = fan_triangle(last);
    add_planes(pass, polygon, {0, last - 1, last}, gradients_of(triangle, twice_area(triangle)));
    const int rank = pass.world.instances[polygon.source.object].decal_rank;
    if (rank > 0) polygon.decal_lift = decal_lift(pass.view, triangle, polygon.screen_z, rank);
}

// A mark is never culled, and what varies along it changes with one coordinate only.
std::vector<ScreenPolygon> assemble_mark(const Pass& pass, ScreenPolygon piece, Clipper& clipper) {
    const std::span<const int> vertices = piece.source.vertices;
    piece.mark = place_mark(pass.view, pass.world.instances[piece.source.object], vertices.front(), vertices.back(),
                            pass.sample);
    std::vector<int> ends;
    for (int end = 0; piece.mark && end < std::ssize(vertices); ++end) {
        const double share = piece.mark->shares[end];
        ends.push_back(share == end ? end : clipper.add_between(0, 1, share));
        piece.points.push_back(piece.mark->point(end));
        piece.front_facing = piece.mark->front_facing;
    }
    const std::vector<Varyings> values = corner_values(pass, piece, clipper);
    for (const int end : ends) piece.values.push_back(values[end]);
    report_polygon(pass, piece, {clipper, values, ends, 0}, piece.mark ? Fate::drawn : Fate::outside);
    if (!piece.mark) return {};
    const glm::vec2 change = piece.mark->share_per_pixel();
    add_planes(pass, piece, {0, ends.size() - 1, ends.size() - 1}, {change.x, change.y, 0, 0});
    piece.decal_lift = piece.mark->decal_lift;
    return {piece};
}

}  // namespace

std::vector<MeshPolygon> polygons_of(const Pass& pass, int object) {
    const Instance& instance = pass.world.instances[object];
    const Geometry& geometry = instance.geometry();
    std::vector<MeshPolygon> polygons;
    const auto add = [&](int polygon, std::span<const int> vertices) {
        if (pass.world.surface_of(instance, geometry.polygons[polygon].part).opacity == 0) return;
        polygons.push_back({object, polygon, vertices, instance.first_order + static_cast<int>(polygons.size())});
    };
    if (scans_whole(pass)) {
        for (int i = 0; i < geometry.surface_polygon_count(); ++i) {
            add(i, std::span(geometry.corners)
                       .subspan(geometry.polygons[i].first_corner, geometry.polygons[i].corner_count));
        }
    } else {
        for (const Triangle& triangle : geometry.triangles) add(triangle.polygon, triangle.vertices);
    }
    for (const Triangle& mark : geometry.marks) {
        if (pass.kind == PassKind::shadow_map)
            break;  // Its size is in the camera's pixels, which mean nothing to a light.
        add(mark.polygon, std::span(mark.vertices).first(geometry.polygons[mark.polygon].corner_count));
    }
    return polygons;
}

std::vector<ScreenPolygon> assemble(const Pass& pass, const MeshPolygon& polygon, Cull cull) {
    const Instance& instance = pass.world.instances[polygon.object];
    const Geometry& geometry = instance.geometry();
    const Surface& surface = pass.world.surface_of(instance, geometry.polygons[polygon.polygon].part);

    // 1. Transform.
    const ClipTransform clip_from_stored = instance.clip_from_stored(pass.view);
    Clipper clipper;
    for (const int vertex : polygon.vertices) {
        clipper.add(clip_from_stored.corner_at(pass.view, geometry.vertices[vertex].position));
    }

    if (polygon.vertices.size() < 3) return assemble_mark(pass, {polygon, &surface}, clipper);

    // 2. Clip.
    std::vector<std::vector<int>> pieces;
    if (!clipper.is_outside(pass.view)) {
        clipper.clip(pass.view, pass.interpolation());
        pieces = pieces_of(pass, clipper.outline());
    }
    if (pieces.empty()) pieces.emplace_back();  // So that the observer hears of it.

    std::vector<ScreenPolygon> visible;
    for (int index = 0; index < std::ssize(pieces); ++index) {
        // 3. Project, and cull. A front face runs counter-clockwise, unless it has been mirrored.
        const std::vector<int>& corners = pieces[index];
        ScreenPolygon piece{polygon, &surface};
        for (const int corner : corners)
            piece.points.push_back(to_screen(clipper.corners()[corner].point(), pass.sample));
        const double area = twice_signed_area(piece.points);
        piece.front_facing = area == 0 || (area < 0) != instance.mirrored;
        Fate fate = cull == (piece.front_facing ? Cull::front : Cull::back) ? Fate::culled : Fate::drawn;
        if (area == 0) fate = corners.empty() ? Fate::outside : Fate::no_area;
        if (fate != Fate::drawn && pass.observer == nullptr) continue;

        // 4. Light the corners.
        const std::vector<Varyings> values = corner_values(pass, piece, clipper);
        for (const int corner : corners) piece.values.push_back(values[corner]);
        report_polygon(pass, piece, {clipper, values, corners, index}, fate);
        if (fate != Fate::drawn) continue;
        add_planes(pass, piece);
        visible.push_back(std::move(piece));
    }
    return visible;
}

}  // namespace scanline::textbook
