// Each of these throws Error for the first thing that cannot be drawn.
#pragma once

#include "scanline/scene.h"

namespace scanline {

void validate(const RenderSettings& render);
void validate(const Camera& camera);
void validate(const Light& light);
void validate(const Material& material);
void validate(const Object& object);
void validate(const Scene& scene);

inline bool draws_lines(const RenderSettings& render) {
    return render.visibility == Visibility::roberts || render.visibility == Visibility::appel;
}

/// How many simple lights stand for this one.
int part_count(const Light& light);

}  // namespace scanline
