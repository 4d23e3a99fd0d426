// Ready-made sets of settings.
#pragma once

#include "scanline/scene.h"

namespace scanline {

/// For a picture to publish: antialiased, on a light ground, with ambient occlusion and soft shadows. The floor that
/// catches those is placed later.
void give_catalogue_look(Scene& scene);

}  // namespace scanline
