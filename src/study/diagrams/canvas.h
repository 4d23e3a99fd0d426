// What a diagram is worked out from, and the page that it is drawn on.
#pragma once

#include "base/text.h"
#include "draw/inks.h"
#include "draw/plot.h"
#include "render/reflection/surface.h"
#include "study/brdf/material_plots.h"
#include "study/diagrams/diagram.h"

namespace scanline {

class Inspector;
class Sketch;
struct ShadingInputs;

constexpr Color light_ink{0.85, 0.55, 0};
constexpr Color violet_ink{0.55, 0.25, 0.7};
constexpr Color solid_ink{0.8, 0.81, 0.85};

class Canvas {
public:
    /// The page always has this size, and is scaled afterwards. The caption lies below the figure.
    static constexpr Rect figure_area{{0, 0}, {400, 256}};
    static constexpr Rect plot_area{{12, 10}, {382, 246}};

    Canvas(Renderer& own_renderer, const Scene& own_scene, const Diagram& diagram);

    Renderer& renderer;
    const Scene& scene;
    glm::ivec2 pixel;
    double angle;
    Drawing page{{400, 300}, plot_paper};

    /// The first object's.
    [[nodiscard]] Material material() const;
    [[nodiscard]] Surface surface() const;

    /// The scene with one sample, in the middle of each pixel.
    [[nodiscard]] Scene sampled_once() const;

    /// With a frame of just the pixel, which is quick to draw. Its shadow maps would be aimed otherwise.
    [[nodiscard]] Scene pixel_alone(Scene drawn) const;

    /// Draws `drawn`, whole or that pixel alone, and shows `look` what went into the pixel. Throws Error if nothing is
    /// there.
    void inspect(const Scene& drawn, const std::function<void(const ShadingInputs&)>& look) const;

    /// Centred on the point from top to bottom.
    void write(const Vec2& at, const std::string& text, const Color& ink = label_ink, Anchor anchor = Anchor::middle,
               bool bold = false);

    /// Two lines at most. It covers whatever has been drawn below the figure.
    void caption(const std::string& text);

    /// Between two directions, with its name beyond it.
    void arc(const Vec2& centre, double radius, Vec2 degrees, const Color& ink, const std::string& name);

    /// An arrow with a name at its tip.
    void vector(const Vec2& from, const Vec2& to, const Color& ink, const std::string& name);

    /// The scene's picture, with a ring around the pixel.
    void thumbnail(const Vec2& corner, double width);

    /// For a diagram that is drawn into a rendered scene: the size to render it at, and what makes it the figure.
    [[nodiscard]] glm::ivec2 sketch_size() const;
    [[nodiscard]] double sketch_scale() const;
    void show(Sketch& sketch);
};

std::string degrees_text(double degrees);
std::string percent_text(double share);

// lights.cpp
void draw_vectors(Canvas& canvas);
void draw_cosine(Canvas& canvas);
void draw_attenuation(Canvas& canvas);
void draw_spot(Canvas& canvas);

// terms.cpp
void draw_cosine_powers(Canvas& canvas);
void draw_distribution(Canvas& canvas);
void draw_fresnel_curves(Canvas& canvas);

// grooves.cpp
void draw_masking(Canvas& canvas);
void draw_groove_masking(Canvas& canvas);
void draw_groove_shadowing(Canvas& canvas);

// lobes.cpp
void draw_lobe(Canvas& canvas);
void draw_lobe_3d(Canvas& canvas);
void draw_fit(Canvas& canvas);

// refraction.cpp
void draw_snell(Canvas& canvas);
void draw_snell_inside(Canvas& canvas);
void draw_layer_paths(Canvas& canvas);

// rays.cpp
void draw_ray_sphere(Canvas& canvas);
void draw_ray_tree(Canvas& canvas);
void draw_tests(Canvas& canvas);

// scan_conversion.cpp
void draw_line_pixels(Canvas& canvas);
void draw_edge_table(Canvas& canvas);
void draw_spans(Canvas& canvas);
void draw_edge_functions(Canvas& canvas);

// shadow_sides.cpp
void draw_shadow_depths(Canvas& canvas);
void draw_penumbra(Canvas& canvas);

// accelerators.cpp
void draw_boxes(Canvas& canvas);
void draw_cells(Canvas& canvas);

// Each in the file of its name.
void draw_albedo(Canvas& canvas);
void draw_gouraud_span(Canvas& canvas);
void draw_vertex_normal(Canvas& canvas);
void draw_shadow_texels(Canvas& canvas);
void draw_volume_count(Canvas& canvas);
void draw_invisibility(Canvas& canvas);
void draw_footprint(Canvas& canvas);

}  // namespace scanline
