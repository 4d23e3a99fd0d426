// Prepares a frame, hands it to the engine that suits it, and adds what is drawn afterwards.
#include "scanline/renderer.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "core/stopwatch.h"
#include "core/text.h"
#include "raster/fast/fast.h"
#include "raster/overlay.h"
#include "raster/shadow_map.h"
#include "raster/target_frame.h"
#include "raster/textbook/textbook.h"
#include "scene/validate.h"

namespace scanline {
namespace {

constexpr int most_threads = 1024;

int checked_threads(int threads) {
    if (threads < 0 || threads > most_threads)
        fail<UsageError>("threads must be from 0 (all cores) to ", most_threads, ", not ", threads);
    return threads > 0 ? threads : tbb::info::default_concurrency();
}

// Options that only demonstrate something live in the textbook engine alone.
bool needs_textbook(const RenderSettings& settings) {
    return settings.engine == Engine::textbook || settings.polygons == Polygons::whole;
}

Buffers with_prerequisites(Buffers buffers, const Scene& scene) {
    if (buffers.contains(Buffer::shadowmap) &&
        (scene.render.shadows != Shadows::map || !scene.lights[0].casts_shadow)) {
        fail<UsageError>("the shadowmap buffer needs shadows = map, and a first light that casts shadows");
    }
    if (buffers.contains(Buffer::wireframe)) buffers.insert({Buffer::picture, Buffer::depth});
    if (buffers.contains(Buffer::picture) && scene.render.overlay != Overlay::none) buffers.insert(Buffer::depth);
    return buffers;
}

}  // namespace

struct Renderer::State {
    explicit State(const RendererOptions& options) : arena(checked_threads(options.threads)), fast(options.simd) {
        // oneTBB starts no more threads than there are cores unless it is told that it may.
        if (options.threads > tbb::info::default_concurrency()) {
            thread_limit.emplace(tbb::global_control::max_allowed_parallelism, options.threads);
        }
    }

    void render(const Scene& scene, const Buffers& buffers, Observer* observer) {
        Stopwatch stopwatch;
        allocate(frame, with_prerequisites(buffers, scene), scene.render);
        cache.begin_frame();
        const World world = make_world(scene, cache);
        frame.times.push_back({"set-up", stopwatch.lap()});
        prepare_shadows(world, shadows);
        if (scene.render.shadows == Shadows::volume) frame.times.push_back({"silhouettes", stopwatch.lap()});

        if (observer != nullptr || needs_textbook(scene.render)) {
            textbook::render(world, shadows, frame, observer);
        } else {
            fast.render(world, shadows, frame);
        }

        if (buffers.contains(Buffer::shadowmap)) frame.shadowmap = shadow_map_depths(world, shadows[0].maps);
        if (buffers.contains(Buffer::wireframe)) {
            frame.wireframe = frame.picture;
            draw_overlay(world, frame.depth, Overlay::wireframe, frame.wireframe);
        }
        if (buffers.contains(Buffer::picture)) draw_overlay(world, frame.depth, scene.render.overlay, frame.picture);
    }

    std::optional<tbb::global_control> thread_limit;
    tbb::task_arena arena;
    fast::Engine fast;
    Cache cache;
    FrameShadows shadows;
    Frame frame;
};

std::vector<std::string> simd_targets() {
    std::vector<std::string> names;
    for (const fast::Kernels* kernels : fast::usable_kernels()) names.emplace_back(kernels->name);
    return names;
}

Renderer::Renderer(const RendererOptions& options) : state_(std::make_unique<State>(options)) {}
Renderer::Renderer(Renderer&& other) noexcept = default;
Renderer& Renderer::operator=(Renderer&& other) noexcept = default;
Renderer::~Renderer() = default;

const Frame& Renderer::render(const Scene& scene, const Buffers& buffers, Observer* observer) {
    validate(scene);
    std::optional<Scene> placed;
    if (!is_placed(scene.camera) || scene.lights.empty()) place_camera_and_lights(placed.emplace(scene));
    state_->arena.execute([&] { state_->render(placed ? *placed : scene, buffers, observer); });
    return state_->frame;
}

}  // namespace scanline
