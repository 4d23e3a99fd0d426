// Plots of how a material reflects light.
#pragma once

#include "figures/drawing.h"
#include "scanline/scene.h"

namespace scanline {

/// How much light the material's highlight sends each way, in the plane of incidence, for a few angles of the light.
void draw_lobes(Drawing& drawing, const Rect& area, const Material& material, double scale);

}  // namespace scanline
