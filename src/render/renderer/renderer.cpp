// Prepares a frame, hands it to the engine that suits it, and adds what is drawn afterwards.
#include "scanline/renderer.h"

#include <atomic>
#include <cassert>

#include "base/color.h"
#include "base/parallel.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "render/engines/fast/fast.h"
#include "render/engines/hidden_line/ink.h"
#include "render/engines/ray/ray.h"
#include "render/engines/textbook/textbook.h"
#include "render/renderer/derived_buffers.h"
#include "render/renderer/full_regions.h"
#include "render/renderer/omissions.h"
#include "render/renderer/overlay.h"
#include "render/renderer/placement.h"
#include "render/renderer/threads.h"
#include "render/shadows/shadow_map.h"
#include "render/world/target_frame.h"
#include "schema/validate.h"

namespace scanline {
namespace {

// Those that were asked for, and those that they are made from.
Buffers buffers_to_draw(const Buffers& asked, const Scene& scene) {
    Buffers buffers = asked;
    for (const Buffer buffer : asked) {
        const BufferInfo& info = info_of(buffer);
        if (info.needs && !info.needs->holds(scene))
            fail<UsageError>("the ", info.name, " buffer needs ", info.needs->what);
        buffers.insert(info.made_from.begin(), info.made_from.end());
    }
    if (buffers.contains(Buffer::picture) && scene.render.overlay != Overlay::none) buffers.insert(Buffer::depth);
    return buffers;
}

FrameUse use_of(const Scene& scene, const Frame& frame, bool draws_edges) {
    const RenderSettings& render = scene.render;
    const bool is_fast = render.engine == Engine::fast && !only_textbook_can_draw(render);
    if (draws_edges || render.overlay != Overlay::none || draws_lines(render) || !(is_fast || traces_rays(scene)))
        return {};
    const bool shades = wants_color(frame) || fast::wants_points(frame) || traces_rays(scene);
    const Detail without_shadows = shades ? Detail::shading : Detail::coverage;
    return {render.shadows != Shadows::none ? Detail::shadows : without_shadows,
            !traces_rays(scene) && render.shading == Shading::phong && frame.overdraw.empty() &&
                (render.shadows == Shadows::none || render.shadows == Shadows::map)};
}

}  // namespace

struct Renderer::State {
    explicit State(const RendererOptions& options)
        : threads(thread_count(options.threads)), fast(options.simd), progress(options.progress) {}

    // This and draw_lines return whether anything was in view.
    bool draw_surfaces(const Scene& scene, const World& world, Frame& frame, Observer* observer) {
        if (traces_rays(scene)) return ray::render(scene, world, frame, observer);
        Stopwatch stopwatch;
        const std::unique_ptr<ShadowRays> rays =
            scene.render.shadows == Shadows::ray ? ray::make_shadow_rays(world) : nullptr;
        prepare_shadows(world, shadows, rays.get());
        if (rays) frame.times.push_back({"hierarchy", stopwatch.lap()});
        if (scene.render.shadows == Shadows::volume) frame.times.push_back({"silhouettes", stopwatch.lap()});
        const bool by_the_book =
            observer != nullptr || scene.render.engine == Engine::textbook || only_textbook_can_draw(scene.render);
        const bool is_seen =
            by_the_book ? textbook::render(world, shadows, frame, observer) : fast.render(world, shadows, frame);
        if (rays) frame.intersection_tests = rays->tests();
        return is_seen;
    }

    // The lines take the place of the colours; depth, ids and the rest are still the surfaces'.
    static bool draw_lines(const Scene& scene, const World& world, Frame& frame, bool as_svg) {
        Stopwatch stopwatch;
        const std::vector<lines::Segment> segments = lines::find_segments(scene, world);
        const std::vector<Polyline> drawing = lines::ink_segments(segments, scene.render);
        if (as_svg) frame.svg = lines::svg_of(drawing, scene.render);
        if (wants_color(frame)) {
            Picture picture = lines::picture_of(drawing, scene.render);
            if (!frame.color.empty()) frame.color = linear_colors(picture, frame.gamma);
            for (std::size_t i = 0; i < frame.alpha.values().size(); ++i)
                frame.alpha.values()[i] = static_cast<float>(picture.values()[4 * i + 3]) / 255;
            if (!frame.picture.empty()) frame.picture = std::move(picture);
        }
        frame.times.push_back({"hidden lines", stopwatch.lap()});
        return !segments.empty();
    }

    void render(Frame& frame, const Scene& scene, const Buffers& buffers, Observer* observer) {
        Stopwatch stopwatch;
        allocate(frame, buffers_to_draw(buffers, scene), scene.render);
        World world =
            make_world(scene, cache, use_of(scene, frame, observer != nullptr || buffers.contains(Buffer::wireframe)));
        std::atomic<double> most_done = 0;
        const auto report = [&](double done) { progress(done > most_done ? most_done = done : most_done.load()); };
        if (progress) world.progress = report;
        frame.times.push_back({"set-up", stopwatch.lap()});
        std::unique_ptr<AmbientOcclusion> occlusion;
        if (scene.render.ambient_occlusion && wants_color(frame) && !draws_lines(scene.render)) {
            occlusion = ray::find_ambient_occlusion(scene, world);
            world.occlusion = occlusion.get();
            frame.times.push_back({"ambient occlusion", stopwatch.lap()});
        }

        const bool only_lines = draws_lines(scene.render) && !wants_data(frame) && !wants_terms(frame) &&
                                !buffers.contains(Buffer::shadowmap);
        bool is_seen =
            !only_lines && (draw_surfaces(scene, world, frame, observer) || !(wants_color(frame) || wants_data(frame)));
        if (draws_lines(scene.render))
            is_seen = draw_lines(scene, world, frame, buffers.contains(Buffer::svg)) || is_seen;
        frame.warnings = omissions(scene, world, !traces_rays(scene) && !draws_lines(scene.render), !is_seen);

        derive_buffers(scene, world, frame);
        if (buffers.contains(Buffer::shadowmap)) frame.shadowmap = shadow_map_depths(world, shadows[0].maps);
        if (buffers.contains(Buffer::wireframe)) {
            frame.wireframe = frame.picture;
            const bool with_diagonals = scene.render.overlay == Overlay::triangles;
            draw_overlay(world, frame.depth, with_diagonals ? Overlay::triangles : Overlay::wireframe, frame.wireframe);
        }
        if (buffers.contains(Buffer::picture)) draw_overlay(world, frame.depth, scene.render.overlay, frame.picture);
    }

    Threads threads;
    fast::Engine fast;
    std::function<void(double)> progress;
    FramingCache framing_cache;
    Cache cache;
    FrameShadows shadows;
    Frame own_frame;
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
    assert(state_ != nullptr && "this Renderer was moved from");
    render_into(state_->own_frame, scene, buffers, observer);
    return state_->own_frame;
}

void Renderer::render_into(Frame& frame, const Scene& scene, const Buffers& buffers, Observer* observer) {
    assert(state_ != nullptr && "this Renderer was moved from");
    validate(scene);
    state_->threads.run([&] {
        state_->framing_cache.begin_frame();
        state_->cache.begin_frame();
        std::optional<Scene> placed;
        std::vector<std::string> warnings;
        if (needs_placing(scene)) warnings = place_camera_and_lights(placed.emplace(scene), state_->framing_cache);
        state_->render(frame, placed ? *placed : scene, buffers, observer);
        frame.warnings.insert(frame.warnings.end(), warnings.begin(), warnings.end());
    });
}

// Its many passes count as no frames, or the caches would forget what the next real one needs.
std::vector<Region> Renderer::full_regions(const Scene& scene) {
    assert(state_ != nullptr && "this Renderer was moved from");
    validate(scene);
    std::vector<Region> regions;
    state_->threads.run([&] {
        Scene plain = scene;
        place_camera_and_lights(plain, state_->framing_cache);
        plain.render = {.size = scene.render.size,
                        .engine = scene.render.engine,
                        .cull = scene.render.cull,
                        .gamma = scene.render.gamma,
                        .time = scene.render.time};
        Frame frame;
        regions = find_full_regions(plain, make_world(plain, state_->cache, use_of(plain, frame, false)),
                                    [&](const Scene& pass) -> const Image<std::int32_t>& {
                                        state_->render(frame, pass, {Buffer::object}, nullptr);
                                        return frame.object;
                                    });
    });
    return regions;
}

}  // namespace scanline
