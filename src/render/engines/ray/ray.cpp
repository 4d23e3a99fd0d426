#include "render/engines/ray/ray.h"

#include <atomic>

#include "base/parallel.h"
#include "base/stopwatch.h"
#include "render/engines/ray/splats.h"
#include "render/engines/ray/whitted.h"

namespace scanline::ray {
namespace {

struct Target {
    Frame& frame;
    bool has_color = wants_color(frame);
    bool has_data = wants_data(frame);
};

PixelLight gather(const Eye& eye, glm::ivec2 pixel, Whitted& whitted, Observer* observer) {
    const World& world = eye.world();
    PixelLight light;
    for (int sample = 0; sample < std::ssize(world.samples); ++sample) {
        Sampler sampler(pixel.x, pixel.y, sample);
        const glm::vec2 on_lens = sampler.in_disc();
        const float time = sampler.next().x;
        const glm::vec2 jitter = world.settings.jitter ? (sampler.next() - 0.5F) * world.sample_spacing : glm::vec2{0};
        if (const std::optional<Ray> ray =
                eye.through(glm::vec2(pixel) + world.samples[sample] + jitter, on_lens, time))
            whitted.add_sample(*ray, sampler, sample, light, observer);
    }
    return light;
}

// Returns whether it shows anything.
bool draw_pixel(const Eye& eye, const Splats& splats, glm::ivec2 pixel, Whitted& whitted, const Target& target) {
    const World& world = eye.world();
    Frame& frame = target.frame;
    const std::int64_t before = whitted.tests();
    const std::optional<ShadedSplat> splat = splats.seen_at(pixel);
    PixelLight light;
    if (target.has_color) light = splat ? splat->light : gather(eye, pixel, whitted, nullptr);
    if (!frame.tests.empty())
        frame.tests.at(pixel.x, pixel.y) =
            static_cast<int>(std::min<std::int64_t>(whitted.tests() - before, INT32_MAX));
    if (target.has_color) resolve_pixel(frame, world, pixel.x, pixel.y, light);
    const std::optional<Ray> ray = target.has_data && !splat ? eye.through(pixel) : std::nullopt;
    std::optional<PointData> data = ray ? whitted.probe(*ray) : std::nullopt;
    if (splat) data = splat->data;
    if (data) write_data(frame, world.space, pixel.x, pixel.y, *data);
    return light.alpha > 0 || data;
}

}  // namespace

bool render(const Scene& scene, const World& world, Frame& frame, Observer* observer) {
    constexpr glm::ivec2 tile{32, 16};
    Stopwatch stopwatch;
    const Hits hits(world, extras_of(scene, world), !frame.tests.empty());
    frame.times.push_back({"hierarchy", stopwatch.lap()});

    const Eye eye(scene, world);
    const View& view = world.view;
    const Splats splats(hits, eye);
    const Target target{frame};
    clear_data(frame);
    std::atomic<int> done = 0;
    std::atomic<bool> has_hit = false;
    const glm::ivec2 size{view.width, view.height};
    const glm::ivec2 tiles = (size + tile - 1) / tile;
    parallel_for(tiles.x * tiles.y, [&](int index) {
        const glm::ivec2 first = glm::ivec2(index % tiles.x, index / tiles.x) * tile;
        const glm::ivec2 end = glm::min(first + tile, size);
        Whitted whitted(hits);
        for (int y = first.y; y < end.y; ++y) {
            world.allow_stopping();
            for (int x = first.x; x < end.x; ++x) {
                if (draw_pixel(eye, splats, {x, y}, whitted, target) && !has_hit) has_hit = true;
            }
        }
        hits.add_tests(whitted.tests());
        world.report_progress(static_cast<double>(++done) / (tiles.x * tiles.y));
    });
    frame.intersection_tests = hits.tests();
    frame.times.push_back({"rays", stopwatch.lap()});

    // A pixel's rays depend on nothing else, so those that the observer follows are simply traced again for it.
    Whitted whitted(hits);
    for (int y = 0; observer != nullptr && y < view.height; ++y) {
        for (int x = 0; x < view.width; ++x) {
            if (observer->follows(x, y)) gather(eye, {x, y}, whitted, observer);
        }
    }
    return has_hit;
}

std::unique_ptr<ShadowRays> make_shadow_rays(const World& world) {
    return std::make_unique<Hits>(world, std::vector<Extras>(world.instances.size()));
}

}  // namespace scanline::ray
