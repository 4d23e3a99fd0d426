#include "formats/zip.h"
#include "scene/placement.h"
#include "support/catch.h"
#include "system/trial.h"

namespace scanline::test {
namespace {

// A right triangle of sides 200 and 100 in the file's x and z.
std::string collada(const std::string& asset, const std::string& indices = "0 1 2") {
    return R"(<?xml version="1.0"?><COLLADA version="1.4.1"><asset>)" + asset + R"(</asset>
        <library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong><diffuse><color> 0,5 0.25 1 1</color></diffuse>
        </phong></technique></profile_COMMON></effect></library_effects>
        <library_materials><material id="m" name="paint"><instance_effect url="#e"/></material></library_materials>
        <library_geometries><geometry id="g"><mesh><source id="s"><float_array id="a" count="9">0 0 0 200 0 0 0 0 100</float_array>
        <technique_common><accessor source="#a" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
        <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
        <triangles count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/><p>)" +
           indices + R"(</p></triangles></mesh></geometry></library_geometries>
        <library_visual_scenes><visual_scene id="w"><node><instance_geometry url="#g"><bind_material><technique_common>
        <instance_material symbol="m" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
        <scene><instance_visual_scene url="#w"/></scene></COLLADA>)";
}

TEST_CASE("Collada is in metres and upright, unless it keeps its own axes") {
    const Folder folder;
    const fs::path file = folder.write("m.dae", collada("<unit meter='0.01'/><up_axis>Z_UP</up_axis>"));
    CHECK(glm::distance(scene_bounds(load_scene(file)).high, Vec3(2, 1, 0)) < 1e-6);
    CHECK(glm::distance(scene_bounds(load_scene(file, {{"own_axes", "true"}})).high, Vec3(2, 0, 1)) < 1e-6);
    CHECK(load_mesh(file).materials.at(0).material.color == Color(0.5, 0.25, 1));
    CHECK(mesh_from("misnamed.obj", as_utf16(collada(""), true, true)).positions.at(1) == Vec3(200, 0, 0));
    CHECK_FAILS(mesh_from("m.dae", collada("", "0 1 99999999")), "m.dae: Assimp");
    CHECK(unnoticed_cuts("m.dae", collada(""), 1).empty());
}

TEST_CASE("3MF has the objects of its other model files, and sRGB colours") {
    const auto model = [](const std::string& resources, const std::string& build) {
        return "<model><resources>" + resources + "</resources><build>" + build + "</build></model>";
    };
    const std::string part =
        R"(<basematerials id="2"><base name="a" displaycolor="#FF8000"/><base name="b" displaycolor="#000000"/></basematerials>
        <object id="1" pid="2" pindex="0"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="1" z="0"/></vertices>
        <triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh></object>)";
    Archive archive{
        {"_rels/.rels",
         R"(<Relationships><Relationship Target="/3D/3dmodel.model" Id="r" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)"},
        {"3D/part.model", model(part, "")},
        {"3D/3dmodel.model",
         model(R"(<object id="1"><components><component p:path="/3D/part.model" objectid="1"/></components></object>)",
               R"(<item objectid="1" transform="1 0 0 0 1 0 0 0 1 5 0 0"/>)")}};
    const Mesh mesh = mesh_from("m.3mf", zip(archive));
    CHECK(mesh.positions.at(1) == Vec3(6, 0, 0));
    CHECK(glm::distance(mesh.materials.at(0).material.color, Color(1, 0.21586, 0)) < 1e-5);
    CHECK(mesh.warnings.empty());
    archive["3D/part.model"] = model(replace_all(part, "v3=", "p1=\"1\" v3="), "");
    CHECK_THAT(mesh_from("m.3mf", zip(archive)).warnings.at(0), holds("colours that differ within an object"));
}

TEST_CASE("work that crashes or never ends fails its trial") {
    CHECK(survives_trial([] {}, {1, 1 << 30}));
    CHECK(!survives_trial([] { std::abort(); }, {1, 1 << 30}));
    CHECK(!survives_trial(
        [] {
            while (std::clock() >= 0) continue;
        },
        {1, 1 << 30}));
}

const fs::path samples = "/usr/share/assimp/models";

bool has_samples() {
    if (fs::exists(samples) || std::getenv("CI") != nullptr) return true;
    WARN("the package assimp-testmodels is not installed");
    return false;
}

TEST_CASE("every sound model among Assimp's own samples is drawn") {
    if (!has_samples()) return;
    // Two were damaged by being taken for text, one is meant to be invalid, and two hold no mesh.
    const std::map<std::string, std::string> refused{{"pond.0.ply", "cut short"},
                                                     {"transparentTest.fbx", "damaged"},
                                                     {"invalid.off", "invalid.off:7"},
                                                     {"cameras.dae", "no meshes"},
                                                     {"lights.dae", "no meshes"}};
    const Names types{".obj", ".ply", ".stl", ".off", ".dae", ".zae", ".fbx", ".3mf", ".3ds"};
    int drawn = 0;
    for (const char* folder : {"OBJ", "PLY", "STL", "OFF", "Collada", "FBX", "3MF", "3DS"}) {
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(samples / folder)) {
            const fs::path& file = entry.path();
            if (!find_name(extension_of(file), types)) continue;
            CAPTURE(file);
            if (refused.contains(file.filename())) {
                CHECK_FAILS(load_mesh(file), refused.at(file.filename()));
                continue;
            }
            const Frame frame = render(load_scene(file, {{"size", "96x72"}}), {Buffer::object});
            CHECK((std::ranges::count(frame.object.values(), 0) > 10) ==
                  (file.stem() != "number_formats"));  // It has no area.
            ++drawn;
        }
    }
    CHECK(drawn > 90);
}

TEST_CASE("FBX, 3MF and 3DS files that are cut short anywhere say so") {
    if (!has_samples()) return;
    for (const char* name : {"3MF/box.3mf", "3DS/CameraRollAnim.3ds"})
        CHECK(unnoticed_cuts(name, read_file(samples / name), 4).empty());
    for (const char* name : {"FBX/box.fbx", "FBX/maxPbrMaterial_specGloss.fbx"}) {
        const std::string bytes = read_file(samples / name);
        for (std::size_t size = 1; size + 400 < bytes.size(); size += 97)
            CHECK_FAILS(mesh_from(name, bytes.substr(0, size)), "cut short");
    }
}

}  // namespace
}  // namespace scanline::test
