#include "core/color.h"
#include "study/stages.h"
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

}  // namespace
}  // namespace scanline::test
