#include "support/catch.h"
#include "support/oracle.h"

namespace scanline::test {
namespace {

// Flat-shaded, so that the polygons are the surface, as they are for the oracle.
Scene shadow_scene(unsigned seed) {
    Scene scene = random_scene(seed);
    scene.render = {{56, 40}};
    scene.render.shading = Shading::flat;
    scene.render.shadow_size = 700;
    scene.render.shadow_filter = 1;
    scene.lights = {scene.lights[seed % 3]};
    scene.lights[0].cutoff = seed % 2 == 0 ? 58 : 85;
    return scene;
}

void check_against_rays(Scene scene, const std::vector<Shadows>& methods = {Shadows::volume, Shadows::map}) {
    for (const Shadows method : methods) {
        scene.render.shadows = method;
        Image<int> expected = Oracle(scene).shadow_mask(method == Shadows::map ? 1 : 0.02);
        const Light& light = scene.lights[0];
        for (const Engine engine : {Engine::fast, Engine::textbook}) {
            const Frame frame = render(scene, engine, {Buffer::shadow, Buffer::position});
            int tested = 0;
            const int wrong = count_pixels(scene.render.size, [&](int x, int y) {
                const double off_axis = glm::dot(glm::normalize(color_at(frame.position, x, y) - light.position),
                                                 glm::normalize(light.direction));
                if (expected.at(x, y) < 0 ||
                    (light.type == LightType::spot && off_axis < std::cos(glm::radians(light.cutoff))))
                    return false;
                ++tested;
                return frame.shadow.at(x, y) != static_cast<float>(expected.at(x, y));
            });
            CAPTURE(method, engine);
            CHECK(tested > 150);
            CHECK(wrong <= (method == Shadows::map ? tested / 100 : 0));
        }
    }
}

TEST_CASE("maps and volumes agree with shadow rays on random scenes") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        check_against_rays(shadow_scene(seed));
    }
}

TEST_CASE("open, badly wound, non-manifold and self-crossing meshes cast the right shadow") {
    for (unsigned seed = 0; seed < 6; ++seed) {
        Random random(seed);
        std::vector<Vec3> points(7);
        for (Vec3& point : points) point = random.point(1.2);
        std::vector<std::vector<int>> faces(14);
        for (std::vector<int>& face : faces) face = {random.below(2), 2 + random.below(2), 4 + random.below(3)};
        std::ranges::sort(faces);
        faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
        for (std::vector<int>& face : faces) std::swap(face[0], face[random.below(2)]);
        Scene scene = shadow_scene(seed);
        scene.objects = {object_of(mesh_of(points, faces)), scene.objects.back()};
        scene.objects[0].scale.x = seed % 2 == 0 ? 1 : -1;
        check_against_rays(scene);
    }
}

Scene under_roof() {
    return scene_of(R"(
        render = { size = [56, 40], shading = "flat", shadows = "volume", shadow_size = 700, shadow_filter = 1 }
        camera = { eye = [0, 1, 2], target = [0, 0, -1], fov = 70, near = 0.3 }
        light = [{ direction = [0.1, -1, 0.05], position = [0, 9, 0] }]
        object = [{ shape = "cube", scale = [1, 0.1, 1.5], translate = [-0.3, 3, 1.5] },
                  { shape = "cube", scale = 0.3, translate = [0.4, 0.6, -0.3] }, { shape = "plane", scale = 6 }])");
}

TEST_CASE("the default is right wherever the eye is, and z-pass is not") {
    Scene scene = under_roof();
    for (const double x :
         {0.0, 0.9, 3.0}) {  // Inside the roof's shadow, with the near plane across its side, and outside.
        scene.camera.eye->x = x;
        for (const LightType type : {LightType::directional, LightType::point}) {
            scene.lights[0].type = type;
            check_against_rays(scene);
        }
    }
    scene = under_roof();
    const Image<float> right = render(scene, {Buffer::shadow}).shadow;
    scene.render.volume_count = VolumeCount::z_pass;
    CHECK(share_differing(render(scene, {Buffer::shadow}).shadow, right) > 0.3);
}

TEST_CASE("a light inside a mesh, inside its bounds, or in a polygon's plane") {
    Scene scene = under_roof();
    scene.camera.eye = {2, 3, 4};
    scene.objects[0] = object_of(Shape::torus);
    scene.objects[0].segments = 8;
    scene.objects[0].translate.y = 1.5;
    scene.lights[0].type = LightType::point;
    for (const Vec3& position : {Vec3(0.7, 1.5, 0), Vec3(0, 1.55, 0), Vec3(2, 0.9, -0.2), Vec3(0.7, 2.8, 0)}) {
        scene.lights[0].position = position;
        check_against_rays(scene);
    }
}

TEST_CASE("shadows hold at any scale and in any place") {
    for (const auto& [scale, offset] : {std::pair(1e-6, 0.0), std::pair(1e7, 0.0), std::pair(1.0, 1e6)}) {
        Scene scene = shadow_scene(1);
        for (Vec3* point : {&*scene.camera.eye, &*scene.camera.target, &scene.lights[0].position})
            *point = *point * scale + offset;
        for (std::optional<double>* length : {&scene.camera.near, &scene.camera.far, &scene.camera.height})
            *length = length->value_or(1) * scale;
        for (Object& object : scene.objects) {
            object.scale *= scale;
            object.translate = object.translate * scale + offset;
        }
        check_against_rays(scene);
    }
}

TEST_CASE("z-pass, z-fail and Crow's polygons give one count, and a small counter wraps") {
    Scene scene = under_roof();
    scene.camera.eye = {4, 3, 5};
    scene.objects[1].translate.z = 1;
    const Image<int> counts = render(scene, {Buffer::stencil}).stencil;
    REQUIRE(std::ranges::max(counts.values()) == 2);
    for (int variant = 0; variant < 4; ++variant) {
        scene.render.volume_count = variant % 2 == 0 ? VolumeCount::z_pass : VolumeCount::z_fail;
        scene.render.volume_extrude = static_cast<VolumeExtrude>(variant / 2);
        CHECK(render(scene, {Buffer::stencil}).stencil == counts);
    }
    scene.render.stencil_bits = 1;
    const Image<int> wrapped = render(scene, {Buffer::stencil}).stencil;
    CHECK(count_pixels(scene.render.size, [&](int x, int y) { return wrapped.at(x, y) != counts.at(x, y) % 2; }) == 0);
}

TEST_CASE("a culled sheet still casts, and casts_shadow turns a shadow off") {
    Scene scene = pixel_scene(16, 16);
    scene.render.cull = Cull::back;
    scene.objects = {card({12, 4}, {4, 12}, 5, ""), card({0, 0}, {16, 16}, 0, "")};
    for (const Shadows method : {Shadows::map, Shadows::volume}) {
        scene.render.shadows = method;
        for (const bool casts : {true, false}) {
            scene.objects[0].casts_shadow = casts;
            const Frame frame = render(scene, {Buffer::shadow, Buffer::object});
            CHECK(
                (frame.object.at(8, 8) == 1 && frame.shadow.at(8, 8) == (casts ? 0 : 1) && frame.shadow.at(1, 1) == 1));
        }
    }
}

TEST_CASE("a smooth convex shape has no acne and no jagged terminator") {
    const std::vector<std::string> methods{"map", "volume", "ray"};
    for (const char* type : {"directional", "point"}) {
        std::vector<Override> options{
            {"size", "150x150"}, {"segments", "20"}, {"light.0.type", type}, {"light.0.position", "-4,3,2"}};
        const Picture plain = render(load_scene("sphere", options), {Buffer::picture}).picture;
        for (const std::string& method : methods) {
            options.push_back({"shadows", method});
            CAPTURE(type, method);
            CHECK(largest_difference(render(load_scene("sphere", options), {Buffer::picture}).picture, plain) <= 6);
        }
    }
}

TEST_CASE("volumes leave no lit specks in the own shadow of a coarse, smooth mesh") {
    for (const char* segments : {"8", "12"}) {
        for (const char* direction : {"0.6,-0.1,0.8", "0,0.2,1", "1,-0.3,0.2"}) {
            Scene scene = load_scene("torus", {{"size", "200x160"},
                                               {"segments", segments},
                                               {"shadows", "ray"},
                                               {"light.0.direction", direction},
                                               {"ambient", "0"}});
            scene.lights.resize(1);
            const Image<float> by_rays = render(scene, {Buffer::color}).color;
            scene.render.shadows = Shadows::volume;
            for (const Engine engine : {Engine::fast, Engine::textbook}) {
                const Image<float> by_volumes = render(scene, engine, {Buffer::color}).color;
                CAPTURE(segments, direction, engine);
                CHECK(count_pixels(scene.render.size,
                                   [&](int x, int y) { return by_volumes.at(x, y) > by_rays.at(x, y) + 0.01; }) <= 2);
            }
        }
    }
}

TEST_CASE("the shadowmap buffer holds depth from the light") {
    Scene scene = under_roof();
    scene.render.shadows = Shadows::map;
    scene.render.shadow_size = 32;
    scene.lights[0].type = LightType::point;
    scene.lights[0].position = {0, 5, 1};
    const Image<float> maps = render(scene, {Buffer::shadowmap}).shadowmap;
    REQUIRE(maps.width() == 96);
    REQUIRE(maps.height() == 64);
    CHECK(maps.at(48, 48) == Approx(1.9));  // Looking down at the roof.
    CHECK(maps.at(48, 16) == 0);            // Looking up at nothing.
    CHECK(render(scene, Engine::textbook, {Buffer::shadowmap}).shadowmap == maps);
}

TEST_CASE("a frame says when its kind of shadow cannot show a cut-out or translucency") {
    const auto warnings = [](Shadows shadows, const Material& material, bool casts_shadow = true) {
        Scene scene = pixel_scene(4, 4);
        scene.render.shadows = shadows;
        scene.materials["m"] = material;
        scene.objects = {card({0, 0}, {4, 4}, 0, "m")};
        scene.objects[0].casts_shadow = casts_shadow;
        const std::vector<std::string> all = render(scene, {Buffer::color}).warnings;
        return all.empty() ? "" : all[0];
    };
    Material leaf;
    leaf.texture.image = std::make_shared<const Picture>(picture_of(2, {{9, 9, 9, 0}, {9, 9, 9, 255}}));
    leaf.texture.offset = Vec2{0.75};
    const Material veil = unlit(Color{1}, 0.5);
    CHECK_THAT(warnings(Shadows::volume, leaf), holds("ignore the holes"));
    CHECK_THAT(warnings(Shadows::map, veil), holds("full shadows"));
    CHECK_THAT(warnings(Shadows::volume, veil), holds("full shadows"));
    CHECK(warnings(Shadows::map, leaf).empty());
    CHECK(warnings(Shadows::ray, veil).empty());
    CHECK(warnings(Shadows::map, veil, false).empty());
}

// The largest set of touching pixels in which two pictures differ visibly.
int largest_patch(const Picture& a, const Picture& b) {
    Image<int> is_open(a.width(), a.height());
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x)
            is_open.at(x, y) = glm::distance(color_at(a, x, y), color_at(b, x, y)) > 6 ? 1 : 0;
    }
    int largest = 0;
    for (int start = 0; start < a.width() * a.height(); ++start) {
        int size = 0;
        for (std::vector<glm::ivec2> next{{start % a.width(), start / a.width()}}; !next.empty();) {
            const glm::ivec2 at = glm::clamp(next.back(), {0, 0}, {a.width() - 1, a.height() - 1});
            next.pop_back();
            if (std::exchange(is_open.at(at.x, at.y), 0) == 0) continue;
            ++size;
            next.insert(next.end(), {{at.x + 1, at.y}, {at.x - 1, at.y}, {at.x, at.y + 1}, {at.x, at.y - 1}});
        }
        largest = std::max(largest, size);
    }
    return largest;
}

TEST_CASE("on coarse smooth meshes, volumes and rays differ by no patch of over 20 pixels") {
    for (const char* shape : {"torus", "sphere"}) {
        for (const char* segments : {"8", "12", "15"}) {
            for (const char* direction : {"1,-0.6,-0.4", "-1,-0.3,0.2"}) {
                Scene scene = load_scene(shape, {{"segments", segments},
                                                 {"floor", "true"},
                                                 {"size", "520x420"},
                                                 {"shadows", "volume"},
                                                 {"light.0.direction", direction}});
                const Picture counted = render(scene, {Buffer::picture}).picture;
                scene.render.shadows = Shadows::ray;
                CAPTURE(shape, segments, direction);
                CHECK(largest_patch(counted, render(scene, {Buffer::picture}).picture) <= 20);
            }
        }
    }
}

}  // namespace
}  // namespace scanline::test
