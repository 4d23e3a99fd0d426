// The steps of the textbook engine, reported as they happen:
//
//   begin_pass
//     polygon          each polygon, transformed, culled and clipped
//       edge_table     if it is drawn
//       span           each run of pixels between two active edges
//         fragment     each pixel of the run, with its depth test
//           shaded     if it passed, in a colour pass
//
// A line or a point is a polygon of two corners or one. It has no edge table, and is both edges of each of its spans.
//
// Positions are in world units or in pixels, whose centres are at +0.5. Spans point into the engine's memory and last
// only for the call.
#pragma once

#include <span>
#include <vector>

#include "scanline/types.h"

namespace scanline {

enum class PassKind {
    shadow_map,     ///< Depth as a light sees it.
    depth,          ///< Depth alone, ahead of the shadow volumes.
    shadow_volume,  ///< One light's shadow polygons, counted.
    color,          ///< Depth test and shading.
};

struct PassStep {
    PassKind kind = PassKind::color;
    int width = 0;
    int height = 0;
    int light = -1;  ///< Index into Scene::lights, in a shadow pass.
    int sample = 0;  ///< Which antialiasing sample; -1 for an extra pass at the pixel centres, for depth and ids.
    int layer = 0;   ///< 0 for the nearest surfaces, 1 for those seen through them, and so on.
};

/// What is interpolated across a polygon.
struct Interpolated {
    double depth = 0;
    Vec3 position{0};
    Vec3 normal{0};
    Vec2 uv{0};
    Color intensity{0};  ///< In flat and Gouraud shading: the light before textures and shadows.
};

struct CornerStep {
    Vec3 object_position{0};
    Vec3 view_position{0};    ///< From the eye: x right, y up, looking along -z.
    Vec4 clip_position{0};    ///< x/w and y/w run from -1 to 1 across the frame; z/w grows towards the eye.
    Vec2 screen_position{0};  ///< Snapped; set only in PolygonStep::clipped.
    Interpolated values;
};

enum class Fate { drawn, culled, outside, no_area };

struct PolygonStep {
    int object = -1;
    int face = -1;  ///< -1 for a shadow polygon.
    int piece = 0;  ///< Clipping can leave several triangles of one, and each is reported.
    Fate fate = Fate::drawn;
    bool front_facing = true;  ///< Of a shadow polygon: whether the line of sight enters the volume there.
    bool was_clipped = false;
    std::span<const CornerStep> corners;  ///< As given.
    std::span<const CornerStep> clipped;  ///< Those of this piece.
};

struct EdgeStep {
    int top_corner = 0;  ///< Index into PolygonStep::clipped.
    int bottom_corner = 0;
    int first_row = 0;
    int end_row = 0;   ///< One past its last.
    double x = 0;      ///< Where it crosses the centre of the row: the first row in the edge table, else the span's.
    double slope = 0;  ///< dx/dy.
};

struct SpanEnd {
    EdgeStep edge;
    double fraction = 0;  ///< How far down the edge, on the screen.
    double weight = 0;    ///< The bottom corner's share: `fraction`, corrected for perspective.
    Interpolated values;
};

struct SpanStep {
    int y = 0;
    int first_x = 0;
    int end_x = 0;  ///< One past its last pixel.
    SpanEnd left;
    SpanEnd right;
};

struct FragmentStep {
    int x = 0;
    int y = 0;
    double depth = 0;
    double stored_depth = 0;  ///< In the z-buffer before the test: the far plane's if nothing is drawn there.
    bool cut_out = false;     ///< By a texture's alpha.
    bool passed = false;
    int count = 0;  ///< What it adds to the shadow-volume count.
};

struct LightStep {
    int light = 0;           ///< Index into Scene::lights. An area light or a sky has a step for each of its parts.
    Vec3 to_light{0};        ///< For an environment, the normal.
    double attenuation = 1;  ///< With a spot's cone.
    double n_dot_l = 0;
    Color visible{1};  ///< The shadow test: 0 is blocked.
    Color diffuse{0};
    Color specular{0};
};

struct ShadingStep {
    int x = 0;
    int y = 0;
    double fraction = 0;  ///< How far along the span, on the screen.
    double weight = 0;    ///< The right end's share: `fraction`, corrected for perspective.
    Interpolated values;
    Vec3 normal{0};    ///< Of unit length, after bump mapping.
    Color surface{0};  ///< Material colour x texel x vertex colour.
    Color emission{0};
    Color ambient{0};
    std::span<const LightStep> lights;
    Color color{0};
    double opacity = 1;
    Color transmitted{0};  ///< What pbr's glass lets through, where it is not see-through by its opacity.
};

enum class RayKind { primary, reflected, refracted, continued };

/// One ray of the ray engine. A ray's children follow it. A pixel's colour is the sum of weight x color over its rays.
struct RayStep {
    RayKind kind = RayKind::primary;
    int sample = 0;
    int bounce = 0;
    Vec3 origin{0};
    Vec3 direction{0};
    Color weight{1};
    int object = -1;  ///< -1 for a miss.
    int face = -1;
    double distance = 0;
    Vec3 normal{0};
    Color color{0};  ///< The light at the hit, or the background.
    std::vector<LightStep> lights;
};

/// Override what you want to hear of, and pass it to Renderer::render.
class Observer {
public:
    virtual ~Observer() = default;
    virtual void begin_pass(const PassStep& /*step*/) {}
    virtual void polygon(const PolygonStep& /*step*/) {}
    virtual void edge_table(std::span<const EdgeStep> /*edges*/) {}
    virtual void span(const SpanStep& /*step*/) {}
    virtual void fragment(const FragmentStep& /*step*/) {}
    virtual void shaded(const ShadingStep& /*step*/) {}

    /// The ray engine reports the rays of just those pixels that the observer follows.
    virtual bool follows(int /*x*/, int /*y*/) { return false; }
    virtual void ray(const RayStep& /*step*/) {}
};

}  // namespace scanline
