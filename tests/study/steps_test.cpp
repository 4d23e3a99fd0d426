#include <climits>
#include "base/color.h"
#include "study/explain/clip_status.h"
#include "study/explain/sketch.h"
#include "study/steps/stages.h"
#include "study/steps/stepper.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

TEST_CASE("the face that is replayed is well lit and compact") {
    Renderer renderer;
    for (const char* shape : {"torus", "sphere", "superquadric"}) {
        const Recording recording(renderer, load_scene(shape, {{"size", "240x160"}, {"segments", "14"}}));
        Box box;
        double brightness = 0;
        const int area = count_pixels({240, 160}, [&](int x, int y) {
            if (recording.frame.face.at(x, y) != recording.choice.face) return false;
            box.add(Vec3(x, y, 0));
            brightness += luminance(color_at(recording.frame.picture, x, y));
            return true;
        });
        CAPTURE(shape);
        CHECK(area > 100);
        CHECK(area > 0.35 * std::pow(std::max(box.size().x, box.size().y), 2));
        CHECK(brightness / area > 120);
    }
}

TEST_CASE("a tiny frame is magnified, and exact normals have no creases") {
    Renderer renderer;
    const Recording recording(renderer, load_scene("torus", {{"size", "16x16"}, {"segments", "6"}}));
    const std::vector<Stage> stages = make_stages(renderer, recording);
    for (const Stage& stage : stages) CHECK(stage.picture.width() == 640);
    CHECK_THAT(stages.at(2).counts, holds("0 creases"));
    CHECK(color_at(stages.back().picture, 40 * 8 + 20, 40 * 10 + 20) == color_at(recording.frame.picture, 8, 10));
}

TEST_CASE("from outside, each face has the colour of its clip and cull status") {
    // Four cards: facing the eye, turned away, beside the frame, and through the near plane.
    Scene scene = pixel_scene(40, 40);
    scene.camera.near = 50;
    scene.render.cull = Cull::back;
    scene.objects = {card({2, 2}, {10, 10}, 0, ""), card({20, 2}, {12, 10}, 0, ""), card({60, 2}, {70, 10}, 0, ""),
                     object_of(mesh_of({{2, -20, 0}, {2, -30, 0}, {12, -20, 100}}, {{0, 1, 2}}))};
    Renderer renderer;
    const Scene colored = color_by_clip_status(renderer, scene, in_clay(scene, 0.5)).scene;
    std::vector<std::string> statuses;
    statuses.reserve(colored.objects.size());
    for (const Object& object : colored.objects)
        statuses.push_back(object.mesh->materials[object.mesh->faces[0].material].name);
    CHECK(statuses == std::vector<std::string>{"faces the eye", "culled", "outside", "outside", "kept by clipping"});
    for (const Vec3& corner : colored.objects.back().mesh->positions) CHECK(corner.z < 50.001);
}

const Stage& stage_named(const std::vector<Stage>& stages, std::string_view name) {
    return *std::ranges::find(stages, name, &Stage::name);
}

TEST_CASE("a cube's corner is stepped through face by face") {
    const auto steps_with = [](const char* crease) {
        const Recording recording(shared_renderer(),
                                  load_scene("cube", {{"size", "80x60"}, {"normals", "computed"}, {"crease", crease}}));
        return stage_named(make_stages(shared_renderer(), recording), "vertex-normals").steps;
    };
    const std::vector<Stage> sharp = steps_with("50");
    REQUIRE(sharp.size() == 4);
    CHECK_THAT(sharp[1].text, holds("differ by 90.0°") && holds("left out"));
    const std::vector<Stage> smooth = steps_with("100");
    CHECK_THAT(smooth.at(2).counts, holds("+ 1.5708 ×"));
    CHECK_THAT(replace_all(smooth.at(3).counts, "-", ""), holds("N = (0.5774, 0.5774, 0.5774)"));
}

TEST_CASE("shadow polygons are counted one by one, and leave the depth alone") {
    const Scene scene = load_scene("cube", {{"size", "80x60"}, {"floor", "true"}, {"shadows", "volume"}});
    Stepper stepper(shared_renderer(), scene);
    stepper.go_to("The depth pass", INT_MAX);
    const Picture depth = stepper.pictures()[1];
    stepper.go_to("The shadow volumes pass", 50);
    CHECK(stepper.pictures()[1] == depth);
    CHECK_THAT(stepper.description(), holds("The count there is now"));
    stepper.go_to("Shadow volumes", 1);
    CHECK_THAT(stepper.description(), holds("6 silhouette edges"));
    stepper.go_to("Shadow counts", 0);
    stepper.move(Unit::polygon, 99);
    CHECK_THAT(stepper.description(), holds("The count there is now 1. That is not 0"));
}

}  // namespace
}  // namespace scanline::test
