// Stage 4: the depth test, for the camera and for shadow maps.
#include <climits>

#include "core/text.h"
#include "raster/fast/records.h"
#include "raster/fast/spans.h"

SCANLINE_TARGET_BEGIN
namespace {

// What a vector of triangles needs along its spans. Only a `Special` one has holes or a decal's lift.
template <bool Special>
struct SpanSetup {
    Spilled<float> x, y;
    SpanPlanes nearness;
    Spilled<float> lift;
    SpanPlanes u, v, q;
    const Surface* cut_out = nullptr;

    SCANLINE_INLINE SpanSetup(const Triangles& triangles, const Plane<Float>& plane)
        : x(spill(triangles.corners[0].x)), y(spill(triangles.corners[0].y)), nearness(plane) {}

    void add_holes(const Surface& surface, const UvPlanes<Float>& planes) {
        cut_out = &surface;
        u = SpanPlanes(planes.u);
        v = SpanPlanes(planes.v);
        q = SpanPlanes(planes.q);
    }

    [[nodiscard]] SCANLINE_INLINE Mask without_holes(Mask pixels, int lane, Float dx, Float dy) const {
        if (!Special || cut_out == nullptr || !any(pixels)) return pixels;
        const Footprint<Float> at = UvPlanes<Float>{u.of(lane), v.of(lane), q.of(lane)}.at(dx, dy, 1);
        return pixels && is_solid(*cut_out, at.u, at.v);
    }
};

template <bool Special>
class MapTarget {
public:
    MapTarget(const MapJob& job, const Band& band, float* nearness) : job_(job), band_(band), nearness_(nearness) {}

    void draw(const Triangles& triangles, const TriangleSource& source) const {
        const Gradients<Float> gradients = gradients_of(triangles.corners, triangles.twice_area);
        SpanSetup<Special> setup(triangles, nearness_plane(triangles.corners, gradients));
        const Surface& surface = job_.world.surfaces[job_.world.draws[source.draw].surface];
        if (Special && surface.cutout_map)
            setup.add_holes(surface, uv_planes_of(triangles, source, gradients, band_.view.perspective));
        Spans spans{setup, nearness_, band_.first_row, band_.stride};
        scan(band_, triangles, spans);
    }

private:
    struct Spans {
        const SpanSetup<Special>& setup;
        float* plane;
        int first_row;
        std::ptrdiff_t stride;

        SCANLINE_INLINE void operator()(int lane, int y, int left, int right) const {
            float* row = plane + (y - first_row) * stride;
            const Plane<Float> nearness = setup.nearness.of(lane);
            const Float dy = coordinate(y) - setup.y[lane];
            SpanWalk walk(left, right);
            do {
                const Float dx = columns_from(walk.x()) - setup.x[lane];
                const Float here = nearness.at(dx, dy);
                const Float stored = load(row + walk.x());
                store(select(setup.without_holes(walk.inside() && here > stored, lane, dx, dy), here, stored),
                      row + walk.x());
            } while (walk.advance());
        }
    };

    const MapJob& job_;
    const Band& band_;
    float* nearness_;
};

template <bool Special>
class CameraTarget {
public:
    CameraTarget(const FrameJob& job, const Band& band, Layer layer) : job_(job), band_(band), layer_(layer) {}

    // The vector takes the next ids, and gives them back if none of it is seen.
    void draw(const Triangles& triangles, const TriangleSource& source) const {
        BandMemory& memory = band_.memory;
        const int first_id = static_cast<int>(memory.run_of_vector.size()) * lane_count;
        prefetch(&source.packet->normals, sizeof(Packet::normals));
        memory.orders.reserve(first_id + lane_count);
        store(load(&source.packet->triangles[source.first_lane]) + source.instance.first_order,
              &memory.orders[first_id]);

        VisibleTriangles visible{triangles, source, gradients_of(triangles.corners, triangles.twice_area), 0.0F};
        const Plane<Float> nearness = nearness_plane(triangles.corners, visible.gradients);
        SpanSetup<Special> setup(triangles, nearness);
        if constexpr (Special) {
            const int rank = source.instance.decal_rank;
            if (rank > 0) visible.decal_lift = decal_lift(band_.view, triangles.corners, nearness, rank);
            setup.lift = spill(visible.decal_lift);
            const Surface& surface = job_.world.surfaces[job_.world.draws[source.draw].surface];
            if (surface.cutout_map) {
                setup.add_holes(surface,
                                uv_planes_of(triangles, source, visible.gradients, job_.world.corrects_perspective()));
            }
        }
        Spans spans{*this,        setup,    memory.nearness.data(), memory.ids.data(), band_.first_row,
                    band_.stride, first_id, first_lanes(0)};
        scan(band_, triangles, spans);
        if (any(spans.seen)) keep(visible, first_id);
    }

private:
    struct Spans {
        const CameraTarget& target;
        const SpanSetup<Special>& setup;
        float* depths;
        std::int32_t* ids;
        int first_row;
        std::ptrdiff_t stride;
        int first_id;
        Mask seen;

        SCANLINE_INLINE void operator()(int lane, int y, int left, int right) {
            const std::ptrdiff_t row = (y - first_row) * stride;
            const Plane<Float> nearness = setup.nearness.of(lane);
            const Float dy = coordinate(y) - setup.y[lane];
            SpanWalk walk(left, right);
            do {
                const std::ptrdiff_t at = row + walk.x();
                const Float dx = columns_from(walk.x()) - setup.x[lane];
                Float here = nearness.at(dx, dy);
                Mask passes = walk.inside();
                if constexpr (Special) {
                    here = here + setup.lift[lane];
                    passes = target.in_this_layer(passes, here, at, first_id + lane);
                }
                const Float stored = load(depths + at);
                passes = passes && here >= stored;
                if (any(passes && here == stored)) [[unlikely]] {
                    passes = passes && (here > stored || target.is_earlier(first_id + lane, ids + at));
                }
                passes = setup.without_holes(passes, lane, dx, dy);
                store(select(passes, here, stored), depths + at);
                store_where(passes, Int(first_id + lane), ids + at);
                seen = seen || passes;
            } while (walk.advance());
        }
    };

    // Triangles come in no particular order, so a tie in depth looks up their order in the file.
    [[nodiscard]] SCANLINE_INLINE Mask is_earlier(int id, const std::int32_t* stored_ids) const {
        const std::int32_t* orders = band_.memory.orders.data();
        return Int(orders[id]) < bits_of(gather4(orders, load(stored_ids))[0]);
    }

    [[nodiscard]] SCANLINE_INLINE Mask in_this_layer(Mask pixels, Float nearness, std::ptrdiff_t at, int id) const {
        BandMemory& memory = band_.memory;
        if (layer_.counts_overdraw) {
            store_where(pixels && nearness > band_.view.farthest, load(&memory.overdraw[at]) + 1, &memory.overdraw[at]);
        }
        if (!layer_.peels) return pixels;
        const Float peeled = load(&memory.peeled_nearness[at]);
        return pixels &&
               (nearness < peeled || (nearness == peeled && load(&memory.peeled_order[at]) < memory.orders[id]));
    }

    void keep(const VisibleTriangles& visible, int first_id) const {
        BandMemory& memory = band_.memory;
        const std::size_t words = static_cast<std::size_t>(first_id + lane_count) * job_.record_size;
        if (words > INT_MAX)
            fail("too many triangles are visible in one band of rows for so many lights; use Phong shading");
        memory.records.reserve(words);
        write_records(job_, visible, &memory.records[static_cast<std::size_t>(first_id) * job_.record_size]);
        if (memory.runs.back().draw != visible.source.draw) memory.runs.push_back({visible.source.draw, first_id, 0});
        memory.runs.back().end = first_id + lane_count;
        memory.run_of_vector.push_back(static_cast<int>(memory.runs.size()) - 1);
    }

    const FrameJob& job_;
    const Band& band_;
    Layer layer_;
};

}  // namespace

void draw_visibility(const FrameJob& job, const Band& band, Layer layer) {
    BandMemory& memory = band.memory;
    fill_plane<Float>(band, memory.nearness.data(), band.bin.left, band.bin.right, band.view.farthest);
    fill_plane<Int>(band, memory.ids.data(), band.bin.left, band.bin.right, 0);
    memory.runs.assign(1, {-1, 0, lane_count});
    memory.run_of_vector.assign(1, 0);
    memory.orders.reserve(lane_count);
    memory.orders[0] = -1;

    const RenderSettings& settings = job.world.settings;
    CameraTarget<false> plain(job, band, layer);
    CameraTarget<true> special(job, band, layer);
    for (const PlacedCluster& placed : band.bin.clusters) {
        const Instance& instance = job.world.instances[placed.instance];
        const ClusterPass pass{band, job.bins.clip_from_stored[placed.instance], settings.cull, settings.interpolation};
        if (layer.peels || layer.counts_overdraw || instance.decal_rank > 0 || !instance.opaque) {
            draw_cluster(pass, instance, placed, special);
        } else {
            draw_cluster(pass, instance, placed, plain);
        }
    }
}

void draw_map_band(const MapJob& job, int index, BandMemory& memory) {
    const Band band = make_band(job.map.view, job.bins, index, job.map.stride, memory);
    float* nearness = &job.map.nearness[static_cast<std::size_t>(band.first_row) * band.stride];
    fill_plane<Float>(band, nearness, 0, band.stride, band.view.farthest);
    MapTarget<false> plain(job, band, nearness);
    MapTarget<true> special(job, band, nearness);
    for (const PlacedCluster& placed : band.bin.clusters) {
        const Instance& instance = job.world.instances[placed.instance];
        const Cull cull = job.casting[placed.instance] == Casting::facing_light ? Cull::back : Cull::none;
        const ClusterPass pass{band, job.bins.clip_from_stored[placed.instance], cull, Interpolation::perspective};
        if (instance.opaque) {
            draw_cluster(pass, instance, placed, plain);
        } else {
            draw_cluster(pass, instance, placed, special);
        }
    }
}

SCANLINE_TARGET_END
