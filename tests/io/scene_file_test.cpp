#include "io/scene/scene_file.h"
#include "io/image/picture_file.h"
#include "io/image/picture_reader.h"
#include "io/scene/overrides.h"
#include "io/scene/unused_settings.h"
#include "render/scene/materials.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

const std::string ball_file =
    "version = 1\n[render]\nshading = \"flat\"\nsize = [40, 30]\n[material.body]\nks = 0.5\n[[object]]\nshape = "
    "\"sphere\"\nmaterial = \"body\"\n";

TEST_CASE("a scene file as people save it") {
    for (const std::string& text :
         {ball_file, "\uFEFF" + ball_file, as_utf16(ball_file, false), replace_all(ball_file, "\n", "\r\n"),
          replace_all(ball_file, "flat", "FLAT"), replace_all(ball_file, "[40, 30]", "\"40X30\""),
          replace_all(ball_file, "[[object]]", "[object]")}) {
        const Scene scene = scene_of(text);
        CHECK(scene.render.shading == Shading::flat);
        CHECK(scene.render.size == glm::ivec2(40, 30));
        CHECK(scene.materials.at("body").ks == Color{0.5});
    }
}

TEST_CASE("paths are relative to the file, and may have backslashes") {
    const Folder folder;
    folder.write("art/tri.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    for (const char* path :
         {R"("../art/tri.obj")", R"("..\art\tri.obj")", R"("..\\art\\tri.obj")", R"('..\ART\Tri.obj')"}) {
        CHECK(load_scene(folder.write("scenes/a.toml", concat("[[object]]\nmesh = ", path)))
                  .objects.at(0)
                  .mesh->faces.size() == 1);
    }
}

TEST_CASE("values as people type them") {
    const Scene scene = scene_of(ball_file, {{"size", "1920X1080"},
                                             {"Background", "#FF8000"},
                                             {"shading", "Gouraud"},
                                             {"flat-at", "center"},
                                             {"eye", "[1, -2, 3]"}});
    CHECK(scene.render.size == glm::ivec2(1920, 1080));
    CHECK(glm::distance(scene.render.background, Color(1, 0.2158605, 0)) < 1e-6);
    CHECK(scene.render.shading == Shading::gouraud);
    CHECK(scene.camera.eye == Vec3(1, -2, 3));
}

TEST_CASE("errors name the line, the cause and the nearest valid word") {
    CHECK_FAILS(scene_of(replace_all(ball_file, "shading", "shadng")),
                "scene.toml:3: unknown key 'shadng'; did you mean 'shading'?");
    CHECK_FAILS(scene_of(replace_all(ball_file, "flat", "gourad")),
                "scene.toml:3: unknown shading 'gourad'; did you mean 'gouraud'?");
    CHECK_FAILS(scene_of(replace_all(ball_file, "[render]", "[rendr]")),
                "scene.toml:2: unknown key 'rendr'; did you mean 'render'?");
    CHECK_FAILS(scene_of(replace_all(ball_file, "\"body\"", "\"bdy\"")),
                "scene.toml:9: unknown material 'bdy'; did you mean 'body'?");
    CHECK_FAILS(scene_of(replace_all(ball_file, "40", "40000")), "scene.toml:4: size takes 2 integers from 1 to 16384");
    CHECK_FAILS(scene_of(replace_all(ball_file, "0.5", "[1, 2]")), "scene.toml:6: ks takes a colour");
    CHECK_FAILS(scene_of(replace_all(ball_file, "0.5", "")), "scene.toml:6:");
    CHECK_FAILS(scene_of(replace_all(ball_file, "= 1", "= 2")),
                "scene.toml:1: this program reads scene files of version 1");
    CHECK_FAILS(scene_of(ball_file + "[[object]]\nmesh = \"lost.obj\""), "scene.toml:11:");
    CHECK_FAILS(scene_of(ball_file + "[[object]]\nscale = 2"),
                "scene.toml:10: an object needs either a mesh or a shape");
    CHECK_FAILS(scene_of(ball_file + "[[light]]\ndirection = [0, 0, 0]"),
                "scene.toml:11: the light's direction is zero");
    CHECK_FAILS(scene_of(ball_file + "[camera]\nfov = 30\nnear = 2\nfar = 1"), "scene.toml:12: the camera's near");
}

TEST_CASE("limits are refused before any work") {
    CHECK_FAILS(scene_of(ball_file, {{"samples", "5"}}), "must be a square");
    CHECK_FAILS(scene_of(ball_file, {{"samples", "1024"}}), "to 256");
    CHECK_FAILS(scene_of(ball_file, {{"segments", "100000"}}), "to 2048");
    CHECK_FAILS(scene_of(ball_file, {{"light.type", "sky"}, {"light.grid", "32"}}), "the limit is 1024");
    CHECK_FAILS(scene_of("a = " + std::string(100000, '[')), "nested more than");
    CHECK_FAILS(scene_of(replace_all(std::string(100000, '.'), ".", "a.") + "b = 1"), "nested more than");
    for (const std::string text : {R"("""\"""")", "'''\n\"''''", "''", R"("\\")"})
        CHECK_FAILS(scene_of("a = [" + text + ", " + std::string(100000, '[')), "nested more than");
    CHECK_FAILS(decode_picture("P6\n20000 2\n255\n"), "the limit is 16384");
}

TEST_CASE("overrides reach any key") {
    const Scene scene = scene_of(ball_file + "[[object]]\nshape = \"cube\"\n", {{"material.body.ks", "0.3"},
                                                                                {"object.1.scale", "2"},
                                                                                {"light.1.intensity", "7"},
                                                                                {"render.cull", "back"},
                                                                                {"camera.fov", "20"},
                                                                                {"light.3.type", "head"}});
    CHECK(scene.materials.at("body").ks == Color{0.3});
    CHECK(scene.objects[1].scale == Vec3{2});
    CHECK(scene.objects[0].scale == Vec3{1});
    CHECK(scene.lights[1].intensity == 7);
    CHECK(scene.lights.at(3).type == LightType::head);
    CHECK(scene.render.cull == Cull::back);
    CHECK(scene.camera.fov == 20);
    CHECK_THROWS_AS(scene_of(ball_file, {{"object.4.scale", "2"}}), UsageError);
    CHECK_FAILS(scene_of(ball_file, {{"material.bod.ks", "1"}}), "did you mean 'body'");
}

TEST_CASE("flags reach a preset and a mesh's own materials") {
    const Scene gold = load_scene("sphere", {{"roughness", "0.2,0.6"}, {"material", "Gold"}});
    CHECK(gold.materials.at(gold.objects[0].material).metallic == 1);
    CHECK(gold.materials.at(gold.objects[0].material).roughness == std::vector{0.2, 0.6});

    const Folder folder;
    folder.write("m.mtl", "newmtl red\nKd 1 0 0\n");
    const fs::path file = folder.write("m.obj", "mtllib m.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    const Frame frame = render(
        load_scene(file, {{"model", "unlit"}, {"material.red.emission", "0,0,1"}, {"size", "40x40"}}), {Buffer::color});
    CHECK(color_at(frame.color, 14, 24) == Color(1, 0, 1));
}

TEST_CASE("a written scene draws the same picture") {
    const Folder folder;
    for (unsigned seed = 0; seed < 6; ++seed) {
        Scene scene = random_scene(seed);
        scene.materials["a \"b\".\\<c>"] = scene.materials["0"];
        scene.objects[0].material = "a \"b\".\\<c>";
        CHECK(render(load_scene(folder.write("s.toml", write_scene(scene, folder / ""))), {Buffer::color}).color ==
              render(scene, {Buffer::color}).color);
    }
}

TEST_CASE("materials of one name stay apart under a flag") {
    Mesh mesh = mesh_of({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, std::vector<std::vector<int>>(5, {0, 1, 2}));
    for (const char* name : {"gold", "gold", "default", "gold#2"}) {
        const auto index = static_cast<int>(mesh.materials.size());
        mesh.materials.push_back({name, unlit(Color{0.125 * index})});
        mesh.faces[index].material = index;
    }
    Scene scene;
    scene.objects = {object_of(mesh), object_of(Shape::cube, "gold")};
    Assets assets;
    const Scene changed = finish_scene(scene, {{"ks", "0.5"}, {"ka", "0.5"}}, assets);
    std::vector<double> reds;
    for (const MaterialSlot& slot : material_slots(changed, changed.objects[0])) {
        reds.push_back(slot.material->color.r);
        CHECK(slot.material->ks == Color{0.5});
    }
    CHECK(reds == std::vector{0.8, 0.0, 0.125, 0.25, 0.375});
    CHECK(material_slots(changed, changed.objects[1])[0].material->color == preset_material("gold")->color);
}

TEST_CASE("a mesh's own materials and colours are validated") {
    const auto draw = [](const std::function<void(Mesh&)>& spoil) {
        Mesh mesh = mesh_of({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
        mesh.materials = {{"own", {}}};
        mesh.faces[0].material = 0;
        spoil(mesh);
        Scene scene = pixel_scene(4, 4);
        scene.objects = {object_of(mesh)};
        return error_of([&] { render(scene, {Buffer::color}); });
    };
    CHECK_THAT(draw([](Mesh& m) { m.materials[0].material.texture.image = std::make_shared<Picture>(); }),
               holds("'own': a texture needs"));
    CHECK_THAT(draw([](Mesh& m) { m.materials[0].material.color.g = NAN; }), holds("'own': color takes"));
    CHECK_THAT(draw([](Mesh& m) { m.materials[0].material.roughness.resize(9, 0.5); }),
               holds("'own': roughness takes"));
    CHECK_THAT(draw([](Mesh& m) { m.colors.assign(3, Color{NAN}); }), holds("colour that is not a finite number"));
}

TEST_CASE("a key brings along what its flag does, unless the file says otherwise") {
    const std::string ball = "\n[[object]]\nshape = 'sphere'\n";
    CHECK(scene_of("camera.height = 3" + ball).camera.projection == Projection::orthographic);
    CHECK(scene_of("camera = {height = 3, fov = 30}" + ball).camera.projection == Projection::perspective);
    CHECK(scene_of(ball + "crease = 5").objects[0].normals == Normals::computed);
    const Scene said =
        scene_of("camera = {height = 3, projection = 'perspective'}" + ball + "crease = 5\nnormals = 'auto'");
    for (const Scene& scene : {said, scene_of(write_scene(said, {}))}) {
        CHECK(scene.camera.projection == Projection::perspective);
        CHECK(scene.objects[0].normals == Normals::automatic);
    }
}

TEST_CASE("a key that has no effect gets its flag's warning, with its line") {
    const auto warnings = [](const std::string& toml, const std::vector<Override>& overrides) {
        Assets assets;
        const Scene scene = finish_scene(read_scene(parse_toml("s.toml", toml), {}, assets), overrides, assets);
        return unused_keys(scene, assets.scene_keys);
    };
    const std::string toml =
        "camera.aperture = 1\nobject.shape = 'cube'\n[[light]]\ntype = 'point'\nposition = [1, 2, 3]\n"
        "[[light]]\nposition = [1, 2, 3]\n[material.'a.b']\nsigma = 1";
    const std::vector<std::string> all = warnings(toml, {});
    REQUIRE(all.size() == 3);
    CHECK_THAT(all[0], holds("s.toml:1: aperture has no effect without engine = ray"));
    CHECK_THAT(all[1], holds("s.toml:7: position has no effect"));
    CHECK_THAT(all[2], holds("s.toml:9: sigma has no effect"));
    CHECK(warnings(toml, {{"engine", "ray"}}).size() == 2);
}

TEST_CASE("a byte that is no character is refused even at a scene file's end") {
    CHECK_THAT(error_of([] { parse_toml("s.toml", "version = 1\n# \x81"); }), holds("is not WINDOWS-1252 text"));
}

}  // namespace
}  // namespace scanline::test
