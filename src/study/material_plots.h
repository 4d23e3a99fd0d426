// Plots of how a material reflects light.
#pragma once

#include "figures/drawing.h"
#include "scanline/scene.h"

namespace scanline {

/// How much light the material's highlight sends each way, in the plane of incidence, for a few angles of the light.
void draw_lobes(Drawing& drawing, const Rect& area, const Material& material, double scale);

/// Fresnel's term, as the material's model and its varnish have it, from head on to grazing.
void draw_fresnel(Drawing& drawing, const Rect& area, const Material& material, double scale);

bool has_fresnel_term(const Material& material);

/// That of the first face of the first object.
Material first_material(const Scene& scene);

}  // namespace scanline
