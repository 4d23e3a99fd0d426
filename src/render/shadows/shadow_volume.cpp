#include "render/shadows/shadow_volume.h"

#include <glm/matrix.hpp>

#include "pipeline/shadow_volume.h"
#include "render/world/clip.h"

namespace scanline {
namespace {

bool segment_meets(const Box& box, const Vec3& from, const Vec3& direction, double length) {
    double enter = 0;
    double leave = length;
    for (int axis = 0; axis < 3; ++axis) {
        const double a = (box.low[axis] - from[axis]) / direction[axis];
        const double b = (box.high[axis] - from[axis]) / direction[axis];
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
}

class VolumeBuilder {
public:
    VolumeBuilder(const World& world, const LightSource& light, int object, std::vector<ShadowTriangle>& volume)
        : world_(world),
          light_(light),
          index_(object),
          instance_(world.instances[object]),
          clip_from_normalized_(instance_.clip_from_normalized(world.view).exact),
          volume_(volume) {}

    void build(Casting casting) {
        z_fail_ = counts_by_z_fail(world_, light_, instance_, casting);
        const std::vector<signed char> signs = casting_signs(instance_, light_, casting);
        const bool every_polygon = world_.settings.volume_extrude == VolumeExtrude::polygons;
        if (!every_polygon) {
            for (const SilhouetteEdge& edge : border_of(instance_.mesh->adjacency.value(), signs)) {
                const int first = edge.weight > 0 ? 0 : 1;
                add_side(edge.vertices[first], edge.vertices[1 - first], std::abs(edge.weight));
            }
        }
        if (!every_polygon && !z_fail_) return;
        const std::span<const Triangle> triangles = instance_.geometry().triangles_without_reverse_faces();
        for (std::size_t i = 0; i < triangles.size(); ++i) {
            if (signs[i] == 0) continue;
            const auto& [a, b, c] = triangles[i].vertices;
            if (z_fail_) add_caps(a, b, c, signs[i]);
            if (!every_polygon) continue;
            add_side(a, b, signs[i]);
            add_side(b, c, signs[i]);
            add_side(c, a, signs[i]);
        }
    }

private:
    using Point = pipeline::ClipCorner;

    // Exactly as the engines transform it, so that a cap has the very depth of its triangle.
    [[nodiscard]] Point on_caster(int vertex) const {
        return pipeline::transform(clip_from_normalized_, instance_.geometry().vertices[vertex].position, state_);
    }

    // A direction is a point at infinity: its fourth coordinate is 0. An orthographic view cannot show one, and gets a
    // point very far off instead.
    [[nodiscard]] Point at_infinity(int vertex) const {
        const Vec4 own{instance_.geometry().vertices[vertex].position, 1};
        if (world_.view.perspective) return {clip_from_normalized_ * pipeline::at_infinity(own, own_light_)};
        const Vec3 position =
            transform_point(instance_.world_from_normalized, instance_.geometry().vertices[vertex].position);
        const Vec3 away = glm::normalize(light_.place().w * position - Vec3(light_.place()) + 1e-100);
        return {world_.view.clip_from_world * (Vec4(away, 0) + 1e-4 * Vec4(position, 1))};
    }

    // Parallel rays all meet at one vanishing point, so there the far cap and half of each side have no area.
    [[nodiscard]] bool ends_in_point() const { return light_.is_directional && world_.view.perspective; }

    void add_side(int a, int b, int weight) {
        const Point near_b = on_caster(b);
        const Point far_a = at_infinity(a);
        add({near_b, on_caster(a), far_a}, weight, false);
        if (!ends_in_point()) add({near_b, far_a, at_infinity(b)}, weight, false);
    }

    void add_caps(int a, int b, int c, int weight) {
        add({on_caster(a), on_caster(b), on_caster(c)}, weight, true);
        if (!ends_in_point()) add({at_infinity(c), at_infinity(b), at_infinity(a)}, weight, true);
    }

    void add(const std::array<Point, 3>& corners, int weight, bool is_cap) {
        clipped_.corners.assign(corners.begin(), corners.end());
        clipped_.outline.assign({0, 1, 2});
        if (is_outside(world_.view, clipped_, false)) return;
        pipeline::clip(clipped_, state_);
        const std::vector<int>& outline = clipped_.outline;
        const auto on_screen = [&](std::size_t i) { return pipeline::to_screen(clipped_.corners[outline[i]], {0, 0}); };
        for (std::size_t i = 2; i < outline.size(); ++i) {
            const std::array piece{on_screen(0), on_screen(i - 1), on_screen(i)};
            const double area = pipeline::twice_area(piece[0], piece[1], piece[2]);
            if (area == 0) continue;
            // Z-pass adds 1 where the line of sight enters a volume before the point; z-fail where it leaves behind it.
            const bool enters = (area < 0) != instance_.mirrored;
            volume_.push_back({piece, enters != z_fail_ ? weight : -weight, z_fail_, is_cap, index_});
        }
    }

    const World& world_;
    const LightSource& light_;
    int index_;
    const Instance& instance_;
    Mat4 clip_from_normalized_;
    Vec4 own_light_ = light_in(instance_, light_);
    std::vector<ShadowTriangle>& volume_;
    bool z_fail_ = false;
    pipeline::RasterState state_ = world_.view.state();
    pipeline::ClipPolygon clipped_;
};

}  // namespace

Vec4 light_in(const Instance& instance, const LightSource& light) {
    return glm::inverse(instance.world_from_normalized) * light.place();
}

std::vector<signed char> casting_signs(const Instance& instance, const LightSource& light, Casting casting) {
    const std::vector<glm::vec4>& planes = instance.mesh->adjacency.value().planes;
    const glm::vec4 place = glm::normalize(light_in(instance, light));
    const signed char away = casting == Casting::both_sides ? -1 : 0;
    std::vector<signed char> signs(planes.size() + 1, 0);
    for (std::size_t i = 0; i < planes.size(); ++i)
        signs[i] = glm::dot(planes[i], place) > 0 ? static_cast<signed char>(1) : away;
    return signs;
}

bool counts_by_z_fail(const World& world, const LightSource& light, const Instance& instance, Casting casting) {
    const VolumeCount method = world.settings.volume_count;
    return method == VolumeCount::z_fail ||
           (method == VolumeCount::automatic && !z_pass_is_right(world, light, instance, casting));
}

bool z_pass_is_right(const World& world, const LightSource& light, const Instance& instance, Casting casting) {
    const Cull cull = world.settings.cull == Cull::none && !instance.double_sided ? Cull::back : world.settings.cull;
    if (!instance.opaque || cull == Cull::front || (cull == Cull::back && casting != Casting::facing_light))
        return false;
    const View& view = world.view;
    Box near_plane;
    for (const glm::vec3 corner : Box{{-1, -1, 0}, {view.width, view.height, 0}}.corners()) {
        near_plane.add(
            Vec3(to_glm(unproject(view, pixel_point(view, corner.x, corner.y), depth_at(view, view.nearest)))));
    }
    const Vec3 to_light = Vec3(light.place()) - light.place().w * near_plane.centre();
    const Box reach = instance.bounds.grown(1.01 * near_plane.radius() + 1e-6);
    return !segment_meets(reach, near_plane.centre(), to_light, light.is_directional ? INFINITY : 1);
}

std::vector<SilhouetteEdge> silhouette_of(const Instance& instance, const LightSource& light, Casting casting) {
    return border_of(instance.mesh->adjacency.value(), casting_signs(instance, light, casting));
}

void build_shadow_volume(const World& world, const LightSource& light, const std::vector<Casting>& casting,
                         std::vector<ShadowTriangle>& volume) {
    for (int object = 0; object < std::ssize(casting); ++object) {
        if (casting[object] != Casting::none) VolumeBuilder(world, light, object, volume).build(casting[object]);
    }
}

}  // namespace scanline
