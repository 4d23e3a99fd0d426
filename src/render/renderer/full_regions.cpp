#include "render/renderer/full_regions.h"

#include "base/ranges.h"

namespace scanline {
namespace {

// In pixels; z is 0. It is everywhere if a part of the instance is behind the eye, or where the lens does not see.
Box box_on_screen(const World& world, const Instance& instance) {
    constexpr double everywhere = 1e9;
    const int steps = world.camera.is_curved() ? 8 : 1;  // Its edges bend then.
    const Box& own = instance.geometry().bounds;
    Box box;
    for (int i = 0; !own.empty() && i < (steps + 1) * (steps + 1) * (steps + 1); ++i) {
        const Vec3 share =
            Vec3(i % (steps + 1), i / (steps + 1) % (steps + 1), i / (steps + 1) / (steps + 1)) / (1.0 * steps);
        const Vec3 point = transform_point(instance.world_from_normalized, glm::mix(own.low, own.high, share));
        const std::optional<Vec2> pixel = world.camera.pixel_of(point);
        if (!pixel || (world.view.perspective && glm::dot(point, Vec3(world.view.forward)) <= 0))
            return {Vec3{-everywhere}, Vec3{everywhere}};
        box.add(Vec3(*pixel, 0));
    }
    if (box.empty()) return box;
    const int pen = instance.geometry().points_and_lines.empty() && !instance.mesh->cloud
                        ? 0
                        : std::max(instance.point_size, instance.line_width);
    return box.grown(1 + pen + (world.camera.is_curved() ? 0.1 * box.radius() : 0));
}

struct ObjectWindow {
    int object = 0;
    glm::ivec2 low{0};
    glm::ivec2 high{0};
};

// Takes out some whose boxes do not touch, so that one frame can show each of them whole.
std::vector<ObjectWindow> take_apart(std::vector<ObjectWindow>& waiting, glm::ivec2 size) {
    constexpr int cell = 8;
    Image<char> is_taken(size.x / cell + 1, size.y / cell + 1);
    std::vector<ObjectWindow> apart;
    std::erase_if(waiting, [&](const ObjectWindow& patch) {
        const glm::ivec2 low = patch.low / cell;
        const glm::ivec2 high = patch.high / cell;
        const int width = high.x - low.x + 1;
        for (int y = low.y; y <= high.y; ++y) {
            if (ranges::count(std::span(&is_taken.at(low.x, y), width), 1) > 0) return false;
        }
        for (int y = low.y; y <= high.y; ++y) std::fill_n(&is_taken.at(low.x, y), width, 1);
        apart.push_back(patch);
        return true;
    });
    return apart;
}

// The scene's camera shows the frame whose top left pixel is at `corner`.
void count_frame(Scene& scene, glm::ivec2 corner, const std::vector<Box>& boxes, const DrawIds& draw_ids,
                 std::vector<Region>& regions) {
    const Vec3 offset(corner, 0);
    std::vector<ObjectWindow> waiting;
    for (int i = 0; i < std::ssize(boxes); ++i) {
        const Box within = boxes[i].overlap({offset, offset + Vec3(scene.render.size - 1, 0)});
        if (!within.empty()) waiting.push_back({i, within.low - offset, within.high - offset});
    }
    while (!waiting.empty()) {
        const std::vector<ObjectWindow> patches = take_apart(waiting, scene.render.size);
        for (Object& object : scene.objects) object.visible = false;
        for (const ObjectWindow& patch : patches) scene.objects[patch.object].visible = true;
        const Image<std::int32_t>& ids = draw_ids(scene);
        for (const ObjectWindow& patch : patches) {
            for (int y = patch.low.y; y <= patch.high.y; ++y) {
                for (int x = patch.low.x; x <= patch.high.x; ++x) {
                    if (ids.at(x, y) == patch.object) regions[patch.object].add(corner + glm::ivec2(x, y));
                }
            }
        }
    }
}

}  // namespace

void Region::add(glm::ivec2 pixel) {
    ++pixels;
    low = glm::min(low, pixel);
    high = glm::max(high, pixel);
}

std::vector<Region> find_full_regions(Scene scene, const World& world, const DrawIds& draw_ids) {
    std::vector<Box> boxes(scene.objects.size());
    for (const Instance& instance : world.instances) boxes[instance.object].add(box_on_screen(world, instance));
    std::vector<Region> regions(boxes.size());
    count_frame(scene, {0, 0}, boxes, draw_ids, regions);
    const Lens lens = lens_of(scene.camera, scene.render.size);
    for (int place = 0; place < 9 && scene.camera.projection != Projection::equirectangular; ++place) {
        const glm::ivec2 corner = (glm::ivec2(place % 3, place / 3) - 1) * scene.render.size;
        scene.camera.intrinsics = Vec4(lens.focal, lens.centre - Vec2(corner));
        scene.camera.skew = lens.skew;
        if (corner != glm::ivec2{0}) count_frame(scene, corner, boxes, draw_ids, regions);
    }
    return regions;
}

}  // namespace scanline
