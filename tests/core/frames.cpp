// Draws some frames with the core alone, so that builds for different machines can be held to each other.
//
//   core_frames > FILE      writes them
//   core_frames FILE        compares its own with those: the same depth bits and faces, and nearly the same colours
#include <fstream>
#include <iostream>
#include <iterator>

#include "scanline/renderer.h"

namespace {

using namespace scanline;

// A textured floor that the near plane cuts, and a shiny torus.
Scene make_scene(Shading shading, Shadows shadows) {
    Scene scene;
    scene.render.size = {160, 120};
    scene.render.shading = shading;
    scene.render.shadows = shadows;
    scene.render.shadow_size = 256;
    scene.camera.eye = {1, 2, 4};
    scene.camera.target = {0, 0, 0};
    scene.materials["floor"].texture.source = "wood";
    scene.materials["ring"].ks = Color{0.5};
    scene.objects.resize(2);
    scene.objects[0].shape = Shape::torus;
    scene.objects[0].material = "ring";
    scene.objects[0].rotate = {25, 10, 5};
    scene.objects[1].shape = Shape::plane;
    scene.objects[1].material = "floor";
    scene.objects[1].scale = Vec3{20};
    scene.objects[1].translate.y = -1;
    return scene;
}

template <class T>
std::string bytes_of(const Image<T>& image) {
    return {reinterpret_cast<const char*>(image.values().data()), image.values().size_bytes()};
}

struct Frames {
    std::string exact;
    std::string colors;
};

Frames draw_frames() {
    Frames frames;
    Renderer renderer;
    for (const Engine engine : {Engine::fast, Engine::textbook}) {
        for (const int variant : {0, 1, 2}) {
            Scene scene = make_scene(static_cast<Shading>(variant), static_cast<Shadows>(variant));
            scene.render.engine = engine;
            const Frame& frame = renderer.render(scene, {Buffer::picture, Buffer::depth, Buffer::face});
            frames.exact += bytes_of(frame.depth) + bytes_of(frame.face);
            frames.colors += bytes_of(frame.picture);
        }
    }
    return frames;
}

}  // namespace

int main(int argc, char** argv) try {
    const Frames own = draw_frames();
    if (argc < 2) return (std::cout << own.exact << own.colors).flush() ? 0 : 1;

    std::ifstream file(argv[1], std::ios::binary);
    const std::string other(std::istreambuf_iterator<char>(file), {});
    const bool is_exact = other.size() == own.exact.size() + own.colors.size() && other.starts_with(own.exact);
    std::size_t differing = 0;
    for (std::size_t i = 0; is_exact && i < own.colors.size(); ++i) {
        const int difference =
            static_cast<std::uint8_t>(own.colors[i]) - static_cast<std::uint8_t>(other[own.exact.size() + i]);
        differing += std::abs(difference) > 1 ? 1 : 0;
    }
    std::cout << simd_targets().front() << ": depth and faces " << (is_exact ? "agree" : "differ") << "; " << differing
              << " of " << own.colors.size() << " channels differ by more than 1\n";
    return is_exact && differing * 2000 < own.colors.size() ? 0 : 1;  // A shadow test can hang on its last bit.
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
