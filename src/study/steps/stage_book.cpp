#include "study/steps/stage_book.h"

#include "base/ranges.h"
#include "base/text.h"
#include "draw/inks.h"
#include "draw/pictures.h"
#include "study/explain/outside.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

int zoom_for(glm::ivec2 size) {
    const int side = std::max(size.x, size.y);
    return side < 400 ? (640 + side - 1) / side : 1;
}

}  // namespace

StageBook::StageBook(Renderer& drawing, const Scene& drawn)
    : renderer(drawing),
      scene(drawn),
      zoom(zoom_for(drawn.render.size)),
      size(drawn.render.size * zoom),
      scale(std::clamp(std::min(size.x / 760.0, size.y / 460.0), 0.8, 4.0)) {}

void StageBook::add(std::string name, std::string title, std::string text, const std::vector<std::string>& counts,
                    const Picture& picture) {
    const Rect place = fit_into({{0, 0}, size}, {picture.width(), picture.height()});
    Drawing page{size, glow::night};
    page.pixels(place, place.size.x < picture.width() ? resampled(picture, glm::max(place.size, 1.0)) : picture);
    const double pixel = place.size.x / picture.width();
    for (int i = 1; pixel >= 8 && i < std::max(picture.width(), picture.height()); ++i) {
        page.fill({place.corner + Vec2(i * pixel, 0), {i < picture.width() ? 1 : 0, place.size.y}}, Color{0.5}, 0.25);
        page.fill({place.corner + Vec2(0, i * pixel), {place.size.x, i < picture.height() ? 1 : 0}}, Color{0.5}, 0.25);
    }
    stages.push_back(
        {std::move(name), std::move(title), std::move(text), join({counts.begin(), counts.end()}, ", "), paint(page)});
}

void StageBook::add(int number, std::string text, const std::vector<std::string>& counts, const Picture& picture) {
    const std::string_view title = pipeline_stages.at(number - 1);
    add(replace_all(lower_case(title), " ", "-"), concat(number, ". ", title), std::move(text), counts, picture);
}

void StageBook::add_step(std::string text, std::string counts, Picture picture) {
    Stage& stage = stages.back();
    stage.steps.push_back({stage.name, stage.title, std::move(text), std::move(counts), std::move(picture)});
}

Picture StageBook::clay(Shading shading, Overlay overlay) {
    Scene model = in_clay(scene, overlay == Overlay::triangles ? 0.6 : 0.22);
    resize(model, size);
    model.render.shading = shading;
    model.render.polygons = scene.render.polygons;
    model.render.overlay = overlay;
    return renderer.render(model).picture;
}

long long StageBook::total(const std::function<long long(const Geometry&)>& count) const {
    long long sum = 0;
    for (const Instance& instance : world.instances) sum += count(instance.geometry());
    return sum;
}

void StageBook::add_mesh() {
    const long long polygons = total(&Geometry::surface_polygon_count);
    const long long triangles = total([](const Geometry& geometry) { return std::ssize(geometry.triangles); });
    const long long unfilled = total([](const Geometry& geometry) { return std::ssize(geometry.points_and_lines); });
    const bool is_split = triangles > polygons && scene.render.polygons == Polygons::split;
    std::vector<std::string> counts{count_of(polygons, "polygon")};
    if (is_split) counts.push_back(count_of(triangles, "triangle"));
    if (unfilled > 0) counts.push_back(count_of(unfilled, "") + " lines and points");
    add("mesh", "The mesh",
        concat("Flat polygons that share corners and edges.",
               is_split ? " Those of more than three corners are split into triangles." : "",
               " Any edge that is shaded sharp is red, and any open one blue."),
        counts, clay(Shading::flat, Overlay::triangles));
}

void StageBook::add_normals() {
    add("face-normals", "Face normals",
        "Each polygon has one normal, at right angles to it. Flat shading needs no more. Where they would crowd, only "
        "some are drawn.",
        {count_of(total(&Geometry::surface_polygon_count), "face normal")}, clay(Shading::flat, Overlay::normals));
    if (scene.render.shading == Shading::flat) return;

    Picture picture = clay(Shading::phong, Overlay::normals);
    const Picture plain = clay(Shading::phong, Overlay::none);
    const Picture creased = clay(Shading::phong, Overlay::creases);
    for (std::size_t i = 0; i < plain.values().size(); ++i) {
        if (creased.values()[i] != plain.values()[i]) picture.values()[i] = creased.values()[i];
    }
    const auto has_own = [](const Object& object) {
        return object.normals == Normals::automatic && (object.shape || !object.mesh->normals.empty());
    };
    const auto own = ranges::count_if(scene.objects, has_own);
    const long long creases = total([](const Geometry& geometry) {
        return ranges::count_if(geometry.edges,
                                [&](const PolygonEdge& edge) { return geometry.is_shaded_sharp(edge); });
    });
    const long long borders =
        total([](const Geometry& geometry) { return ranges::count(geometry.edges, -1, &PolygonEdge::other_corner); });
    add("vertex-normals", "Vertex normals",
        concat(own > 0 ? "A built-in shape has exact normals, and a file may bring its own. " : "",
               own == std::ssize(scene.objects) ? "With normals = computed, a corner's normal would be"
                                                : (own > 0 ? "Otherwise a corner's normal is" : "A corner's normal is"),
               " a weighted mean of the face normals around it.",
               creases > 0 ? " At a crease (red) each side has normals of its own." : "",
               borders > 0 ? " Open edges are blue." : ""),
        {count_of(total([](const Geometry& geometry) { return std::ssize(geometry.vertices); }), "vertex normal"),
         count_of(creases, "crease"), count_of(borders, "open edge")},
        picture);
}

void StageBook::add_transform(bool is_numbered) {
    const std::string text =
        "Seen from outside. Each corner goes from its object into the world, then into the camera's axes x, y and z, "
        "and then into clip space, "
        "where the white frustum of all that the camera can see is easy to test against. One matrix does all of it.";
    const long long corners = total([&](const Geometry& geometry) {
        return scene.render.polygons == Polygons::whole
                   ? std::ssize(geometry.corners)
                   : 3 * std::ssize(geometry.triangles) + std::ssize(geometry.points_and_lines) * 2 -
                         geometry.drawn_point_count;
    });
    const Picture picture = paint(Outside(renderer, scene, true).draw(renderer, size, {}, nullptr, scale));
    const std::vector counts{count_of(std::ssize(scene.objects), "object"), count_of(corners, "corner")};
    is_numbered ? add(1, text, counts, picture) : add("transform", "Transform", text, {counts[0]}, picture);
}

}  // namespace scanline
