// Some settings bring along what they need, as `height` makes a camera orthographic. That holds alike for a flag and
// for a key of a scene file, and never overrules a setting that is given too.
#pragma once

#include <set>
#include <string>

#include "render/scene/distortion.h"
#include "scanline/scene.h"

namespace scanline {

using GivenNames = std::set<std::string>;

/// Call once the setting `name` has been assigned.
inline void imply(Camera& camera, std::string_view name, const GivenNames& given) {
    if (name == "height" && !given.contains("projection")) camera.projection = Projection::orthographic;
    if (name == "distortion_model" && !given.contains("projection")) camera.projection = form_of(camera).projection;
    if (name == "up" && camera.up == Camera{}.up && !given.contains("auto_up")) camera.auto_up = false;
}

inline void imply(RenderSettings& render, std::string_view name, const GivenNames& given) {
    const Picture* picture = render.background_picture.get();
    if (name == "background_image" && picture != nullptr && !given.contains("size") &&
        render.size == RenderSettings{}.size)
        render.size = {picture->width(), picture->height()};
}

inline void imply(Object& object, std::string_view name, const GivenNames& given) {
    if ((name == "crease" || name == "weighting") && !given.contains("normals")) object.normals = Normals::computed;
}

/// The other tables have no such settings.
template <class Owner>
void imply(Owner& /*owner*/, std::string_view /*name*/, const GivenNames& /*given*/) {}

}  // namespace scanline
