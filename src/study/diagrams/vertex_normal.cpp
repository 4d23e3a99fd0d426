#include "render/scene/camera.h"
#include "render/shadows/inspector.h"
#include "schema/setting.h"
#include "study/diagrams/canvas.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

struct FaceAround {
    std::vector<Vec3> outline;
    Vec3 middle{0};
    Vec3 normal{0};
};

// All in world space.
struct Star {
    int object = 0;
    Vec3 vertex{0};
    std::vector<FaceAround> faces;
    std::vector<Vec3> normals;  // The different ones that its corners have.
};

Star star_nearest(const ShadingInputs& inputs) {
    Star star{inputs.object};
    if (inputs.corners.empty()) return star;
    const Instance& instance = inputs.corners[0].instance;
    const Geometry& geometry = instance.geometry();
    const auto place = [&](int vertex) {
        return inputs.world.space.to_world(
            transform_point(instance.world_from_normalized, geometry.vertices[vertex].position));
    };
    const auto turned = [&](const glm::vec3& normal) { return glm::normalize(Vec3(instance.normal_matrix * normal)); };
    const Vec3 seen = inputs.world.space.to_world(inputs.at.values.position);
    const int nearest = ranges::min_element(inputs.corners, {}, [&](const CornerOf& corner) {
                            return glm::distance(place(corner.vertex), seen);
                        })->vertex;
    star.vertex = place(nearest);
    for (const Polygon& polygon : geometry.polygons) {
        const auto corners = std::span(geometry.corners).subspan(polygon.first_corner, polygon.corner_count);
        const auto own =
            ranges::find(corners, geometry.points[nearest], [&](int vertex) { return geometry.points[vertex]; });
        if (own == corners.end() || corners.size() < 3) continue;
        FaceAround& face = star.faces.emplace_back(FaceAround{{}, {}, turned(polygon.normal)});
        for (const int vertex : corners)
            face.middle += face.outline.emplace_back(place(vertex)) / static_cast<double>(corners.size());
        const Vec3 normal = turned(geometry.vertices[*own].normal);
        if (ranges::none_of(star.normals, [&](const Vec3& other) { return glm::distance(other, normal) < 1e-4; }))
            star.normals.push_back(normal);
    }
    return star;
}

// From the vertex normal to each of the different face normals, if those are few.
std::string leans_of(const Star& star) {
    std::vector<Vec3> sides;
    for (const FaceAround& face : star.faces) {
        if (ranges::none_of(sides, [&](const Vec3& side) { return glm::distance(side, face.normal) < 1e-4; }))
            sides.push_back(face.normal);
    }
    if (sides.size() > 4 || sides.size() < 2) return "";
    std::string leans;
    for (const Vec3& side : sides)
        leans += concat(leans.empty() ? "" : (&side == &sides.back() ? " and " : ", "),
                        degrees_text(glm::degrees(std::acos(std::min(glm::dot(side, star.normals[0]), 1.0)))));
    return concat(" It leans ", leans, " from the ", sides.size(), " sides' normals.");
}

}  // namespace

void draw_vertex_normal(Canvas& canvas) {
    Star star;
    canvas.inspect(canvas.sampled_once(), [&](const ShadingInputs& inputs) { star = star_nearest(inputs); });
    if (star.faces.empty()) fail("there is no polygon at pixel ", canvas.pixel.x, ',', canvas.pixel.y);
    double reach = 0;
    for (const FaceAround& face : star.faces) reach = std::max(reach, glm::distance(face.middle, star.vertex));

    Scene model = in_clay(canvas.scene, 0.3);
    model.render.size = canvas.sketch_size();
    model.render.shading = Shading::flat;
    model.render.samples = 4;
    const Viewpoint view = viewpoint_of(canvas.scene.camera);
    const Vec3 target = star.vertex + 0.2 * reach * star.normals[0];
    // Seen along the normal, the arrows would be dots.
    const bool is_head_on = glm::dot(view.back, star.normals[0]) > 0.85;
    const Vec3 back = is_head_on ? glm::normalize(star.normals[0] - 1.2 * view.up) : view.back;
    model.camera = {.eye = target + back * glm::distance(view.eye, target),
                    .target = target,
                    .up = view.up,
                    .projection = Projection::orthographic,
                    .height = 2.9 * reach};
    Sketch sketch(canvas.renderer, model, 0.85 * canvas.sketch_scale());
    for (const FaceAround& face : star.faces) sketch.loop(face.outline, {glow::white, 1.2});
    for (const FaceAround& face : star.faces)
        sketch.arrow(face.middle, face.middle + 0.7 * reach * face.normal, glow::cyan);
    for (const Vec3& normal : star.normals)
        sketch.arrow(star.vertex, star.vertex + 1.25 * reach * normal, glow::amber,
                     star.normals.size() == 1 ? "N" : "");
    sketch.dot(star.vertex, glow::amber);
    sketch.legend({{glow::cyan, "face normals"}, {glow::amber, "at the vertex"}});
    canvas.show(sketch);

    const Object& object = canvas.scene.objects[star.object];
    const std::array weights{"each weighted by its angle there", "each counted once", "each weighted by its area"};
    const std::string faces = count_of(std::ssize(star.faces), "face");
    if (object.normals != Normals::computed && (object.shape || !object.mesh->normals.empty()))
        return canvas.caption(concat("The vertex has ", faces,
                                     ". Its normal came with the mesh; normals = computed would average theirs."));
    canvas.caption(star.normals.size() == 1 ? concat("N is the mean of ", std::ssize(star.faces), " face normals, ",
                                                     weights[static_cast<int>(object.weighting)], '.', leans_of(star))
                                            : concat("Creases part its ", faces, " into ", star.normals.size(),
                                                     " groups, and each group has a normal of its own."));
}

}  // namespace scanline
