#include "render/engines/fast/fast.h"

#include <atomic>
#include <numeric>

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "render/world/target_frame.h"

namespace scanline::fast {
namespace {

// Small enough that depth and ids stay in a core's cache. Narrower ones set up more triangles twice, and cut up the
// rows that memory streams best. They are lower where many cores would otherwise have too few to share.
glm::ivec2 tile_size(const World& world) {
    int rows = 32;
    while (rows > 8 && world.view.height / rows < 2 * concurrency()) rows /= 2;
    return {world.multisamples ? padded(4096 / world.settings.samples) : 2048, rows};
}

constexpr glm::ivec2 map_tile{1024, 64};

// Gives each draw room for just what its pixels will read.
void lay_out_records(FrameJob& job) {
    const World& world = job.world;
    const RenderSettings& settings = world.settings;
    const bool shades = wants_color(job.frame);
    const bool needs_colors = shades || !job.frame.albedo.empty();
    const bool phong = settings.shading == Shading::phong;
    job.has_labels = !job.frame.depth.empty() || !job.frame.object.empty() || !job.frame.face.empty();
    if (!shades && !wants_points(job.frame)) return;
    job.layouts.resize(world.draws.size());
    job.record_size = widest_vector;
    for (std::size_t i = 0; i < world.draws.size(); ++i) {
        const Instance& instance = world.instances[world.draws[i].instance];
        const Surface& surface = world.surfaces[world.draws[i].surface];
        const bool needs_normal = (shades && (phong || surface.catches_shadows)) || !job.frame.normal.empty();

        const bool interpolates_color = world.interpolates_color(instance, surface);

        int size = record_header;
        const auto room = [&](bool needed, int floats = group_size) {
            return needed ? std::exchange(size, size + floats) : 0;
        };
        RecordLayout& layout = job.layouts[i];
        layout.normal = room(needs_normal || settings.shadows != Shadows::none || world.occludes(surface));
        layout.orients = needs_normal && surface.needs_orienting();
        layout.intensity = room(shades && interpolates_color);
        const bool reads_maps = (needs_colors && (surface.has_color_maps() || surface.alpha_blend)) ||
                                (needs_normal && surface.orients_by_maps());
        layout.uv = room(reads_maps || !job.frame.uv.empty());
        layout.extras = room(reads_maps && !instance.geometry().extras.empty() &&
                             (surface.reads_second_uv || surface.reads_vertex_alpha));
        layout.vertex_color = room(needs_colors && instance.geometry().has_colors);
        layout.tangent = room(needs_normal && surface.needs_tangent());
        layout.position =
            room(shades && phong && surface.is_lit() &&
                 (world.draws[i].is_points_or_lines || (world.view.perspective && !world.corrects_perspective())));
        layout.facet_normal = room(settings.shadows == Shadows::volume || settings.shadows == Shadows::ray, 4);
        layout.reflections =
            room(shades && !phong && (!interpolates_color || wants_terms(job.frame)),
                 group_size * static_cast<int>(world.lights.size()) * (surface.colors_light() ? 3 : 1));
        layout.image_light = room(layout.reflections != 0 && world.environment, 3 * group_size);
        job.record_size = std::max(job.record_size, size);
    }
}

// The stages interleave within tiles, so the time that all tiles took is shared out as the threads spent it.
void add_tile_times(std::vector<TileMemory>& threads, double milliseconds, bool has_stencil, Frame& frame) {
    Vec3 spent{1e-9};
    for (TileMemory& memory : threads) {
        spent += Vec3(std::exchange(memory.visibility_ms, 0), std::exchange(memory.stencil_ms, 0),
                      std::exchange(memory.shading_ms, 0));
    }
    spent *= milliseconds / (spent.x + spent.y + spent.z);
    frame.times.push_back({"visibility", spent.x});
    if (has_stencil) frame.times.push_back({"shadow counts", spent.y});
    frame.times.push_back({"shading", spent.z});
}

}  // namespace

alignas(64) constexpr decltype(integers) integers = [] {
    std::remove_const_t<decltype(integers)> numbers{};
    std::iota(numbers.begin(), numbers.end(), 0.0F);
    return numbers;
}();

Engine::Engine(const std::string& simd) {
    Names names;
    for (const Kernels* kernels : usable_kernels()) names.push_back(kernels->name);
    if (names.empty()) fail("this processor has none of the instruction sets that scanline was built for");
    const std::optional<int> index = simd.empty() || simd == "auto" ? 0 : find_name(simd, names);
    if (!index) fail<UsageError>("SIMD target ", quote(simd), " is not one of this processor's: ", join(names, ", "));
    kernels_ = usable_kernels()[*index];
}

// Tiles do not touch each other's pixels, so it cannot matter which thread takes which.
template <class DrawTile>
void Engine::for_each_tile(const Bins& bins, const DrawTile& draw_tile) {
    const int tile_count = static_cast<int>(bins.tiles.size());
    const int threads = std::min(concurrency(), tile_count);
    if (std::ssize(memory_) < threads) memory_.resize(threads);
    std::atomic<int> next = 0;
    parallel_for(threads, [&](int thread) {
        for (int tile = next++; tile < tile_count; tile = next++) draw_tile(tile, memory_[thread]);
    });
}

void Engine::draw_shadow_maps(const World& world, FrameShadows& shadows) {
    for (LightShadows& light : shadows) {
        for (ShadowMap* map : light.maps_to_draw()) {
            bin_clusters(world, map->view, light.casting, map_tile, map_bins_);
            const MapJob job{world, light.casting, *map, map_bins_};
            for_each_tile(map_bins_, [&](int tile, TileMemory& memory) {
                world.allow_stopping();
                kernels_->draw_map_tile(job, tile, memory);
            });
        }
    }
}

bool Engine::render(const World& world, FrameShadows& shadows, Frame& frame) {
    Stopwatch stopwatch;
    draw_shadow_maps(world, shadows);
    if (world.settings.shadows == Shadows::map) frame.times.push_back({"shadow maps", stopwatch.lap()});

    bin_clusters(world, world.view, {}, tile_size(world), bins_);
    volume_bins_.resize(shadows.size());
    for (std::size_t i = 0; i < shadows.size(); ++i) bin_volume(shadows[i], bins_, volume_bins_[i]);
    FrameJob job{world, shadows, frame, bins_, volume_bins_, {}, 0};
    lay_out_records(job);
    frame.times.push_back({"binning", stopwatch.lap()});

    for (TileMemory& memory : memory_) memory.has_drawn = false;
    for_each_tile(bins_, [&](int tile, TileMemory& memory) {
        world.report_progress(tile / static_cast<double>(bins_.tiles.size()));
        kernels_->draw_tile(job, tile, memory);
    });
    add_tile_times(memory_, stopwatch.lap(), world.settings.shadows == Shadows::volume, frame);
    return ranges::any_of(memory_, &TileMemory::has_drawn);
}

}  // namespace scanline::fast
