#include "render/mesh/parts.h"
#include "render/scene/camera.h"
#include "render/scene/materials.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

Mesh random_triangles(Random& random, int count) {
    std::vector<Vec3> positions;
    std::vector<std::vector<int>> faces;
    for (int i = 0; i < 3 * count; ++i) {
        positions.push_back(random.point(1));
        if (i % 3 == 0) faces.push_back({i + 2, i, i + 1});
    }
    return mesh_of(positions, faces);
}

TEST_CASE("a triangle's corners, by their barycentric weights, give the point that is seen") {
    Random random(3);
    for (int turn = 0; turn < 4; ++turn) {
        Scene scene;
        scene.render.size = {64, 48};
        scene.objects = {object_of(random_triangles(random, 20))};
        scene.objects[0].scale = {turn == 1 ? -2 : 2, 1, 3};
        scene.objects[0].rotate = random.point(180);
        if (turn == 2) scene.camera.projection = Projection::orthographic;
        if (turn == 3) scene.camera = {.intrinsics = Vec4(70, 60, 30, 20), .skew = 9};
        const std::vector<std::vector<Vec3>> faces = faces_of(*scene.objects[0].mesh);
        for (const Engine engine : engines()) {
            const Frame frame = render(scene, engine, {Buffer::barycentric, Buffer::position, Buffer::face});
            const int wrong = count_pixels(scene.render.size, [&](int x, int y) {
                const Vec3 weights = color_at(frame.barycentric, x, y);
                if (frame.face.at(x, y) < 0) return weights != Vec3{0};
                const std::vector<Vec3>& corners = faces[frame.face.at(x, y)];
                const Vec3 point = transform_point(world_from_object(scene.objects[0]),
                                                   glm::dmat3(corners[0], corners[1], corners[2]) * weights);
                return std::min({weights.x, weights.y, weights.z}) < 0 ||
                       glm::distance(point, color_at(frame.position, x, y)) > 0.02;  // A pixel is about 0.15.
            });
            CHECK(wrong == 0);
            CHECK(count_pixels(scene.render.size, [&](int x, int y) { return frame.face.at(x, y) >= 0; }) > 200);
        }
    }
}

TEST_CASE("a quad has the weights of its two triangles, and a line those of its ends") {
    Scene scene = pixel_scene(8, 8);
    Mesh mesh =
        mesh_of({{0, 0, 0}, {0, -4, 0}, {4, -4, 0}, {4, 0, 0}, {0, -6.5, 0}, {8, -6.5, 0}}, {{0, 1, 2, 3}, {4, 5}});
    mesh.faces[1].primitive = Primitive::line;
    scene.objects = {object_of(mesh)};
    const Frame frame = render(scene, {Buffer::barycentric});
    CHECK(glm::distance(color_at(frame.barycentric, 0, 2), Vec3(3, 4, 1) / 8.0) < 1e-6);
    CHECK(glm::distance(color_at(frame.barycentric, 2, 0), Vec3(3, 1, 4) / 8.0) < 1e-6);
    CHECK(frame.face.at(3, 6) == 1);
    CHECK(glm::distance(color_at(frame.barycentric, 3, 6), Vec3(4.5, 3.5, 0) / 8.0) < 1e-6);
}

TEST_CASE("camera normals have x to the right, y down and z ahead") {
    const Scene scene = scene_of(R"(
        render.size = [41, 41]
        camera = { eye = [9, 0, 0], target = [0, 0, 0], up = [0, 0, 1], projection = "orthographic", height = 2.05 }
        object = [{ shape = "sphere", segments = 128 }])");
    const Frame frame = render(scene, {Buffer::camera_normal});
    CHECK(glm::distance(color_at(frame.camera_normal, 32, 20), Vec3(0.6, 0, -0.8)) < 0.002);
    CHECK(glm::distance(color_at(frame.camera_normal, 20, 36), Vec3(0, 0.8, -0.6)) < 0.002);
    CHECK(color_at(frame.camera_normal, 0, 0) == Vec3{0});
}

TEST_CASE("parts and materials are numbered, and a copy of a part has its own number") {
    // Squares of one pixel: part 0, a copy of it, part 1, and a face of no part. Then another object, and nothing.
    Mesh mesh = *card({0, 0}, {1, 1}, 0, "").mesh;
    for (const int x : {2, 3}) append_faces(*card({x, 0}, {x + 1, 1}, 0, "").mesh, std::array{0}, Mat4{1}, mesh);
    Mat4 moved{1};
    moved[3].x = 1;
    mesh.parts = {{"first"}, {"second"}, {"copy", -1, moved, 0}};
    mesh.materials = {{"unused", {}}, {"own", {}}};
    mesh.faces[0].part = 0;
    mesh.faces[0].material = mesh.faces[1].part = 1;
    Scene scene = pixel_scene(6, 1);
    scene.objects = {object_of(mesh), card({4, 0}, {5, 1}, 0, "gold")};
    const auto row = [](const Image<std::int32_t>& ids) {
        return std::vector(ids.values().begin(), ids.values().end());
    };
    for (const Engine engine : engines()) {
        const Frame frame = render(scene, engine, {Buffer::part, Buffer::material, Buffer::object});
        CHECK(row(frame.object) == std::vector{0, 0, 0, 0, 1, -1});
        CHECK(row(frame.part) == std::vector{0, 2, 1, 3, 0, -1});
        CHECK(row(frame.material) == std::vector{1, 1, 2, 2, 3, -1});
    }
    CHECK(number_materials(scene).names == std::vector<std::string>{"unused", "own", "default", "gold"});
}

}  // namespace
}  // namespace scanline::test
