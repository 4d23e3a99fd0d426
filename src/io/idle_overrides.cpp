#include "io/idle_overrides.h"

#include <algorithm>

#include "core/ranges.h"
#include "scene/setting_key.h"
#include "scene/validate.h"

namespace scanline {

std::vector<std::string> idle_overrides(const Scene& scene, const std::vector<Override>& overrides) {
    struct Need {
        Names settings;
        bool is_met;
        const char* what;
    };
    const RenderSettings& render = scene.render;
    const bool traces = render.engine == Engine::ray;
    const auto some_mesh = [&](const auto& test) {
        return ranges::any_of(scene.objects,
                              [&](const Object& object) { return object.mesh && std::invoke(test, *object.mesh); });
    };
    const auto some_face_is = [&](Primitive primitive) {
        return some_mesh([&](const Mesh& mesh) { return ranges::count(mesh.faces, primitive, &Face::primitive) > 0; });
    };
    const std::vector<Need> needs{
        {{"kr", "fresnel", "blur", "exact", "motion", "aperture", "focus", "jitter", "max_depth"},
         traces,
         "--engine ray"},
        {{"kt", "transmittance"}, traces || render.shadows == Shadows::ray, "--engine ray"},
        {{"interpolation"}, !traces, "a raster engine"},
        {{"shadow_size", "shadow_filter", "shadow_bias"},
         !traces && render.shadows == Shadows::map,
         "--shadows map in a raster engine"},
        {{"volume_count", "volume_extrude", "stencil_bits"},
         !traces && render.shadows == Shadows::volume,
         "--shadows volume in a raster engine"},
        {{"flat_at"}, render.shading == Shading::flat, "--shading flat"},
        {{"lines", "hidden"}, draws_lines(render), "--visibility appel or roberts"},
        {{"fov"}, scene.camera.projection == Projection::perspective, "a perspective projection"},
        {{"point_size"}, some_face_is(Primitive::point), "a mesh that has points"},
        {{"line_width"}, some_face_is(Primitive::line), "a mesh that has lines"},
        {{"vertex_colors"}, some_mesh(&Mesh::colors_were_srgb), "colours in an OBJ, PLY, STL or OFF file"},
    };
    std::vector<std::string> warnings;
    for (const Override& given : overrides) {
        for (const Need& need : needs) {
            if (!need.is_met && find_name(setting_for_key(given.key).name, need.settings))
                warnings.push_back(concat(given.key, " has no effect without ", need.what));
        }
    }
    return warnings;
}

}  // namespace scanline
