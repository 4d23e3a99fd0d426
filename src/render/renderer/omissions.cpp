#include "render/renderer/omissions.h"

#include "base/ranges.h"
#include "base/text.h"
#include "render/scene/mesh_source.h"

namespace scanline {

namespace {

// A shadow map or a volume can only say whether a point is in shadow, and a volume knows only the polygons.
void add_shadow_omissions(const World& world, std::vector<std::string>& warnings) {
    const bool by_volumes = world.settings.shadows == Shadows::volume;
    if (!by_volumes && world.settings.shadows != Shadows::map) return;
    if (ranges::none_of(world.lights, [](const LightSource& light) { return light.casts_shadow; })) return;
    bool has_cut_outs = false;
    bool has_translucency = false;
    for (const Draw& draw : world.draws) {
        if (draw.is_points_or_lines || !world.instances[draw.instance].casts_shadow) continue;
        const Surface& surface = world.surfaces[draw.surface];
        has_cut_outs = has_cut_outs || (surface.has_alpha() && !surface.alpha_blend);
        has_translucency = has_translucency || surface.is_translucent();
    }
    if (has_cut_outs && by_volumes)
        warnings.emplace_back("shadow volumes ignore the holes that alpha cuts; shadows = map or ray shows them");
    if (has_translucency)
        warnings.push_back(concat("translucent surfaces cast full shadows with shadow ",
                                  by_volumes ? "volumes" : "maps", "; shadows = ray lets light through them"));
}

}  // namespace

std::vector<std::string> omissions(const Scene& scene, const World& world, bool is_rasterized, bool is_empty) {
    bool has_points_or_lines = false;
    bool has_single_sides = false;
    for (const Instance& instance : world.instances) {
        const Geometry& geometry = instance.geometry();
        has_points_or_lines = has_points_or_lines || !geometry.points_and_lines.empty() || instance.mesh->cloud;
        has_single_sides = has_single_sides || !instance.double_sided;
    }
    std::vector<std::string> warnings;
    for (const Object& object : scene.objects) {
        const MeshSource* source = source_of(object);
        if (source != nullptr && source->scenes.size() > 1 && object.file_scene.empty())
            warnings.push_back(
                concat("drew one of the file's ", source->scenes.size(), " scenes; file_scene chooses another"));
    }
    const bool shows_points_and_lines = is_rasterized || world.camera.is_curved();
    if (has_points_or_lines && !shows_points_and_lines)
        warnings.emplace_back("left out points and lines, which only the raster engines' pictures show");
    if (has_points_or_lines && shows_points_and_lines && world.settings.shadows != Shadows::none)
        warnings.emplace_back("points and lines cast no shadows");
    if (is_rasterized) add_shadow_omissions(world, warnings);
    const bool outlines_shadows =
        scene.render.overlay == Overlay::silhouettes || scene.render.overlay == Overlay::volumes;
    if (outlines_shadows && world.lights[0].environment != nullptr)
        warnings.emplace_back("this overlay is for the first light, but an environment has no silhouettes");
    if (const std::string bar = bar_to_multisampling(world); !bar.empty())
        warnings.push_back("supersampled instead, since multisampling does not take " + bar);
    if (is_empty && (shows_points_and_lines || !has_points_or_lines))
        warnings.push_back(concat("nothing is in view; check where the camera looks, and its near and far",
                                  world.settings.cull != Cull::none ? ", and cull" : "",
                                  has_single_sides ? ", and double_sided" : "",
                                  scene.camera.pose ? ", and pose_axes" : ""));
    return warnings;
}

}  // namespace scanline
