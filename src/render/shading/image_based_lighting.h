// What an environment light adds at a point. Like other light, it is first gathered without the surface's colours.
#pragma once

#include "render/shading/illumination.h"

SCANLINE_TARGET_BEGIN

/// Mean radiances, less what a clear coat keeps from the base.
template <class T>
struct ImageBasedLight {
    Vector<T> diffuse;   // Around N.
    Vector<T> mirrored;  // Around R.
    Vector<T> coat;      // What the coat itself reflects.
    T a, b;              // The lobe's albedo: see lobe_albedo().
};

/// A direction as the light's picture has it, before its rotation.
template <class T>
SCANLINE_INLINE Vector<T> unturned(const LightSource& light, const Vector<T>& direction) {
    const glm::vec2 turn = light.turn;
    return {direction.x * turn.x - direction.z * turn.y, direction.y, direction.x * turn.y + direction.z * turn.x};
}

/// The light that comes from around a direction, blurred as a surface of this roughness blurs it.
template <class T>
Vector<T> radiance_around(const LightSource& light, const Vector<T>& direction, T roughness) {
    const Vector<T> in_picture = unturned(light, direction);
    const T detail = roughness * float{Environment::last_level};
    Vector<T> sum{0.0F, 0.0F, 0.0F};
    for (int level = 0; level <= Environment::last_level && any(detail > to_float(level - 1)); ++level) {
        const T weight = max(1.0F - abs(detail - to_float(level)), T(0.0F));
        if (any(weight > 0.0F))
            sum = mul_add(read_direction(light.environment->levels[level], in_picture), weight, sum);
    }
    return sum * vector_of<T>(light.color);
}

template <class T>
SCANLINE_INLINE Vector<T> albedo_at(const LightSource& light, const Vector<T>& normal, const Vector<T>& to_eye,
                                    T roughness) {
    return read_grid(*light.environment->albedo, sqrt(abs(dot(normal, to_eye))), roughness);
}

/// The mean radiance in the GGX lobe. Its middle is at N + lean (R - N). Seen at a slant it is narrower from side to
/// side, so it takes a little less blur.
template <class T>
SCANLINE_INLINE Vector<T> radiance_in_lobe(const LightSource& light, const Vector<T>& normal, const Vector<T>& to_eye,
                                           T roughness, T lean) {
    const T sine = sqrt(max(1.0F - square(dot(normal, to_eye)), T(0.0F)));
    const Vector<T> middle = mul_add(mirrored_about(normal, to_eye) - normal, lean, normal);
    return radiance_around(light, middle, roughness * (1.0F - 0.2F * sine * (1.0F - roughness)));
}

template <class T>
Vector<T> radiance_in_lobe(const LightSource& light, const Vector<T>& normal, const Vector<T>& to_eye, T roughness) {
    return radiance_in_lobe(light, normal, to_eye, roughness, albedo_at(light, normal, to_eye, roughness).z);
}

/// A brushed surface mirrors much as a cylinder does that lies across its tangent, so N is bent to be the cylinder's.
template <class T>
Vector<T> bent_normal(const SurfacePoint<T>& point) {
    const Vector<T> axis = cross(point.normal, point.tangent);
    const Vector<T> cylinders = normalize(point.to_eye - axis * dot(axis, point.to_eye));
    const T kept = square(square(1.0F - point.pbr.anisotropy * (1.0F - point.pbr.roughness)));
    return normalize(mul_add(point.normal - cylinders, kept, cylinders));
}

template <class T>
ImageBasedLight<T> image_light_of_bottom(const LightSource& light, const Surface& surface,
                                         const SurfacePoint<T>& point) {
    const Vector<T> none{0.0F, 0.0F, 0.0F};
    const Vector<T> diffuse = read_direction(light.environment->diffuse, unturned(light, point.normal));
    ImageBasedLight<T> around{diffuse * vector_of<T>(light.color), none, none, 1.0F, 0.0F};
    if (surface.model != Model::pbr) {
        if (surface.mirror != glm::vec3{0})
            around.mirrored =
                radiance_around<T>(light, mirrored_about(point.normal, point.to_eye), surface.blur_roughness);
        return around;
    }
    const PbrParameters<T>& pbr = point.pbr;
    const Vector<T> normal = surface.is_anisotropic() ? bent_normal(point) : point.normal;
    const Vector<T> albedo = albedo_at(light, point.normal, point.to_eye, pbr.roughness);
    around.mirrored = radiance_in_lobe(light, normal, point.to_eye, pbr.roughness, albedo.z);
    around.a = albedo.x;
    around.b = albedo.y;
    if (surface.pbr.coat.value == 0) return around;
    const T share = coat_share(point);
    around.coat = radiance_in_lobe(light, pbr.coat_normal, point.to_eye, pbr.coat_roughness) * share;
    around.diffuse = around.diffuse * (1.0F - share);
    around.mirrored = around.mirrored * (1.0F - share);
    return around;
}

/// Layers tint all that lies under them as they would head on, and the top one mirrors by Fresnel's term.
template <class T>
ImageBasedLight<T> image_light_at(const LightSource& light, const Surface& surface, const SurfacePoint<T>& point) {
    ImageBasedLight<T> around = image_light_of_bottom(light, surface, point);
    if (surface.layers().empty()) return around;
    const Coat& top = surface.layers()[0];
    const T roughness = std::sqrt(std::min(top.roughness, 1.0F));
    const T fresnel = fresnel_of(top, abs(dot(point.normal, point.to_eye)));
    const Vector<T> passed = vector_of<T>(surface.through_layers) * ((1.0F - fresnel) / (1 - top.f0));
    const Vector<T> mirrored = radiance_in_lobe(light, point.normal, point.to_eye, roughness);
    return {around.diffuse * passed, around.mirrored * passed, mul_add(around.coat, passed, mirrored * fresnel),
            around.a, around.b};
}

/// (F0 A + F90 B) (1 + F0 (1 / (A + B) - 1)). The second factor puts back the light that bounces between facets more
/// than once (Turquin, 2019), so that white metal reflects all of it.
template <class T>
SCANLINE_INLINE Vector<T> albedo_with(const ImageBasedLight<T>& around, const Vector<T>& f0, T f90) {
    const T grazing = f90 * around.b;
    return mul_add(f0, around.a, Vector<T>{grazing, grazing, grazing}) *
           mul_add(f0, 1.0F / max(around.a + around.b, T(0.01F)) - 1.0F, Vector<T>{1.0F, 1.0F, 1.0F});
}

template <class T>
struct EnvironmentTerms {
    Vector<T> diffuse, specular;
};

template <class T>
EnvironmentTerms<T> environment_terms(const Surface& surface, const SurfaceColors<T>& colors,
                                      const ImageBasedLight<T>& around) {
    const Vector<T> none{0.0F, 0.0F, 0.0F};
    if (surface.model == Model::unlit) return {none, none};
    const Vector<T> scattered = colors.color * around.diffuse * colors.occlusion;
    const Vector<T> mirrored = mul_add(around.mirrored, vector_of<T>(surface.mirror), around.coat);
    if (surface.model == Model::measured)
        return {around.diffuse * vector_of<T>(surface.matte) * colors.occlusion, mirrored};
    if (surface.model != Model::pbr) return {scattered * vector_of<T>(surface.kd), mirrored};
    const T non_metal = 1.0F - colors.metallic;
    const Vector<T> of_non_metal = albedo_with(around, non_metal_f0(surface, colors), colors.specular_weight);
    const T opaque = non_metal - glass_share(colors);
    const Vector<T> albedo = of_non_metal * (surface.pbr.is_traced ? opaque : non_metal) +
                             albedo_with<T>(around, colors.color, 1.0F) * colors.metallic;
    return {scattered * (opaque * (1.0F - largest_part(of_non_metal))),
            mul_add(around.mirrored, albedo + vector_of<T>(surface.mirror), around.coat) * colors.occlusion};
}

SCANLINE_TARGET_END
