#include "render/shading/shade.h"

#include <cassert>

#include "render/shading/alpha.h"
#include "render/shading/bump_mapping.h"
#include "render/shading/glass.h"
#include "render/shading/shadow_catcher.h"

namespace scanline {
namespace {

LightStep describe_light(const LightSource& light, const SurfacePoint<float>& point, const glm::vec3& visible,
                         const ColoredReflection<float>& reflection, const Reflectance<float>& reflectance) {
    const Incidence<float> arriving = incidence(light, point.position);
    LightSum<float> alone{};
    alone.add(vector_of<float>(light.color * visible), reflection, true);
    return {light.light,
            to_glm(arriving.to_light),
            arriving.strength,
            dot(point.normal, arriving.to_light),
            visible,
            to_glm(diffuse_light(reflectance, alone)),
            to_glm(specular_light(reflectance, alone, true))};
}

float caught_shadow(std::span<const LightSource> lights, const ShadedPoint& at, const SurfacePoint<float>& point) {
    ShadowCatcher<float> catcher(at.surface, at.openness);
    for (std::size_t i = 0; i < lights.size(); ++i)
        catcher.add(lights[i], point.position, point.normal, (at.visible[i].r + at.visible[i].g + at.visible[i].b) / 3);
    return catcher.opacity();
}

// An environment gives no Reflection.
ColoredReflection<float> reflection_of(const LightSource& light, const Surface& surface,
                                       const SurfacePoint<float>& point) {
    return light.environment != nullptr ? ColoredReflection<float>{} : light_point(light, surface, point);
}

}  // namespace

SurfacePoint<float> surface_point(const Surface& surface, const Varyings& values, const Vector<float>& to_eye,
                                  const Footprints<float>& footprint) {
    // Interpolation shortens a normal, so it is made unit length again.
    SurfacePoint<float> point{
        vector_of<float>(values.position), normalize(vector_of<float>(values.normal)), to_eye, {}, {}};
    if (surface.needs_orienting())
        orient(point, surface, {vector_of<float>(values.tangent), values.handedness}, footprint);
    return point;
}

glm::vec3 plain_light(std::span<const LightSource> lights, const Surface& surface, const SurfacePoint<float>& point,
                      Varyings* parts) {
    const SurfaceColors<float> colors = plain_colors<float>(surface);
    LightSum<float> sum{};
    EnvironmentTerms<float> around{};
    for (const LightSource& light : lights) {
        const ColoredReflection<float> reflection = reflection_of(light, surface, point);
        sum.add(vector_of<float>(light.color), reflection, true);
        if (parts != nullptr) parts->reflections.push_back(reflection);
        if (light.environment == nullptr) continue;
        const ImageBasedLight<float> image_light = image_light_at(light, surface, point);
        around = environment_terms(surface, colors, image_light);
        if (parts != nullptr) parts->image_light = image_light;
    }
    return to_glm(total_light(reflectance_of(surface, colors), sum, true) + around.diffuse + around.specular);
}

void light_values(std::span<const LightSource> lights, const Surface& surface, const Varyings& lit,
                  const glm::vec3& to_eye, Varyings& values) {
    const SurfacePoint<float> point = surface_point(surface, lit, vector_of<float>(to_eye), lit.point_footprints());
    values.intensity = plain_light(lights, surface, point, &values);
}

SurfaceColors<float> colors_at(const Surface& surface, const Varyings& values, const Footprints<float>& footprint) {
    SurfaceColors<float> colors = textured_colors(surface, footprint);
    colors.color = colors.color * vector_of<float>(values.color);
    return colors;
}

SurfaceColors<float> colors_at(const ShadedPoint& at) {
    SurfaceColors<float> colors = colors_at(at.surface, at.values, at.footprint);
    colors.occlusion *= at.openness;
    return colors;
}

Shaded shade(std::span<const LightSource> lights, Shading shading, const ShadedPoint& at,
             std::vector<LightStep>* steps) {
    assert(at.visible.size() == lights.size());
    assert(shading == Shading::phong || at.values.reflections.size() == lights.size());
    const Surface& surface = at.surface;
    const SurfacePoint<float> point = surface_point(surface, at.values, vector_of<float>(at.to_eye), at.footprint);
    const SurfaceColors<float> colors = colors_at(at);
    const Reflectance<float> reflectance = reflectance_of(surface, colors);

    const bool lit_here = shading == Shading::phong;
    LightSum<float> sum{};
    EnvironmentTerms<float> around{};
    for (std::size_t i = 0; i < lights.size(); ++i) {
        const LightSource& light = lights[i];
        if (light.environment != nullptr) {
            around = environment_terms(
                surface, colors, lit_here ? image_light_at(light, surface, point) : at.values.image_light.value());
            if (steps != nullptr)
                steps->push_back({light.light, to_glm(point.normal), 1, 1, Color{1}, to_glm(around.diffuse),
                                  to_glm(around.specular)});
            continue;
        }
        const ColoredReflection<float> reflection =
            lit_here ? light_point(light, surface, point) : at.values.reflections[i];
        sum.add(vector_of<float>(light.color * at.visible[i]), reflection, true);
        if (steps != nullptr) steps->push_back(describe_light(light, point, at.visible[i], reflection, reflectance));
    }
    // Only Phong shading has a normal at the pixel. Without one, glass is taken as seen head on.
    const float n_v = lit_here ? abs(dot(point.normal, point.to_eye)) : 1;
    return {
        to_glm(total_light(reflectance, sum, true) + around.diffuse + around.specular),
        to_glm(reflectance.emission),
        to_glm(reflectance.ambient),
        to_glm(diffuse_light(reflectance, sum) + around.diffuse),
        to_glm(specular_light(reflectance, sum, true) + around.specular),
        to_glm(colors.color),
        to_glm(point.normal),
        surface.catches_shadows ? caught_shadow(lights, at, point) : opacity_at(surface, at.footprint, at.values.alpha),
        surface.transmits() ? to_glm(through_glass(surface, colors, n_v, at.footprint)) : glm::vec3{0},
        point.pbr.roughness};
}

}  // namespace scanline
