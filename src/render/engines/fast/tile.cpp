// One tile, from its clear to its finished pixels: each antialiasing sample, and within it each translucent layer.
#include "render/engines/fast/tile.h"

#include "base/stopwatch.h"
#include "render/engines/fast/gathered.h"
#include "render/engines/fast/layers.h"
#include "render/engines/fast/multisample.h"

SCANLINE_TARGET_BEGIN
namespace {

class TileRenderer {
public:
    TileRenderer(const FrameJob& job, const Tile& tile)
        : job_(job), world_(job.world), frame_(job.frame), memory_(tile.memory), tile_(tile) {}

    void draw() {
        const bool antialiased = world_.samples.size() > 1;
        if (wants_data(frame_)) {
            draw_nearest(!frame_.overdraw.empty());
            write_planes(job_, tile_);
        }
        const bool is_drawn = wants_data(frame_) && !antialiased;
        if (wants_color(frame_) && !antialiased && needs_no_gathering()) {
            if (!is_drawn) draw_nearest();
            shade_to_picture(job_, tile_, wants_points(frame_));
        } else {
            if (wants_points(frame_)) write_points(job_, tile_);
            if (wants_color(frame_)) world_.multisamples ? multisample() : gather_and_resolve(is_drawn);
        }
        memory_.shading_ms += stopwatch_.lap();
    }

private:
    [[nodiscard]] bool needs_no_gathering() const {
        return frame_.color.empty() && frame_.alpha.empty() && !wants_terms(frame_) && !world_.has_translucency &&
               !world_.shows_environment && !world_.backdrop;
    }

    void draw_nearest(bool counts_overdraw = false) {
        memory_.shading_ms += stopwatch_.lap();
        if (counts_overdraw) {
            memory_.overdraw.reserve(tile_.plane_size());
            fill_plane<Int>(tile_, memory_.overdraw.data(), 0);
        }
        draw_visibility(job_, tile_, Drawn::all, counts_overdraw);
        finish_visibility();
    }

    void finish_visibility() {
        memory_.has_drawn = memory_.has_drawn || memory_.ranges.size() > 1;
        memory_.visibility_ms += stopwatch_.lap();
        if (world_.settings.shadows != Shadows::volume) return;
        for (int i = 0; i < tile_.plane_count(); ++i) count_shadow_volumes(job_, tile_.of_sample(i));
        memory_.stencil_ms += stopwatch_.lap();
    }

    void multisample() {
        tile_.multisamples = world_.samples;
        draw_nearest();
        list_edges(job_, tile_);
        if (needs_no_gathering()) {
            shade_to_picture(job_, tile_, false);
        } else {
            const Gathered whole(job_, tile_);
            fill_plane<Float>(tile_, whole.channel(Channel::uncovered), to_float(world_.settings.samples));
            shade_and_gather(job_, tile_);
            whole.resolve_tile();
        }

        const EdgeList& list = memory_.edges;
        if (list.vectors.empty()) return;
        Bin shape;
        const Tile edges = edge_tile(job_, tile_, shape);
        const Gathered fragments(job_, edges);
        std::copy_n(list.weights.data(), edges.plane_size(), fragments.channel(Channel::uncovered));
        shade_and_gather(job_, edges);
        fragments.for_each_sum([&](float* plane) { sum_fragments(list, plane); });
        for (const EdgeList::Vector& vector : list.vectors) fragments.resolve_vector(vector.x, vector.y, vector.first);
    }

    void gather_and_resolve(bool is_drawn) {
        const Gathered gathered(job_, tile_);
        for (const glm::vec2 sample : world_.samples) {
            world_.allow_stopping();
            tile_.sample = sample;
            fill_plane<Float>(tile_, gathered.channel(Channel::uncovered), tile_.bin.left, tile_.bin.right, 1.0F);
            if (!world_.has_translucency) {
                if (!is_drawn) draw_nearest();
                shade_and_gather(job_, tile_);
                continue;
            }
            memory_.shading_ms += stopwatch_.lap();
            draw_visibility(job_, tile_, Drawn::opaque);
            draw_visibility(job_, tile_, Drawn::translucent);
            if (const int strips = strips_needed(tile_); strips > 1) return start_again_in(strips);
            gather_layers(gathered);
        }
        gathered.resolve_tile();
    }

    // Where nothing translucent lies, the first layer is the opaque surface that is in the planes already.
    void gather_layers(const Gathered& gathered) {
        float* left = gathered.channel(world_.has_transmission ? Channel::most_left : Channel::uncovered);
        fill_plane<Float>(tile_, left, tile_.bin.left, tile_.bin.right, 1.0F);
        sort_stacks(tile_);
        take_layer(tile_, left);
        do {
            finish_visibility();
            shade_and_gather(job_, tile_);
            memory_.shading_ms += stopwatch_.lap();
            clear_visibility(tile_);
        } while (take_layer(tile_, left));
        if (world_.has_transmission) gathered.add_backdrop_through_glass();
    }

    void start_again_in(int strips) {
        const int first = tile_.first_row;
        const int rows = tile_.end_row - first;
        for (int strip = 0; strip < strips; ++strip) {
            tile_.first_row = first + rows * strip / strips;
            tile_.end_row = first + rows * (strip + 1) / strips;
            gather_and_resolve(false);
        }
    }

    const FrameJob& job_;
    const World& world_;
    Frame& frame_;
    TileMemory& memory_;
    Tile tile_;
    Stopwatch stopwatch_;
};

void draw_tile(const FrameJob& job, int index, TileMemory& memory) {
    TileRenderer(job, make_tile(job.world.view, job.bins.tiles[index], row_stride(job.bins.tile_size.x), memory))
        .draw();
}

}  // namespace
SCANLINE_TARGET_END

namespace scanline::fast {

const Kernels& SCANLINE_KERNELS() {
    static constexpr Kernels kernels{SCANLINE_SIMD_NAME, draw_tile, draw_map_tile};
    return kernels;
}

}  // namespace scanline::fast
