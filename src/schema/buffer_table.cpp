#include "schema/buffer_table.h"

namespace scanline {
namespace {

using Source = BufferInfo::Source;
using Display = BufferInfo::Display;

constexpr Condition<Scene> first_light_has_map{
    "shadows = map in a raster engine, and a first light that casts shadows", [](const Scene& scene) {
        return !traces_rays(scene) && scene.render.shadows == Shadows::map && can_be_blocked(scene.lights[0]);
    }};
constexpr Condition<Scene> vector_drawing{"a line drawing: set visibility to appel",
                                          [](const Scene& scene) { return draws_lines(scene.render); }};
constexpr Condition<Scene> counted_rays{
    "the ray engine, with an accelerator other than Embree",
    [](const Scene& scene) { return traces_rays(scene) && scene.render.accelerator != Accelerator::embree; }};

// clang-format off
std::vector<BufferInfo> buffers_of_engines() {
    return {
        {Buffer::picture, "picture", "RGBA: the finished 8-bit pixels",
         &Frame::picture, 4, Source::shading, Display::as_is},
        {Buffer::color, "color", "Linear RGB, not clamped",
         &Frame::color, 3, Source::shading, Display::light},
        {Buffer::alpha, "alpha", "How much of the pixel is covered",
         &Frame::alpha, 1, Source::shading, Display::grey},
        {Buffer::depth, "depth", "World units along the view axis; 0 on the background",
         &Frame::depth, 1, Source::visibility, Display::depth},
        {Buffer::normal, "normal", "In world space",
         &Frame::normal, 3, Source::visibility, Display::normal},
        {Buffer::position, "position", "In world space",
         &Frame::position, 3, Source::visibility, Display::position},
        {Buffer::uv, "uv", "Texture coordinates",
         &Frame::uv, 2, Source::visibility, Display::uv},
        {Buffer::albedo, "albedo", "The surface's colour: linear, with no light or emission",
         &Frame::albedo, 3, Source::visibility, Display::light},
        {Buffer::object, "object", "The object's index; -1 on the background",
         &Frame::object, 1, Source::visibility, Display::ids, -1},
        {Buffer::face, "face", "The face's index in its mesh; -1 on the background",
         &Frame::face, 1, Source::visibility, Display::ids, -1},
        {Buffer::ambient, "ambient", "The ambient term of the colour",
         &Frame::ambient, 3, Source::shading, Display::light},
        {Buffer::diffuse, "diffuse", "The diffuse term of the colour",
         &Frame::diffuse, 3, Source::shading, Display::light},
        {Buffer::specular, "specular", "The specular term of the colour",
         &Frame::specular, 3, Source::shading, Display::light},
        {Buffer::overdraw, "overdraw", "Fragments before the depth test",
         &Frame::overdraw, 1, Source::visibility, Display::counts, 0, {}, raster_engine},
        {Buffer::shadow, "shadow", "How much of the first light is unblocked",
         &Frame::shadow, 1, Source::visibility, Display::grey, 1},
        {Buffer::stencil, "stencil", "The first light's shadow-volume count",
         &Frame::stencil, 1, Source::visibility, Display::counts, 0, {}, raster_engine},
        {Buffer::tests, "tests", "The ray engine's intersection tests",
         &Frame::tests, 1, Source::shading, Display::tests, 0, {}, counted_rays},
    };
}

std::vector<BufferInfo> buffers_made_afterwards() {
    return {
        {Buffer::shadowmap, "shadowmap", "The first light's depth maps, side by side",
         &Frame::shadowmap, 1, Source::copied, Display::depth, 0, {}, first_light_has_map},
        {Buffer::wireframe, "wireframe", "The picture with its visible edges",
         &Frame::wireframe, 4, Source::copied, Display::as_is, 0, {Buffer::picture, Buffer::depth}},
        {Buffer::svg, "svg", "The line drawing",
         {}, 0, Source::copied, Display::as_is, 0, {}, vector_drawing},
        {Buffer::part, "part", "The part's index in its mesh; -1 on the background",
         &Frame::part, 1, Source::derived, Display::ids, 0, {Buffer::object, Buffer::face}},
        {Buffer::material, "material", "The material's number; -1 on the background",
         &Frame::material, 1, Source::derived, Display::ids, 0, {Buffer::object, Buffer::face}},
        {Buffer::camera_normal, "camera_normal", "The normal, with x to the right, y down and z ahead",
         &Frame::camera_normal, 3, Source::derived, Display::camera_normal, 0, {Buffer::normal}},
        {Buffer::barycentric, "barycentric", "The weights of the three vertices in `triangle`",
         &Frame::barycentric, 3, Source::derived, Display::rgb, 0, {Buffer::object, Buffer::face}},
        {Buffer::triangle, "triangle", "Three indices of the mesh's vertices; -1 on the background",
         &Frame::triangle, 3, Source::derived, Display::ids, 0, {Buffer::object, Buffer::face}},
    };
}
// clang-format on

}  // namespace

const std::vector<BufferInfo>& buffer_table() {
    static const std::vector<BufferInfo> table = [] {
        std::vector<BufferInfo> rows = buffers_of_engines();
        ranges::copy(buffers_made_afterwards(), std::back_inserter(rows));
        ranges::sort(rows, {}, &BufferInfo::buffer);
        return rows;
    }();
    return table;
}

const Names& buffer_names() {
    static const Names all = [] {
        Names names;
        for (const BufferInfo& info : buffer_table()) names.push_back(info.name);
        return names;
    }();
    return all;
}

FrameMember member_of(Buffer buffer) {
    const BufferInfo& info = info_of(buffer);
    if (!info.member) fail<UsageError>("the ", info.name, " buffer is written to a .svg file");
    return *info.member;
}

}  // namespace scanline
