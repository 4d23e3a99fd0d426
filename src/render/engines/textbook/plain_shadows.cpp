#include "render/engines/textbook/plain_shadows.h"

#include "base/ranges.h"
#include "pipeline/shadow_volume.h"
#include "render/shadows/shadow_volume.h"

namespace scanline::textbook {
namespace {

// Vertices at one place are one point, so that the edges between them cancel.
std::vector<pipeline::ShadowPolygon> volume_of(const Instance& instance, const LightSource& light, Casting casting,
                                               bool with_caps) {
    const Geometry& geometry = instance.geometry();
    std::vector<Vec4> points(geometry.point_count);
    for (std::size_t i = 0; i < geometry.vertices.size(); ++i)
        points[geometry.points[i]] = {geometry.vertices[i].position, 1};

    const std::vector<signed char> signs = casting_signs(instance, light, casting);
    std::vector<pipeline::Caster> casters;
    for (std::size_t i = 0; i + 1 < signs.size(); ++i) {
        const auto point = [&](int corner) { return geometry.points[geometry.triangles[i].vertices[corner]]; };
        if (signs[i] > 0) casters.push_back({point(0), point(1), point(2)});
        if (signs[i] < 0) casters.push_back({point(0), point(2), point(1)});
    }
    return pipeline::shadow_volume(points, casters, light_in(instance, light), with_caps);
}

}  // namespace

bool is_plain_map(const Pass& pass, const std::vector<Casting>& casting) {
    return pass.observer == nullptr && ranges::all_of(pass.world.instances, [&](const Instance& instance) {
               const bool is_plain =
                   instance.opaque && instance.decal_rank == 0 && instance.geometry().reverse_of.empty();
               return is_plain || casting[instance.index] == Casting::none;
           });
}

pipeline::ShadowMap draw_plain_map(const Pass& pass, const std::vector<Casting>& casting) {
    pipeline::ShadowMap map{pass.state()};
    for (const Instance& instance : pass.world.instances) {
        if (casting[instance.index] == Casting::none) continue;
        map.state =
            pass.state(casting[instance.index] == Casting::facing_light ? Cull::back : Cull::none, instance.mirrored);
        const Mat4 matrix = instance.clip_from_normalized(pass.view).exact;
        for (const MeshPolygon& polygon : polygons_of(pass, instance.index)) {
            pass.world.allow_stopping();
            pipeline::draw_caster(vertices_of(pass.world, polygon), matrix, map);
        }
    }
    return map;
}

std::optional<float> plain_map_test(const LightShadows& shadows, const Receiver<float>& receiver,
                                    const Vector<float>& to_light) {
    const ShadowMap& map = shadows.maps[0];
    if (shadows.maps.size() > 1 || !shadows.cascades.empty() || !map.plain) return std::nullopt;
    const Vector<float> biased = biased_position(shadows.map_test, receiver, to_light);
    if (place_in(map, shadows.map_test.filter, biased).screen_z == INFINITY) return 1.0F;
    const ClipPoint<float> clip = to_clip(map.clip_from_world, biased);
    const float inverse_w = map.view.perspective ? 1 / clip.w : 1;
    return pipeline::lit_share(*map.plain, glm::vec3(clip.x, clip.y, clip.z) * inverse_w, shadows.map_test.filter);
}

bool are_plain_volumes(const Pass& pass) {
    return pass.observer == nullptr && pass.view.perspective &&
           pass.world.settings.volume_extrude != VolumeExtrude::polygons;
}

Image<int> count_plain_volumes(const Pass& pass, const LightShadows& shadows, const Image<Depth>& visible) {
    std::vector<float> z_buffer;
    z_buffer.reserve(visible.values().size());
    for (const Depth& depth : visible.values()) z_buffer.push_back(depth.screen_z);
    pipeline::Stencil stencil{pass.view.state(), z_buffer};
    stencil.state.sample = pass.sample;
    for (const Instance& instance : pass.world.instances) {
        const Casting casting = shadows.casting[instance.index];
        if (casting == Casting::none) continue;
        stencil.is_z_fail = counts_by_z_fail(pass.world, *shadows.light, instance, casting);
        stencil.state.is_mirrored = instance.mirrored;
        const Mat4 matrix = instance.clip_from_normalized(pass.view).exact;
        for (const pipeline::ShadowPolygon& polygon : volume_of(instance, *shadows.light, casting, stencil.is_z_fail)) {
            pass.world.allow_stopping();
            pipeline::count_polygon(polygon, matrix, stencil);
        }
    }
    Image<int> counts(pass.view.width, pass.view.height);
    ranges::copy(stencil.counts, counts.values().begin());
    return counts;
}

}  // namespace scanline::textbook
