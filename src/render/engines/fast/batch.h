// Stage 8 works on a batch of visible pixels at a time, all of one draw. Each step is a short loop over the batch, with
// its choices made outside it.
#pragma once

#include <span>

#include "render/engines/fast/triangles.h"
#include "render/scene/texture_slots.h"
#include "render/shadows/shadow_volume.h"
#include "render/world/vertex.h"

SCANLINE_TARGET_BEGIN

/// A vector of pixels side by side. Lanes that are not active stand in for an active one.
struct Pixels {
    Int records;  // Where each lane's record starts. Not set in a run.
    int x;
    int y;
    Mask active;
    Float column, row;
    Float dx, dy;  // From the triangle's first corner.
    Float depth;

    // Filled in by the steps that the draw needs.
    SurfacePoint<Float> point;
    Float sagitta;
    Vector<Float> scratch;  // Handed from one loop to the next.
    Incidence<Float> arriving;
    Float visible;
    LightSum<Float> light;

    Float opacity;
    Float openness;                          // Only if the World occludes the surface.
    Vector<Float> own_position, own_normal;  // Those of `point`, before bump mapping or screen-space interpolation.
};

/// Either a *run*, of whole vectors that follow one another in one triangle, or vectors from anywhere in the tile.
class Batch {
public:
    static constexpr int capacity = lane_count > 8 ? 16 : 32;  // Fits the first-level cache.

    const FrameJob& job;
    const Tile& tile;
    const World& world;
    const View view = tile.view;  // A copy, to be one load away.

    /// For each vector, the colour of each of Surface::maps: see texels.h. Valid if it `has_texels`.
    std::array<Vector<Float>, texture_slots.size() * capacity> texels;
    bool has_texels = false;
    bool has_points = false;

    Batch(const FrameJob& frame_job, const Tile& rows) : job(frame_job), tile(rows), world(frame_job.world) {}

    [[nodiscard]] Pixels* begin() { return pixels_.data(); }
    [[nodiscard]] Pixels* end() { return end_; }
    [[nodiscard]] Pixels& operator[](int index) { return pixels_[index]; }
    [[nodiscard]] const Pixels& front() const { return pixels_[0]; }
    [[nodiscard]] int size() const { return static_cast<int>(end_ - pixels_.data()); }
    [[nodiscard]] int instance() const { return instance_; }
    [[nodiscard]] const Surface& surface() const { return *surface_; }
    [[nodiscard]] const RecordLayout& layout() const { return *layout_; }
    [[nodiscard]] bool is_run() const { return run_record_ != nullptr; }
    [[nodiscard]] bool has_one_normal() const { return is_run() && run_record_[3] != 0; }

    [[nodiscard]] std::size_t first_texel(const Pixels& p) const {
        return (&p - pixels_.data()) * surface_->maps.size();
    }

    void take_run(int id, int y, int left, int right);
    void take_scattered(const IdRange& range, std::span<const PixelPlace> places);

    /// Four floats of each lane's record.
    [[nodiscard]] SCANLINE_INLINE Quad read(const Pixels& p, int place) const {
        if (!is_run()) return gather4(records_ + place, p.records);
        const float* words = run_record_ + place;
        return {words[0], words[1], words[2], words[3]};
    }

    [[nodiscard]] SCANLINE_INLINE std::array<Quad, 3> read_group(const Pixels& p, int place) const {
        if (!is_run()) return gather_quads<3>(records_ + place, 4, p.records);
        return {read(p, place), read(p, place + 4), read(p, place + 8)};
    }

    [[nodiscard]] SCANLINE_INLINE Float w(const Pixels& p) const { return corrected_ ? p.depth : 1.0F; }

    [[nodiscard]] SCANLINE_INLINE Vector<Float> position(const Pixels& p) const {
        return unproject(view, pixel_point(view, p.column + tile.sample.x, p.row + tile.sample.y), p.depth);
    }

    [[nodiscard]] bool alters_points() const { return layout_->position != 0 || layout_->orients; }

    [[nodiscard]] SCANLINE_INLINE Receiver<Float> receiver(const Pixels& p) const {
        if (alters_points()) return {p.own_position, p.own_normal, p.sagitta};
        return {p.point.position, p.point.normal, p.sagitta};
    }

private:
    void set_draw(int draw) {
        instance_ = world.draws[draw].instance;
        surface_ = &world.surfaces[world.draws[draw].surface];
        layout_ = &job.layouts[draw];
        has_texels = has_points = false;
    }

    const float* records_ = tile.memory.records.data();
    const float* run_record_ = nullptr;
    bool corrected_ = world.corrects_perspective();
    int instance_ = 0;
    const Surface* surface_ = nullptr;
    const RecordLayout* layout_ = nullptr;
    std::array<Pixels, capacity> pixels_;
    Pixels* end_ = pixels_.data();
};

/// One group of a record's varyings. In a run they are the same planes throughout, and are read only once.
class VaryingPlanes {
public:
    SCANLINE_INLINE VaryingPlanes(const Batch& batch, int place)
        : batch_(batch), place_(place), is_run_(batch.is_run()) {
        if (is_run_) run_ = planes_at(batch.front());
    }

    /// Still divided by w.
    [[nodiscard]] SCANLINE_INLINE Quad over_w(const Pixels& p) const {
        return is_run_ ? run_.at(p.dx) : planes_at(p).at(p.dx);
    }

    [[nodiscard]] SCANLINE_INLINE Quad at(const Pixels& p) const {
        const Quad parts = over_w(p);
        const Float w = batch_.w(p);
        return {parts[0] * w, parts[1] * w, parts[2] * w, parts[3] * w};
    }

    /// For the group of texture coordinates.
    [[nodiscard]] SCANLINE_INLINE Footprint<Float> footprint(const Pixels& p) const {
        return is_run_ ? run_.footprint(p.dx, spacing_) : planes_at(p).footprint(p.dx, spacing_);
    }

private:
    struct RowPlanes {
        Quad in_row, per_x, per_y;  // `in_row` is the value in the first corner's column.

        [[nodiscard]] SCANLINE_INLINE Quad at(Float dx) const {
            Quad result;
            for (int i = 0; i < 4; ++i) result[i] = mul_add(per_x[i], dx, in_row[i]);
            return result;
        }

        [[nodiscard]] SCANLINE_INLINE Footprint<Float> footprint(Float dx, float spacing) const {
            return footprint_of(vector_in(at(dx)), vector_in(per_x), vector_in(per_y), spacing);
        }
    };

    [[nodiscard]] SCANLINE_INLINE RowPlanes planes_at(const Pixels& p) const {
        const std::array group = batch_.read_group(p, place_);
        RowPlanes planes{group[0], group[1], group[2]};
        for (int i = 0; i < 4; ++i) planes.in_row[i] = mul_add(planes.per_y[i], p.dy, planes.in_row[i]);
        return planes;
    }

    const Batch& batch_;
    int place_;
    bool is_run_;
    float spacing_ = batch_.world.sample_spacing;
    RowPlanes run_;  // Left unset outside a run: clearing it costs as much as using it.
};

/// The draw must have texture coordinates in its records.
SCANLINE_INLINE Footprints<Float> footprints_at(const Batch& batch, const Pixels& p) {
    if (batch.has_texels) return {{}, {}, &batch.texels[batch.first_texel(p)]};
    const Footprint<Float> first = VaryingPlanes(batch, batch.layout().uv).footprint(p);
    return {first, batch.layout().extras != 0 ? VaryingPlanes(batch, batch.layout().extras).footprint(p) : first};
}

/// With its textures and its vertex colours.
SCANLINE_INLINE SurfaceColors<Float> varying_colors(const Batch& batch, const Pixels& p) {
    const Surface& surface = batch.surface();
    SurfaceColors<Float> colors =
        surface.has_color_maps() ? textured_colors(surface, footprints_at(batch, p)) : plain_colors<Float>(surface);
    if (batch.layout().vertex_color != 0)
        colors.color = colors.color * vector_in(VaryingPlanes(batch, batch.layout().vertex_color).at(p));
    return colors;
}

/// What is done with a tile's pixels.
class PixelTaker {
public:
    virtual ~PixelTaker() = default;

    virtual void take(Batch& batch) = 0;

    /// Comes first for all of a row's pixels that are not in a run. Those that show nothing get no other call.
    virtual void clear(int /*y*/, int /*left*/, int /*right*/) {}
};

void collect_batches(const FrameJob& job, const Tile& tile, PixelTaker& taker);

/// Sets each vector's `point` and `sagitta`.
void find_points(Batch& batch);

/// Sets each vector's `arriving`.
void find_incidence(Batch& batch, const LightSource& light);

/// Sets each vector's `visible` for one of World::lights, whose shadows are enabled.
void test_shadows(Batch& batch, int light);

/// Sets each vector's `openness`.
void find_openness(Batch& batch);

/// A light's shadow-volume count.
SCANLINE_INLINE Int count_at(const Batch& batch, const Pixels& p, int light) {
    const Tile& tile = batch.tile;
    return load(&tile.planes.counts[light * tile.plane_size() + tile.row_start(p.y) + p.x]) &
           stencil_mask(batch.world.settings);
}

SCANLINE_TARGET_END
