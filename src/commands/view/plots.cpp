#include "commands/view/plots.h"

#include "draw/font.h"
#include "study/brdf/material_plots.h"
#include "study/mach/band_plots.h"

namespace scanline::viewer {

Picture paint_plot(const Viewer& viewer, std::size_t index, const Vec2& size, double scale) {
    const FrameResult& frame = viewer.frame;
    Drawing page{size};
    if (viewer.shown_plots() == Plots::lobes) {
        draw_lobes(page, {{0, 0}, size}, first_material(viewer.session.panes()[index].scene), scale);
    } else if (index < frame.profiles.size()) {
        PlotScales scales;
        for (std::size_t i = 0; i < frame.profiles.size(); ++i) scales.include(frame.profiles[i], frame.shadings[i]);
        const double strip = std::round(0.1 * size.y);
        const TextStyle bold{13 * scale, Color{0.1}, Anchor::start, true};
        page.pixels({{0, 2 * scale}, {size.x, strip}}, frame.strips[index]);
        draw_mach_plots(page, {{0, strip}, size - Vec2(0, strip + 22 * scale)}, frame.profiles[index],
                        scales.of(frame.shadings[index]), 0.95 * scale);
        page.text({3 * scale, size.y - 7 * scale}, frame.band_captions[index],
                  fitted(bold, frame.band_captions[index], size.x - 6 * scale));
    }
    return paint(page);
}

Picture paint_material_plots(const Material& material, double width, double scale) {
    const double lobes = std::round(165 * scale);
    const double fresnel = std::round((has_fresnel_term(material) ? 115 : 24) * scale);
    Drawing page{{width, lobes + fresnel + 1}, Color{0.7}};
    draw_lobes(page, {{0, 0}, {width, lobes}}, material, scale);
    draw_fresnel(page, {{0, lobes + 1}, {width, fresnel}}, material, scale);
    return paint(page);
}

}  // namespace scanline::viewer
