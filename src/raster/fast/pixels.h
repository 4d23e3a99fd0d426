// Stage 7 begins here: a row's visible pixels are collected into batches of one draw, and their values interpolated.
// Each later step is a short loop over the batch, with the choices made outside it.
#pragma once

#include <span>

#include "raster/fast/triangles.h"
#include "raster/shadow_volume.h"
#include "raster/vertex.h"

SCANLINE_TARGET_BEGIN

/// A vector of pixels side by side. Lanes that are not active stand in for an active one's triangle.
struct Pixels {
    Spilled<std::int32_t> records;  // Where each lane's record starts, unless
    const float* shared_record;     // all have this one.
    int x;
    Mask active;
    Float dx, dy;  // From the triangle's first corner.
    Float depth;

    // Filled in by the steps that the draw needs.
    SurfacePoint<Float> point;
    Receiver<Float> receiver;
    Vector<Float> scratch;  // Handed from one loop to the next.
    Incidence<Float> arriving;
    Float visible;
    LightSum<Float> light;
};

class Batch {
public:
    static constexpr int capacity = 12;  // Fits the first-level cache.

    const FrameJob& job;
    const Band& band;
    const World& world;
    const View view = band.view;  // A copy, to be one load away.
    int y = 0;
    int draw = -1;

    Batch(const FrameJob& frame_job, const Band& rows) : job(frame_job), band(rows), world(frame_job.world) {}

    [[nodiscard]] Pixels* begin() { return pixels_.data(); }
    [[nodiscard]] Pixels* end() { return pixels_.data() + count_; }
    [[nodiscard]] Pixels& operator[](int index) { return pixels_[index]; }
    [[nodiscard]] int size() const { return count_; }
    [[nodiscard]] int object() const { return world.draws[draw].instance; }
    [[nodiscard]] const Surface& surface() const { return world.surfaces[world.draws[draw].surface]; }
    [[nodiscard]] const RecordLayout& layout() const { return job.layouts[draw]; }

    /// Calls `shade(*this)` for each batch of the row.
    template <class Shade>
    SCANLINE_INLINE void collect_row(int row, Shade& shade) {
        y = row;
        const std::int32_t* ids = &band.memory.ids[band.row_start(y)];
        const int right = band.bin.right;
        for (int x = band.bin.left; x < right; x += lane_count) {
            const Int here = load(ids + x);
            if (all(here == ids[x])) {
                if (ids[x] == 0) continue;
                make_room(ids[x], shade);
                add_whole(x, ids[x]);
                continue;
            }
            for (Mask waiting = Int(0) < here; any(waiting);) {
                const int lane = std::countr_zero(lane_bits(waiting));
                make_room(ids[x + lane], shade);
                const Mask active = waiting && Int(run_.first - 1) < here && here < run_.end;
                add_part(x, lane, ids[x + lane], here, active);
                waiting = waiting && !active;
            }
        }
        flush(shade);
    }

    /// Four floats of each lane's record.
    [[nodiscard]] SCANLINE_INLINE Quad read(const Pixels& p, int place) const {
        if (p.shared_record == nullptr) return gather4(records_ + place, p.records);
        const float* words = p.shared_record + place;
        return {words[0], words[1], words[2], words[3]};
    }

    /// A group of varyings, still divided by w.
    [[nodiscard]] SCANLINE_INLINE Quad evaluate(const Pixels& p, int place) const {
        if (p.shared_record == nullptr) {
            const float* words = records_ + place;
            return evaluate(p, gather4(words, p.records), gather4(words + 4, p.records), gather4(words + 8, p.records));
        }
        const float* w = p.shared_record + place;
        return evaluate(p, {w[0], w[1], w[2], w[3]}, {w[4], w[5], w[6], w[7]}, {w[8], w[9], w[10], w[11]});
    }

    [[nodiscard]] SCANLINE_INLINE Float w(const Pixels& p) const { return corrected_ ? p.depth : 1.0F; }

    [[nodiscard]] SCANLINE_INLINE Quad interpolate(const Pixels& p, int place) const {
        const Quad over_w = evaluate(p, place);
        return {over_w[0] * w(p), over_w[1] * w(p), over_w[2] * w(p), over_w[3] * w(p)};
    }

    [[nodiscard]] SCANLINE_INLINE Footprint<Float> footprint(const Pixels& p) const {
        const Quad value = read(p, layout().uv);
        const Quad per_x = read(p, layout().uv + 4);
        const Quad per_y = read(p, layout().uv + 8);
        const UvPlanes<Float> planes{
            {value[0], per_x[0], per_y[0]}, {value[1], per_x[1], per_y[1]}, {value[2], per_x[2], per_y[2]}};
        return planes.at(p.dx, p.dy, world.sample_spacing);
    }

    [[nodiscard]] SCANLINE_INLINE Vector<Float> position(const Pixels& p) const {
        return unproject(view, pixel_point(view, columns_from(p.x) + band.sample.x, coordinate(y) + band.sample.y),
                         p.depth);
    }

private:
    SCANLINE_INLINE static Quad evaluate(const Pixels& p, const Quad& value, const Quad& per_x, const Quad& per_y) {
        Quad result;
        for (int i = 0; i < 4; ++i) result[i] = mul_add(per_x[i], p.dx, mul_add(per_y[i], p.dy, value[i]));
        return result;
    }

    template <class Shade>
    SCANLINE_INLINE void flush(Shade& shade) {
        if (count_ == 0) return;
        locate();
        shade(*this);
        count_ = 0;
    }

    template <class Shade>
    SCANLINE_INLINE void make_room(int id, Shade& shade) {
        if (id >= run_.first && id < run_.end && count_ < capacity) return;
        flush(shade);
        run_ = band.memory.runs[band.memory.run_of_vector[id / lane_count]];
        draw = run_.draw;
    }

    SCANLINE_INLINE Pixels& add_whole(int x, int id) {
        Pixels& p = pixels_[count_++];
        p.x = x;
        p.active = first_lanes(lane_count);
        p.shared_record = records_ + static_cast<std::size_t>(id) * record_size_;
        p.depth = load(nearness_ + band.row_start(y) + x);
        return p;
    }

    SCANLINE_INLINE void add_part(int x, int lane, int id, Int ids, Mask active) {
        Pixels& p = add_whole(x, id);
        p.active = active;
        p.depth = select(active, p.depth, nearness_[band.row_start(y) + x + lane]);
        if (!any(active && !(ids == id))) return;
        p.shared_record = nullptr;
        store(select(active, ids, id) * record_size_, p.records.data());
    }

    // Until now `depth` has held the z-buffer's nearness.
    SCANLINE_INLINE void locate() {
        const Float row = coordinate(y);
        for (Pixels& p : *this) {
            const Quad header = read(p, 0);
            p.dx = columns_from(p.x) - header[0];
            p.dy = row - header[1];
            p.depth = depth_at(view, p.depth - header[2]);
        }
    }

    const float* records_ = band.memory.records.data();
    const float* nearness_ = band.memory.nearness.data();
    int record_size_ = job.record_size;
    bool corrected_ = world.corrects_perspective();
    IdRun run_;
    int count_ = 0;
    std::array<Pixels, capacity> pixels_;
};

/// Sets each vector's `point`, and with shadows its `receiver`.
void find_points(Batch& batch);

/// Sets each vector's `arriving`.
void find_incidence(Batch& batch, const LightSource& light);

/// Sets each vector's `visible` for one of World::lights, whose shadows are enabled.
void test_shadows(Batch& batch, int light);

/// A light's shadow-volume count.
SCANLINE_INLINE Int count_at(const Batch& batch, const Pixels& p, int light) {
    const Band& band = batch.band;
    return load(&band.memory.counts[light * band.plane_size() + band.row_start(batch.y) + p.x]) &
           stencil_mask(batch.world.settings);
}

/// Red in the lowest byte.
SCANLINE_INLINE Int pack_pixels(const Vector<Float>& color, Int alpha, Gamma gamma) {
    return to_int(encode_channel(color.x, gamma)) | shift_left<8>(to_int(encode_channel(color.y, gamma))) |
           shift_left<16>(to_int(encode_channel(color.z, gamma))) | shift_left<24>(alpha);
}

/// Writes the chosen pixels of a vector to an image, whose channels are interleaved. An empty image is passed over.
template <class T, class... Lanes>
void write_pixels(Image<T>& image, int x, int y, Mask chosen, Lanes... channels) {
    if (image.empty()) return;
    const std::array values{spill(channels)...};
    T* first = &image.at(x, y);
    if (all(chosen)) {
        for (int lane = 0; lane < lane_count; ++lane) {
            for (std::size_t c = 0; c < values.size(); ++c) first[lane * values.size() + c] = values[c][lane];
        }
        return;
    }
    for (unsigned bits = lane_bits(chosen); bits != 0;) {
        const int lane = take_lane(bits);
        for (std::size_t c = 0; c < values.size(); ++c) first[lane * values.size() + c] = values[c][lane];
    }
}

SCANLINE_TARGET_END
