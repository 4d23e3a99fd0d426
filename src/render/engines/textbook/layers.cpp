#include "render/engines/textbook/layers.h"

#include <utility>

#include "render/engines/textbook/draw.h"
#include "render/engines/textbook/multisample.h"
#include "render/engines/textbook/shadow_passes.h"
#include "render/world/target_frame.h"

namespace scanline::textbook {
namespace {

// The nearest surface at each pixel that has not been peeled away.
struct Layer {
    DepthBuffers depths;
    ShadowTests shadow_tests;
    Image<PixelLight> light{depths.view.width, depths.view.height};
    Image<glm::vec3> transmitted{depths.view.width, depths.view.height};
    std::optional<Coverage> coverage{};  // In multisampling.
    bool has_drawn = false;
};

struct LayerTarget : DepthTarget {
    Layer& layer;
    Frame* data;  // Takes depth, ids and the like, unless it is null.

    [[nodiscard]] bool passes(const Fragment& fragment) const {
        if (data != nullptr && !data->overdraw.empty() && primitive.lifted_z(fragment) > state.far_z)
            ++data->overdraw.at(fragment.x, fragment.y);
        return DepthTarget::passes(fragment);
    }

    void write(const Fragment& fragment, const ShadedFragment& result) {
        const Pass& pass = primitive.pass;
        const Shaded& shaded = result.shaded;
        DepthTarget::write(fragment);
        if (fragment.x % 256 == 0) pass.world.allow_stopping();
        layer.has_drawn = true;
        layer.light.at(fragment.x, fragment.y) = {shaded.color,    shaded.opacity,
                                                  shaded.ambient,  shaded.diffuse,
                                                  shaded.specular, primitive.surface.is_lit() ? 1.0F : 0.0F};
        layer.transmitted.at(fragment.x, fragment.y) = shaded.transmitted;
        if (data == nullptr) return;
        const auto z = static_cast<float>(held_screen_z(pass, primitive.lifted_z(fragment) - primitive.decal_lift));
        write_data(*data, pass.world.space, fragment.x, fragment.y,
                   {primitive.instance.index, primitive.polygon.face, depth_at(pass.view, z), result.position,
                    shaded.normal, fragment.values.uv, shaded.surface_color, result.first_light,
                    layer.shadow_tests.count_at(pass.world, 0, fragment.x, fragment.y)});
    }
};

// Which run of the pipeline this is, as PassStep counts them.
struct Turn {
    int sample = 0;
    int layer = 0;
};

// Shadow volumes are counted against the visible points, so those must be found first.
void count_volumes(Pass pass, Turn turn, Layer& layer) {
    pass.kind = PassKind::depth;
    report_pass(pass, -1, turn.sample, turn.layer);
    draw_depth(pass, drawing_order(pass), pass.world.settings.cull, layer.depths);
    pass.kind = PassKind::shadow_volume;
    ShadowTests& tests = layer.shadow_tests;
    for (std::size_t i = 0; i < tests.shadows.size(); ++i) {
        if (!tests.shadows[i].enabled) continue;
        report_pass(pass, pass.world.lights[i].light, turn.sample, turn.layer);
        tests.volume_counts[i] = count_shadow_volumes(pass, tests.shadows[i], layer.depths.nearest);
    }
    layer.depths.clear();
}

void draw_layer(const Pass& pass, Turn turn, Layer& layer, Frame* data) {
    const World& world = pass.world;
    layer.depths.clear();
    if (world.settings.shadows == Shadows::volume) count_volumes(pass, turn, layer);
    report_pass(pass, -1, turn.sample, turn.layer);
    const std::vector<MeshPolygon> polygons = drawing_order(pass);
    for (std::size_t i = 0; i < polygons.size(); ++i) {
        const double done = static_cast<double>(i) / static_cast<double>(polygons.size());
        world.report_progress((std::max(turn.sample, 0) + done) / world.settings.samples);
        ActivePrimitive primitive{pass, polygons[i], world.settings.cull};
        LayerTarget target{{primitive, layer.depths}, layer, data};
        const FullProgram program(primitive, layer.shadow_tests);
        if (layer.coverage) {
            draw_primitive(primitive, MultisampleProgram{program, *layer.coverage, turn.sample}, target);
        } else {
            draw_primitive(primitive, program, target);
        }
    }
}

// Adds the layer, front to back: each gives its opacity's share of the light that those before it let through. Then
// peels it away, and returns whether anything can still be seen behind it.
bool gather_and_peel(const World& world, Layer& layer, Image<Transmittance>& transmittances,
                     Image<PixelLight>& gathered) {
    bool shows_through = false;
    for (int y = 0; y < gathered.height(); ++y) {
        for (int x = 0; x < gathered.width(); ++x) {
            Depth& depth = layer.depths.nearest.at(x, y);
            const bool covered = depth.order >= 0;
            Transmittance& left = transmittances.at(x, y);
            if (covered) {
                const PixelLight& surface = layer.light.at(x, y);
                gathered.at(x, y).add(surface, left.light() * surface.alpha, left.uncovered * surface.alpha);
                left.pass(surface.alpha, layer.transmitted.at(x, y));
            }
            const bool is_open = covered && largest_part(vector_of<float>(left.light())) > least_transmittance;
            if (!is_open && left.through_glass != glm::vec3{0}) {
                const glm::vec3 through = std::exchange(left.through_glass, glm::vec3{0});
                gathered.at(x, y).color += through * to_glm(backdrop_at(world, to_float(x), to_float(y)));
                if (world.settings.transparent) gathered.at(x, y).clear += through;
            }
            if (!is_open) depth.key = -INFINITY;  // Nothing lies behind that.
            shows_through = shows_through || is_open;
        }
    }
    layer.depths.peeled = shows_through ? layer.depths.nearest : Image<Depth>{};
    return shows_through;
}

}  // namespace

bool draw_full_frame(const World& world, const FrameShadows& shadows, Frame& frame, Observer* observer) {
    const View& view = world.view;
    Layer layer{{view}, {shadows}};
    clear_data(frame);
    // Depth and ids must not blend, so with antialiasing they get a pass of their own, at the pixels' centres.
    const bool antialiased = world.samples.size() > 1;
    if (antialiased && wants_data(frame))
        draw_layer({world, view, PassKind::color, {0, 0}, observer}, {-1, 0}, layer, &frame);
    if (antialiased && !wants_color(frame)) return layer.has_drawn;

    if (world.multisamples) layer.coverage.emplace(world, shadows);
    Image<PixelLight> gathered(view.width, view.height);
    for (int sample = 0; sample < std::ssize(world.samples); ++sample) {
        const Pass pass{world, view, PassKind::color, world.samples[sample], observer};
        Image<Transmittance> transmittances(view.width, view.height);
        for (int index = 0; index == 0 || gather_and_peel(world, layer, transmittances, gathered); ++index)
            draw_layer(pass, {sample, index}, layer, !antialiased && index == 0 ? &frame : nullptr);
    }
    resolve_frame(frame, world, gathered);
    return layer.has_drawn;
}

}  // namespace scanline::textbook
