#include "render/mesh/adjacency.h"
#include "render/mesh/geometry.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

Vec3 normal_at(const Mesh& mesh, const NormalOptions& options, int polygon, int corner) {
    const Geometry geometry = build_geometry(mesh, options);
    return geometry.vertices[geometry.corners[geometry.polygons[polygon].first_corner + corner]].normal;
}

bool points_along(const Vec3& normal, const Vec3& direction) {
    return glm::distance(normal, glm::normalize(direction)) < 1e-6;
}

// Two triangles on the X axis: one of area 1/2 facing +Z, and one of area 1 facing +Y. At the origin their angles are
// 90 and 45 degrees.
Mesh hinge() {
    return mesh_of({{0, 0, 0}, {1, 0, 0}, {0, -1, 0}, {2, 0, -2}}, {{0, 2, 1}, {0, 1, 3}});
}

TEST_CASE("a mesh too large for one core's share has its normals, edges and back-to-back faces") {
    Mesh mesh = make_shape(Shape::sphere, 200);
    const auto face_count = std::ssize(mesh.faces);
    REQUIRE(face_count > 1 << 14);
    for (int i = 0; i < face_count; i += 1000) {
        const std::span<const Corner> own = mesh.corners_of(mesh.faces[i]);
        const std::vector<Corner> reversed(own.rbegin(), own.rend());
        mesh.add_face(reversed);
        mesh.add_face(std::vector(3, reversed[0]));
    }
    std::rotate(mesh.faces.begin(), mesh.faces.end() - 1, mesh.faces.end());  // A face without area comes first.
    const Geometry geometry = build_geometry(mesh, {Normals::computed});
    CHECK(std::ssize(geometry.polygons) == face_count + std::ssize(geometry.reverse_of));
    CHECK(geometry.polygons[face_count - 1].face == face_count);
    CHECK(std::ssize(geometry.reverse_of) == (face_count + 999) / 1000);
    const std::set<int> points(geometry.points.begin(), geometry.points.end());
    CHECK(std::ssize(points) - std::ssize(geometry.edges) + face_count == 2);  // Euler's formula.
    float worst = 0;
    for (const int corner : std::span(geometry.corners).first(geometry.polygons[face_count].first_corner)) {
        const Vertex& vertex = geometry.vertices[corner];
        worst = std::max(worst, glm::distance(vertex.normal, glm::normalize(vertex.position)));
    }
    CHECK(worst < 0.01);
    CHECK(build_adjacency(geometry).solid);
}

TEST_CASE("each weighting gives its closed form") {
    CHECK(points_along(normal_at(hinge(), {Normals::computed, 100, Weighting::uniform}, 0, 0), {0, 1, 1}));
    CHECK(points_along(normal_at(hinge(), {Normals::computed, 100, Weighting::area}, 0, 0), {0, 1, 0.5}));
    CHECK(points_along(normal_at(hinge(), {Normals::computed, 100, Weighting::angle}, 0, 0), {0, 45, 90}));
}

TEST_CASE("an edge is a crease only beyond the crease angle") {
    CHECK(points_along(normal_at(hinge(), {Normals::computed, 89.9}, 0, 0), {0, 0, 1}));
    CHECK(points_along(normal_at(hinge(), {Normals::computed, 90}, 0, 0), {0, 1, 2}));
}

TEST_CASE("corners at one place are welded whatever their indices") {
    const Mesh apart =
        mesh_of({{0, 0, 0}, {1, 0, 0}, {0, -1, 0}, {2, 0, -2}, {-0.0, 0, 0}, {1, 0, 0}}, {{0, 2, 1}, {4, 5, 3}});
    CHECK(points_along(normal_at(apart, {Normals::computed, 100}, 0, 0), {0, 1, 2}));
}

TEST_CASE("smoothing groups separate faces, and off is flat only beside a group") {
    const auto is_smooth = [](int first, int second, int elsewhere) {
        Mesh mesh = hinge();
        mesh.positions.insert(mesh.positions.end(), {{5, 0, 0}, {6, 0, 0}, {5, 1, 0}});
        mesh.add_face(std::array<Corner, 3>{{{4}, {5}, {6}}}).smoothing_group = elsewhere;
        mesh.faces[0].smoothing_group = first;
        mesh.faces[1].smoothing_group = second;
        return !points_along(normal_at(mesh, {Normals::computed, 180}, 0, 0), {0, 0, 1});
    };
    CHECK(is_smooth(0, 0, 0));
    CHECK(is_smooth(2, 2, 0));
    CHECK_FALSE(is_smooth(1, 2, 0));
    CHECK_FALSE(is_smooth(0, 0, 1));
}

TEST_CASE("an edge of three faces is a crease") {
    Mesh mesh = hinge();
    mesh.positions.emplace_back(0, 1, 1);
    mesh.add_face(std::array<Corner, 3>{{{0}, {1}, {4}}});
    CHECK(points_along(normal_at(mesh, {Normals::computed, 180}, 0, 0), {0, 0, 1}));
}

TEST_CASE("polygons count whole, however they are split") {
    CHECK(points_along(
        glm::abs(normal_at(make_shape(Shape::cube, 1), {Normals::computed, 180, Weighting::uniform}, 0, 1)),
        {1, 1, 1}));
}

TEST_CASE("given normals are used where they are sound") {
    Mesh mesh = hinge();
    mesh.normals = {{3, 0, 4}, {0, 0, 0}, {NAN, 0, 1}};
    for (int i = 0; i < 3; ++i) mesh.corners[i].normal = i;
    CHECK(points_along(normal_at(mesh, {}, 0, 0), {3, 0, 4}));
    CHECK(points_along(normal_at(mesh, {}, 0, 1), {0, 0, 1}));
    CHECK(points_along(normal_at(mesh, {}, 0, 2), {0, 0, 1}));
    CHECK(points_along(normal_at(mesh, {Normals::computed}, 0, 0), {0, 0, 1}));
}

TEST_CASE("a given normal whose length overflows or underflows is computed instead") {
    for (const double size : {1e300, 1e-160}) {
        Mesh mesh = mesh_of({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
        mesh.normals = {{size, 0, 0}};
        for (Corner& corner : mesh.corners) corner.normal = 0;
        CHECK(build_geometry(mesh, {}).vertices[0].normal == glm::vec3(0, 0, 1));
    }
}

TEST_CASE("degenerate faces are skipped and keep their numbers") {
    const Geometry geometry = build_geometry(
        mesh_of({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {0, 1, 0}}, {{0, 1, 2}, {0, 0, 3}, {0, 1}, {0, 1, 1, 3}}), {});
    REQUIRE(geometry.triangles.size() == 1);
    CHECK(geometry.polygons[0].face == 3);
}

TEST_CASE("a bad mesh is refused") {
    CHECK_FAILS(build_geometry(mesh_of({{0, 0, 0}}, {{0, 1, 2}}), {}), "index out of range");
    CHECK_FAILS(build_geometry(mesh_of({{0, 0, 0}, {1, 0, 0}, {0, NAN, 0}}, {{0, 1, 2}}), {}), "not a finite number");
}

TEST_CASE("the shapes are closed, face outwards and enclose their volumes") {
    const std::array<std::pair<Shape, double>, 6> volumes{
        {{Shape::sphere, 4 * pi / 3},
         {Shape::cylinder, 2 * pi},
         {Shape::cone, 2 * pi / 3},
         {Shape::torus, 2 * pi * pi * 0.7 * 0.09},
         {Shape::cube, 8},
         {Shape::superquadric, 4.0 / 3}}};  // With exponents of 2, an octahedron.
    for (const auto& [shape, volume] : volumes) {
        const Geometry geometry = build_geometry(make_shape(shape, 96, Vec2{2}), {});
        const Adjacency adjacency = build_adjacency(geometry);
        double sum = 0;
        for (const glm::vec4& plane : adjacency.planes) sum -= plane.w / 6;
        CHECK(adjacency.solid);
        CHECK(sum == Approx(volume).epsilon(0.006));
    }
}

TEST_CASE("the shapes' exact normals agree with those computed on a fine mesh") {
    for (const Shape shape :
         {Shape::sphere, Shape::cylinder, Shape::torus, Shape::cube, Shape::plane, Shape::superquadric}) {
        const Mesh mesh = make_shape(shape, 64, Vec2{0.8});
        const Geometry exact = build_geometry(mesh, {});
        const Geometry computed = build_geometry(mesh, {Normals::computed});
        float least = 1;
        for (std::size_t i = 0; i < exact.corners.size(); ++i) {
            least = std::min(least, glm::dot(exact.vertices[exact.corners[i]].normal,
                                             computed.vertices[computed.corners[i]].normal));
        }
        CHECK(least > 0.999);
    }
}

}  // namespace
}  // namespace scanline::test
