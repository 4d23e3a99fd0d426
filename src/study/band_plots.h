// The plots of Mach bands under a panel.
#pragma once

#include "figures/drawing.h"
#include "study/mach.h"

namespace scanline {

/// Shared by all the panels of a sheet.
struct PlotRanges {
    double intensity = 0.01;
    double slope = 1e-4;
    double overshoot = 1e-4;

    void include(const Profile& profile);
};

/// `scale` multiplies the size of text and lines.
struct PlotStyle {
    double scale = 1;
    bool labels_axes = true;  // To the left of the plots.
};

constexpr double plot_label_width = 52;

/// Intensity with the eye's response, slope, and overshoot, one above the other.
void draw_mach_plots(Drawing& drawing, const Rect& area, const Profile& profile, const PlotRanges& ranges,
                     const PlotStyle& style);

/// The figure that stands under a panel.
std::string band_caption(const PictureBands& bands);

void draw_mach_legend(Drawing& drawing, const Vec2& baseline, double scale);

}  // namespace scanline
