// One band, from its clear to its finished pixels: each antialiasing sample, and within it each translucent layer.
#include "raster/fast/band.h"

#include "core/stopwatch.h"
#include "raster/fast/output.h"
#include "raster/target_frame.h"

SCANLINE_TARGET_BEGIN
namespace {

class BandRenderer {
public:
    BandRenderer(const FrameJob& job, int index, BandMemory& memory)
        : job_(job),
          world_(job.world),
          frame_(job.frame),
          memory_(memory),
          band_(make_band(world_.view, job.bins, index, row_stride(world_.view.width), memory)) {
        memory.nearness.reserve(band_.plane_size());
        memory.ids.reserve(band_.plane_size());
        memory.row.reserve(band_.stride);
    }

    void draw() {
        const bool antialiased = world_.samples.size() > 1;
        if (wants_data(frame_)) {
            draw_layer({false, !frame_.overdraw.empty()});
            write_data_buffers(job_, band_);
        }
        const bool is_drawn = wants_data(frame_) && !antialiased;
        const bool only_picture = frame_.color.empty() && frame_.alpha.empty() && !wants_terms(frame_);
        if (wants_color(frame_) && only_picture && !antialiased && !world_.has_translucency) {
            if (!is_drawn) draw_layer({});
            shade_to_picture(job_, band_);
        } else if (wants_color(frame_)) {
            gather_samples(is_drawn);
            resolve_rows();
        }
        memory_.shading_ms += stopwatch_.lap();
    }

private:
    void draw_layer(Layer layer) {
        memory_.shading_ms += stopwatch_.lap();
        if (layer.counts_overdraw) {
            memory_.overdraw.reserve(band_.plane_size());
            fill_plane<Int>(band_, memory_.overdraw.data(), 0, band_.stride, 0);
        }
        draw_visibility(job_, band_, layer);
        memory_.has_drawn = memory_.has_drawn || memory_.ranges.size() > 1;
        memory_.visibility_ms += stopwatch_.lap();
        if (world_.settings.shadows != Shadows::volume) return;
        count_shadow_volumes(job_, band_);
        memory_.stencil_ms += stopwatch_.lap();
    }

    [[nodiscard]] float* channel(int index) const { return &memory_.gathered[index * band_.plane_size()]; }

    void gather_samples(bool first_is_drawn) {
        const int channels = wants_terms(frame_) ? Channel::channel_count : Channel::ambient_r;
        memory_.gathered.reserve(channels * band_.plane_size());
        for (int i = 0; i < channels; ++i) fill_plane<Float>(band_, channel(i), 0, band_.stride, 0.0F);
        for (const glm::vec2 sample : world_.samples) {
            band_.sample = sample;
            fill_plane<Float>(band_, channel(Channel::transmittance), band_.bin.left, band_.bin.right, 1.0F);
            if (!first_is_drawn) draw_layer({});
            shade_and_gather(job_, band_);
            while (world_.has_translucency && peel()) {
                draw_layer({true, false});
                shade_and_gather(job_, band_);
            }
        }
    }

    // Depth peeling: the next layer is what lies just behind this one. Returns whether any of that can be seen.
    bool peel() {
        memory_.peeled_nearness.reserve(band_.plane_size());
        memory_.peeled_order.reserve(band_.plane_size());
        bool shows_through = false;
        for (int y = band_.first_row; y < band_.end_row; ++y) {
            for (int x = band_.bin.left; x < band_.bin.right; x += lane_count) {
                const std::size_t at = band_.row_start(y) + x;
                const Int ids = load(&memory_.ids[at]);
                const Mask is_open = Int(0) < ids && load(channel(Channel::transmittance) + at) > least_transmittance;
                store(select(is_open, load(&memory_.nearness[at]), -INFINITY), &memory_.peeled_nearness[at]);
                if (!any(is_open)) continue;
                store(bits_of(gather4(memory_.orders.data(), ids)[0]), &memory_.peeled_order[at]);
                shows_through = true;
            }
        }
        return shows_through;
    }

    [[nodiscard]] SCANLINE_INLINE Vector<Float> gathered_color(int red, std::size_t at) const {
        return {load(channel(red) + at), load(channel(red + 1) + at), load(channel(red + 2) + at)};
    }

    void write_term(Image<float>& image, int red, int x, int y) const {
        if (image.empty()) return;
        const Vector<Float> mean =
            gathered_color(red, band_.row_start(y) + x) * (1 / to_float(world_.settings.samples));
        write_pixels(image, x, y, first_lanes(band_.view.width - x), mean.x, mean.y, mean.z);
    }

    void resolve_rows() {
        const RenderSettings& settings = world_.settings;
        const int width = band_.view.width;
        for (int y = band_.first_row; y < band_.end_row; ++y) {
            for (int x = 0; x < width; x += lane_count) {
                const std::size_t at = band_.row_start(y) + x;
                const Resolved<Float> pixel =
                    resolve(settings, gathered_color(Channel::color_r, at), load(channel(Channel::alpha) + at));
                write_pixels(frame_.color, x, y, first_lanes(width - x), pixel.color.x, pixel.color.y, pixel.color.z);
                write_pixels(frame_.alpha, x, y, first_lanes(width - x), pixel.alpha);
                write_term(frame_.ambient, Channel::ambient_r, x, y);
                write_term(frame_.diffuse, Channel::diffuse_r, x, y);
                write_term(frame_.specular, Channel::specular_r, x, y);
                if (frame_.picture.empty()) continue;
                const Resolved<Float> shown = for_picture(settings, pixel);
                store(pack_pixels(shown.color, to_int(encode_channel(shown.alpha, Gamma::linear)), settings.gamma),
                      &memory_.row[x]);
            }
            if (!frame_.picture.empty())
                std::memcpy(&frame_.picture.at(0, y), memory_.row.data(), width * sizeof(std::int32_t));
        }
    }

    const FrameJob& job_;
    const World& world_;
    Frame& frame_;
    BandMemory& memory_;
    Band band_;
    Stopwatch stopwatch_;
};

void draw_band(const FrameJob& job, int index, BandMemory& memory) {
    BandRenderer(job, index, memory).draw();
}

}  // namespace
SCANLINE_TARGET_END

namespace scanline::fast {

const Kernels& SCANLINE_KERNELS() {
    static constexpr Kernels kernels{SCANLINE_SIMD_NAME, draw_band, draw_map_band};
    return kernels;
}

}  // namespace scanline::fast
