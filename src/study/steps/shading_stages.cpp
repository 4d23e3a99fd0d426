#include "study/steps/shading_stages.h"

#include "base/ranges.h"
#include "draw/count_legend.h"
#include "draw/inks.h"
#include "io/image/buffers.h"
#include "study/steps/volume_steps.h"

namespace scanline {
namespace {

void add_shadow_pass(StageBook& book, const TracePass& pass, const Picture& picture) {
    TraceBuffers buffers = replay(pass, static_cast<int>(pass.fragments.size()), glow::night);
    Frame shown;
    shown.shadowmap = std::move(buffers.depth);
    shown.stencil = std::move(buffers.count);
    const std::string triangles = count_of(std::ssize(pass.polygons), "triangle");
    const std::string fragments = count_of(std::ssize(pass.fragments), "fragment");
    if (pass.step.kind == PassKind::shadow_map) {
        return book.add(
            "shadow-map", "Shadow map",
            "Before the frame was drawn, the same eight stages drew depth as the first light sees it. White is near.",
            {concat(pass.step.width, " x ", pass.step.height, " texels"), triangles, fragments},
            readable_picture(shown, Buffer::shadowmap));
    }
    Scene with_volumes = book.scene;
    resize(with_volumes, book.size);
    with_volumes.render.overlay = Overlay::volumes;
    book.add("shadow-volumes", "Shadow volumes",
             "The first light's silhouette edges (yellow) are drawn out to infinity, away from it.",
             {triangles, fragments}, book.renderer.render(with_volumes).picture);
    add_silhouette_steps(book);
    book.add(
        "shadow-counts", "Shadow counts",
        "Each pixel counts the volumes that its line of sight enters and leaves. Where that is not 0, the point is "
        "inside one.",
        {count_of(ranges::count_if(shown.stencil.values(), [](int count) { return count != 0; }), "pixel") + " not 0"},
        readable_picture(shown, Buffer::stencil));
    add_count_legend(book.stages.back().picture, shown.stencil);
    add_counting_steps(book, pass, picture);
}

void add_shadows(StageBook& book, const Recording& recording) {
    for (const TracePass& pass : recording.trace.passes) {
        if (pass.step.kind == PassKind::shadow_map || pass.step.kind == PassKind::shadow_volume)
            add_shadow_pass(book, pass, recording.frame.picture);
    }
    book.add(
        "shadow-test", "The shadow test",
        "How much of the first light reaches each pixel. It multiplies that light's diffuse and specular terms.",
        {count_of(ranges::count_if(recording.frame.shadow.values(), [](float share) { return share < 1; }), "pixel") +
         " in shadow"},
        readable_picture(recording.frame, Buffer::shadow));
}

void add_terms(StageBook& book, const Frame& frame) {
    const std::string lights = "summed over " + count_of(std::ssize(book.scene.lights), "light");
    const bool shines = ranges::any_of(frame.specular.values(), [](float light) { return light > 0; });
    book.add(
        "ambient", "Ambient light",
        "ambient x ka x S stands in for light that has bounced around. It is the same whichever way the surface faces.",
        {"no light is needed"}, readable_picture(frame, Buffer::ambient));
    book.add(
        "diffuse", "Diffuse light",
        "kd x S x max(N.L, 0): a surface is brighter the more squarely it faces a light, from wherever it is seen.",
        {lights}, readable_picture(frame, Buffer::diffuse));
    book.add("specular", "Specular light",
             concat("A highlight is brightest where the surface would mirror a light into the eye, so it moves when "
                    "the eye does.",
                    shines ? "" : " This frame has none."),
             {lights}, readable_picture(frame, Buffer::specular));
}

}  // namespace

void add_shading_stages(StageBook& book, const Recording& recording) {
    const RenderSettings& render = book.scene.render;
    const Frame& frame = recording.frame;
    if (render.shading == Shading::phong) {
        book.add(
            "normals", "Each pixel's normal",
            "Phong shading makes the interpolated normal of each fragment that passes unit length again, and lights "
            "it. Red, green and blue show x, y and z.",
            {count_of(ranges::count(recording.trace.color_pass().fragments, true, &TraceFragment::passed), "fragment") +
             " lit"},
            readable_picture(frame, Buffer::normal));
    }
    if (render.shadows != Shadows::none) add_shadows(book, recording);
    add_terms(book, frame);
    book.add("result", "The result",
             "The terms are added in linear light, and only then clamped and encoded in 8 bits.",
             {concat(render.size.x, " x ", render.size.y, " pixels",
                     book.zoom > 1 ? concat(", magnified ", book.zoom, " times") : ""),
              count_of(ranges::count_if(frame.object.values(), [](int id) { return id >= 0; }), "") + " covered"},
             frame.picture);
}

}  // namespace scanline
