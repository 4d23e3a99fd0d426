// The buffers that hold no light: depth, normals, ids and the like.
#include "render/engines/fast/data.h"

#include "base/color.h"
#include "render/engines/fast/output.h"

SCANLINE_TARGET_BEGIN
namespace {

// The mean over the first light's parts.
void write_shadow(Batch& batch, Image<float>& shadow) {
    std::array<Float, Batch::capacity> sums;
    sums.fill(0.0F);
    const int parts = batch.world.lights[0].part_count;
    for (int part = 0; part < parts; ++part) {
        const bool enabled = batch.job.shadows[part].enabled;
        if (enabled) test_shadows(batch, part);
        for (int i = 0; i < batch.size(); ++i) sums[i] = sums[i] + (enabled ? batch[i].visible : 1.0F);
    }
    for (int i = 0; i < batch.size(); ++i)
        write_pixels(shadow, batch[i].x, batch[i].y, batch[i].active, sums[i] / to_float(parts));
}

void write_stencil(Batch& batch, Image<std::int32_t>& stencil) {
    const bool has_counts = batch.job.shadows[0].enabled && batch.world.settings.shadows == Shadows::volume;
    for (const Pixels& p : batch)
        write_pixels(stencil, p.x, p.y, p.active, has_counts ? count_at(batch, p, 0) : Int(0));
}

// In doubles, since the eye may be far from the origin.
void write_positions(Batch& batch, Image<float>& position) {
    for (const Pixels& p : batch) {
        const std::array axes = spill_vector(batch.position(p));
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int lane = take_lane(bits);
            set_color(position, p.x + lane, p.y, batch.world.space.to_world(in_lane(axes, lane)));
        }
    }
}

void write_uvs(Batch& batch, Image<float>& uv) {
    const VaryingPlanes planes(batch, batch.layout().uv);
    for (const Pixels& p : batch) {
        const Footprint<Float> at = planes.footprint(p);
        write_pixels(uv, p.x, p.y, p.active, at.u, at.v);
    }
}

void write_albedo(Batch& batch, Image<float>& albedo) {
    for (const Pixels& p : batch) {
        const Vector<Float> color = varying_colors(batch, p).color;
        write_pixels(albedo, p.x, p.y, p.active, color.x, color.y, color.z);
    }
}

template <class T>
void fill_row(Image<T>& image, int y, int left, int right, T value) {
    if (!image.empty()) std::fill_n(&image.at(left, y), (right - left) * image.channels(), value);
}

// One row of the tile, from `lanes_at(place in the planes)`. A large frame is streamed past the cache.
template <class T, class Make>
SCANLINE_INLINE void write_row(const Tile& tile, int y, Image<T>& image, T background, const Make& lanes_at) {
    if (image.empty()) return;
    T* row = &image.at(0, y);
    const bool streams = image.values().size() > 1 << 20 && reinterpret_cast<std::uintptr_t>(row) % 16 == 0;
    const std::ptrdiff_t start = tile.row_start(y);
    const PixelBox drawn = tile.drawn_box();
    const int right = tile.bin.box.right;
    const int whole = right & -lane_count;
    const auto put = [=](int x, auto values)
                         SCANLINE_INLINE_LAMBDA { streams ? stream(values, row + x) : store(values, row + x); };
    const decltype(lanes_at(start)) nothing = background;
    int x = tile.bin.box.left;
    for (; x < drawn.left; x += lane_count) put(x, nothing);
    for (; x < min(drawn.right, whole); x += lane_count) put(x, lanes_at(start + x));
    for (; x < whole; x += lane_count) put(x, nothing);
    if (x < right) write_pixels(image, x, y, first_lanes(right - x), x < drawn.right ? lanes_at(start + x) : nothing);
}

}  // namespace

void PointWriter::take(Batch& batch) {
    if (batch.layout().normal != 0) find_points(batch);
    if (!frame_.normal.empty()) {
        for (const Pixels& p : batch)
            write_pixels(frame_.normal, p.x, p.y, p.active, p.point.normal.x, p.point.normal.y, p.point.normal.z);
    }
    if (!frame_.position.empty()) write_positions(batch, frame_.position);
    if (!frame_.uv.empty()) write_uvs(batch, frame_.uv);
    if (!frame_.albedo.empty()) write_albedo(batch, frame_.albedo);
    if (!frame_.shadow.empty()) write_shadow(batch, frame_.shadow);
    if (!frame_.stencil.empty()) write_stencil(batch, frame_.stencil);
}

void PointWriter::clear(int y, int left, int right) {
    if (left >= right) return;
    for (Image<float>* image : {&frame_.normal, &frame_.position, &frame_.uv, &frame_.albedo})
        fill_row(*image, y, left, right, 0.0F);
    fill_row(frame_.shadow, y, left, right, 1.0F);
    fill_row(frame_.stencil, y, left, right, 0);
}

void write_points(const FrameJob& job, const Tile& tile) {
    PointWriter writer(job.frame);
    collect_batches(job, tile, writer);
}

void write_planes(const FrameJob& job, const Tile& tile) {
    Frame& frame = job.frame;
    const View view = tile.view;
    const float unit = static_cast<float>(job.world.space.unit);
    const bool has_decals = job.world.has_decals;
    const float* screen_z = tile.planes.screen_z.data();
    const std::int32_t* ids = tile.planes.ids.data();
    const float* labels = tile.memory.labels.data();
    const auto label = [=](std::ptrdiff_t at, int word) SCANLINE_INLINE_LAMBDA {
        const Int here = load(ids + at);
        return all(here == ids[at]) ? Float(labels[4 * ids[at] + word]) : gather(labels + word, shift_left<2>(here));
    };
    for (int y = tile.first_row; y < tile.end_row; ++y) {
        write_row(tile, y, frame.depth, 0.0F, [&](std::ptrdiff_t at) SCANLINE_INLINE_LAMBDA {
            const Float own = has_decals ? load(screen_z + at) - label(at, 2) : load(screen_z + at);
            return select(load(ids + at) == 0, Float(0.0F), depth_at(view, own) * unit);
        });
        write_row(tile, y, frame.face, -1,
                  [&](std::ptrdiff_t at) SCANLINE_INLINE_LAMBDA { return bits_of(label(at, 0)); });
        write_row(tile, y, frame.object, -1,
                  [&](std::ptrdiff_t at) SCANLINE_INLINE_LAMBDA { return bits_of(label(at, 1)); });
        write_row(tile, y, frame.overdraw, 0,
                  [&](std::ptrdiff_t at) SCANLINE_INLINE_LAMBDA { return load(&tile.memory.overdraw[at]); });
    }
    finish_streams();
}

SCANLINE_TARGET_END
