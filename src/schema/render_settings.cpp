// Every key of [render]. The defaults are those of RenderSettings in scanline/scene.h.
#include "render/scene/mesh_source.h"
#include "schema/prerequisites.h"
#include "schema/setting_builder.h"

namespace scanline {
namespace {

bool draws_shadows(const Scene& scene, Shadows kind) {
    return !traces_rays(scene) && scene.render.shadows == kind;
}

bool is_animated(const Object& object) {
    return source_of(object) != nullptr && !source_of(object)->animations.empty();
}

constexpr Condition<Scene> plain_zbuffer{"split polygons and a z-buffer of 32 bits", [](const Scene& scene) {
                                             return scene.render.engine == Engine::textbook ||
                                                    !only_textbook_can_draw(scene.render);
                                         }};
constexpr Condition<Scene> suitable_lens{"a lens that keeps lines straight", [](const Scene& scene) {
                                             return scene.render.engine == Engine::ray || !curves_lines(scene.camera);
                                         }};
constexpr Condition<Scene> flat_shading{"shading = flat",
                                        [](const Scene& scene) { return scene.render.shading == Shading::flat; }};
constexpr Condition<Scene> line_drawing{"visibility = appel or roberts",
                                        [](const Scene& scene) { return draws_lines(scene.render); }};
constexpr Condition<Scene> direct_light{
    "a light other than an environment",
    [](const Scene& scene) { return scene.lights.size() != 1 || scene.lights[0].type != LightType::environment; }};
constexpr Condition<Scene> shadow_maps{"shadows = map in a raster engine",
                                       [](const Scene& scene) { return draws_shadows(scene, Shadows::map); }};
constexpr Condition<Scene> shadow_volumes{"shadows = volume in a raster engine",
                                          [](const Scene& scene) { return draws_shadows(scene, Shadows::volume); }};
constexpr Condition<Scene> volumes_or_their_overlay{"shadows = volume in a raster engine", [](const Scene& scene) {
                                                        return draws_shadows(scene, Shadows::volume) ||
                                                               scene.render.overlay == Overlay::volumes;
                                                    }};
constexpr Condition<Scene> several_samples{"samples = 4 or more",
                                           [](const Scene& scene) { return scene.render.samples > 1; }};
constexpr Condition<Scene> any_rays{"engine = ray or shadows = ray", [](const Scene& scene) {
                                        return traces_rays(scene) || scene.render.shadows == Shadows::ray ||
                                               scene.render.ambient_occlusion;
                                    }};
constexpr Condition<Scene> some_occlusion{"ambient_occlusion = true",
                                          [](const Scene& scene) { return scene.render.ambient_occlusion; }};
constexpr Condition<Scene> light_from_all_around{"ambient light or an environment", [](const Scene& scene) {
                                                     return scene.render.ambient != Color{0} ||
                                                            ranges::count(scene.lights, LightType::environment,
                                                                          &Light::type) > 0;
                                                 }};
constexpr Condition<Scene> shadow_rays{"shadows = ray", [](const Scene& scene) {
                                           return scene.render.shadows == Shadows::ray ||
                                                  (traces_rays(scene) && scene.render.shadows != Shadows::none);
                                       }};
constexpr Condition<Scene> shown_background{
    "shaded surfaces, on a background that is not transparent",
    [](const Scene& scene) { return !scene.render.transparent && !draws_lines(scene.render); }};
constexpr Condition<Scene> any_animation{"a glTF file that has an animation",
                                         [](const Scene& scene) { return ranges::any_of(scene.objects, is_animated); }};

std::vector<Setting<RenderSettings>> pipeline_settings() {
    using R = RenderSettings;
    using Make = SettingBuilder<R>;
    return {
        Make::field<&R::size>("size", "Width and height in pixels", {1, limits::image_side}),
        Make::choice<&R::engine>("engine", "The engine that draws the frame", {"fast", "textbook", "ray"})
            .needs(plain_zbuffer, suitable_lens),
        Make::choice<&R::shading>("shading", "Light each polygon, each corner or each pixel",
                                  {"flat", "gouraud", "phong"}),
        Make::choice<&R::flat_at>("flat_at", "Where flat shading lights a polygon: its middle or its first corner",
                                  {"centre", "vertex"})
            .in("Shading")
            .needs(flat_shading),
        Make::choice<&R::interpolation>("interpolation", "Correct for perspective, or interpolate on the screen",
                                        {"perspective", "screen"})
            .in("Shading")
            .needs(raster_engine),
        Make::choice<&R::polygons>("polygons", "Scan triangles, or whole polygons (selects the textbook engine)",
                                   {"split", "whole"})
            .in("Shading"),
        Make::choice<&R::visibility>("visibility", "What decides which surface is seen; the last two draw lines",
                                     {"zbuffer", "painter", "roberts", "appel"})
            .in("Visibility"),
        Make::field<&R::depth_bits>("depth_bits", "Below 32, the z-buffer holds integers (selects the textbook engine)",
                                    {4, 32})
            .in("Visibility"),
        Make::choice<&R::lines>("lines", "A line drawing has silhouettes, creases and borders, or every edge",
                                {"features", "all"})
            .in("Visibility")
            .needs(line_drawing),
        Make::choice<&R::hidden>("hidden", "What a line drawing does with hidden lines", {"omit", "dashed"})
            .in("Visibility")
            .needs(line_drawing),
        Make::choice<&R::cull>("cull", "Which faces to leave out", {"none", "back", "front"}).in("Visibility"),
        Make::choice<&R::sides>("sides", "Reverse the normal of a face seen from behind, keep it, or light both sides",
                                {"flip", "front", "absolute"})
            .in("Shading"),
    };
}

std::vector<Setting<RenderSettings>> shadow_settings() {
    using R = RenderSettings;
    using Make = SettingBuilder<R>;
    return {
        Make::choice<&R::shadows>("shadows", "How shadows are found", {"none", "map", "volume", "ray"})
            .needs(direct_light),
        Make::field<&R::ambient_occlusion>("ambient_occlusion", "Nearby surfaces dim ambient and environment light")
            .in("Shadows")
            .needs(light_from_all_around),
        Make::field<&R::occlusion_distance>(
            "occlusion_distance", "How near those surfaces are; a third of the objects' diagonal when absent", positive)
            .in("Shadows")
            .needs(some_occlusion),
        Make::field<&R::shadow_size>("shadow_size", "Texels along a side of a shadow map", {4, limits::image_side})
            .in("Shadows")
            .needs(shadow_maps),
        Make::field<&R::shadow_filter>("shadow_filter", "Texels across the shadow test; 1 is hard and stair-stepped",
                                       {1, 16})
            .in("Shadows")
            .needs(shadow_maps),
        Make::field<&R::shadow_bias>("shadow_bias", "Multiplies a shadow map's bias; 0 shows acne", {0, 1000})
            .in("Shadows")
            .needs(shadow_maps),
        Make::field<&R::ray_epsilon>(
            "ray_epsilon",
            "How far from its surface a shadow ray starts; 0 shows acne. Absent, it is fitted to the rounding",
            {0, 1e9})
            .in("Shadows")
            .needs(shadow_rays),
        Make::choice<&R::volume_count>("volume_count", "Count shadow polygons before or behind the visible point",
                                       {"auto", "z-pass", "z-fail"})
            .in("Shadows")
            .needs(shadow_volumes),
        Make::choice<&R::volume_extrude>("volume_extrude", "Extrude only the silhouette, or every casting polygon",
                                         {"silhouette", "polygons"})
            .in("Shadows")
            .needs(volumes_or_their_overlay),
        Make::field<&R::stencil_bits>("stencil_bits", "Bits in the shadow-volume counter, which wraps", {1, 32})
            .in("Shadows")
            .needs(shadow_volumes),
    };
}

std::vector<Setting<RenderSettings>> sampling_settings() {
    using R = RenderSettings;
    using Make = SettingBuilder<R>;
    return {
        Make::field<&R::samples>("samples", "Antialiasing samples per pixel: 1, 4, 9, 16, ...", {1, limits::samples}),
        Make::choice<&R::antialias>("antialias", "Shade every sample, or each polygon once a pixel (up to 16 samples)",
                                    {"supersample", "multisample"})
            .in("Output")
            .needs(raster_engine, several_samples),
        Make::field<&R::jitter>("jitter",
                                "Rays: scatter the samples, and the points of area lights, within their cells")
            .in("Rays")
            .needs(ray_engine),
        Make::field<&R::max_depth>("max_depth", "Rays: the most bounces", {0, 64}).in("Rays").needs(ray_engine),
        Make::field<&R::min_weight>("min_weight", "Rays: none is sent that would count for less (adaptive depth)")
            .in("Rays")
            .needs(ray_engine),
        Make::choice<&R::accelerator>("accelerator",
                                      "How rays find their hits; Embree when absent, or without it boxes",
                                      {"embree", "none", "boxes", "grid", "plain-grid"})
            .in("Rays")
            .needs(any_rays),
        Make::field<&R::light_buffer>("light_buffer",
                                      "Shadow rays test only the polygons listed in their direction from the light")
            .in("Rays")
            .needs(shadow_rays),
    };
}

std::vector<Setting<RenderSettings>> output_settings() {
    using R = RenderSettings;
    using Make = SettingBuilder<R>;
    Setting<R> background_image = Make::field<&R::background_image>(
        "background_image", "A picture behind the scene; it gives the size unless you do");
    background_image.kind = Kind::file;
    background_image.put = [](R& render, const Value& value) {
        render.background_image = value.text;
        render.background_picture.reset();
    };
    return {
        Make::choice<&R::gamma>("gamma",
                                "Decode textures and vertex colours and encode 8-bit output as sRGB, or do neither",
                                {"srgb", "linear"})
            .in("Output"),
        Make::field<&R::exposure>("exposure", "8-bit output: each stop doubles the light on what is lit", {-40, 40})
            .in("Output"),
        Make::choice<&R::tone>("tone", "8-bit output: cut bright light off, or ease it by Khronos's PBR Neutral curve",
                               {"clamp", "neutral"})
            .in("Output"),
        Make::color<&R::background>("background", "The colour where nothing is drawn"),
        std::move(background_image).in("Output").needs(shown_background),
        Make::field<&R::transparent>("transparent", "Leave the background out; PNG and EXR files get an alpha channel")
            .in("Output"),
        Make::color<&R::ambient>("ambient", "Light that comes from everywhere"),
        Make::choice<&R::overlay>("overlay", "Lines drawn over the 8-bit picture",
                                  {"none", "wireframe", "normals", "creases", "silhouettes", "volumes", "triangles"}),
        Make::field<&R::time>("time", "Seconds into a glTF file's animation; its rest pose when absent", {-1e9, 1e9})
            .in("glTF")
            .needs(any_animation),
    };
}

}  // namespace

template <>
const std::vector<Setting<RenderSettings>>& settings_of() {
    static const auto settings = one_after_another<RenderSettings>(
        {pipeline_settings(), shadow_settings(), sampling_settings(), output_settings()});
    return settings;
}

}  // namespace scanline
