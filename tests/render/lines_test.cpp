#include "render/engines/hidden_line/lines.h"
#include "support/catch.h"
#include "support/oracle.h"

namespace scanline::test {
namespace {

std::vector<lines::Segment> segments_of(Scene scene, Visibility algorithm) {
    scene.render.visibility = algorithm;
    Cache cache;
    return lines::find_segments(scene, make_world(scene, cache));
}

bool is_drawn(const std::vector<lines::Segment>& segments, const Vec2& point, bool hidden) {
    return std::ranges::any_of(segments, [&](const lines::Segment& s) {
        const double along =
            std::clamp(glm::dot(point - s.from, s.to - s.from) / glm::dot(s.to - s.from, s.to - s.from), 0.0, 1.0);
        return s.hidden == hidden && glm::distance(point, glm::mix(s.from, s.to, along)) < 0.02;
    });
}

// Points along the first side of each face must be drawn as brute force sees them.
void check_against_points(const Scene& scene, Visibility algorithm) {
    const std::vector<lines::Segment> segments = segments_of(scene, algorithm);
    const Oracle oracle(scene);
    Random random(1);
    std::array<int, 2> tested{};
    int wrong = 0;
    for (std::size_t i = 0; i < oracle.triangles.size(); i += 1 + oracle.triangles.size() / 500) {
        const auto& corners = oracle.triangles[i].corners;
        for (int trial = 0; trial < 3; ++trial) {
            const Vec3 point =
                glm::mix(corners[1], corners[2], random.between(0.05, 0.95));  // In a fan, this side is the polygon's.
            const Vec2 at = oracle.project(point);
            const double depth =
                glm::dot(point - *scene.camera.eye, glm::normalize(*scene.camera.target - *scene.camera.eye));
            if (depth < 0.1 || glm::clamp(at, Vec2{0}, Vec2(scene.render.size)) != at) continue;
            const bool hidden = !oracle.is_visible(point);
            ++tested[hidden ? 1 : 0];
            wrong += is_drawn(segments, at, hidden) ? 0 : 1;
        }
    }
    CHECK(tested[0] > 10);
    CHECK(tested[1] > 10);
    CHECK(wrong == 0);
}

double length_seen(const std::vector<lines::Segment>& segments) {
    double length = 0;
    for (const lines::Segment& segment : segments)
        length += segment.hidden ? 0 : glm::distance(segment.from, segment.to);
    return length;
}

Scene random_solids(unsigned seed, bool only_convex) {
    Scene scene = random_scene(seed);
    scene.render = {{400, 300}};
    scene.render.lines = Lines::all;
    scene.camera.near.reset();
    scene.camera.far.reset();
    if (!only_convex) return scene;
    scene.objects.pop_back();
    for (Object& object : scene.objects) {
        if (object.shape == Shape::torus || object.shape == Shape::plane || object.shape == Shape::superquadric)
            object.shape = Shape::cube;
    }
    return scene;
}

TEST_CASE("both algorithms agree with brute force, and with each other, on convex solids that pierce each other") {
    for (unsigned seed = 0; seed < 6; ++seed) {
        const Scene scene = random_solids(seed, true);
        CAPTURE(seed);
        check_against_points(scene, Visibility::roberts);
        check_against_points(scene, Visibility::appel);
        CHECK(length_seen(segments_of(scene, Visibility::roberts)) ==
              Approx(length_seen(segments_of(scene, Visibility::appel))).epsilon(1e-3));
    }
}

TEST_CASE("Appel's agrees with brute force on any meshes, with a floor that passes under the eye") {
    for (unsigned seed = 10; seed < 16; ++seed) check_against_points(random_solids(seed, false), Visibility::appel);
}

TEST_CASE("edges that pass exactly through projected vertices") {
    // A diamond before a bar, whose upper edge runs through the diamond's left and right corners.
    Scene scene = pixel_scene(100, 100);
    const Mesh diamond =
        mesh_of({{30, -50, 9}, {70, -50, 9}, {50, -30, 9}, {50, -70, 9}, {50, -50, 15}, {50, -50, 3}},
                {{0, 4, 2}, {2, 4, 1}, {1, 4, 3}, {3, 4, 0}, {2, 5, 0}, {1, 5, 2}, {3, 5, 1}, {0, 5, 3}});
    scene.objects = {object_of(diamond), object_of(Shape::cube)};
    scene.objects[1].scale = {40, 10, 1};
    scene.objects[1].translate = {50, -60, 0};  // Its lower edge just touches the diamond's bottom corner.
    for (const Visibility algorithm : {Visibility::roberts, Visibility::appel}) {
        std::vector<lines::Segment> bar = segments_of(scene, algorithm);
        std::erase_if(bar, [](const lines::Segment& segment) { return segment.object == 0; });
        for (int x = 12; x < 90; x += 4) {
            CHECK(is_drawn(bar, {x, 50}, false) == (x < 30 || x > 70));
            CHECK(is_drawn(bar, {x, 70}, false));
        }
    }
}

TEST_CASE("a cube has nine edges seen and three hidden, and a smooth shape only its outline") {
    const std::vector<lines::Segment> cube = segments_of(load_scene("cube"), Visibility::roberts);
    REQUIRE(cube.size() == 12);
    CHECK(std::ranges::count(cube, true, &lines::Segment::hidden) == 3);
    Scene ball = pixel_scene(100, 100);
    ball.objects = {object_of(Shape::sphere)};
    ball.objects[0].scale = Vec3{40};
    ball.objects[0].translate = {50, -50, 0};
    CHECK(length_seen(segments_of(ball, Visibility::appel)) == Approx(80 * pi).epsilon(0.01));
}

TEST_CASE("Roberts' refuses what is not convex, by name") {
    CHECK_FAILS(segments_of(load_scene("torus"), Visibility::roberts),
                "object 0 (torus) is not a closed convex polyhedron");
    CHECK_FAILS(segments_of(load_scene("cube", {{"floor", "on"}}), Visibility::roberts), "visibility = appel");
}

TEST_CASE("hidden lines are left out or dashed, in SVG and in pixels") {
    const Frame omitted =
        render(load_scene("cube", {{"visibility", "appel"}, {"size", "200x200"}}), {Buffer::svg, Buffer::picture});
    const Frame dashed =
        render(load_scene("cube", {{"visibility", "appel"}, {"size", "200x200"}, {"hidden", "dashed"}}),
               {Buffer::svg, Buffer::picture});
    CHECK_THAT(omitted.svg, !holds("dasharray"));
    CHECK_THAT(dashed.svg, holds("dasharray"));
    CHECK(share_differing(omitted.picture, dashed.picture, 20) > 0.002);
}

}  // namespace
}  // namespace scanline::test
