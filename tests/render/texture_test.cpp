#include "support/catch.h"

namespace scanline::test {
namespace {

Scene textured_card(Picture picture, int width, int height, Texture Material::*map = &Material::texture) {
    Scene scene = pixel_scene(width, height);
    (scene.materials["m"] = unlit(Color{1})).*map = {"", std::make_shared<const Picture>(std::move(picture))};
    scene.objects = {card({0, 0}, {width, height}, 0, "m")};
    return scene;
}

TEST_CASE("an unlit texture comes out with the bytes it went in with") {
    Picture picture(37, 21, 4, 255);
    for (std::size_t i = 0; i < picture.values().size(); ++i)
        picture.values()[i] = i % 4 == 3 ? 255 : (i * 37 + i / 4) % 256;
    Scene scene = textured_card(picture, 37, 21);
    for (int variant = 0; variant < 2 * 3 * 3; ++variant) {
        scene.render.gamma = static_cast<Gamma>(variant % 2);
        scene.materials["m"].filter = static_cast<Filter>(variant / 2 % 3);
        scene.render.shading = static_cast<Shading>(variant / 6);
        for (const Engine engine : raster_engines) CHECK(render(scene, engine, {Buffer::picture}).picture == picture);
    }
}

TEST_CASE("bilinear filtering is in linear light, and repeats or clamps") {
    Scene scene = textured_card(picture_of(2, {{0, 0, 0, 255}, {255, 255, 255, 255}}), 4, 1);
    scene.render.gamma = Gamma::srgb;
    for (const Engine engine : raster_engines) {
        const auto row_is = [&](const Vec4& expected) {
            const Image<float> color = render(scene, engine, {Buffer::color}).color;
            return glm::distance(Vec4(color.at(0, 0), color.at(1, 0), color.at(2, 0), color.at(3, 0)), expected) < 1e-4;
        };
        Texture& texture = scene.materials["m"].texture;
        texture = {"", texture.image};
        CHECK(row_is({0.25, 0.25, 0.75, 0.75}));
        texture.wrap = Wrap::clamp;
        CHECK(row_is({0, 0.25, 0.75, 1}));
        texture = {"", texture.image, {2, 1}, {0.5, 0}};
        CHECK(row_is({1, 0, 1, 0}));
    }
}

Picture noise(glm::ivec2 size, Random& random) {
    Picture picture(size.x, size.y, 4, 255);
    for (std::size_t i = 0; i < picture.values().size(); ++i)
        picture.values()[i] = i % 4 == 3 ? 255 : random.below(256);
    return picture;
}

// The definition, with no care for speed.
Color bilinear_at(const Picture& picture, Wrap wrap, const Vec2& uv) {
    const glm::ivec2 size{picture.width(), picture.height()};
    const Vec2 at = Vec2(uv.x, 1 - uv.y) * Vec2(size) - 0.5;
    Color sum{0};
    for (const Vec2& step : {Vec2(0, 0), Vec2(1, 0), Vec2(0, 1), Vec2(1, 1)}) {
        const Vec2 texel = glm::floor(at) + step;
        const Vec2 weight = 1.0 - glm::abs(at - texel);
        const glm::ivec2 index =
            wrap == Wrap::repeat ? glm::mod(texel + 0.5, Vec2(size)) : glm::clamp(texel, Vec2(0), Vec2(size - 1));
        sum += color_at(picture, index.x, index.y) / 255.0 * weight.x * weight.y;
    }
    return sum;
}

TEST_CASE("a texture of any size is filtered by the definition, with every instruction set") {
    Random random(7);
    for (const glm::ivec2 size : {glm::ivec2{1, 1}, {1, 9}, {7, 1}, {8, 8}, {9, 5}, {16, 3}, {41, 23}}) {
        const Picture picture = noise(size, random);
        Scene scene = textured_card(picture, 67, 31);
        scene.materials["m"].filter = Filter::bilinear;
        Texture& texture = scene.materials["m"].texture;
        for (const Wrap wrap : {Wrap::repeat, Wrap::clamp}) {
            texture = {"", texture.image, {2.3, -1.7}, {-0.6, 1.4}, wrap};
            for (const std::string& simd : simd_targets()) {
                CAPTURE(size.x, size.y, wrap, simd);
                const Image<float> color = render(scene, {Buffer::color}, {0, simd, {}}).color;
                CHECK(count_pixels({67, 31}, [&](int x, int y) {
                          const Vec2 uv = Vec2((x + 0.5) / 67, 1 - (y + 0.5) / 31) * texture.scale + texture.offset;
                          return glm::distance(color_at(color, x, y), bilinear_at(picture, wrap, uv)) > 1e-3;
                      }) == 0);
            }
        }
    }
}

TEST_CASE("the engines choose the same levels and texels on a receding floor") {
    Scene scene = scene_of(R"(
        render.size = [150, 70]
        camera = { eye = [0, 0.3, 0], target = [0.4, 0, -1] }
        material.m = { color = 1 }
        object = [{ shape = "plane", material = "m", scale = 20 }])");
    Random random(3);
    for (const glm::ivec2 size : {glm::ivec2{64, 64}, {100, 37}, {3, 90}}) {
        for (const Wrap wrap : {Wrap::repeat, Wrap::clamp}) {
            scene.materials["m"].texture = {"", std::make_shared<const Picture>(noise(size, random)), Vec2{16},
                                            Vec2{-7.5}, wrap};
            const Picture textbook = render(scene, Engine::textbook, {Buffer::picture}).picture;
            for (const std::string& simd : simd_targets()) {
                CAPTURE(size.x, size.y, wrap, simd);
                CHECK(largest_difference(render(scene, {Buffer::picture}, {0, simd, {}}).picture, textbook) <= 1);
            }
        }
    }
}

TEST_CASE("a receding checkerboard tends to its mean under trilinear filtering, whatever its size") {
    Scene scene = scene_of(R"(
        render.size = [64, 64]
        camera = { eye = [0, 1, 0], target = [0, 1, -1] }
        material.m = { model = "unlit", color = 1, texture = "checker", texture_scale = 300 }
        object = [{ shape = "plane", material = "m", scale = 500 }])");
    const auto error = [&](Engine engine, double mean) {
        const Image<float> color = render(scene, engine, {Buffer::color}).color;
        double largest = 0;
        for (int x = 0; x < 64; ++x) largest = std::max(largest, std::abs(color.at(x, 35) - mean));
        return largest;
    };
    for (const Engine engine : raster_engines) CHECK(error(engine, 0.5) < 0.01);
    std::vector<glm::ivec4> odd(15, {0, 0, 0, 255});
    odd[0] = odd[7] = odd[14] = glm::ivec4{255};
    scene.materials["m"].texture.image = std::make_shared<const Picture>(picture_of(5, odd));
    CHECK(error(Engine::fast, 0.2) < 0.01);
    scene.materials["m"].filter = Filter::bilinear;
    CHECK(error(Engine::fast, 0.2) > 0.15);
}

TEST_CASE("maps multiply the highlight and the emission, and vertex colours the surface") {
    const Picture fifth = picture_of(1, {{51, 51, 51, 255}});
    Scene glossy = textured_card(fifth, 2, 2, &Material::specular_texture);
    glossy.materials["m"].model = Model::blinn;
    glossy.materials["m"].color = Color{0};
    glossy.materials["m"].ks = Color{2};
    Scene glowing = textured_card(fifth, 2, 2, &Material::emission_texture);
    glowing.materials["m"].emission = Color{3};
    Mesh tinted = *glowing.objects[0].mesh;
    tinted.colors = {Color{0}, Color{1}, Color{1}, Color{0}};
    glowing.objects[0] = object_of(tinted, "m");
    for (const Engine engine : raster_engines) {
        CHECK(render(glossy, engine, {Buffer::color}).color.at(0, 0) == Approx(0.4));
        CHECK(render(glowing, engine, {Buffer::color}).color.at(0, 0) == Approx(0.6 + 0.25));
    }
}

TEST_CASE("each map of a material gives its own texels, whether or not they lie alike") {
    Random random(8);
    const auto noise = [&](int side) {
        std::vector<glm::ivec4> pixels(std::size_t{1} * side * side);
        for (glm::ivec4& pixel : pixels) pixel = {random.below(256), random.below(256), random.below(256), 255};
        return std::make_shared<const Picture>(picture_of(side, pixels));
    };
    for (const auto& [side, scale] : {std::pair{40, 1.0}, {40, 2.0}, {24, 1.0}}) {
        Scene scene = textured_card(*noise(40), 30, 30, &Material::texture);
        Material& material = scene.materials["m"];
        material.model = Model::pbr;
        material.emission = Color{1};
        material.occlusion_texture.image = noise(40);
        material.emission_texture.image = noise(side);
        material.emission_texture.scale = Vec2{scale};
        CHECK(largest_difference(render(scene, Engine::fast, {Buffer::color}).color,
                                 render(scene, Engine::textbook, {Buffer::color}).color) < 2e-3);
    }
}

TEST_CASE("a bump map tilts the normal by its slope, and a normal map gives it") {
    // Heights that rise by 1/17 a texel along u and by 1/51 along v, on 8 texels.
    Picture ramp(8, 8, 4, 255);
    for (int y = 0; y < 8; ++y) {
        for (int x = 0; x < 8; ++x) set_pixel(ramp, x, y, Color((15 * x + 5 * (7 - y)) / 255.0));
    }
    Scene bumped = textured_card(ramp, 8, 8, &Material::bump_texture);
    bumped.materials["m"].bump_height = 2;
    const Scene mapped = textured_card(picture_of(1, {{204, 51, 255, 255}}), 8, 8, &Material::normal_texture);
    for (const Engine engine : raster_engines) {
        const Frame frame = render(bumped, engine, {Buffer::normal, Buffer::depth});
        CHECK(glm::distance(color_at(frame.normal, 4, 4), glm::normalize(Vec3(-16.0 / 17, -16.0 / 51, 1))) < 1e-3);
        CHECK(frame.depth.at(4, 4) == 100);
        CHECK(glm::distance(color_at(render(mapped, engine, {Buffer::normal}).normal, 4, 4),
                            glm::normalize(Vec3(0.6, -0.6, 1))) < 1e-3);
    }
}

TEST_CASE("alpha cuts holes in the picture, the ids and the shadow map") {
    for (const auto map : {&Material::texture, &Material::alpha_texture}) {
        const int hole_alpha = map == &Material::texture ? 0 : 255;
        Scene scene = textured_card(picture_of(2, {{0, 0, 0, hole_alpha}, {255, 255, 255, 255}}), 16, 4, map);
        scene.objects.push_back(card({0, 0}, {16, 16}, -4, ""));
        scene.render.size.y = 16;
        scene.camera = pixel_scene(16, 16).camera;
        scene.render.shadows = Shadows::map;
        scene.render.shadow_size = 128;
        scene.lights[0].direction = {0, -2, -1};  // The shadow falls 8 pixels lower.
        for (const Engine engine : raster_engines) {
            const Frame frame = render(scene, engine, {Buffer::object, Buffer::shadow});
            CHECK(frame.object.at(4, 2) == 1);
            CHECK(frame.object.at(12, 2) == 0);
            CHECK(frame.shadow.at(4, 10) == 1);
            CHECK(frame.shadow.at(12, 10) == 0);
        }
    }
}

}  // namespace
}  // namespace scanline::test
