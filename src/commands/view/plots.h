// The plots that the window shows, as pictures.
#pragma once

#include "commands/view/viewer.h"

namespace scanline::viewer {

/// The lobes or the Mach bands, under one pane.
Picture paint_plot(const Viewer& viewer, std::size_t index, const Vec2& size, double scale);

/// A material's lobes, above its Fresnel curve.
Picture paint_material_plots(const Material& material, double width, double scale);

}  // namespace scanline::viewer
