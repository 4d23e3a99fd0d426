#include "render/mesh/polygons.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

Mesh cloud_at(const std::vector<Vec3>& positions) {
    Mesh mesh;
    mesh.positions = positions;
    lay_out_faces(mesh, positions.size(), 1);
    for (int i = 0; i < std::ssize(positions); ++i) mesh.corners[i].position = i;
    return mesh;
}

// Every tenth point repeats the one before, so that their depths tie.
Mesh random_cloud(unsigned seed, int count) {
    Random random(seed);
    std::vector<Vec3> positions;
    positions.reserve(count);
    for (int i = 0; i < count; ++i) positions.push_back(i % 10 == 9 ? positions.back() : random.point(3));
    Mesh mesh = cloud_at(positions);
    for (int i = 0; i < count; ++i) {
        if (seed % 3 != 0) mesh.colors.push_back(glm::abs(random.point(1)));
        if (seed % 2 == 0) continue;
        mesh.normals.push_back(random.direction());
        mesh.corners[i].normal = i;
    }
    return mesh;
}

TEST_CASE("each pixel of a cloud shows the nearest point in it, or the first of several") {
    Random random(5);
    std::vector<Vec3> positions;
    Image<int> nearest(30, 70, 1, -1);
    for (int i = 0; i < 4000; ++i) {
        const glm::ivec2 pixel{random.below(30), random.below(70)};
        positions.emplace_back(pixel.x + random.between(0.1, 0.9), -pixel.y - random.between(0.1, 0.9),
                               random.below(4));
        int& winner = nearest.at(pixel.x, pixel.y);
        if (winner < 0 || positions[i].z > positions[winner].z) winner = i;
    }
    Scene scene = pixel_scene(30, 70);
    scene.objects = {object_of(cloud_at(positions))};
    scene.objects[0].point_size = 1;
    for (const Engine engine : raster_engines) CHECK(render(scene, engine, {Buffer::face}).face == nearest);
}

TEST_CASE("the engines agree on a cloud among surfaces, with every instruction set") {
    const Buffers buffers{Buffer::picture, Buffer::depth, Buffer::object, Buffer::face, Buffer::normal};
    for (unsigned seed = 0; seed < 12; ++seed) {
        Scene scene = random_scene(seed);
        scene.render.shading = Shading::phong;
        scene.render.samples = seed % 5 == 4 ? 4 : 1;
        scene.render.antialias = seed == 4 ? Antialias::multisample : Antialias::supersample;
        Object& cloud = scene.objects.emplace_back(object_of(random_cloud(seed, 1500)));
        cloud.point_size = 1 + static_cast<int>(seed % 4);
        if (seed % 4 == 3) cloud.point_diameter = 0.15;
        const Frame textbook = render(scene, Engine::textbook, buffers);
        CHECK(std::ranges::count(textbook.object.values(), std::ssize(scene.objects) - 1) > 50);
        for (const std::string& simd : simd_targets()) {
            CAPTURE(seed, simd);
            const Frame fast = render(scene, buffers, {0, simd, {}});
            CHECK(fast.depth == textbook.depth);
            CHECK(fast.object == textbook.object);
            CHECK(fast.face == textbook.face);
            CHECK(largest_difference(fast.normal, textbook.normal) < 0.01);
            CHECK(share_differing(fast.picture, textbook.picture, 1) <= 4e-4);
        }
    }
}

TEST_CASE("a point with a diameter is half as wide at twice the distance") {
    Scene scene = pixel_scene(100, 100);
    scene.camera = {};
    scene.camera.eye = Vec3{0};
    scene.camera.target = Vec3{0, 0, -1};
    scene.camera.fov = 90;  // The focal length is 50 pixels.
    for (const int count : {2, 100}) {
        std::vector<Vec3> positions(count, {1, 0, -4});
        positions[0] = {-1, 0, -2};
        scene.objects = {object_of(cloud_at(positions))};
        scene.objects[0].point_diameter = 0.4;
        for (const Engine engine : raster_engines) {
            const Frame frame = render(scene, engine, {Buffer::face});
            CHECK(std::ranges::count(frame.face.values(), 0) == 10 * 10);
            CHECK(std::ranges::count(frame.face.values(), 1) == 5 * 5);
        }
    }
}

}  // namespace
}  // namespace scanline::test
