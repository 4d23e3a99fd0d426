// Automatic framing and lighting.
#pragma once

#include "base/box.h"
#include "render/scene/framing_bounds.h"
#include "scanline/scene.h"

namespace scanline {

/// Then the automatic lights are a studio's surroundings.
bool has_own_pbr(const Object& object);

/// Whether place_camera_and_lights has anything left to do.
bool needs_placing(const Scene& scene);

/// For a scene that is known to be valid. Returns any warnings.
std::vector<std::string> place_camera_and_lights(Scene& scene, FramingCache& framing_cache);

/// Leaves the camera nothing that would overrule its `file_camera`.
void yield_to_file_camera(Camera& camera);

/// Of the faces of all objects; and if the scene has a time, through the whole of their animations.
Box scene_bounds(const Scene& scene);

/// Moves the camera along its line of sight, and sideways, until the objects fill the frame.
void frame_objects(Scene& scene);

/// Backs the camera away from the middle of the objects until they stay in the frame from every side.
void frame_all_round(Scene& scene, FramingCache& framing_cache);

/// Adds a wide, matte ground plane under the objects.
void add_floor(Scene& scene, FramingCache& framing_cache, bool shadow_only = false);

/// What casts no shadow is most likely the ground, unless nothing casts one.
Scene without_ground(Scene scene);

/// `wanted`, or with a number added if the scene already has a material of that name.
std::string unused_material_name(const Scene& scene, const std::string& wanted);

}  // namespace scanline
