#include "render/engines/textbook/shadow_passes.h"

#include "render/engines/textbook/draw.h"
#include "render/engines/textbook/plain_shadows.h"
#include "render/shadows/shadow_volume.h"

namespace scanline::textbook {
namespace {

using pipeline::Nothing;

void draw_shadow_map(const Pass& pass, const std::vector<Casting>& casting, ShadowMap& map) {
    if (is_plain_map(pass, casting)) {
        const std::vector<float>& texels = map.plain.emplace(draw_plain_map(pass, casting)).z_buffer;
        for (std::ptrdiff_t y = 0; y < map.view.height; ++y)
            std::copy_n(&texels[y * map.view.width], map.view.width, &map.screen_z[y * map.stride]);
        return;
    }
    DepthBuffers buffers{map.view};
    for (int index = 0; index < std::ssize(casting); ++index) {
        if (casting[index] == Casting::none) continue;
        const Cull cull = casting[index] == Casting::facing_light ? Cull::back : Cull::none;
        draw_depth(pass, polygons_of(pass, index), cull, buffers);
    }
    for (int y = 0; y < map.view.height; ++y) {
        for (int x = 0; x < map.view.width; ++x)
            map.screen_z[static_cast<std::size_t>(y) * map.stride + x] = buffers.nearest.at(x, y).screen_z;
    }
}

// Z-pass counts the shadow polygons before the visible point, and z-fail those behind it.
struct StencilTarget {
    const Pass& pass;
    const ShadowTriangle& triangle;
    const Image<Depth>& visible;
    Image<int>& counts;
    pipeline::RasterState state = pass.state();

    [[nodiscard]] bool passes(const pipeline::Fragment<Nothing>& fragment) const {
        const Depth& point = visible.at(fragment.x, fragment.y);
        const bool is_before = fragment.z > just_before(point.screen_z);
        const bool is_counted = point.order >= 0 && is_before != triangle.counts_behind;
        report_fragment(pass, {fragment.x, fragment.y, fragment.z, point.screen_z, false, is_before,
                               is_counted ? triangle.step : 0});
        return is_counted;
    }

    void write(const pipeline::Fragment<Nothing>& fragment, Nothing /*color*/) {
        counts.at(fragment.x, fragment.y) += triangle.step;
    }
};

struct StencilWatcher {
    const Pass& pass;

    void operator()(const pipeline::ScreenPolygon& /*piece*/, const auto& /*corners*/,
                    std::span<const pipeline::Edge> edges) const {
        report_edge_table(pass, edges);
    }
    void operator()(const pipeline::Span& span, const pipeline::Point<Nothing>& left,
                    const pipeline::Point<Nothing>& right) const {
        report_span(pass, span, {left.z, {}, left.fraction, left.weight}, {right.z, {}, right.fraction, right.weight});
    }
};

}  // namespace

void draw_depth(const Pass& pass, const std::vector<MeshPolygon>& polygons, Cull cull, DepthBuffers& buffers) {
    for (const MeshPolygon& polygon : polygons) {
        pass.world.allow_stopping();
        ActivePrimitive primitive{pass, polygon, cull};
        DepthTarget target{primitive, buffers};
        draw_primitive(primitive, DepthProgram(primitive), target);
    }
}

void draw_shadow_maps(const World& world, FrameShadows& shadows, Observer* observer) {
    for (std::size_t i = 0; i < shadows.size(); ++i) {
        for (ShadowMap* map : shadows[i].maps_to_draw()) {
            const Pass pass{world, map->view, PassKind::shadow_map, {0, 0}, observer};
            report_pass(pass, world.lights[i].light, 0, 0);
            draw_shadow_map(pass, shadows[i].casting, *map);
        }
    }
}

Image<int> count_shadow_volumes(const Pass& pass, const LightShadows& shadows, const Image<Depth>& visible) {
    if (are_plain_volumes(pass)) return count_plain_volumes(pass, shadows, visible);
    Image<int> counts(pass.view.width, pass.view.height);
    for (const ShadowTriangle& triangle : shadows.volume) {
        pass.world.allow_stopping();
        const pipeline::ScreenPolygon on_screen = triangle.on_screen(pass.sample);
        report_shadow_polygon(pass, triangle.instance, on_screen, (triangle.step > 0) != triangle.counts_behind);
        StencilTarget target{pass, triangle, visible, counts};
        pipeline::fill_depths(on_screen, target, StencilWatcher{pass});
    }
    return counts;
}

}  // namespace scanline::textbook
