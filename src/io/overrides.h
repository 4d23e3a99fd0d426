// Changing a scene by key, as flags, --set and --vary do.
//
//   shading, render.shading   a key of [render] or [camera]
//   ks, crease                a key of every material in use, or of every object
//   material.body.ks          a key of one material: the scene's, a mesh's own or a preset
//   light.0.color             a key of one light or object, counted from 0; light.color is that of all;
//                             the number after the last light adds one
//   floor                     a ground plane under the objects
#pragma once

#include "io/assets.h"
#include "scanline/io.h"

namespace scanline {

/// Applies the overrides, places the camera and the lights, and validates. A bad key or value throws UsageError.
Scene finish_scene(Scene scene, const std::vector<Override>& overrides, Assets& assets);

/// The scene of a file, a mesh or a shape's name, before finish_scene.
Scene open_input(const fs::path& input, Assets& assets);

/// A warning for each override that the scene's other settings leave without effect.
std::vector<std::string> idle_overrides(const Scene& scene, const std::vector<Override>& overrides);

/// The description of the setting that a key reaches. Throws UsageError if there is none.
const SettingInfo& setting_for_key(std::string_view key);

}  // namespace scanline
