#include "study/mach/band_images.h"

#include "base/color.h"
#include "base/ranges.h"
#include "render/engines/textbook/shadow_passes.h"
#include "schema/validate.h"

namespace scanline {
namespace {

Image<float> luminance_of(const Image<float>& color) {
    Image<float> result(color.width(), color.height());
    for (int y = 0; y < color.height(); ++y) {
        for (int x = 0; x < color.width(); ++x) result.at(x, y) = static_cast<float>(luminance(color_at(color, x, y)));
    }
    return result;
}

// The face buffer knows nothing of the diagonals along which polygons are split, but a depth pass does.
void tell_triangles_apart(Cache& cache, const Scene& scene, BandImages& images) {
    const auto is_split = [](const Object& object) {
        return !object.mesh ||
               ranges::any_of(object.mesh->faces, [](const Face& face) { return face.corner_count > 3; });
    };
    if (scene.render.shading == Shading::flat) return;  // It gives both triangles one colour.
    if (scene.render.polygons == Polygons::whole || ranges::none_of(scene.objects, is_split)) return;
    cache.begin_frame();
    const World world = make_world(scene, cache);
    const textbook::Pass pass{world, world.view, PassKind::depth};
    textbook::DepthBuffers buffers{world.view};
    textbook::draw_depth(pass, textbook::drawing_order(pass), scene.render.cull, buffers);
    for (std::size_t i = 0; i < images.object.values().size(); ++i) {
        const int object = images.object.values()[i];
        if (object >= 0 && !(scene.objects[object].exact && traces_rays(scene)))
            images.scanned.values()[i] = buffers.nearest.values()[i].order;
    }
}

}  // namespace

BandImages band_images(Renderer& renderer, Cache& cache, const Scene& scene) {
    BandImages images;
    const Frame& frame = renderer.render(scene, {Buffer::color, Buffer::depth, Buffer::object, Buffer::face});
    images.luminance = luminance_of(frame.color);
    images.depth = frame.depth;
    images.object = frame.object;
    images.scanned = frame.face;
    tell_triangles_apart(cache, scene, images);

    Scene plain = scene;
    plain.render.shadows = Shadows::none;
    images.shadow_loss = scene.render.shadows == Shadows::none
                             ? images.luminance
                             : luminance_of(renderer.render(plain, {Buffer::color}).color);
    for (std::size_t i = 0; i < images.luminance.values().size(); ++i)
        images.shadow_loss.values()[i] -= images.luminance.values()[i];
    plain.render.shading = Shading::phong;
    images.smooth_normal = renderer.render(plain, {Buffer::normal}).normal;
    for (auto& [name, material] : plain.materials) material.model = Model::unlit;
    images.paint = luminance_of(renderer.render(plain, {Buffer::color}).color);

    const Lens lens = lens_of(scene.camera, scene.render.size);
    images.pixel_size = 1 / lens.focal.y;
    images.perspective = lens.perspective;
    return images;
}

}  // namespace scanline
