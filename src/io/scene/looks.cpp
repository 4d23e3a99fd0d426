#include "io/scene/looks.h"

#include "base/ranges.h"
#include "render/renderer/placement.h"

namespace scanline {

void give_catalogue_look(Scene& scene) {
    RenderSettings& render = scene.render;
    render.samples = 9;
    render.background = Color{0.9};
    render.tone = Tone::neutral;
    render.ambient_occlusion = true;
    // A small map with a wide filter blurs a shadow by a sixteenth of the objects' size.
    render.shadows = Shadows::map;
    render.shadow_size = 128;
    render.shadow_filter = 8;
    // Occlusion shows only in light from all around. Physical materials get that from the studio.
    if (ranges::any_of(scene.objects, has_own_pbr) ||
        ranges::count(scene.lights, LightType::environment, &Light::type) > 0)
        return;
    render.ambient = Color{0.7};
    render.exposure = -0.4;
}

}  // namespace scanline
