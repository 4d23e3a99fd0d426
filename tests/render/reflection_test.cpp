#include "render/shading/illumination.h"

#include <numeric>
#include "render/shading/make_surface.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

constexpr std::array physical{Model::normalized_blinn, Model::cook_torrance, Model::ward, Model::ashikhmin};

Material mirror_white(Model model) {
    Material material{model, Color{1}, Color{0}, Color{0}, Color{1}};
    material.metallic = 1;
    material.sigma = {0.15, 0.3};
    material.exponents = {10, 100};
    return material;
}

// pi f N.L, for a normal along +Z.
double specular(const Surface& surface, const Vec3& to_light, const Vec3& to_eye) {
    const Reflection<float> r =
        reflect<float>(surface, {{}, {0, 0, 1}, vector_of<float>(to_eye), {1, 0, 0}}, vector_of<float>(to_light));
    return r.lobe + r.grazing + r.coat;
}

Vec3 above(Random& random) {
    const Vec3 direction = random.direction();
    return glm::normalize(Vec3(direction.x, direction.y, std::abs(direction.z) + 0.02));
}

template <class Function>
double over_hemisphere(int rings, int spokes, const Function& function) {
    double sum = 0;
    for (int i = 0; i < rings; ++i) {
        const double theta = (i + 0.5) * pi / 2 / rings;
        for (int j = 0; j < spokes; ++j) {
            const double phi = (j + 0.5) * 2 * pi / spokes;
            sum +=
                function(Vec3(std::sin(theta) * Vec2(std::cos(phi), std::sin(phi)), std::cos(theta))) * std::sin(theta);
        }
    }
    return sum * pi * pi / rings / spokes;
}

TEST_CASE("each distribution integrates to 1") {
    for (int kind = 0; kind < 3; ++kind) {
        for (const double m : {0.05, 0.3, 0.9}) {
            Material material = mirror_white(Model::cook_torrance);
            material.distribution = static_cast<Distribution>(kind);
            material.roughness = {m, m / 2};
            material.shininess = 2 / (m * m);
            const Surface surface = make_surface(material, {}, {});
            const double integral = over_hemisphere(4000, 1, [&](const Vec3& h) {
                return summed_distribution(surface, static_cast<float>(h.z), static_cast<float>(1 - h.z * h.z)) * h.z;
            });
            CHECK(integral == Approx(1).epsilon(2e-3));
        }
    }
}

TEST_CASE("the physical models and the varnish are reciprocal") {
    Random random(3);
    for (const Model model : physical) {
        Material material = mirror_white(model);
        material.varnish = model == Model::ward;
        const Surface surface = make_surface(material, {}, {});
        for (int trial = 0; trial < 100; ++trial) {
            const Vec3 a = above(random);
            const Vec3 b = above(random);
            CHECK(specular(surface, a, b) / a.z == Approx(specular(surface, b, a) / b.z).epsilon(1e-3).margin(1e-7));
        }
    }
}

TEST_CASE("no physical model reflects more than it receives") {
    for (const Model model : physical) {
        const Surface surface = make_surface(mirror_white(model), {}, {});
        for (const double angle : {0.0, 0.7, 1.3}) {
            const Vec3 to_eye{std::sin(angle), 0, std::cos(angle)};
            const double albedo =
                over_hemisphere(90, 120, [&](const Vec3& l) { return specular(surface, l, to_eye) / pi; });
            CHECK(albedo < 1.005);
            CHECK(albedo > (angle == 0 ? 0.7 : 0.05));
        }
    }
}

TEST_CASE("anisotropic models with equal parameters are their isotropic forms") {
    Random random(4);
    Material ward = mirror_white(Model::ward);
    ward.sigma = Vec2{0.4};
    Material ashikhmin = mirror_white(Model::ashikhmin);
    ashikhmin.exponents = Vec2{12};
    for (int trial = 0; trial < 100; ++trial) {
        const Vec3 l = above(random);
        const Vec3 v = above(random);
        const Vec3 h = glm::normalize(l + v);
        const double isotropic_ward = std::exp((1 - 1 / (h.z * h.z)) / 0.16) / (4 * 0.16 * std::sqrt(l.z * v.z)) * l.z;
        const double isotropic_ashikhmin = 13.0 / 8 * std::pow(h.z, 12) / (glm::dot(v, h) * std::max(l.z, v.z)) * l.z;
        CHECK(specular(make_surface(ward, {}, {}), l, v) == Approx(isotropic_ward).epsilon(1e-3).margin(1e-7));
        CHECK(specular(make_surface(ashikhmin, {}, {}), l, v) ==
              Approx(isotropic_ashikhmin).epsilon(1e-3).margin(1e-7));
    }
}

TEST_CASE("grazing angles and extreme parameters give finite colours") {
    const int models = material_choices("model");
    for (int variant = 0; variant < models * 2 * material_choices("distribution"); ++variant) {
        const bool sharp = variant / models % 2 == 0;
        Material material = mirror_white(static_cast<Model>(variant % models));
        material.distribution = static_cast<Distribution>(variant / (2 * models));
        material.shininess = sharp ? 1e5 : 0;
        material.exponents = {material.shininess, 0};
        material.roughness = {sharp ? 0.001 : 10};
        material.sigma = {material.roughness[0], 0.001};
        material.brdf = "gold";
        material.layers = variant / models % 3;
        material.layer = {Layer{material.roughness[0], sharp ? 100.0 : 1.0, {0, 0.5, 1}, 1000}, Layer{0.1, 1}};
        material.varnish = true;
        material.varnish_roughness = material.roughness[0];
        Scene scene = pixel_scene(33, 33);
        scene.materials["m"] = material;
        scene.objects = {object_of(Shape::sphere, "m"), card({0, 0}, {33, 33}, -20, "m")};
        scene.objects[0].scale = Vec3{15};
        scene.objects[0].translate = {16.5, -16.5, 0};
        // Towards the eye, from the eye, along the card, and on it.
        for (const Vec3& direction : {Vec3(0, 0, 1), Vec3(1, 0, 0)})
            scene.lights.push_back({LightType::directional, Color{1}, 1, direction});
        scene.lights.push_back({LightType::point, Color{1}, 1, {}, {0.5, -0.5, -20}, {0, 0, 1}});
        for (const Engine engine : {Engine::fast, Engine::textbook}) {
            const Frame frame = render(scene, engine, {Buffer::color});
            CHECK(std::ranges::all_of(frame.color.values(),
                                      [](float value) { return std::isfinite(value) && value >= 0; }));
        }
    }
}

TEST_CASE("the list of models is in the order of their enumeration") {
    const std::vector<std::pair<Model, std::string_view>> named{{Model::lambert, "lambert"},
                                                                {Model::phong, "phong"},
                                                                {Model::blinn, "blinn"},
                                                                {Model::normalized_blinn, "normalized-blinn"},
                                                                {Model::cook_torrance, "cook-torrance"},
                                                                {Model::ward, "ward"},
                                                                {Model::ashikhmin, "ashikhmin"},
                                                                {Model::unlit, "unlit"},
                                                                {Model::pbr, "pbr"},
                                                                {Model::measured, "measured"}};
    for (const auto& [model, name] : named) CHECK(info_of(model).name == name);
}

TEST_CASE("Cook-Torrance's G masks and shadows at grazing angles") {
    // With L and V in one plane, at these angles from N, H is at their mean, and V.H is the cosine of half their gap.
    Material material = mirror_white(Model::cook_torrance);
    material.roughness = {0.8};
    const Surface surface = make_surface(material, {}, {});
    const auto at = [](double degrees) {
        return Vec3(std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees)));
    };
    struct Case {
        double light, eye, g;
    };
    for (const auto [light, eye, g] : {Case{80, 0, 2 * at(80).z},
                                       {0, 80, 2 * at(80).z},
                                       {75, 15, 2 * at(45).z * at(75).z / at(30).z},
                                       {-50, 85, 2 * at(17.5).z * at(85).z / at(67.5).z},
                                       {30, -40, 1}}) {
        const Vec3 h = at((light + eye) / 2);
        const double d = std::exp(-std::pow(h.x / h.z, 2) / 0.64) / (pi * 0.64 * std::pow(h.z, 4));
        CAPTURE(light, eye, g);
        CHECK(specular(surface, at(light), at(eye)) == Approx(pi * d * g / (4 * at(eye).z)).epsilon(1e-4));
    }
}

}  // namespace
}  // namespace scanline::test
