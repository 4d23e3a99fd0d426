#include "study/steps/normal_steps.h"

#include "base/ranges.h"
#include "base/text.h"
#include "draw/inks.h"
#include "render/scene/camera.h"
#include "render/scene/framing_bounds.h"
#include "render/scene/mesh_source.h"
#include "study/explain/sketch.h"

namespace scanline {
namespace {

constexpr std::size_t most_steps = 12;

// The faces around one vertex, in the object's own space.
struct VertexStar {
    Vec3 vertex{0};
    pipeline::PolygonMesh mesh;
    std::vector<int> face_numbers;
    std::vector<pipeline::FaceCorner> around;  // The first is the chosen face's.
    std::vector<bool> is_in_fan;               // As the engine has it, which also knows smoothing groups.
    Vec3 normal{0};                            // Likewise.
};

VertexStar star_at(const Mesh& mesh, const WeldedMesh& welded, const Buckets& at_point, const Fans& fans,
                   const Object& object, int own) {
    const int point = welded.corners[own].point;
    std::vector<int> corners(at_point[point].begin(), at_point[point].end());
    std::iter_swap(corners.begin(), ranges::find(corners, own));
    VertexStar star{mesh.positions[point], {mesh.positions}};
    std::vector<int> fan;
    for (const int corner : corners) {
        const Polygon& polygon = welded.polygons[welded.corners[corner].polygon];
        std::vector<int>& face = star.mesh.faces.emplace_back();
        for (int i = 0; i < polygon.corner_count; ++i) face.push_back(welded.corners[polygon.first_corner + i].point);
        star.face_numbers.push_back(polygon.face);
        star.is_in_fan.push_back(fans.first_corners[corner] == fans.first_corners[own]);
        if (star.is_in_fan.back()) fan.push_back(corner);
    }
    ranges::sort(fan);
    star.around = pipeline::corners_at_vertices(star.mesh, weight_for(object.weighting))[point];
    star.normal = FanNormals(mesh, welded, fans, {Normals::computed, object.crease, object.weighting}).of(fan);
    return star;
}

// A corner on a crease shows more, and one near the eye is seldom hidden.
std::optional<VertexStar> star_of_face(const Object& object, const Scene& scene, int face) {
    const std::shared_ptr<const Mesh> mesh = object.mesh ? moved_mesh(object, scene.render) : mesh_of(object);
    const WeldedMesh welded = weld(*mesh);
    const auto polygon = ranges::find(welded.polygons, face, &Polygon::face);
    if (polygon == welded.polygons.end()) return std::nullopt;
    const Buckets at_point(static_cast<int>(welded.corners.size()), static_cast<int>(mesh->positions.size()),
                           [&](int corner) { return welded.corners[corner].point; });
    const Fans fans = find_fans(*mesh, welded, at_point, object.crease);
    const auto cost = [&](int corner) {
        const auto others = at_point[welded.corners[corner].point];
        const bool is_smooth =
            ranges::all_of(others, [&](int other) { return fans.first_corners[other] == fans.first_corners[corner]; });
        return std::tuple(
            others.size() > most_steps, is_smooth,
            glm::distance(viewpoint_of(scene.camera).eye,
                          transform_point(world_from_object(object), mesh->positions[welded.corners[corner].point])));
    };
    int best = polygon->first_corner;
    for (int corner = best; corner < polygon->first_corner + polygon->corner_count; ++corner)
        best = cost(corner) < cost(best) ? corner : best;
    return star_at(*mesh, welded, at_point, fans, object, best);
}

// Each face with the one from which it is reached, or -1. Those of the fan come first.
std::vector<std::pair<int, int>> walk_around(const VertexStar& star) {
    std::vector<std::pair<int, int>> walk{{0, -1}};
    const auto is_listed = [&](int face) { return ranges::count(walk, face, &std::pair<int, int>::first) > 0; };
    for (const bool in_fan : {true, false}) {
        for (std::size_t i = 0; i < walk.size(); ++i) {
            const int from = walk[i].first;
            for (const int neighbour : {star.around[from].next, star.around[from].previous}) {
                const int other = pipeline::across_edge(star.around, from, neighbour);
                if (other >= 0 && star.is_in_fan[from] && star.is_in_fan[other] == in_fan && !is_listed(other))
                    walk.emplace_back(other, from);
            }
        }
    }
    for (int face = 0; face < std::ssize(star.around); ++face) {
        if (!is_listed(face)) walk.emplace_back(face, -1);
    }
    return walk;
}

std::string crease_text(const VertexStar& star, int face, int from, double crease) {
    const std::string name = concat("Face ", star.face_numbers[face]);
    if (face == 0) return name + " is the one whose corner needs a normal, so the sum starts with it.";
    if (from < 0) return name + " cannot be reached without crossing a crease, so it is left out.";
    const double cosine = glm::dot(star.around[face].normal, star.around[from].normal);
    const std::string bend =
        concat(name, " shares an edge with face ", star.face_numbers[from], ". Their normals differ by ",
               format_fixed(glm::degrees(std::acos(std::clamp(cosine, -1.0, 1.0))), 1), "°");
    const bool is_sharp = pipeline::is_crease(star.around[face].normal, star.around[from].normal, crease);
    if (star.is_in_fan[face] && is_sharp)
        return bend + ", which is a crease. But it is reached the other way round, so it joins the sum.";
    if (star.is_in_fan[face])
        return concat(bend, ", which is within the crease angle of ", crease, "°. So it joins the sum.");
    if (!is_sharp) return bend + ", but they are not in one smoothing group. So it is left out.";
    return concat(bend, ", which is more than the crease angle of ", crease, "°. So it is left out.");
}

class StarSketch {
public:
    StarSketch(StageBook& book, const VertexStar& star, int object)
        : star_(star), world_from_object_(world_from_object(book.scene.objects[object])) {
        for (std::size_t face = 0; face < star.around.size(); ++face)
            reach_ = std::max(reach_, glm::distance(middle_of(static_cast<int>(face)), place(star.vertex)));
        Scene model = in_clay(book.scene, 0.3);
        model.objects = {model.objects[object]};
        model.render.size = book.size;
        model.render.shading = Shading::flat;
        model.render.samples = 4;
        // Seen along the normal, the arrows would be dots.
        const Viewpoint view = viewpoint_of(book.scene.camera);
        const Vec3 normal = turned(star.normal);
        const Vec3 back =
            glm::dot(view.back, normal) > 0.8 ? glm::normalize(normal - 0.9 * view.up + 0.4 * view.right) : view.back;
        const Vec3 target = place(star.vertex) + 0.25 * reach_ * normal;
        model.camera = {.eye = target + back * glm::distance(view.eye, target),
                        .target = target,
                        .up = view.up,
                        .projection = Projection::orthographic,
                        .height = 3 * reach_};
        ground_.emplace(book.renderer, model, 1.2 * book.scale);
    }

    // The first `count` faces of the walk have been looked at.
    [[nodiscard]] Picture draw(const std::vector<std::pair<int, int>>& walk, std::size_t count,
                               bool with_result) const {
        Sketch sketch = ground_.value();
        for (std::size_t i = walk.size(); i-- > 0;) sketch.loop(outline_of(walk[i].first), {glow::grey, 1});
        for (std::size_t i = 0; i < count; ++i) {
            const int face = walk[i].first;
            const bool is_current = i + 1 == count && !with_result;
            const Color ink = star_.is_in_fan[face] ? glow::cyan : glow::red;
            sketch.loop(outline_of(face), {is_current ? glow::white : ink, is_current ? 2.5 : 1.2});
            sketch.arrow(middle_of(face), middle_of(face) + 0.7 * reach_ * turned(star_.around[face].normal), ink,
                         is_current ? concat("face ", star_.face_numbers[face]) : "");
        }
        if (with_result)
            sketch.arrow(place(star_.vertex), place(star_.vertex) + 1.3 * reach_ * turned(star_.normal), glow::amber,
                         "N");
        sketch.dot(place(star_.vertex), glow::amber);
        sketch.legend({{glow::cyan, "in the sum"}, {glow::red, "left out"}, {glow::amber, "the vertex"}});
        return paint(sketch.finish());
    }

private:
    [[nodiscard]] Vec3 place(const Vec3& point) const { return transform_point(world_from_object_, point); }
    [[nodiscard]] Vec3 turned(const Vec3& normal) const {
        return glm::normalize(glm::transpose(glm::inverse(glm::dmat3(world_from_object_))) * normal);
    }
    [[nodiscard]] std::vector<Vec3> outline_of(int face) const {
        std::vector<Vec3> outline;
        for (const int point : star_.mesh.faces[star_.around[face].face])
            outline.push_back(place(star_.mesh.positions[point]));
        return outline;
    }
    [[nodiscard]] Vec3 middle_of(int face) const {
        const std::vector<Vec3> outline = outline_of(face);
        Vec3 sum{0};
        for (const Vec3& corner : outline) sum += corner;
        return sum / static_cast<double>(outline.size());
    }

    const VertexStar& star_;
    Mat4 world_from_object_;
    double reach_ = 0;
    std::optional<Sketch> ground_;
};

std::string result_text(const Object& object, const VertexStar& star, const Vec3& sum, std::size_t unshown) {
    const bool has_own = object.normals == Normals::automatic && (object.shape || !object.mesh->normals.empty());
    const bool is_plain_mean = glm::length(sum) > 0 && glm::distance(glm::normalize(sum), star.normal) < 1e-6;
    return concat(
        unshown > 0 ? concat("The other ", count_of(static_cast<int>(unshown), "face"), " go likewise. ") : "",
        is_plain_mean ? "The sum is made unit length, and is the corner's normal, in the object's own space."
                      : "N is not that sum's direction here: in a machined part, a large flat face outweighs the small "
                        "ones at its rim.",
        has_own ? " This object brings normals of its own, which are used unless normals = computed." : "");
}

}  // namespace

void add_normal_steps(StageBook& book, FaceChoice choice) {
    if (choice.face < 0) return;
    const Object& object = book.scene.objects[choice.object];
    const std::optional<VertexStar> star = star_of_face(object, book.scene, choice.face);
    if (!star || star->around.size() != star->is_in_fan.size()) return;
    const StarSketch sketch(book, *star, choice.object);
    const std::vector<std::pair<int, int>> walk = walk_around(*star);
    const std::string weight = object.weighting == Weighting::angle
                                   ? "Its weight is its angle at the vertex, in radians."
                               : object.weighting == Weighting::area ? "Its weight is its area."
                                                                     : "Each weight is 1.";
    Vec3 sum{0};
    for (std::size_t i = 0; i < walk.size(); ++i) {
        const auto [face, from] = walk[i];
        const pipeline::FaceCorner& corner = star->around[face];
        std::string text = crease_text(*star, face, from, object.crease);
        std::string sums = "sum = " + Figure::direction(sum).text;
        if (star->is_in_fan[face]) {
            sum += corner.weight * corner.normal;
            text += ' ' + weight;
            sums += concat(" + ", format_number(corner.weight, 5), " × ", Figure::direction(corner.normal).text, " = ",
                           Figure::direction(sum).text);
        }
        if (i < most_steps) book.add_step(text, sums, sketch.draw(walk, i + 1, false));
    }
    book.add_step(result_text(object, *star, sum, walk.size() - std::min(walk.size(), most_steps)),
                  concat("sum = ", Figure::direction(sum).text, ", N = ", Figure::direction(star->normal).text),
                  sketch.draw(walk, walk.size(), true));
    book.stages.back().text += " Step on to see one vertex get its normal.";
}

}  // namespace scanline
