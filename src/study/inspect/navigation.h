// What dragging and the wheel do to a scene. Drags are in heights of the picture, with y down.
#pragma once

#include "scanline/scene.h"

namespace scanline {

/// Rewrites a placed camera as eye, target and up, which the rest needs.
void make_orbitable(Scene& scene);

/// Stops just short of the poles. The lights may turn along, as if the model were on a turntable.
void orbit(Scene& scene, const Vec2& drag, bool turns_lights);

/// Turns the objects about the camera's target, while the camera, the lights and any floor stay.
void turn_objects(Scene& scene, const Vec2& drag);

/// The target's plane follows the pointer exactly.
void pan(Camera& camera, const Vec2& drag, glm::ivec2 size);

void zoom(Camera& camera, double notches);

/// Swings a light around the camera's target.
void move_light(Light& light, const Camera& camera, const Vec2& drag);

/// The scene with a frame that is just a part of its own, for when only a row or a pixel is wanted.
Scene cropped(Scene scene, glm::ivec2 corner, glm::ivec2 size);

/// As resize, but a frame narrower than `aspect` shows more from top to bottom, and so loses nothing at its sides.
void resize_around(Scene& scene, glm::ivec2 size, double aspect);

}  // namespace scanline
