// Moved vertices, values at vertices, and albedo. tests/python/test_vertices.py has more.
#include "render/mesh/corner_weights.h"
#include "support/catch.h"
#include "support/support.h"

namespace scanline::test {
namespace {

TEST_CASE("angle_of is atan2") {
    for (int step = 0; step <= 1000; ++step) {
        const double angle = pi * step / 1000;
        CHECK(std::abs(angle_of(static_cast<float>(7 * std::sin(angle)), static_cast<float>(7 * std::cos(angle))) -
                       angle) < 1e-6);
    }
}

TEST_CASE("a pose does not depend on those before it, and is the mesh with those positions") {
    Mesh ball = make_shape(Shape::sphere, 40);
    Scene moving =
        scene_of("render = { size = [64, 48], shadows = 'map' }\ncamera = { eye = [1, 2, 5], target = [0, 0, 0] }");
    moving.objects = {object_of(ball)};
    moving.objects[0].normals = Normals::computed;
    moving.objects[0].crease = 180;
    Renderer renderer;
    for (int pose = 1; pose <= 3; ++pose) {
        for (Vec3& at : ball.positions) at = Vec3(at.x + 0.3 * at.y * at.y, at.y * 1.2, at.z);
        moving.objects[0].vertices = std::make_shared<const std::vector<Vec3>>(ball.positions);
        Scene still = moving;
        still.objects[0].vertices.reset();
        still.objects[0].mesh = std::make_shared<const Mesh>(ball);
        const Buffers buffers{Buffer::depth, Buffer::color, Buffer::triangle, Buffer::barycentric, Buffer::position};
        const Frame& frame = renderer.render(moving, buffers);
        CHECK(frame.color == render(moving, buffers).color);
        CHECK(frame.depth == render(still, buffers).depth);
        CHECK(share_differing(frame.color, render(still, buffers).color, 1e-3) < 0.002);

        std::vector<float> coordinates;
        for (const Vec3& at : ball.positions)
            coordinates.insert(coordinates.end(), {float(at.x), float(at.y), float(at.z)});
        CHECK(share_differing(interpolate(frame, 0, coordinates, 3), frame.position, 0.01) < 0.002);
        CHECK_THROWS_AS(interpolate(frame, 0, std::span(coordinates).first(3), 3), UsageError);
    }
}

TEST_CASE("albedo is the colour that an unlit surface would show") {
    Scene scene = scene_of(
        "render = { size = [64, 48] }\nmaterial.m = { color = [0.9, 0.5, 0.2], texture = 'checker', ks = 1 }\n"
        "object = [{ shape = 'torus', material = 'm' }]");
    Scene plain = scene;
    plain.materials["m"].model = Model::unlit;
    scene.materials["m"].emission = Color{0.3};
    for (const Engine engine : {Engine::fast, Engine::textbook, Engine::ray})
        CHECK(largest_difference(render(scene, engine, {Buffer::albedo}).albedo,
                                 render(plain, engine, {Buffer::color}).color) < 2e-3);
}

}  // namespace
}  // namespace scanline::test
