#include "render/shadows/shadows.h"

#include "base/limits.h"
#include "base/text.h"
#include "render/shadows/cascades.h"
#include "render/shadows/shadow_map.h"
#include "render/shadows/shadow_volume.h"

namespace scanline {

DepthError depth_error(const View& view) {
    const auto snapping = static_cast<float>(0.01 / view.lens.focal.y);
    return view.perspective ? DepthError{0, 2e-6F + snapping} : DepthError{snapping, 2e-6F};
}

std::vector<Casting> casting_for(const World& world, const LightSource& light) {
    std::vector<Casting> casting(world.instances.size(), Casting::none);
    for (std::size_t i = 0; i < casting.size(); ++i) {
        const Instance& instance = world.instances[i];
        if (!instance.casts_shadow) continue;
        const bool outside = light.is_directional || !instance.bounds.grown(1e-4).contains(light.position);
        casting[i] = instance.mesh->built_adjacency().solid && instance.opaque && outside ? Casting::facing_light
                                                                                          : Casting::both_sides;
    }
    return casting;
}

glm::vec3 trace_shadow(const World& world, const LightSource& light, const ShadowRays& rays, ShadowRay ray) {
    const DepthError error = depth_error(world.view);
    ray.error = 2 * (error.constant + error.per_depth * std::abs(glm::dot(ray.position, world.view.forward))) +
                1e-6F * glm::length(ray.position);
    return rays.transmittance(light, ray);
}

std::vector<ShadowMap*> LightShadows::maps_to_draw() {
    std::vector<ShadowMap*> drawn;
    drawn.reserve(maps.size() + cascades.size());
    for (ShadowMap& map : maps) drawn.push_back(&map);
    for (Cascade& cascade : cascades) drawn.push_back(&cascade.map);
    std::erase_if(drawn, [](const ShadowMap* map) { return !map->has_casters; });
    return drawn;
}

void prepare_shadows(const World& world, FrameShadows& shadows, const ShadowRays* rays) {
    shadows.resize(world.lights.size());
    long long texels = 0;
    for (std::size_t i = 0; i < shadows.size(); ++i) {
        const LightSource& light = world.lights[i];
        LightShadows& shadow = shadows[i];
        shadow.enabled = world.settings.shadows != Shadows::none && light.casts_shadow;
        shadow.rays = rays;
        shadow.light = &light;
        shadow.volume.clear();
        if (!shadow.enabled || world.settings.shadows != Shadows::map) shadow.maps.clear();
        if (!shadow.enabled) continue;
        if (world.settings.shadows == Shadows::ray) continue;
        shadow.casting = casting_for(world, light);
        if (world.settings.shadows == Shadows::map) aim_shadow_maps(world, light, shadow);
        if (world.settings.shadows == Shadows::volume) build_shadow_volume(world, light, shadow.casting, shadow.volume);
        for (const ShadowMap& map : shadow.maps) texels += map.has_casters ? 1LL * map.stride * map.view.height : 0;
    }
    if (texels > limits::shadow_texels) {
        fail("the shadow maps need ", count_of(texels, "texel"), "; the limit is ", count_of(limits::shadow_texels, ""),
             ". Lower shadow_size, or use shadow volumes");
    }
    aim_cascades(world, shadows, limits::shadow_texels - texels);
    for (LightShadows& shadow : shadows) {
        for (ShadowMap* map : shadow.maps_to_draw())
            map->screen_z.reserve(static_cast<std::size_t>(map->stride) * map->view.height);
    }
}

}  // namespace scanline
