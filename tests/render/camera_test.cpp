#include "render/scene/camera.h"
#include "render/renderer/placement.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

TEST_CASE("intrinsics and pose project as OpenCV does") {
    // A camera at (1, 2, 3) that looks along +X, with its right along +Z and its down along -Y.
    const Scene scene = scene_of(R"(
        render.size = [80, 60]
        camera.intrinsics = [90, 70, 30.25, 41]
        camera.pose = [[0, 0, 1, 1], [0, -1, 0, 2], [1, 0, 0, 3], [0, 0, 0, 1]]
        object = [{ shape = "cube", scale = [1, 9, 9], translate = [7, 2, 3] }])");
    const Frame frame = render(scene, {Buffer::position, Buffer::depth});
    for (const glm::ivec2 pixel : {glm::ivec2(0, 0), glm::ivec2(79, 13), glm::ivec2(30, 41)}) {
        const Vec3 expected{6, 2 - 5 * (pixel.y - 41) / 70.0, 3 + 5 * (pixel.x - 30.25) / 90};
        CHECK(glm::distance(color_at(frame.position, pixel.x, pixel.y), expected) < 1e-4);
        CHECK(frame.depth.at(pixel.x, pixel.y) == Approx(5));
    }
}

TEST_CASE("a skew shears the picture, and a pose may have OpenGL's axes") {
    Scene scene = scene_of(R"(
        render.size = [80, 60]
        camera = { intrinsics = [90, 70, 30.25, 41], skew = 25, pose_axes = "opengl" , pose = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 6], [0, 0, 0, 1]] }
        object = [{ shape = "cube" }])");
    for (const Engine engine : engines()) {
        const Frame frame = render(scene, engine, {Buffer::position, Buffer::object});
        const int wrong = count_pixels({80, 60}, [&](int x, int y) {
            const double down = (y - 41) / 70.0;
            const Vec3 point{5 * (x - 30.25 - 25 * down) / 90, -5 * down, 1};
            const double reach = std::max(std::abs(point.x), std::abs(point.y));
            if (reach > 0.999) return reach > 1.001 && frame.object.at(x, y) == 0;
            return glm::distance(color_at(frame.position, x, y), point) > 1e-4;
        });
        CHECK(wrong == 0);
    }
}

TEST_CASE("a pose that is written out gives the same viewpoint, to the last bit") {
    Random random(5);
    for (int i = 0; i < 200; ++i) {
        const Mat4 pose = pose_of(look_along(random.point(9), random.direction(), random.direction()));
        CHECK(pose_of(viewpoint_of({.pose = pose})) == pose);
    }
}

TEST_CASE("objects are scaled, then turned about X, Y and Z, then moved") {
    Object object;
    object.scale = {1, 2, 1};
    object.rotate = {90, 90, 90};
    object.translate = {10, 0, 0};
    CHECK(transform_point(world_from_object(object), {0, 1, 0}) == Vec3(10, 2, 0));  // +Y, +Z, +X, +Y.
    Object upright;
    upright.z_up = true;
    CHECK(transform_point(world_from_object(upright), {0, 0, 1}) == Vec3(0, 1, 0));
}

Scene bare(Mesh mesh, glm::ivec2 size) {
    Scene scene;
    scene.render.size = size;
    scene.objects = {object_of(std::move(mesh))};
    return scene;
}

TEST_CASE("automatic framing shows the whole model, large and lit") {
    for (int shape = 0; shape < 7; ++shape) {
        for (const glm::ivec2 size : {glm::ivec2(120, 60), glm::ivec2(50, 110)}) {
            Scene scene = bare(make_shape(static_cast<Shape>(shape), 12), size);
            scene.camera.projection = static_cast<Projection>(shape % 2);
            const Frame frame = render(scene, {Buffer::object, Buffer::color});
            Box covered;
            double light = 0;
            const int count = count_pixels(size, [&](int x, int y) {
                if (frame.object.at(x, y) == 0) covered.add(Vec3(x, y, 0));
                light += frame.color.at(x, y, 1);
                return frame.object.at(x, y) == 0;
            });
            CHECK(std::min(covered.low.x, covered.low.y) > 0);
            CHECK(covered.high.x < size.x - 1);
            CHECK(covered.high.y < size.y - 1);
            CHECK(std::max(covered.size().x / size.x, covered.size().y / size.y) > 0.7);
            CHECK(light / count > 0.3);
        }
    }
}

TEST_CASE("a model's size and place make no difference, nor do vertices that no face uses") {
    const Mesh torus = make_shape(Shape::torus, 12);
    const Frame plain = render(bare(torus, {80, 60}), {Buffer::picture, Buffer::depth});
    for (const auto& [scale, offset] : {std::pair(1e-25, 0.0), std::pair(1e25, 0.0), std::pair(1.0, 6e8)}) {
        Mesh moved = torus;
        for (Vec3& position : moved.positions) position = position * scale + offset;
        moved.positions.emplace_back(-1e30);
        const Frame frame = render(bare(moved, {80, 60}), {Buffer::picture, Buffer::depth, Buffer::position});
        CHECK(share_differing(frame.picture, plain.picture, 1) < 0.002);
        REQUIRE(plain.depth.at(40, 38) > 0);
        CHECK(frame.depth.at(40, 38) / scale == Approx(plain.depth.at(40, 38)).epsilon(1e-4));
        CHECK(std::abs(frame.position.at(40, 38, 0) - offset) <= 1e-7 * offset + scale);
    }
}

TEST_CASE("a room is seen through its open side") {
    Mesh room = make_shape(Shape::cube, 1);
    std::ranges::reverse(room.corners);
    room.faces.erase(room.faces.begin() + 4);  // The corners are reversed, so this is the cube's second face: +X.
    Scene scene = bare(room, {40, 40});
    place_camera_and_lights(scene);
    CHECK(glm::distance(viewpoint_of(scene.camera).back, Vec3(1, 0, 0)) < 1e-9);
}

TEST_CASE("the floor lies under the model and does not move the camera") {
    const Scene alone = load_scene("cone", {{"translate", "0,5,0"}});
    const Scene standing =
        load_scene("cone", {{"translate", "0,5,0"}, {"floor", "true"}, {"material.floor.color", "1"}});
    CHECK(standing.camera.eye == alone.camera.eye);
    CHECK(standing.objects.at(1).translate.y == Approx(4).margin(0.01));
    CHECK(standing.materials.at("floor").color == Color{1});
}

TEST_CASE("a degenerate camera is refused") {
    const auto with = [](const std::vector<Override>& overrides) { load_scene("cube", overrides); };
    CHECK_FAILS(with({{"eye", "1,1,1"}, {"target", "1,1,1"}}), "same point");
    CHECK_FAILS(with({{"eye", "0,3,0"}}), "along its up");
    CHECK_FAILS(with({{"up", "0,0,0"}}), "up is zero");
    CHECK_FAILS(with({{"near", "5"}, {"far", "2"}}), "near must be less");
    CHECK_FAILS(with({{"fov", "180"}}), "fov must be at most 179");
    CHECK_FAILS(with({{"eye", "nan,0,1"}}), "eye takes 3 numbers");
    CHECK_FAILS(with({{"pose", "2,0,0,0, 0,2,0,0, 0,0,2,0, 0,0,0,1"}}), "scales, shears or mirrors");
}

TEST_CASE("an automatic camera and floor take +Z as up for a printed part, unless they are told otherwise") {
    const Folder folder;
    const fs::path tower = folder.write("t.stl",
                                        "solid\nfacet normal 0 0 0\nouter loop\nvertex 0 0 2\nvertex 1 1 2\nvertex 0 0 "
                                        "9\nendloop\nendfacet\nendsolid\n");
    const auto up_of_floor = [](const Scene& scene) {
        return glm::normalize(Vec3(world_from_object(scene.objects.back())[1]));
    };
    const Scene standing = load_scene(tower, {{"floor", "true"}});
    CHECK(standing.camera.up == Vec3(0, 0, 1));
    CHECK(standing.camera.eye.value().z > 5.5);
    CHECK(standing.lights[0].direction.z < 0);
    CHECK(up_of_floor(standing) == Vec3(0, 0, 1));
    CHECK(standing.objects.back().translate.z == Approx(2).margin(0.01));
    CHECK(world_from_object(standing.objects[0]) == Mat4{1});
    for (const Override& other :
         std::vector<Override>{{"z_up", "true"}, {"rotate", "-90,0,0"}, {"up", "0,1,0"}, {"eye", "3,2,20"}}) {
        CAPTURE(other.key);
        const Scene scene = load_scene(tower, {{"floor", "true"}, other});
        CHECK(scene.camera.up == Vec3(0, 1, 0));
        CHECK(up_of_floor(scene) == Vec3(0, 1, 0));
    }
}

TEST_CASE("a few stray points or specks do not shrink a scan, but a wide ground is framed") {
    const auto frame_of = [](const Mesh& mesh) {
        return render({.render = {.size = {64, 64}}, .objects = {object_of(mesh)}}, {Buffer::face});
    };
    const auto with = [](Mesh mesh, const std::vector<Vec3>& places) {
        std::vector<Corner> corners;
        for (const Vec3& place : places) {
            corners.push_back({static_cast<int>(mesh.positions.size())});
            mesh.positions.push_back(place);
        }
        mesh.add_face(corners).primitive = places.size() == 1 ? Primitive::point : Primitive::polygon;
        return mesh;
    };
    const auto covered = [](const Frame& frame) {
        return 4096 * share_differing(frame.face, Image<int>(64, 64, 1, -1));
    };
    Mesh cloud;
    Random random(2);
    for (int i = 0; i < 600; ++i) cloud = with(std::move(cloud), {random.direction()});
    const Frame strayed = frame_of(with(with(cloud, {{900, 0, 0}}), {{0, -40, 300}}));
    CHECK(covered(strayed) == Approx(covered(frame_of(cloud))).epsilon(0.02));
    CHECK_THAT(strayed.warnings.at(0), holds("2 stray points"));

    const Mesh ball = make_shape(Shape::sphere, 32);
    CHECK(covered(frame_of(with(ball, {{500, 0, 0}, {500, 0.01, 0}, {500, 0, 0.01}}))) > 2000);
    CHECK(frame_of(with(ball, {{-50, -1, 50}, {50, -1, 50}, {0, -1, -50}})).warnings.empty());
}

}  // namespace
}  // namespace scanline::test
