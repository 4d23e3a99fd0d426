#include "render/shadows/shadow_map.h"

#include <algorithm>
#include <glm/matrix.hpp>

#include "base/ranges.h"

namespace scanline {
namespace {

constexpr double endless = 1e30;

// The parts of an area light or a sky blur each other's shadows, so they share the texels of one map.
int map_size(const World& world, const LightSource& light) {
    const int size = world.settings.shadow_size;
    return std::max(std::min(size, 512), static_cast<int>(size / std::sqrt(light.part_count)));
}

// The texels left once there is a margin for the filter and the bias on each side.
double usable_texels(const World& world, int size) {
    return std::max(size - 3.0 * world.settings.shadow_filter - 2, size / 2.0);
}

Viewpoint looking(const Vec3& eye, const Vec3& forward) {
    return look_along(eye, forward, glm::cross(perpendicular(forward), forward));
}

// The bounds, in the light's axes, of the part of the view frustum that has something in it.
Box visible_bounds(const World& world, const Mat4& light_from_world) {
    const View& view = world.view;
    Box scene;
    for (const Instance& instance : world.instances)
        scene.add(instance.bounds.transformed(view.viewpoint.view_from_world()));
    Box bounds;
    const double near = std::max<double>(-scene.high.z, depth_at(view, view.nearest));
    const double far = std::min<double>(-scene.low.z, depth_at(view, view.farthest));
    const Box frustum{{-1, -1, near}, {view.width, view.height, std::max(near, far)}};
    for (const glm::vec3 corner : frustum.corners()) {
        const glm::vec3 point = to_glm(unproject(view, pixel_point(view, corner.x, corner.y), corner.z));
        bounds.add(transform_point(light_from_world, point));
    }
    return bounds;
}

Box caster_bounds(const World& world, const Mat4& light_from_world) {
    Box casters;
    for (const Instance& instance : world.instances) {
        if (instance.casts_shadow)
            casters.add(instance.geometry().bounds.transformed(light_from_world * instance.world_from_normalized));
    }
    return casters.empty() ? Box{Vec3{-1}, Vec3{1}} : casters;
}

// Parallel rays: an orthographic view of just those casters that can shadow the receivers, whose bounds are in the
// light's axes. Depths are measured from the nearest caster or, to be precise however far that is, `from_receivers`.
View directional_view(const World& world, const LightSource& light, const Box& receivers, bool from_receivers,
                      int size) {
    Viewpoint viewpoint = looking(Vec3{0}, light.direction);
    const Mat4 light_from_world = viewpoint.view_from_world();
    const Box casters = caster_bounds(world, light_from_world);
    Box window = casters.overlap({{Vec2(receivers.low), -endless}, {Vec2(receivers.high), endless}});
    if (window.empty()) window = from_receivers ? receivers : casters;

    const double side = std::max({window.size().x, window.size().y, 1e-9});
    const double top = casters.high.z + 0.05 * side;
    const double start = from_receivers ? std::min(receivers.high.z, top) : top;
    viewpoint.eye = transform_point(glm::inverse(light_from_world), {Vec2(window.centre()), start});
    const Lens lens{false, Vec2{usable_texels(world, size) / side}, Vec2{(size - 1) / 2.0}};
    return make_view(viewpoint, lens, {size, size}, start - top, endless);
}

View perspective_view(const World& world, const LightSource& light, const Vec3& axis, double tan_half_angle, int size) {
    const Lens lens{true, Vec2{usable_texels(world, size) / 2 / tan_half_angle}, Vec2{(size - 1) / 2.0}};
    return make_view(looking(light.position, axis), lens, {size, size}, 1e-7, endless);
}

bool sees_casters(const World& world, const View& view) {
    const std::array<Vec4, 4> sides{{{1, 0, 0, 1}, {-1, 0, 0, view.width}, {0, 1, 0, 1}, {0, -1, 0, view.height}}};
    return ranges::any_of(world.instances, [&](const Instance& instance) {
        return instance.casts_shadow && ranges::all_of(sides, [&](const Vec4& side) {
                   return ranges::any_of(instance.bounds.corners(), [&](const Vec3& corner) {
                       return glm::dot(side, view.clip_from_world * Vec4(corner, 1)) >= 0;
                   });
               });
    });
}

MapTest make_test(const World& world, const LightSource& light, const View& map_view) {
    MapTest test;
    test.filter = std::min(world.settings.shadow_filter, map_view.width / 2);
    test.bias = static_cast<float>(world.settings.shadow_bias);
    test.perspective = map_view.perspective;
    test.reach = static_cast<float>(test.filter / map_view.lens.focal.x);
    test.light = light.position;
    test.forward = world.view.forward;
    test.error = depth_error(world.view);
    return test;
}

void aim(const World& world, const View& view, ShadowMap& map) {
    map.view = view;
    map.plain.reset();
    map.clip_from_world = view.clip_from_world;
    map.has_casters = sees_casters(world, view);
    map.stride = row_stride(view.width);
}

}  // namespace

void aim_shadow_maps(const World& world, const LightSource& light, LightShadows& shadows) {
    std::vector<ShadowMap>& maps = shadows.maps;
    const int size = map_size(world, light);
    std::vector<View> views;
    if (light.is_directional) {
        views.push_back(directional_view(
            world, light, visible_bounds(world, looking(Vec3{0}, light.direction).view_from_world()), false, size));
    } else if (light.is_spot && light.cos_cutoff > 0.49) {  // Up to 60 degrees; wider would waste its texels.
        const double tangent = std::tan(std::max(std::acos(double{light.cos_cutoff}), 1e-3));
        views.push_back(perspective_view(world, light, light.direction, tangent, size));
    } else {
        // The margin makes the faces overlap, so a filter never reaches past its face and there are no seams.
        for (int face = 0; face < 6; ++face) {
            Vec3 axis{0};
            axis[face / 2] = face % 2 == 0 ? 1 : -1;
            views.push_back(perspective_view(world, light, axis, 1, size));
        }
    }
    shadows.map_test = make_test(world, light, views[0]);
    maps.resize(views.size());
    for (std::size_t i = 0; i < views.size(); ++i) aim(world, views[i], maps[i]);
}

bool aim_at_points(const World& world, const LightSource& light, std::span<const Vec3> points, Cascade& cascade) {
    const Mat4 axes = light.is_directional ? looking(Vec3{0}, light.direction).view_from_world() : Mat4{1};
    Box bounds;
    for (const Vec3& point : points) bounds.add(transform_point(axes, point));
    const Vec3 away = bounds.centre() - Vec3(light.position);
    const double sine = bounds.radius() / glm::length(away);  // Of the half angle that they fill, seen from the light.
    if (bounds.empty() || !(light.is_directional || (sine > 1e-7 && sine < 0.5))) return false;
    const int size = map_size(world, light);
    aim(world,
        light.is_directional ? directional_view(world, light, bounds, true, size)
                             : perspective_view(world, light, away, std::tan(std::asin(sine)), size),
        cascade.map);
    cascade.test = make_test(world, light, cascade.map.view);
    return true;
}

Image<float> shadow_map_depths(const World& world, const std::vector<ShadowMap>& maps) {
    const int size = maps[0].view.width;
    const int across = std::min(3, static_cast<int>(maps.size()));
    Image<float> depths(across * size, static_cast<int>(maps.size()) / across * size);
    for (int i = 0; i < std::ssize(maps); ++i) {
        const ShadowMap& map = maps[i];
        for (int y = 0; map.has_casters && y < size; ++y) {
            for (int x = 0; x < size; ++x) {
                const float screen_z = map.screen_z[static_cast<std::size_t>(y) * map.stride + x];
                if (screen_z <= map.view.farthest) continue;
                depths.at(i / 2 * size + x, i % 2 * size + y) =
                    static_cast<float>(depth_at(map.view, screen_z) * world.space.unit);
            }
        }
    }
    return depths;
}

}  // namespace scanline
