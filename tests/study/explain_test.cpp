#include "study/explain/explain.h"
#include "study/steps/trace.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

Color sum_of_terms(const Winner& winner) {
    Color sum = winner.shading.emission + winner.shading.ambient;
    for (const LightStep& light : winner.lights) sum += light.diffuse + light.specular;
    return sum;
}

TEST_CASE("the terms add up to what render draws, in every shading and shadow mode") {
    Renderer renderer;
    for (unsigned seed = 0; seed < 12; ++seed) {
        Scene scene = random_scene(seed);
        scene.render.shadows = static_cast<Shadows>(seed / 3);
        scene.render.shadow_size = 64;
        scene.render.samples = seed % 4 == 1 ? 4 : 1;
        if (seed % 4 == 2) scene.materials["0"].opacity = 0.5;
        const Frame frame = render(scene, {Buffer::color, Buffer::face, Buffer::overdraw, Buffer::depth});
        Random random(seed);
        for (int trial = 0; trial < 3; ++trial) {
            const glm::ivec2 pixel = scene.render.size / 2 + glm::ivec2(random.point(15));
            const Explanation explanation = explain_pixel(renderer, scene, pixel);
            Color sum = scene.render.background;
            for (const Winner& part : explanation.contributions)
                sum += part.share * (sum_of_terms(part) - scene.render.background);
            CHECK(glm::distance(sum, color_at(frame.color, pixel.x, pixel.y)) < 2e-3);
            CHECK(std::ranges::count_if(explanation.fragments, [&](const auto& f) {
                      return f.step.depth < *scene.camera.far;
                  }) == frame.overdraw.at(pixel.x, pixel.y));
            CHECK((explanation.winner ? explanation.winner->face : -1) == frame.face.at(pixel.x, pixel.y));
        }
    }
}

TEST_CASE("a pixel's corners, weights and depth tests are the true ones") {
    Scene scene = pixel_scene(10, 10);
    scene.objects = {card({0, 0}, {10, 10}, -5, ""),
                     object_of(mesh_of({{0, 0, 0}, {0, -10, 0}, {10, 0, 0}}, {{0, 1, 2}})),
                     card({0, 0}, {10, 10}, -9, "")};
    Renderer renderer;
    const Explanation explanation = explain_pixel(renderer, scene, {2, 4});
    std::vector<std::pair<double, bool>> tests;
    tests.reserve(explanation.fragments.size());
    for (const ExplainedFragment& fragment : explanation.fragments)
        tests.emplace_back(fragment.step.depth, fragment.step.passed);
    CHECK(tests == std::vector<std::pair<double, bool>>{{105, true}, {100, true}, {109, false}});
    const Winner& winner = explanation.winner.value();
    const std::vector<double> weights = corner_weights(winner);
    CHECK(glm::distance(Vec3(weights[0], weights[1], weights[2]), Vec3(0.3, 0.45, 0.25)) < 1e-6);
    CHECK(winner.corners[1].screen_position == Vec2(0, 10));
    CHECK(glm::distance(winner.corners[1].view_position, Vec3(-5, -5, -100)) < 1e-4);
    CHECK(glm::distance(Vec2(winner.corners[1].clip_position), Vec2(-1, -1)) < 1e-6);
    CHECK_THAT(explanation_text(explanation, scene), holds("depth 109 >= 100 in the z-buffer: failed"));
    CHECK_FAILS(explain_pixel(renderer, scene, {10, 0}), "outside the frame");
}

TEST_CASE("a ray tree adds up to its pixel") {
    Scene scene = load_scene("sphere", {{"size", "20x20"},
                                        {"engine", "ray"},
                                        {"material", "glass"},
                                        {"floor", "on"},
                                        {"samples", "4"},
                                        {"background", "0.3"}});
    Renderer renderer;
    const Explanation explanation = explain_pixel(renderer, scene, {7, 12});
    Color sum{0};
    for (const RayStep& ray : explanation.rays) sum += ray.weight * ray.color;
    CHECK(explanation.rays.size() > 12);
    CHECK(glm::distance(sum, color_at(render(scene, {Buffer::color}).color, 7, 12)) < 1e-4);
}

TEST_CASE("playing a trace back gives the frame") {
    Scene scene = traceable(random_scene(4));
    scene.render.shadows = Shadows::volume;
    Renderer renderer;
    const Trace trace = record_trace(renderer, scene);
    const Frame frame = render(scene, Engine::fast, {Buffer::picture, Buffer::depth, Buffer::stencil});
    const TraceBuffers colors =
        replay(trace.color_pass(), INT_MAX, shown_color(scene.render.background, scene.render.gamma));
    CHECK(largest_difference(colors.color, frame.picture) <= 1);
    CHECK(colors.depth == frame.depth);
    CHECK(replay(trace.passes.at(1), INT_MAX, {}).count == frame.stencil);
}

// The numbers in brackets after each `label`.
std::vector<Vec4> printed(const std::string& text, const std::string& label) {
    std::vector<Vec4> found;
    for (const std::string_view line : split(text, "\n")) {
        const Names words = split(line, " (),");
        if (words.size() < 3 || words[0] != label || !parse_number(words[1])) continue;
        Vec4& numbers = found.emplace_back(0);
        for (int i = 0; i < 4 && i + 1 < std::ssize(words); ++i) numbers[i] = parse_number(words[i + 1]).value_or(0);
    }
    return found;
}

TEST_CASE("the printed clip, viewport and screen positions follow from each other") {
    for (const char* projection : {"perspective", "orthographic"}) {
        const Scene scene = load_scene("sphere", {{"size", "90x60"}, {"projection", projection}});
        Renderer renderer;
        const std::string text = explanation_text(explain_pixel(renderer, scene, {52, 21}), scene);
        const std::vector<Vec4> clip = printed(text, "clip");
        const std::vector<Vec4> viewport = printed(text, "viewport");
        const std::vector<Vec4> screen = printed(text, "screen");
        REQUIRE(screen.size() == 3);
        for (int i = 0; i < 3; ++i) {
            const Vec4& c = clip.at(i);
            CHECK(glm::distance(viewport.at(i),
                                Vec4((c.w + c.x) * 45 - c.w / 2, (c.w - c.y) * 30 - c.w / 2, c.z, c.w)) < 0.01);
            CHECK(glm::distance(Vec2(screen[i]), Vec2(viewport[i]) / viewport[i].w + 0.5) < 0.005);
        }
    }
}

TEST_CASE("an explanation leads with its answer, for the buffer that was asked about") {
    // A card hangs 5 before a wall. The light comes from the left, and moves its shadow 5 to the right.
    Scene scene = pixel_scene(20, 20);
    scene.objects = {card({0, 0}, {20, 20}, -5, ""), card({2, 2}, {6, 18}, 0, "")};
    scene.lights = {{LightType::directional, Color{1}, 1, {1, 0, -1}}, {LightType::head, Color{1}, 0}};
    scene.render.shadows = Shadows::volume;
    scene.render.volume_count = VolumeCount::z_pass;
    const auto start_of = [&](Buffer buffer) {
        const std::string text = explanation_text(explain_pixel(shared_renderer(), scene, {9, 10}, buffer), scene);
        CHECK_THAT(text, !holds("Light 1"));
        return text.substr(0, text.find("Fragments that landed"));
    };
    CHECK_THAT(start_of(Buffer::color), holds("Light 0 is blocked") &&
                                            holds("faces the eye, and lies before the point") &&
                                            holds("+1, which makes 1"));
    CHECK_THAT(start_of(Buffer::stencil), holds("The stencil buffer holds 1 here"));
    CHECK_THAT(start_of(Buffer::depth), holds("The depth buffer holds") && !holds("Light 0"));
}

}  // namespace
}  // namespace scanline::test
