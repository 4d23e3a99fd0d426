// A program as one could be written against release 1.0. It must go on building and running, unchanged.
#include <scanline/io.h>
#include <scanline/observer.h>

#include <array>
#include <iostream>

using namespace scanline;

class Counter : public Observer {
public:
    void begin_pass(const PassStep& step) override { passes += step.kind == PassKind::color ? 1 : 0; }
    void polygon(const PolygonStep& step) override { polygons += step.fate == Fate::drawn ? 1 : 0; }
    void edge_table(std::span<const EdgeStep> table) override { edges += static_cast<int>(table.size()); }
    void span(const SpanStep& step) override { pixels += step.end_x - step.first_x; }
    void fragment(const FragmentStep& step) override { passed += step.passed ? 1 : 0; }
    void shaded(const ShadingStep& step) override { red = step.color.r; }
    bool follows(int /*x*/, int /*y*/) override { return false; }
    void ray(const RayStep& step) override { red = step.color.r; }

    int passes = 0, polygons = 0, edges = 0, pixels = 0, passed = 0;
    double red = 0;
};

Mesh square() {
    Mesh mesh;
    mesh.positions = {{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}};
    mesh.colors.assign(4, Color(0.5, 1, 1));
    mesh.uvs = {{0, 0}};
    mesh.normals = {{0, 0, 1}};
    Material white{Model::unlit, Color{1}};
    white.texture = {"", std::make_shared<Picture>(2, 2, 4, 255), Vec2{1}, Vec2{0}, Wrap::clamp};
    mesh.materials.push_back({"white", white});
    mesh.add_face(std::array{Corner{0}, Corner{2}});  // It has no area, and keeps its number.
    mesh.add_face(std::array{Corner{0, 0, 0}, Corner{1, 0, 0}, Corner{2, 0, 0}, Corner{3, 0, 0}}).material = 0;
    return mesh;
}

int main(int /*argc*/, char** argv) try {
    Scene scene;
    scene.render = {{16, 16}, Engine::fast, Shading::gouraud};
    scene.camera = {Vec3(0, 0, 5), Vec3{0}, {0, 1, 0}, Projection::orthographic, {}, 4};
    scene.objects.push_back({std::make_shared<Mesh>(square())});
    place_camera_and_lights(scene);

    Renderer renderer({1, simd_targets().back(), [](double /*done*/) {}});
    Counter seen;
    const Frame& frame = renderer.render(scene, {Buffer::picture, Buffer::color, Buffer::depth, Buffer::face}, &seen);
    std::cout << seen.passes << " pass, " << seen.polygons << " polygons, " << seen.edges << " edges, " << seen.pixels
              << " pixels, " << seen.passed << " passed, red " << seen.red << '\n'
              << "face " << frame.face.at(8, 8) << " at depth " << frame.depth.at(8, 8) << '\n';

    save_buffer(renderer.render(scene, buffers_needed(Buffer::color, "a.png")), Buffer::color, "a.png");
    std::cout << "byte " << int{load_picture("a.png").at(8, 8, 0)} << '\n';
    save_buffer(frame, Buffer::picture, "a.png");  // A program may replace a file that it has read.

    const Mesh quad = load_mesh(argv[1]);
    std::cout << quad.corners_of(quad.faces.at(0)).size() << " corners, " << make_shape(Shape::cube, 1).faces.size()
              << " faces, metallic " << preset_material("gold").value().metallic << '\n';
    try {
        load_scene("cube", {{"shading", "soft"}});
    } catch (const UsageError&) {
        std::cout << "refused\n";
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
