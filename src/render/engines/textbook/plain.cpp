#include "render/engines/textbook/plain.h"

#include <algorithm>

#include "base/ranges.h"
#include "pipeline/framebuffer.h"
#include "pipeline/gouraud.h"
#include "pipeline/phong.h"
#include "render/engines/textbook/pass.h"
#include "render/world/corner.h"
#include "render/world/target_frame.h"

namespace scanline::textbook {
namespace {

struct SceneLighting {
    const World& world;
    const Surface& surface;

    glm::vec3 operator()(const glm::vec3& position, const glm::vec3& normal) const {
        const Vector<float> at = vector_of<float>(position);
        const SurfacePoint<float> point{at, normalize(vector_of<float>(normal)), direction_to_eye(world.view, at), {}};
        return plain_light(world.lights, surface, point);
    }
};

// A mesh stores its vertices in a space of its own, and they are lit in the world's.
template <class Program>
struct InWorld : Program {
    const World& world;
    const MeshPolygon& polygon;

    [[nodiscard]] auto corner(const MeshVertex& vertex, bool is_front) const {
        const Varyings lit = lit_point(world, {world.instances[polygon.instance], polygon.polygon, vertex.index});
        return Program::corner({lit.position, lit.normal}, is_front || world.settings.sides == Sides::front);
    }
};

// Flat shading is Gouraud's with one point, and so one colour, for all the corners.
void draw_polygon(const Pass& pass, const MeshPolygon& polygon, pipeline::Framebuffer& target) {
    using pipeline::Gouraud;
    using pipeline::Phong;
    const World& world = pass.world;
    const Instance& instance = world.instances[polygon.instance];
    const Mat4 matrix = pass.view.clip_from_world * instance.world_from_normalized;
    const SceneLighting light{world, world.surface_of(instance, instance.geometry().polygons[polygon.polygon].submesh)};
    target.state = pass.state(light.surface.cull(world.settings.cull), instance.mirrored);
    if (world.settings.shading == Shading::phong) {
        pipeline::draw(vertices_of(world, polygon), InWorld<Phong<SceneLighting>>{{matrix, light}, world, polygon},
                       target);
    } else {
        pipeline::draw(vertices_of(world, polygon), InWorld<Gouraud<SceneLighting>>{{matrix, light}, world, polygon},
                       target);
    }
}

// Calls `take(x, y, screen z, colour)` for each pixel that something covers.
void draw_sample(const World& world, glm::vec2 sample, int index, const auto& take) {
    const Pass pass{world, world.view, PassKind::color, sample};
    pipeline::Framebuffer target{pass.state()};
    const std::vector<MeshPolygon> polygons = drawing_order(pass);
    for (std::size_t i = 0; i < polygons.size(); ++i) {
        world.report_progress((index + static_cast<double>(i) / static_cast<double>(polygons.size())) /
                              world.settings.samples);
        draw_polygon(pass, polygons[i], target);
    }
    for (int i = 0; i < std::ssize(target.z_buffer); ++i) {
        if (target.z_buffer[i] > world.view.farthest)
            take(i % world.view.width, i / world.view.width, target.z_buffer[i], target.colors[i]);
    }
}

}  // namespace

bool is_plain(const World& world, const Frame& frame) {
    const RenderSettings& settings = world.settings;
    const auto is_plain_mesh = [](const Instance& instance) {
        return instance.opaque && instance.decal_rank == 0 && !instance.geometry().has_colors &&
               instance.geometry().points_and_lines.empty();
    };
    const auto is_plain_surface = [](const Surface& surface) {
        return !surface.has_color_maps() && !surface.needs_orienting();
    };
    return settings.shadows == Shadows::none && world.occlusion == nullptr &&
           settings.visibility != Visibility::painter && settings.depth_bits == 32 && !world.toning &&
           !world.multisamples && !wants_terms(frame) && !wants_data_beyond_depth(frame) &&
           ranges::all_of(world.instances, is_plain_mesh) && ranges::all_of(world.surfaces, is_plain_surface);
}

bool draw_plain_frame(const World& world, Frame& frame) {
    bool has_drawn = false;
    const auto write_depth = [&](int x, int y, float z, const glm::vec3& /*color*/) {
        has_drawn = true;
        write_data(frame, world.space, x, y, {.depth = depth_at(world.view, z)});
    };
    clear_data(frame);
    // Depth must not blend, so with antialiasing it gets a pass of its own, at the pixels' centres.
    const bool antialiased = world.samples.size() > 1;
    if (antialiased && wants_data(frame)) draw_sample(world, {0, 0}, 0, write_depth);
    if (antialiased && !wants_color(frame)) return has_drawn;

    Image<PixelLight> gathered(world.view.width, world.view.height);
    for (int index = 0; index < std::ssize(world.samples); ++index) {
        draw_sample(world, world.samples[index], index, [&](int x, int y, float z, const glm::vec3& color) {
            has_drawn = true;
            gathered.at(x, y).add({color}, glm::vec3{1}, 1);
            if (!antialiased) write_depth(x, y, z, color);
        });
    }
    resolve_frame(frame, world, gathered);
    return has_drawn;
}

}  // namespace scanline::textbook
