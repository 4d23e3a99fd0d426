// Presets, built-in patterns, and which material an object's faces get.
#pragma once

#include <array>

#include "core/text.h"
#include "scanline/scene.h"

namespace scanline {

inline constexpr std::array texture_maps{&Material::texture,          &Material::specular_texture,
                                         &Material::emission_texture, &Material::alpha_texture,
                                         &Material::bump_texture,     &Material::normal_texture};

const Names& preset_names();

/// Makes it a material of the kind that glTF and MTL's Pr and Pm describe. `roughness` is the artist's, from 0 to 1.
void set_metal_and_roughness(Material& material, double metallic, double roughness);

/// A material of the scene, or else a preset. Throws Error if there is neither.
const Material& named_material(const Scene& scene, const std::string& name);

/// The material of the faces that use `own`, one of the mesh's, or none if it is null.
const Material& material_of(const Scene& scene, const Object& object, const NamedMaterial* own);

/// The name under which Object::materials replaces the material of faces that have none.
inline constexpr const char* unnamed_material = "default";

}  // namespace scanline
