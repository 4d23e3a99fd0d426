// Ambient occlusion and the shadow catcher, against closed forms.
#include "support/catch.h"
#include "support/support.h"

namespace scanline::test {
namespace {

constexpr std::array occluding_engines{Engine::fast, Engine::textbook, Engine::ray};

// A ball of radius 1 that hangs at a height of 2, seen from above. A pixel is 1/8, and the middle one is under the
// ball.
Scene ball_over_floor(const std::vector<Override>& overrides) {
    return scene_of(R"(
        render = { size = [81, 9], ambient = 1, ambient_occlusion = true, occlusion_distance = 1e6 }
        camera = { eye = [0, 9, 0], target = [0, 0, 0], up = [0, 0, -1], height = 1.125 }
        light = [{ direction = [1, -1, 0], intensity = 0 }]
        material = { white = { color = 1 }, floor = { color = 1 } }
        object = [{ shape = "sphere", segments = 64, translate = [0, 2, 0], material = "white" },
                  { shape = "plane", scale = 200, material = "floor", casts_shadow = false }]
    )",
                    overrides);
}

// A ball of radius r at a distance d hides (r / d)^2 cos(its angle from the normal) of the light.
double open_beside_ball(int column) {
    return 1 - 2 / std::pow(std::hypot((column - 40) / 8.0, 2), 3);
}

TEST_CASE("a ball hides its solid angle's share of the ambient light") {
    for (const Engine engine : occluding_engines) {
        for (const char* shading : {"phong", "gouraud", "flat"}) {
            const Frame frame =
                render(ball_over_floor({{"shading", shading}}), engine, {Buffer::color, Buffer::ambient});
            for (int x = 52; x < 78; ++x) CHECK(std::abs(frame.color.at(x, 4) - open_beside_ball(x)) < 0.02);
            CHECK(std::abs(frame.color.at(40, 4) - 1) < 0.02);  // The top of the ball.
            CHECK(largest_difference(frame.color, frame.ambient) < 1e-6);
        }
    }
}

TEST_CASE("occlusion dims an environment, and neither direct light nor what is far away") {
    const auto beside = [](const std::vector<Override>& overrides) {
        return render(ball_over_floor(overrides), {Buffer::color}).color.at(52, 4);
    };
    CHECK(std::abs(beside({{"ambient", "0"}, {"light.0.type", "environment"}, {"light.0.intensity", "1"}}) -
                   open_beside_ball(52)) < 0.02);
    CHECK(std::abs(beside({{"ambient", "0"}, {"light.0.intensity", "1"}}) - std::sqrt(0.5)) < 1e-4);
    CHECK(std::abs(beside({{"occlusion_distance", "1.4"}}) - 1) < 1e-5);
    CHECK(std::abs(beside({{"object.0.visible", "false"}}) - 1) < 1e-5);
}

TEST_CASE("occlusion is the same at any thread count") {
    const Scene scene = ball_over_floor({{"samples", "4"}});
    CHECK(render(scene, {Buffer::color}, {1}).color == render(scene, {Buffer::color}, {3}).color);
}

TEST_CASE("a shadow catcher is as opaque as the share of light that it loses") {
    const double direct = std::sqrt(0.5);
    for (const Engine engine : occluding_engines) {
        for (const char* shadows : {"map", "volume", "ray"}) {
            Scene scene = ball_over_floor({{"material.floor.shadow_only", "true"},
                                           {"light.0.intensity", "1"},
                                           {"shadows", shadows},
                                           {"transparent", "true"}});
            const Frame frame = render(scene, engine, {Buffer::alpha, Buffer::color});
            CHECK(std::abs(frame.alpha.at(56, 4) - (1 - open_beside_ball(56) / (1 + direct))) < 0.02);
            CHECK(std::abs(frame.alpha.at(24, 4) - (1 - open_beside_ball(24)) / (1 + direct)) < 0.02);
            CHECK(frame.color.at(56, 4) == 0);
            scene.render.ambient_occlusion = scene.render.transparent = false;
            scene.render.background = Color{0.5};
            const Frame over_grey = render(scene, engine, {Buffer::color});
            CHECK(std::abs(over_grey.color.at(56, 4) - 0.5 / (1 + direct)) < 1e-4);
            CHECK(over_grey.color.at(24, 4) == 0.5);
        }
    }
}

}  // namespace
}  // namespace scanline::test
