#include "drawing/drawing.h"
#include "io/picture_file.h"
#include "io/scene_file.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

TEST_CASE("glTF has its node's transform, its colour and its embedded texture, which a saved scene keeps") {
    const Folder folder;
    const std::array<float, 15> data{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1};
    folder.write("m.bin", bytes_of(std::span<const float>(data)));
    const fs::path file =
        folder.write("m.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "translation": [5, 0, 0]}], "buffers": [{"uri": "m.bin", "byteLength": 60}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}, {"buffer": 0, "byteOffset": 36, "byteLength": 24}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}, {"bufferView": 1, "componentType": 5126, "count": 3, "type": "VEC2"}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0.5, 1, 1], "baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}], "images": [{"uri": ")" +
                                   png_data_uri(picture_of(1, {{0, 255, 255, 255}})) + "\"}]}");
    CHECK(load_mesh(file).positions[1] == Vec3(6, 0, 0));
    const Scene scene = load_scene(file, {{"model", "unlit"}, {"size", "40x40"}});
    const Scene saved = load_scene(folder.write("s.toml", write_scene(scene, folder / "")));
    for (const Scene* drawn : {&scene, &saved})
        CHECK(glm::distance(color_at(render(*drawn, {Buffer::color}).color, 14, 24), Color(0, 0.5, 1)) < 1e-4);
}

TEST_CASE("every file with faces among Assimp's own OBJ and STL samples is drawn") {
    const fs::path samples = "/usr/share/assimp/models";
    if (!fs::exists(samples) && std::getenv("CI") == nullptr) {
        WARN("the package assimp-testmodels is not installed");
        return;
    }
    int drawn = 0;
    for (const char* type : {"OBJ", "STL"}) {
        for (const fs::directory_entry& entry : fs::directory_iterator(samples / type)) {
            if (extension_of(entry.path()) != '.' + lower_case(type)) continue;
            const std::string text = replace_all(read_file(entry.path()), std::string(1, '\0'), "");
            const bool has_faces =
                type[0] == 'S' || text.find("\nf ") != std::string::npos || text.find("\rf ") != std::string::npos;
            CAPTURE(entry.path());
            if (!has_faces) {
                CHECK_FAILS(load_mesh(entry.path()), "faces");
                continue;
            }
            const Frame frame = render(load_scene(entry.path(), {{"size", "64x48"}}), {Buffer::object});
            const bool has_area = entry.path().stem() != "number_formats";  // Its one face is three points in line.
            CHECK((count_pixels({64, 48}, [&](int x, int y) { return frame.object.at(x, y) == 0; }) > 20) == has_area);
            ++drawn;
        }
    }
    CHECK(drawn > 20);
}

}  // namespace
}  // namespace scanline::test
