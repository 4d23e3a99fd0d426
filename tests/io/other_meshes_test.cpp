#include "drawing/drawing.h"
#include "io/picture_file.h"
#include "io/scene_file.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

const std::string ply =
    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nproperty uchar "
    "red\nproperty uchar green\n"
    "property uchar blue\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
    "0 0 0 255 0 0\n1 0 0 0 255 0\n1 1 0 0 0 255\n0 1 0 0 0 0\n4 0 1 2 3\n";

TEST_CASE("PLY keeps its polygons and colours") {
    const Mesh mesh = load_mesh(Folder().write("m.PLY", ply));
    CHECK((mesh.faces.size() == 1 && mesh.faces[0].corner_count == 4 && mesh.positions[2] == Vec3(1, 1, 0) &&
           mesh.colors[1] == Color(0, 1, 0)));
}

TEST_CASE("STL, as text and as binary that starts with 'solid'") {
    const std::string text =
        "solid t\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 3 "
        "0\nendloop\nendfacet\nendsolid t\n";
    const std::array<float, 12> facet{0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0};
    const std::string binary = concat("solid", std::string(75, ' '), std::string("\1\0\0\0", 4),
                                      bytes_of(std::span<const float>(facet)), std::string(2, '\0'));
    for (const std::string& bytes : {text, binary})
        CHECK(load_mesh(Folder().write("m.stl", bytes)).positions ==
              std::vector<Vec3>{{0, 0, 0}, {2, 0, 0}, {0, 3, 0}});
    CHECK(load_mesh(Folder().write("misnamed.obj", text)).faces.size() == 1);
    CHECK_FAILS(load_mesh(Folder().write("m.stl", "x" + binary.substr(1, 100))), "cut short");
}

TEST_CASE("damaged PLY is refused") {
    const Folder folder;
    CHECK_FAILS(load_mesh(folder.write("m.ply", replace_all(ply, "vertex 4", "vertex 2000000000"))), "cut short");
    CHECK_FAILS(load_mesh(folder.write("m.ply", ply.substr(0, 60))), "no PLY header");
    CHECK_FAILS(load_mesh(folder.write("m.ply", replace_all(ply, "4 0 1 2 3", "4 0 1 2 9"))), "out of range");
}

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
