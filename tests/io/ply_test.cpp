#include "io/image/picture_file.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

using Faces = std::vector<std::vector<Vec3>>;

const std::string xyz = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
const std::string points = "0 0 0\n1.5 0 0\n1 1 0\n0 -1 2\n";
const std::string indices = "property list uchar int vertex_indices\n";
const Faces quad{{{0, 0, 0}, {1.5, 0, 0}, {1, 1, 0}, {0, -1, 2}}};

std::string text_ply(const std::string& header, const std::string& body) {
    return "ply\nformat ascii 1.0\n" + header + "end_header\n" + body;
}

const std::string plain = text_ply(xyz + "element face 1\n" + indices, points + "4 0 1 2 3\n");

Mesh ply_mesh(const std::string& bytes) {
    return mesh_from("m.ply", bytes);
}

// A triangle whose every value has this type. Its first byte, in one order, is that of a line end.
template <class T>
std::string binary_ply(const std::string& type, bool big, T far) {
    std::string bytes =
        replace_all(concat("ply\nformat binary_", big ? "big" : "little",
                           "_endian 1.0\nelement vertex 3\nproperty T x\nproperty T y\nproperty T z\nelement face 1\n",
                           "property list T T vertex_index\nend_header\n"),
                    "T", type);
    for (const T value : std::vector<T>{10, 0, 0, 0, far, 0, 0, 0, 1, 3, 0, 1, 2}) {
        const std::string_view own = bytes_of(std::span(&value, 1));
        big ? bytes.append(own.rbegin(), own.rend()) : bytes.append(own);
    }
    return bytes;
}

template <class T>
void check_type(const Names& names, T far) {
    for (const std::string_view name : names) {
        for (const bool big : {false, true}) {
            CAPTURE(name, big);
            CHECK(faces_of(ply_mesh(binary_ply<T>(std::string(name), big, far))) ==
                  Faces{{{10, 0, 0}, {0, far, 0}, {0, 0, 1}}});
        }
    }
}

TEST_CASE("binary PLY in every type and both byte orders") {
    check_type<std::int8_t>({"char", "int8"}, -100);
    check_type<std::uint8_t>({"uchar", "uint8"}, 200);
    check_type<std::int16_t>({"short", "int16"}, -30000);
    check_type<std::uint16_t>({"ushort", "uint16"}, 60000);
    check_type<std::int32_t>({"int", "int32"}, -2000000001);
    check_type<std::uint32_t>({"uint", "uint32"}, 4000000001);
    check_type<std::int64_t>({"int64"}, -9000000001);
    check_type<float>({"float", "float32"}, 0.375F);
    check_type<double>({"double", "float64"}, 4500000.123456789);
}

TEST_CASE("a large binary PLY is read whole, whether or not its faces are all of one size") {
    constexpr int count = 40'000;
    for (const int last_size : {3, 4}) {
        std::string bytes = concat("ply\nformat binary_little_endian 1.0\n", replace_all(xyz, "4", concat(count + 3)),
                                   "element face ", count, "\n", indices, "end_header\n");
        const auto position = [](int i) { return glm::vec3(i, i % 2, i % 5); };
        for (int i = 0; i < count + 3; ++i) {
            const glm::vec3 own = position(i);
            bytes += bytes_of(std::span(&own, 1));
        }
        Faces expected(count);
        for (int face = 0; face < count; ++face) {
            const int size = face == count - 1 ? last_size : 3;
            bytes += static_cast<char>(size);
            for (int i = face; i < face + size; ++i) {
                bytes += bytes_of(std::span(&i, 1));
                expected[face].emplace_back(position(i));
            }
        }
        CHECK((faces_of(ply_mesh(bytes)) == expected));
    }
}

TEST_CASE("text PLY takes the repairs of every text format") {
    const std::vector<std::pair<std::string, std::string>> forms{{"ply", "\uFEFFPLY"},
                                                                 {"\n", "\r\n"},
                                                                 {"\n", "\r"},
                                                                 {" ", "\t\u00A0"},
                                                                 {"\n", "\ncomment in C:\\scans\\\n\n"},
                                                                 {"\n", " # note\n"},
                                                                 {"1.5", "1,5"},
                                                                 {"1.5", "+.15D1"},
                                                                 {"1 1 0", "1,1,0"},
                                                                 {"1 1 0", "1, 1, 0"},
                                                                 {"1 1 0\n", "1 1\n0\n"},
                                                                 {"1 1 0\n", "1 1 0 "},
                                                                 {"property float x", "PROPERTY Float X"}};
    for (const auto& form : forms) {
        CAPTURE(form.second);
        CHECK(faces_of(ply_mesh(replace_all(plain, form.first, form.second))) == quad);
    }
    CHECK(faces_of(ply_mesh(as_utf16(plain, true))) == quad);
    CHECK(faces_of(mesh_from("misnamed.obj", plain)) == quad);
    CHECK(ply_mesh(plain).warnings.empty());
}

TEST_CASE("unknown elements and properties are passed over and named, in any order") {
    const Mesh mesh = ply_mesh(
        text_ply("element camera 2\nproperty list uchar float k\nelement face 1\nproperty int flags\n" + indices + xyz,
                 "2 7 7\n0\n9 4 0 1 2 3\n" + points));
    CHECK(faces_of(mesh) == quad);
    CHECK(mesh.warnings ==
          std::vector<std::string>{"m.ply: left out the element 'camera'", "m.ply: left out 'flags' of each 'face'"});
}

TEST_CASE("strips keep their winding") {
    const std::vector<Vec3>& p = quad[0];
    CHECK(faces_of(ply_mesh(text_ply(xyz + "element tristrips 1\n" + indices, points + "9 0 1 3 2 -1 0 0 1 2\n"))) ==
          Faces{{p[0], p[1], p[3]}, {p[3], p[1], p[2]}, {p[1], p[0], p[2]}});
}

TEST_CASE("colours, by any usual name and on any scale, on vertices or on faces") {
    for (const auto& [type, prefix, levels] : {std::tuple("uchar", "", "255 128 0"),
                                               {"float", "diffuse_", "255 128 0"},
                                               {"double", "", "1 0.501961 0"},
                                               {"ushort", "", "65535 32896 0"}}) {
        const std::string rgb = replace_all("@red\n@green\n@blue\n", "@", concat("property ", type, ' ', prefix));
        const Mesh cloud = ply_mesh(text_ply(xyz + rgb, replace_all(points, "\n", concat(' ', levels, '\n'))));
        CHECK(glm::distance(cloud.colors.at(3), Color(1, 0.21586, 0)) < 1e-5);
        const Mesh faces = ply_mesh(
            text_ply(concat(xyz, "element face 2\n", indices, rgb), concat(points, "3 0 1 2 0 0 0\n3 0 2 3 ", levels)));
        for (int i = 0; i < 6; ++i)
            CHECK(faces.colors.at(faces.corners.at(i).position) == (i < 3 ? Color{0} : cloud.colors[0]));
    }
}

TEST_CASE("corners have texture coordinates of their own, and faces choose among the textures") {
    const Folder folder;
    folder.write("a b.png", encode_png(picture_of(1, {{1, 0, 0, 255}})));
    folder.write("c.png", encode_png(picture_of(1, {{2, 0, 0, 255}})));
    const Mesh mesh = load_mesh(folder.write(
        "m.ply",
        text_ply("comment TextureFile a b.png\ncomment TextureFile lost.png\ncomment texturefile maps\\C.PNG\n" + xyz +
                     "element face 2\n" + indices + "property list uchar float texcoord\nproperty int texnumber\n",
                 points + "3 0 1 2 6 0 0 1 0 1 1 2\n3 0 2 3 6 0.5 0.25 0 0 0 0 0\n")));
    CHECK(mesh.uvs.at(mesh.corners.at(0).uv) == Vec2(0, 0));
    CHECK(mesh.uvs.at(mesh.corners.at(3).uv) == Vec2(0.5, 0.25));
    CHECK(mesh.materials.at(mesh.faces[0].material).material.texture.image->at(0, 0) == 2);
    CHECK(mesh.materials.at(mesh.faces[1].material).material.texture.image->at(0, 0) == 1);
    CHECK_THAT(mesh.warnings.at(0), holds("m.ply:4: texture 'lost.png' was not found"));
}

TEST_CASE("without faces, edges are lines and the other vertices are points") {
    const Mesh mesh = ply_mesh(text_ply(xyz + "element edge 1\nproperty int vertex1\nproperty int vertex2\n",
                                        "0 0 0\nnan nan nan\n1 1 0\n0 -1 2\n2 0\n"));
    CHECK(faces_of(mesh) == Faces{{{1, 1, 0}, {0, 0, 0}}, {}, {{0, -1, 2}}});
    CHECK(mesh.faces[0].primitive == Primitive::line);
    CHECK(mesh.faces[2].primitive == Primitive::point);
    CHECK_THAT(mesh.warnings.at(0), holds("left out 1 point"));
}

TEST_CASE("damaged PLY is refused at its line") {
    const auto with = [](const char* good, const char* bad) {
        return error_of([&] { ply_mesh(replace_all(plain, good, bad)); });
    };
    CHECK_THAT(with("2 3\n", "2 9\n"), holds("m.ply:14: vertex index 9 is out of range"));
    CHECK_THAT(with("1 1 0", "1 x 0"), holds("m.ply:12: 'x' is not a number"));
    CHECK_THAT(with("1 1 0", "1 1"), holds("m.ply:12: the line has more or fewer values"));
    CHECK_THAT(with("1 1 0", "1 1 0 7"), holds("m.ply:12: the line has more or fewer values"));
    CHECK_THAT(with("1 1 0", "1 inf 0"), holds("vertex 2 has a coordinate that is not a finite number"));
    CHECK_THAT(with("float z", "flaot z"), holds("m.ply:6: unknown type 'flaot'"));
    CHECK_THAT(with("face 1", "face 4000000000"), holds("cut short"));
    CHECK_FAILS(ply_mesh(replace_all(binary_ply<float>("float", false, 1), "vertex 3", "vertex 99999999999")),
                "cut short");
}

TEST_CASE("PLY that is cut short anywhere says so") {
    CHECK(unnoticed_cuts("m.ply", plain, 3).empty());
    CHECK(unnoticed_cuts("m.ply", binary_ply<float>("float", true, 1), 3).empty());
}

TEST_CASE("a Gaussian splat has the colour of its first spherical harmonic") {
    std::string header = "ply\nformat ascii 1.0\nelement vertex 1\n";
    for (const char* name : {"x", "y", "z", "f_dc_0", "f_dc_1", "f_dc_2"})
        header += concat("property float ", name, '\n');
    const Color color = mesh_from("m.ply", header + "end_header\n0 0 0 9 0 -1.7725\n").colors.at(0);
    CHECK(glm::distance(color, Color(1, 0.2140, 0)) < 1e-4);
}

}  // namespace
}  // namespace scanline::test
