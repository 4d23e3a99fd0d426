#include "io/scene/camera_file.h"

#include "io/camera/json.h"
#include "io/image/picture_file.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "render/scene/camera.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

// Each of these files has a camera at (0, 0, 5) that looks at the origin, with +Y up.
const std::string opencv_pose = "[[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 5], [0, 0, 0, 1]]";
const std::string opengl_pose = "[[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 5], [0, 0, 0, 1]]";
const Mat4 five_back({1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0}, {0, 0, 5, 1});

struct Seen {
    Scene scene;
    std::string warnings;
};

Seen seen_through(const fs::path& file, const std::vector<Override>& overrides = {}, int frame = 0,
                  const fs::path& input = "cube") {
    Assets assets;
    const CameraFile cameras = read_cameras(file);
    Seen seen{scene_in_view(open_input(input, assets), cameras.views.at(frame), overrides, assets)};
    for (const std::vector<std::string>& warnings : {cameras.warnings, assets.take_warnings()}) {
        for (const std::string& warning : warnings) seen.warnings += warning + '\n';
    }
    return seen;
}

Seen seen_in_json(const std::string& json, const std::vector<Override>& overrides = {}, int frame = 0) {
    return seen_through(Folder().write("c.json", json), overrides, frame);
}

Mat4 pose_in(const Seen& seen) {
    return pose_of(viewpoint_of(seen.scene.camera));
}

TEST_CASE("a camera that is written out gives the same bytes again") {
    const std::vector<std::vector<Override>> cameras{
        {},
        {{"eye", "1.3,2.9,-4.1"}, {"up", "0.2,1,0.1"}, {"fov", "37"}, {"near", "4.5"}, {"far", "5.5"}},
        {{"projection", "orthographic"}},
        {{"intrinsics", "70,61,30.2,20.9"}, {"skew", "7"}},
        {{"aperture", "0.4"}, {"eye", "1,2,5"}, {"target", "0.2,0.4,1"}},
    };
    const std::vector<Override> common{{"engine", "ray"}, {"samples", "4"}};
    for (std::vector<Override> overrides : cameras) {
        overrides.insert(overrides.end(), {common[0], common[1], {"size", "57x43"}});
        const Scene first = load_scene("cube", overrides);
        const Seen again = seen_in_json(camera_json(first), common);
        CHECK(again.warnings.empty());
        CHECK(camera_json(again.scene) == camera_json(first));
        for (const Engine engine : engines()) {
            const Frame a = render(first, engine, {Buffer::color, Buffer::depth});
            const Frame b = render(again.scene, engine, {Buffer::color, Buffer::depth});
            CHECK(a.color == b.color);
            CHECK(a.depth == b.depth);
        }
    }
}

TEST_CASE("keys beside the frames hold for each that lacks its own") {
    const std::string json = R"({"size": [40, 30], "intrinsics": [50, 51, 19, 14], "far": 9, "frames": [)" +
                             opencv_pose + R"(, {"K": [[60, 2, 21], [0, 61, 16], [0, 0, 1]], "world_to_camera": )" +
                             opencv_pose + "}]}";
    CHECK(seen_in_json(json).scene.camera.intrinsics == Vec4(50, 51, 19, 14));
    const Seen second = seen_in_json(json, {}, 1);
    CHECK(second.scene.camera.intrinsics == Vec4(60, 61, 21, 16));
    CHECK(second.scene.camera.skew == 2);
    CHECK(second.scene.camera.far == 9);
    CHECK(second.scene.render.size == glm::ivec2(40, 30));
    CHECK(pose_in(second) == five_back);
    CHECK(second.warnings.empty());
    const std::string by_name = R"({"intrinsics": {"cx": 3, "cy": 4, "fx": 1, "fy": 2}, "pose": )" + opencv_pose + "}";
    CHECK(seen_in_json(by_name).scene.camera.intrinsics == Vec4(1, 2, 3, 4));
    // At twice the size, the edge of the picture is still at -0.5.
    CHECK(seen_in_json(json, {{"size", "80x60"}}).scene.camera.intrinsics == Vec4(100, 102, 38.5, 28.5));
    CHECK(seen_in_json(json, {{"far", "7"}}).scene.camera.far == 7);
}

TEST_CASE("nothing in a camera file, and no option, is dropped in silence") {
    const auto warnings = [](const std::string& keys, const std::vector<Override>& overrides = {}) {
        return seen_in_json("{" + keys + R"(, "pose": )" + opencv_pose + "}", overrides).warnings;
    };
    CHECK_THAT(warnings(R"("focal": 3)"), holds("key 'focal'"));
    CHECK_THAT(warnings(R"("height": 3)"), holds("key 'height'"));
    CHECK_THAT(warnings(R"("far": 3, "far": 4)"), holds("two keys 'far'"));
    CHECK_FAILS(warnings(R"("camera_model": "OMNI")"), "unknown camera_model 'OMNI'");
    CHECK_FAILS(warnings(R"("camera_model": "OPENCV_FISHEYE", "p1": 0.1)"), "at most 4 coefficients");
    CHECK_THAT(warnings(R"("K": [5, 0, 1, 0, 5, 1, 0, 0, 1], "intrinsics": [6, 6, 1, 1])"), holds("K differs"));
    CHECK_THAT(warnings(R"("world_to_camera": )" + opengl_pose), holds("not the inverse"));
    CHECK_THAT(warnings(R"("intrinsics": [6, 6, 1, 1])", {{"skew", "2"}}), holds("skew has no effect"));
    CHECK_THAT(warnings(R"("pose_axes": "opencv")", {{"pose_axes", "opengl"}}), holds("pose_axes has no effect"));
    CHECK(warnings(R"("dist": [0, 0, 0, 0])", {{"fov", "20"}}).empty());
    CHECK_FAILS(warnings(R"("K": [5, 0, 0, 0, 5, 0, 1, 1, 1])"), "c.json: camera 0: K must be");
    CHECK_FAILS(warnings(R"("w": 8, "h": 6, "fl_x": 9, "cx": null)"), "cx takes 1 number, not 0");
    CHECK_FAILS(warnings(R"("size": [0, 5])"), "c.json: camera 0: size takes");
}

TEST_CASE("OpenGL's axes apply to the poses whose file leaves them open") {
    CHECK(pose_in(seen_in_json("[" + opengl_pose + "]", {{"pose_axes", "opengl"}})) == five_back);
    CHECK(pose_in(seen_in_json(R"({"pose_axes": "opengl", "pose": )" + opengl_pose + "}")) == five_back);
    CHECK(pose_in(seen_in_json(R"({"transform_matrix": )" + opengl_pose + "}", {{"pose_axes", "opengl"}})) ==
          five_back);
}

TEST_CASE("NeRF's field of view is across, and its size is that of its pictures") {
    const Folder folder;
    const fs::path file = folder.write("transforms.json", R"({"camera_angle_x": 1.5707963267948966, "frames": [
        {"file_path": "./r_0", "rotation": 0.1, "transform_matrix": )" +
                                                              opengl_pose + "}]}");
    CHECK_THAT(seen_through(file).warnings, holds("gives no size"));
    const Seen sized = seen_through(file, {{"size", "60x20"}});
    CHECK(glm::distance(sized.scene.camera.intrinsics.value(), Vec4(30, 30, 29.5, 9.5)) < 1e-12);
    CHECK(sized.warnings.empty());
    folder.write("r_0.png", encode_png(Picture(16, 12, 4)));
    const Seen seen = seen_through(folder / "");
    CHECK(seen.scene.render.size == glm::ivec2(16, 12));
    CHECK(glm::distance(seen.scene.camera.intrinsics.value(), Vec4(8, 8, 7.5, 5.5)) < 1e-12);
    CHECK(pose_in(seen) == five_back);
}

TEST_CASE("COLMAP's images have two lines each, and their own cameras") {
    const Folder folder;
    const fs::path images = folder.write("images.txt",
                                         "# Image list\n4 0 1 0 0 0 0 5 2 my photo.jpg\n\n"
                                         "3 0 1 0 0 0 0 5 1 b.jpg\n1.5 2.5 -1 3 4 7 5 6 -1 7 8 9\n");
    CHECK_FAILS(read_cameras(images), "also needs");
    const fs::path cameras =
        folder.write("cameras.txt", "1 SIMPLE_RADIAL 40 30 50 20 15 0.02\n2 PINHOLE 64 48 70 71 32 24\n");
    for (const fs::path& given : {images, cameras, folder / ""}) {
        CHECK(read_cameras(given).views.at(0).name == "my photo.jpg");
        CHECK(read_cameras(given).views.size() == 2);
        CHECK(seen_through(given).scene.camera.intrinsics == Vec4(70, 71, 31.5, 23.5));
        const Seen second = seen_through(given, {}, 1);
        CHECK(second.scene.camera.intrinsics == Vec4(50, 50, 19.5, 14.5));
        CHECK(pose_in(second) == five_back);
        CHECK(second.scene.camera.distortion == std::vector{0.02});
    }
    folder.write("cameras.txt", "2 PINHOLE 64 48 70 71 32 24\n");
    CHECK_FAILS(read_cameras(images), "images.txt:4: camera 1 is not among the model's cameras");
    folder.write("cameras.txt", "\n2 PINHOLE 64 48 70 71 32\n");
    CHECK_FAILS(read_cameras(images), "cameras.txt:2: PINHOLE has 4 parameters, not 3");
}

TEST_CASE("a BOP scene places each of its models before the camera") {
    const Folder folder;
    const std::string square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n";
    const fs::path lone = folder.write("obj_000007.obj", square);
    folder.write("obj_000002.obj", square);
    const auto at = [](int id, int x, int z) {
        return concat(R"({"cam_R_m2c": [0, -1, 0, 1, 0, 0, 0, 0, 1], "obj_id": )", id, R"(, "cam_t_m2c": [)", x,
                      ", 0, ", z, "]}");
    };
    const fs::path truth =
        folder.write("scene_gt.json", concat(R"({"3": [)", at(2, -4, 10), ',', at(7, 0, 20), ',', at(2, 12, 30), "]}"));
    for (const char* world : {"", R"("cam_R_w2c": [0, 0, 1, 1, 0, 0, 0, 1, 0], "cam_t_w2c": [5, 6, 7],)"}) {
        folder.write("scene_camera.json",
                     concat(R"({"3": {)", world, R"("cam_K": [50, 0, 30, 0, 50, 20, 0, 0, 1], "depth_scale": 0.1}})"));
        const Frame frame =
            render(seen_through(truth, {{"size", "60x40"}}, 0, folder / "").scene, {Buffer::depth, Buffer::object});
        for (int i = 0; i < 3; ++i) {
            CHECK(frame.object.at(10 + 20 * i, 20) == i);
            CHECK(frame.depth.at(10 + 20 * i, 20) == Approx(10 + 10 * i));
        }
    }
    CHECK(read_cameras(truth).views.at(0).name == "000003");
    CHECK(read_cameras(truth).views.at(0).depth_scale == 10);
    const Seen one = seen_through(folder / "scene_camera.json", {}, 0, lone);
    CHECK(one.scene.objects.size() == 1);
    CHECK_THAT(one.warnings, holds("no model of obj_id 2"));
    CHECK_FAILS(seen_through(truth), "which model is which");
}

TEST_CASE("a pose may have rounding in its last row, lack that row, or be a line of a TUM trajectory") {
    const Folder folder;
    const std::string rows = "1 0 0 0\n0 -1 0 0\n0 0 -1 5\n";
    const std::string tum = "1305031102.1753 0 0 5 1 0 0 0\n";
    for (const std::string& pose : {rows, rows + "0 0 0 1\n", rows + "-2e-9 0 1e-8 1.00000012\n", tum}) {
        CAPTURE(pose);
        const std::vector<DataSetView> views =
            read_cameras(folder.write("p.txt", concat(pose, pose, pose, pose))).views;
        REQUIRE(views.size() == 4);
        for (const DataSetView& view : views) CHECK(view.pose == five_back);
    }
    // A quarter turn about z takes the camera's x to the world's y.
    const DataSetView turned =
        read_cameras(folder.write("p.txt", "# time tx ty tz qx qy qz qw\n7.5 1 2 3 0 0 0.7071 0.7071")).views.at(0);
    CHECK(glm::distance(turned.pose.value() * Vec4(1, 0, 0, 1), Vec4(1, 3, 3, 1)) < 1e-9);
    CHECK(turned.name == "7.5");
    CHECK_FAILS(read_cameras(folder.write("p.txt", rows + "1 0 0 0\n")), "p.txt:4: the last pose is cut short");
    CHECK_FAILS(read_cameras(folder.write("p.txt", "1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 1 1\n")), "transposed");
}

TEST_CASE("the cameras of one file see the same light, on every side") {
    std::string poses;
    Random random(3);
    for (int i = 0; i < 12; ++i) {
        const Vec3 eye = 5.0 * random.direction();
        poses += concat(i == 0 ? "[" : ",", rows_of(pose_of(look_along(eye, -eye, random.direction()))).dump());
    }
    const std::vector<Override> matte{{"model", "lambert"}, {"color", "1"}, {"ambient", "0"}, {"size", "24x24"}};
    const Scene first = seen_in_json(poses + ']', matte).scene;
    for (int i = 0; i < 12; ++i) {
        const Scene scene = seen_in_json(poses + ']', matte, i).scene;
        const Frame frame = render(scene, {Buffer::color, Buffer::normal});
        const Vec3 normal = color_at(frame.normal, 12, 12);
        double wanted = 0;
        for (const Light& light : first.lights)
            wanted += light.intensity * std::max(-glm::dot(normal, light.direction), 0.0);
        CHECK(frame.color.at(12, 12) == Approx(wanted).margin(1e-4));
        CHECK(render(seen_in_json(camera_json(scene), matte).scene, {Buffer::color}).color == frame.color);
    }
    for (int i = 0; i < 1000; ++i) {
        const Vec3 normal = random.direction();
        double sum = 0;
        for (const Light& light : first.lights)
            sum += light.intensity * std::max(-glm::dot(normal, light.direction), 0.0);
        CHECK(sum == Approx(0.62).margin(0.38));
    }
}

}  // namespace
}  // namespace scanline::test
