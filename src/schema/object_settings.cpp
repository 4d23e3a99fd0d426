// Every key of an [[object]]. The defaults are those of Object in scanline/scene.h.
#include "render/scene/mesh_source.h"
#include "schema/prerequisites.h"
#include "schema/setting_builder.h"

namespace scanline {
namespace {

bool offers(const Object& object, std::vector<std::string> MeshSource::*names) {
    return source_of(object) != nullptr && !(source_of(object)->*names).empty();
}

bool has_primitive(const Object& object, Primitive primitive) {
    return object.mesh &&
           ranges::any_of(object.mesh->faces, [&](const Face& face) { return face.primitive == primitive; });
}

constexpr Condition<Object> built_in_shape{"a built-in shape",
                                           [](const Object& object) { return object.shape.has_value(); }};
constexpr Condition<Object> superquadric_shape{
    "a superquadric", [](const Object& object) { return object.shape == Shape::superquadric; }};
constexpr Condition<Object> has_equation{
    "a sphere or a superquadric",
    [](const Object& object) { return object.shape == Shape::sphere || object.shape == Shape::superquadric; }};
constexpr Condition<Object> own_animations{
    "a glTF file that has an animation", [](const Object& object) { return offers(object, &MeshSource::animations); }};
constexpr Condition<Object> own_variants{"a glTF file that has variants",
                                         [](const Object& object) { return offers(object, &MeshSource::variants); }};
constexpr Condition<Object> own_scenes{"a glTF file",
                                       [](const Object& object) { return offers(object, &MeshSource::scenes); }};
constexpr Condition<Object> other_axes{"a file whose up axis is not +Y", [](const Object& object) {
                                           return object.mesh && object.mesh->file_from_mesh != Mat4{1};
                                       }};
constexpr Condition<Object> own_points{"a mesh that has points",
                                       [](const Object& object) { return has_primitive(object, Primitive::point); }};
constexpr Condition<Object> no_diameter{"dropping point_diameter",
                                        [](const Object& object) { return !object.point_diameter; }};
constexpr Condition<Object> own_lines{"a mesh that has lines",
                                      [](const Object& object) { return has_primitive(object, Primitive::line); }};
constexpr Condition<Object> srgb_colors{"colours in an OBJ, PLY, STL, OFF, FBX or 3MF file", [](const Object& object) {
                                            return object.mesh && object.mesh->colors_were_srgb;
                                        }};
constexpr Condition<Scene> some_time{"a time, or a batch that animates",
                                     [](const Scene& scene) { return scene.render.time.has_value(); }};
constexpr Condition<Scene> shown_casters{"shadows", [](const Scene& scene) {
                                             return scene.render.shadows != Shadows::none ||
                                                    is_one_of(scene.render.overlay,
                                                              {Overlay::silhouettes, Overlay::volumes});
                                         }};

// An object is a mesh or a shape, so each of the two drops the other.
std::vector<Setting<Object>> source_settings() {
    using O = Object;
    using Make = SettingBuilder<O>;
    Setting<O> mesh = Make::field<&O::mesh_file>("mesh", "A mesh file").in("Source");
    mesh.kind = Kind::file;
    mesh.put = [](O& object, const Value& value) {
        object.mesh_file = value.text;
        object.mesh.reset();
        object.vertices.reset();
        object.shape.reset();
    };
    Setting<O> shape = Make::choice<&O::shape>("shape", "A built-in shape, instead of a mesh",
                                               {"sphere", "cylinder", "cone", "torus", "cube", "plane", "superquadric"})
                           .in("Source");
    shape.put = [](O& object, const Value& value) {
        object.shape = Field<std::optional<Shape>>::make(value);
        object.mesh_file.clear();
        object.vertices.reset();
        object.mesh.reset();
    };
    return {
        mesh,
        shape,
        Make::field<&O::name>("name", "What a frame's labels call it; its file's or its shape's name when absent")
            .in("Source"),
        Make::field<&O::segments>("segments", "Polygons around a shape (32), or along a cube's or a plane's side (1)",
                                  {1, limits::segments})
            .needs(built_in_shape),
        Make::one_or_each<&O::roundness>("roundness", "A superquadric's exponents: 1 round, less square, 2 pointed",
                                         {0.05, 2})
            .in("Source")
            .needs(superquadric_shape),
        Make::field<&O::exact>("exact", "Rays: meet the true sphere or superquadric, not its polygons")
            .in("Rays")
            .needs(ray_engine, has_equation),
        Make::field<&O::material>("material", "A material of the scene, or a preset; the mesh's own when absent"),
        Make::field<&O::animation>("animation",
                                   "A glTF file's animation, by name or number; all of them play when absent")
            .in("glTF")
            .needs(own_animations, some_time),
        Make::field<&O::variant>("variant", "One of a glTF file's sets of materials, by name or number")
            .in("glTF")
            .needs(own_variants),
        Make::field<&O::file_scene>("file_scene", "One of a glTF file's scenes, by name or number")
            .in("glTF")
            .needs(own_scenes),
    };
}

std::vector<Setting<Object>> placing_and_drawing_settings() {
    using O = Object;
    using Make = SettingBuilder<O>;
    return {
        Make::field<&O::z_up>("z_up", "The mesh has +Z up; turn it upright first"),
        Make::field<&O::own_axes>("own_axes", "Keep a Collada, FBX or 3DS file's axes, as a robot's description needs")
            .in("Source")
            .needs(other_axes),
        Make::one_or_each<&O::scale>("scale", "Applied before rotate; a negative one mirrors", any_number)
            .in("Placement"),
        Make::field<&O::rotate>("rotate", "Degrees about X, then Y, then Z", {-1e9, 1e9}).in("Placement"),
        Make::field<&O::translate>("translate", "Applied after rotate", any_number).in("Placement"),
        Make::field<&O::transform>("transform", "Object to world, 4 rows of 4; applied last", any_number)
            .in("Placement"),
        Make::field<&O::motion>("motion", "Rays: how far it moves while the shutter is open", any_number)
            .in("Rays")
            .needs(ray_engine),
        Make::choice<&O::normals>("normals", "The file's or the shape's normals where sound, or always computed ones",
                                  {"auto", "computed"})
            .in("Normals"),
        Make::field<&O::crease>("crease", "Computed normals: faces that meet at more degrees stay sharp", {0, 180}),
        Make::choice<&O::weighting>("weighting", "Computed normals: each face's weight", {"angle", "uniform", "area"})
            .in("Normals"),
        Make::field<&O::visible>("visible", "If false, it is left out, and the other objects keep their ids")
            .in("Drawing"),
        Make::field<&O::casts_shadow>("casts_shadow", "Whether it blocks light").in("Drawing").needs(shown_casters),
        Make::field<&O::decal>("decal", "Draw the object over any surface in the same plane, with no shadow")
            .in("Drawing"),
        Make::field<&O::point_size>("point_size",
                                    "A point's width in pixels; by default, larger clouds get smaller points", {1, 64})
            .in("Drawing")
            .needs(own_points, no_diameter),
        Make::field<&O::point_diameter>("point_diameter",
                                        "A point's width in world units; it is drawn 1 to 64 pixels wide", positive)
            .in("Drawing")
            .needs(own_points),
        Make::field<&O::line_width>("line_width", "Pixels across each of a mesh's lines", {1, 64})
            .in("Drawing")
            .needs(own_lines),
        Make::choice<&O::vertex_colors>(
            "vertex_colors", "What the colours in an OBJ, PLY, STL, OFF, FBX or 3MF file are", {"srgb", "linear"})
            .in("Source")
            .needs(srgb_colors),
    };
}

}  // namespace

template <>
const std::vector<Setting<Object>>& settings_of() {
    static const auto settings = one_after_another<Object>({source_settings(), placing_and_drawing_settings()});
    return settings;
}

}  // namespace scanline
