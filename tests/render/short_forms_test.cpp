// The fast forms of the normals and the shadows, held to the short ones in src/pipeline.
#include <random>

#include "pipeline/normals.h"
#include "render/mesh/geometry.h"
#include "render/mesh/shapes.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

// A dented torus or ball. Some have holes, and some a fin that gives an edge three faces.
Mesh random_lumpy_mesh(unsigned seed) {
    std::mt19937 random(seed);
    const auto share = [&] { return random() % 1000 / 1000.0; };
    const Mesh shape = make_shape(seed % 2 == 0 ? Shape::torus : Shape::sphere, 6 + static_cast<int>(seed % 7), {1, 1});
    const pipeline::PolygonMesh plain = polygon_mesh(shape, weld(shape));
    Mesh mesh;
    for (const Vec3& position : plain.positions)
        mesh.positions.push_back(position + 0.15 * Vec3{share(), share(), share()});
    const auto add = [&](const std::vector<int>& face) {
        std::vector<Corner> corners(face.size());
        for (std::size_t i = 0; i < face.size(); ++i) corners[i].position = face[i];
        mesh.add_face(corners);
    };
    for (const std::vector<int>& face : plain.faces) {
        if (seed % 3 != 1 || share() > 0.15) add(face);
    }
    mesh.positions.emplace_back(0.3, 1.6, 0.2);
    if (seed % 3 == 2) add({plain.faces[9][0], plain.faces[9][1], static_cast<int>(mesh.positions.size()) - 1});
    return mesh;
}

Scene shadowed_scene(unsigned seed, Shadows method) {
    Scene scene = load_scene("sphere", {{"size", "120x90"}, {"floor", "true"}});
    scene.objects[0] = {.mesh = std::make_shared<const Mesh>(random_lumpy_mesh(seed)),
                        .material = scene.objects[0].material};
    scene.render.shadows = method;
    scene.render.shadow_size = 128;
    scene.render.shadow_filter = 1 + static_cast<int>(seed % 4);
    scene.render.volume_count = seed % 2 == 0 ? VolumeCount::z_fail : VolumeCount::z_pass;
    scene.lights = {{LightType::directional, Color{1}, 1, {0.3 + 0.05 * seed, -1, -0.2}}};
    if (seed % 4 == 3) scene.lights[0] = {LightType::spot, Color{1}, 1, {-0.2, -1, -0.1}, {1, 5, 0.5}};
    return scene;
}

template <class T>
int count_unlike(const Image<T>& a, const Image<T>& b, double tolerance) {
    int unlike = 0;
    for (std::size_t i = 0; i < a.values().size(); ++i)
        unlike += std::abs(a.values()[i] - b.values()[i]) > tolerance ? 1 : 0;
    return unlike;
}

TEST_CASE("the fast normals are those of the short form") {
    for (unsigned seed = 0; seed < 18; ++seed) {
        const Mesh mesh = random_lumpy_mesh(seed);
        const NormalOptions options{Normals::computed, 10.0 + 9 * seed, static_cast<Weighting>(seed / 3 % 3)};
        const Geometry fast = build_geometry(mesh, options);
        const auto plain =
            pipeline::corner_normals(polygon_mesh(mesh, weld(mesh)), options.crease, weight_for(options.weighting));
        double worst = 0;
        std::size_t corner = 0;
        for (const std::vector<Vec3>& face : plain) {
            for (const Vec3& normal : face)
                worst = std::max(worst, glm::distance(normal, Vec3(fast.vertices[fast.corners.at(corner++)].normal)));
        }
        CAPTURE(seed);
        CHECK(corner == fast.corners.size());
        CHECK(worst < 1e-6);
    }
}

// Unwatched, the textbook engine draws these scenes' shadows in the short forms.
TEST_CASE("the fast shadow map and the fast counts are those of the short forms") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        const Scene mapped = shadowed_scene(seed, Shadows::map);
        const Frame map = render(mapped, Engine::textbook, {Buffer::shadow, Buffer::shadowmap});
        const Frame fast_map = render(mapped, Engine::fast, {Buffer::shadow, Buffer::shadowmap});
        CHECK(ranges::count_if(map.shadow.values(), [](float share) { return share < 0.5; }) > 50);
        CHECK(count_unlike(map.shadowmap, fast_map.shadowmap, 0) == 0);
        CHECK(count_unlike(map.shadow, fast_map.shadow, 1e-3) <= 1);

        const Scene counted = shadowed_scene(seed, Shadows::volume);
        const Frame counts = render(counted, Engine::textbook, {Buffer::stencil});
        CHECK(ranges::count_if(counts.stencil.values(), [](int count) { return count > 0; }) > 50);
        CHECK(count_unlike(counts.stencil, render(counted, Engine::fast, {Buffer::stencil}).stencil, 0) == 0);
    }
}

}  // namespace
}  // namespace scanline::test
