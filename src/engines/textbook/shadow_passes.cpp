#include "engines/textbook/shadow_passes.h"

#include "shadows/cascades.h"
#include "shadows/shadow_volume.h"
#include "world/vertex.h"

namespace scanline::textbook {
namespace {

void draw_shadow_map(const Pass& pass, const std::vector<Casting>& casting, ShadowMap& map) {
    ZBuffer z_buffer(map.view.width, map.view.height, map.view.farthest);
    for (int object = 0; object < std::ssize(casting); ++object) {
        if (casting[object] == Casting::none) continue;
        draw_depth(pass, polygons_of(pass, object), casting[object] == Casting::facing_light ? Cull::back : Cull::none,
                   z_buffer);
    }
    for (int y = 0; y < map.view.height; ++y) {
        for (int x = 0; x < map.view.width; ++x)
            map.screen_z[static_cast<std::size_t>(y) * map.stride + x] = z_buffer.at(x, y).screen_z;
    }
}

Vector<float> facet_normal_of(const Instance& instance, const ScreenPolygon& polygon) {
    const std::span<const int> vertices = polygon.source.vertices;
    if (vertices.size() > 3) {
        const glm::vec3& normal = instance.geometry().polygons[polygon.source.polygon].normal;
        return place_normal(instance, vector_of<float>(normal), polygon.front_facing ? 1.0F : -1.0F);
    }
    const auto corner = [&](std::size_t i) {
        return vector_of<float>(instance.geometry().vertices[vertices[std::min(i, vertices.size() - 1)]].position);
    };
    return facet_normal<float>(instance, {corner(0), corner(1), corner(2)}, polygon.front_facing);
}

}  // namespace

void draw_depth(const Pass& pass, const std::vector<MeshPolygon>& polygons, Cull cull, ZBuffer& z_buffer) {
    for (const MeshPolygon& source : polygons) {
        for (const ScreenPolygon& polygon : assemble(pass, source, cull)) {
            rasterize(pass, polygon, [&](const Fragment& fragment) {
                const float stored = z_buffer.at(fragment.x, fragment.y).screen_z;
                const bool passed = !fragment.cut_out &&
                                    z_buffer.test(fragment.x, fragment.y, depth_of(pass, source, fragment.screen_z));
                report_fragment(pass, fragment, stored, passed);
            });
        }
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

Image<int> count_shadow_volumes(const Pass& pass, const LightShadows& shadows, const ZBuffer& z_buffer) {
    Image<int> counts(pass.view.width, pass.view.height);
    for (const ShadowTriangle& triangle : shadows.volume) {
        ScreenTriangle<float> points = triangle.corners;
        for (ScreenPoint<float>& point : points)
            point = {point.x - pass.sample.x, point.y - pass.sample.y, point.screen_z};
        ScreenPolygon polygon{
            {triangle.object, -1, {}, 0}, nullptr, true, {points.begin(), points.end()}, std::vector<Varyings>(3)};
        polygon.screen_z = screen_z_plane(points, gradients_of(points, twice_area(points)));
        report_shadow_polygon(pass, polygon);
        rasterize(pass, polygon, [&](const Fragment& fragment) {
            const Depth& visible = z_buffer.at(fragment.x, fragment.y);
            const bool passed = fragment.screen_z > just_before(visible.screen_z);
            const int step = visible.order >= 0 && passed != triangle.counts_behind ? triangle.step : 0;
            counts.at(fragment.x, fragment.y) += step;
            report_fragment(pass, fragment, visible.screen_z, passed, step);
        });
    }
    return counts;
}

glm::vec3 visibility(const World& world, const LightSource& light, const LightShadows& shadows,
                     const ShadowTest& test) {
    if (!shadows.enabled) return glm::vec3{1};
    const Receiver<float> receiver{vector_of<float>(test.position), normalize(vector_of<float>(test.values.normal)),
                                   test.values.sagitta};
    const Vector<float> to_light = incidence(light, receiver.position).to_light;
    if (world.settings.shadows == Shadows::map) return glm::vec3{cascaded_visibility(shadows, receiver, to_light)};
    const int object = test.polygon.source.object;
    const Vector<float> facet = facet_normal_of(world.instances[object], test.polygon);
    if (world.settings.shadows == Shadows::ray) {
        return trace_shadow(world, light, *shadows.rays,
                            {test.position, to_glm(receiver.normal), to_glm(facet), receiver.sagitta});
    }
    return glm::vec3{volume_visibility(to_float(test.count), shadows.casting[object], receiver, facet, to_light)};
}

}  // namespace scanline::textbook
