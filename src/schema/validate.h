// Each of these throws Error for the first thing that cannot be drawn.
#pragma once

#include "render/scene/camera.h"
#include "scanline/scene.h"

namespace scanline {

void validate(const RenderSettings& render);
void validate(const Camera& camera);
void validate(const Light& light);
void validate(const std::vector<Light>& lights);
void validate(const Material& material);
void validate(const Object& object);
void validate(const Scene& scene);

inline bool draws_lines(const RenderSettings& render) {
    return render.visibility == Visibility::roberts || render.visibility == Visibility::appel;
}

/// How many simple lights stand for this one.
int part_count(const Light& light);

inline bool can_be_blocked(const Light& light) {
    return light.casts_shadow && light.type != LightType::environment;
}

/// Options that only demonstrate something live in the textbook engine alone.
inline bool only_textbook_can_draw(const RenderSettings& render) {
    return render.polygons == Polygons::whole || render.visibility == Visibility::painter || render.depth_bits < 32;
}

inline bool traces_rays(const RenderSettings& render) {
    return render.engine == Engine::ray && !only_textbook_can_draw(render);
}

inline bool traces_rays(const Scene& scene) {
    return traces_rays(scene.render) || curves_lines(scene.camera);
}

}  // namespace scanline
