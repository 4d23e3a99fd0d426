#include "render/engines/textbook/plain.h"
#include "scanline/observer.h"
#include "support/catch.h"
#include "support/oracle.h"

namespace scanline::test {
namespace {

const Buffers everything{Buffer::picture,  Buffer::color,    Buffer::alpha,    Buffer::depth,  Buffer::normal,
                         Buffer::position, Buffer::uv,       Buffer::object,   Buffer::face,   Buffer::ambient,
                         Buffer::diffuse,  Buffer::specular, Buffer::overdraw, Buffer::shadow, Buffer::stencil};

Scene varied_scene(unsigned seed) {
    Scene scene = random_scene(seed);
    scene.render.shadows = static_cast<Shadows>(seed / 3 % 3);
    scene.render.shadow_size = 100;
    scene.render.shadow_filter = 1 + static_cast<int>(seed % 5);
    scene.render.samples = seed % 7 == 0 ? 4 : 1;
    if (seed % 4 == 0) scene.materials["1"].opacity = 0.4;
    return scene;
}

// A highlight may be far brighter than 1. After x / (1 + x), one tolerance suits both it and the shadows.
Image<float> compressed(Image<float> light) {
    for (float& value : light.values()) value /= 1 + value;
    return light;
}

void check_agree(const Frame& a, const Frame& b, const Scene& scene) {
    CHECK(a.object == b.object);
    CHECK(a.face == b.face);
    CHECK(a.overdraw == b.overdraw);
    CHECK(a.stencil == b.stencil);
    CHECK(a.depth == b.depth);
    // A shadow test that hangs on the last bit may go either way.
    const double allowed = scene.render.shadows == Shadows::none ? 0 : 4e-4;
    CHECK(share_differing(a.picture, b.picture, 1) <= allowed);
    CHECK(share_differing(a.shadow, b.shadow, 0.01) <= allowed);
    CHECK(largest_difference(a.normal, b.normal) < 0.01);
    CHECK(largest_difference(a.uv, b.uv) < 1e-3);
    CHECK(largest_difference(a.alpha, b.alpha) < 1e-5);
    CHECK(largest_difference(a.position, b.position) < 1e-3);
    CHECK(largest_difference(a.ambient, b.ambient) < 1e-3);
    for (const auto light : {&Frame::color, &Frame::diffuse, &Frame::specular})
        CHECK(share_differing(compressed(a.*light), compressed(b.*light), 1e-3) <= allowed);
}

TEST_CASE("the two engines agree, with every instruction set") {
    std::set<Model> models;
    for (unsigned seed = 0; seed < 36; ++seed) {
        const Scene scene = varied_scene(seed);
        for (const auto& [name, material] : scene.materials) models.insert(material.model);
        const Frame textbook = render(scene, Engine::textbook, everything);
        for (const std::string& simd : simd_targets()) {
            CAPTURE(seed, simd);
            check_agree(render(scene, everything, {0, simd, {}}), textbook, scene);
        }
    }
    CHECK(std::ssize(models) == material_choices("model"));
}

TEST_CASE("the engines agree across the sides of tiles") {
    for (const unsigned seed : {1, 4, 5, 7, 8}) {
        Scene scene = varied_scene(seed);
        scene.render.size = {2101, 36};
        scene.render.shadow_size = 1100;
        scene.camera.fov = 0.6;
        const Frame textbook = render(scene, Engine::textbook, everything);
        for (const std::string& simd : simd_targets()) {
            CAPTURE(seed, simd);
            check_agree(render(scene, everything, {0, simd, {}}), textbook, scene);
        }
    }
}

TEST_CASE("a frame too large for the caches has every depth and id in its place") {
    for (const int width : {1300, 1301}) {
        Scene scene = pixel_scene(width, 820);
        scene.materials["a"] = unlit(Color{1});
        scene.objects = {card({37, 5}, {1111, 700}, 0, "a"), card({1009, 650}, {width, 820}, 1, "a")};
        const double far_depth = scene.camera.eye.value().z;
        for (const std::string& simd : simd_targets()) {
            const Frame frame = render(scene, {Buffer::depth, Buffer::object, Buffer::face}, {0, simd, {}});
            CHECK(count_pixels(scene.render.size, [&](int x, int y) {
                      const int below = x >= 37 && x < 1111 && y >= 5 && y < 700 ? 0 : -1;
                      const int object = x >= 1009 && y >= 650 ? 1 : below;
                      return frame.object.at(x, y) != object || frame.face.at(x, y) != std::min(object, 0) ||
                             std::abs(frame.depth.at(x, y) - (object < 0 ? 0 : far_depth - object)) > 1e-3;
                  }) == 0);
        }
    }
}

TEST_CASE("the bytes are the same at any thread count, and whatever else is asked for") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        Scene scene = varied_scene(seed);
        scene.render.size = {std::array{1, 17, 203}[seed % 3], 131};
        const Frame one = render(scene, everything, {1, "", {}});
        for (const int threads : {2, 5}) {
            const Frame many = render(scene, everything, {threads, "", {}});
            CHECK(many.picture == one.picture);
            CHECK(many.color == one.color);
            CHECK(many.normal == one.normal);
            CHECK(many.shadow == one.shadow);
        }
        CHECK(render(scene, {Buffer::picture}).picture == one.picture);
    }
}

TEST_CASE("a renderer carries nothing over from its last frame") {
    Renderer renderer;
    for (unsigned seed = 0; seed < 12; ++seed)
        CHECK(renderer.render(varied_scene(seed), everything).color == render(varied_scene(seed), everything).color);
}

TEST_CASE("a mesh that was prepared for depth alone gets its normals and edges when a frame needs them") {
    for (const unsigned seed : {0, 1, 2}) {
        Scene scene = random_scene(seed);
        Renderer renderer;
        const Frame bare = renderer.render(scene, {Buffer::depth, Buffer::face});
        for (const Shadows shadows : {Shadows::none, Shadows::map, Shadows::volume}) {
            scene.render.shadows = shadows;
            const Frame fresh = render(scene, everything);
            CHECK(renderer.render(scene, everything).color == fresh.color);
            CHECK(bare.depth == fresh.depth);
            CHECK(bare.face == fresh.face);
        }
    }
}

TEST_CASE("depth, position and ids agree with rays") {
    for (unsigned seed = 0; seed < 6; ++seed) {
        Scene scene = random_scene(seed);
        scene.render.cull = Cull::none;
        const Oracle oracle(scene);
        const Frame frame = render(scene, everything);
        const int wrong = count_pixels(scene.render.size, [&](int x, int y) {
            const auto hit = oracle.seen_at(Vec2(x, y) + 0.5);
            if (!hit)
                return frame.object.at(x, y) != -1 || frame.face.at(x, y) != -1 || frame.depth.at(x, y) != 0 ||
                       color_at(frame.normal, x, y) != Vec3{0};
            return frame.object.at(x, y) != hit->object || frame.face.at(x, y) != hit->face ||
                   std::abs(frame.depth.at(x, y) / hit->distance - 1) > 1e-3 ||
                   glm::distance(color_at(frame.position, x, y), hit->position) > 1e-3 * hit->distance;
        });
        CHECK(wrong <= 8);  // Snapping moves an edge past a few centres.
    }
}

TEST_CASE("the terms add up to the colour") {
    for (unsigned seed = 0; seed < 9; ++seed) {
        Scene scene = varied_scene(seed);
        scene.render.background = Color{0};
        for (auto& [name, material] : scene.materials) {
            if (material.model == Model::unlit) material.model = Model::lambert;  // Its colour is no term.
        }
        Frame frame = render(scene, everything);
        for (std::size_t i = 0; i < frame.color.values().size(); ++i)
            frame.ambient.values()[i] += frame.diffuse.values()[i] + frame.specular.values()[i];
        CHECK(largest_difference(frame.ambient, frame.color) < 2e-3);
    }
}

TEST_CASE("interpolation is linear in space, or on the screen") {
    // A strip from depth 1 to depth 3, whose ends are at rows 45 and 35. Row 39's centre is 55% of the way up.
    Scene scene = scene_of(R"(
        render.size = [9, 60]
        camera = { eye = [0, 0, 0], target = [0, 0, -1], fov = 90 }
        object = [{ shape = "plane", translate = [0, -0.5, -2] }])");
    for (const Engine engine : {Engine::fast, Engine::textbook}) {
        scene.render.interpolation = Interpolation::perspective;
        CHECK(render(scene, engine, {Buffer::uv}).uv.at(4, 39, 1) == Approx((15 / 9.5 - 1) / 2));
        scene.render.interpolation = Interpolation::screen;
        CHECK(render(scene, engine, {Buffer::uv}).uv.at(4, 39, 1) == Approx(0.55));
    }
}

TEST_CASE("the frame's edge changes no pixel") {
    Scene scene = random_scene(1);
    scene.camera.projection = Projection::perspective;
    scene.render.interpolation = Interpolation::screen;
    scene.render.size = {90, 70};
    scene.camera.intrinsics = {80, 80, 45, 35};
    const Picture whole = render(scene, {Buffer::picture}).picture;
    scene.render.size = {30, 20};
    scene.camera.intrinsics = {80, 80, 45 - 33, 35 - 21};
    const Picture part = render(scene, {Buffer::picture}).picture;
    CHECK(count_pixels({30, 20}, [&](int x, int y) {
              return glm::distance(color_at(part, x, y), color_at(whole, x + 33, y + 21)) > 1.8;
          }) == 0);
}

TEST_CASE("the triangles overlay adds a quad's diagonal, unless the quad is scanned whole") {
    Scene scene = pixel_scene(21, 21);
    scene.objects = {card({0, 0}, {21, 21}, 0, "")};
    const auto middle = [&] { return color_at(render(scene, {Buffer::picture}).picture, 10, 10); };
    const Color plain = middle();
    scene.render.overlay = Overlay::wireframe;
    CHECK(middle() == plain);
    scene.render.overlay = Overlay::triangles;
    CHECK(middle().r < plain.r - 20);
    scene.render.polygons = Polygons::whole;
    CHECK(middle().r > plain.r - 2);
}

TEST_CASE("creases are drawn where the normals part, and only there") {
    const auto has_creases = [](const std::string& shape, std::vector<Override> options) {
        options.insert(options.end(), {{"size", "80x60"}, {"segments", "6"}});
        Scene scene = load_scene(shape, options);
        const Picture plain = render(scene, {Buffer::picture}).picture;
        scene.render.overlay = Overlay::creases;
        return render(scene, {Buffer::picture}).picture != plain;
    };
    CHECK_FALSE(has_creases("torus", {}));  // Its faces meet at 60 degrees and more, but its own normals are smooth.
    CHECK(has_creases("torus", {{"normals", "computed"}}));
    CHECK(has_creases("cube", {}));
}

TEST_CASE("the wireframe has the visible edges and no others") {
    Scene scene = pixel_scene(60, 40);
    scene.materials["m"] = unlit(Color{0.5});
    scene.objects = {card({10.5, 5.5}, {50.5, 35.5}, 0, "m"), card({20.5, 15.5}, {30.5, 25.5}, -30, "m")};
    const Frame frame = render(scene, {Buffer::wireframe, Buffer::picture});
    const auto is_inked = [&](int x, int y) {
        return color_at(frame.wireframe, x, y) != color_at(frame.picture, x, y);
    };
    CHECK(is_inked(10, 20));
    CHECK(is_inked(30, 35));
    CHECK(count_pixels({34, 24}, [&](int x, int y) { return is_inked(x + 13, y + 8); }) ==
          0);  // Neither the diagonal nor the card behind.
}

TEST_CASE("the plain programs and the full one give the same bits") {
    for (unsigned seed = 0; seed < 24; ++seed) {
        Scene scene = random_scene(seed);
        scene.render.engine = Engine::textbook;
        scene.render.samples = seed % 4 == 0 ? 4 : 1;
        scene.render.polygons = seed % 5 == 0 ? Polygons::whole : Polygons::split;
        for (auto& [name, material] : scene.materials) {
            material.texture = material.specular_texture = material.bump_texture = {};
            if (material.model == Model::ward || material.model == Model::ashikhmin || material.model == Model::pbr)
                material.model = Model::blinn;
        }
        const Buffers wanted{Buffer::color, Buffer::alpha, Buffer::depth};
        Cache cache;
        const Frame plain = render(scene, wanted);
        REQUIRE(textbook::is_plain(make_world(scene, cache), plain));
        Observer observer;  // With one, the full program runs.
        const Frame full = Renderer().render(scene, wanted, &observer);
        CAPTURE(seed);
        CHECK(largest_difference(plain.color, full.color) == 0);
        CHECK(plain.alpha == full.alpha);
        CHECK(plain.depth == full.depth);
    }
}

}  // namespace
}  // namespace scanline::test
