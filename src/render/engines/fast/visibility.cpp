// Stage 5: the depth test, for the camera and for shadow maps.
#include <climits>

#include "base/text.h"
#include "render/engines/fast/cloud.h"
#include "render/engines/fast/layers.h"
#include "render/engines/fast/packets.h"
#include "render/engines/fast/records.h"
#include "render/engines/fast/spans.h"
#include "render/shading/alpha.h"

SCANLINE_TARGET_BEGIN
namespace {

// The holes that a surface's alpha makes in a vector of triangles.
class Holes {
public:
    void cut(const Surface& surface, const TexturePlanes& planes, float sample_spacing, bool in_shadow_map) {
        const UvPlanes<Float> uv = planes.uv(surface.alpha_map.second_uv);
        surface_ = &surface;
        spacing_ = sample_spacing;
        in_shadow_map_ = in_shadow_map;
        u_ = SpilledPlanes(uv.u);
        v_ = SpilledPlanes(uv.v);
        q_ = SpilledPlanes(uv.q);
        if (surface.reads_vertex_alpha) alpha_ = SpilledPlanes(planes.vertex_alpha());
    }

    [[nodiscard]] SCANLINE_INLINE Mask solid_among(Mask pixels, const Fragments& f) const {
        if (surface_ == nullptr || !any(pixels)) return pixels;
        const UvPlanes<Float> uv{u_.of(f.lane), v_.of(f.lane), q_.of(f.lane)};
        const Float alpha =
            surface_->reads_vertex_alpha ? alpha_.of(f.lane).at(f.dx, f.dy) / uv.q.at(f.dx, f.dy) : 1.0F;
        return pixels && is_solid(*surface_, uv.at(f.dx, f.dy, spacing_), alpha, in_shadow_map_);
    }

private:
    const Surface* surface_ = nullptr;
    float spacing_ = 1;
    bool in_shadow_map_ = false;
    SpilledPlanes u_, v_, q_, alpha_;
};

// Only a `Special` target knows of holes, decals, layers and overdraw.
template <bool Special>
class MapTarget {
public:
    MapTarget(const MapJob& job, const Tile& tile, float* screen_z) : job_(job), tile_(tile), screen_z_(screen_z) {}

    void draw(const Triangles& triangles, const TriangleSource& source) const {
        const Gradients<Float> gradients = gradients_of(triangles.corners, triangles.twice_area);
        Holes holes;
        const Surface& surface = job_.world.surfaces[job_.world.draws[source.draw].surface];
        if (Special && surface.has_alpha())
            holes.cut(surface, {triangles, source, gradients, tile_.view.perspective}, 1, true);
        DepthTest test{holes, screen_z_};
        scan(tile_, triangles, screen_z_plane(triangles.corners, gradients), test);
    }

private:
    struct DepthTest {
        const Holes& holes;
        float* depths;

        SCANLINE_INLINE void test(const Fragments& f) const {
            const Float stored = load(depths + f.at);
            const Mask drawn = Special ? holes.solid_among(f.inside && f.screen_z > stored, f) : f.inside;
            store(max(select(drawn, f.screen_z, -INFINITY), stored), depths + f.at);
        }
    };

    const MapJob& job_;
    const Tile& tile_;
    float* screen_z_;
};

template <bool Special>
class CameraTarget {
public:
    CameraTarget(const FrameJob& job, const Tile& tile, bool stacks, bool counts_overdraw)
        : job_(job), tile_(tile), stacks_(stacks), counts_overdraw_(counts_overdraw) {}

    void draw(const Triangles& triangles, const TriangleSource& source) const {
        VisibleTriangles visible{triangles, source, gradients_of(triangles.corners, triangles.twice_area), 0.0F};
        const Plane<Float> screen_z = screen_z_plane(triangles.corners, visible.gradients);
        const int rank = source.instance.decal_rank;
        if (Special && rank > 0) visible.decal_lift = decal_lift(tile_.view, triangles.corners, screen_z, rank);
        test_and_keep(triangles, visible, screen_z);
    }

    void draw(const PointsAndLines& points_and_lines, const TriangleSource& source) const {
        const Triangles triangles = points_and_lines.as_triangles(source.instance.mirrored);
        const VisibleTriangles visible{
            triangles, source, points_and_lines.gradients(),
            points_and_lines.in_lanes([](const ScreenPointOrLine& point_or_line) { return point_or_line.decal_lift; })};
        test_and_keep(points_and_lines, visible, screen_z_plane(triangles.corners, visible.gradients));
    }

private:
    struct DepthTest {
        const CameraTarget& target;
        const Holes& holes;
        const Spilled<float>& lifts;
        float* depths;
        std::int32_t* ids;
        int first_id;
        Mask seen;

        SCANLINE_INLINE void test(const Fragments& f) {
            const int id = first_id + f.lane;
            const Float lifted = Special ? f.screen_z + lifts[f.lane] : f.screen_z;
            if (Special && target.counts_overdraw_) target.count_overdraw(f.inside, lifted, f.at);
            const Float here = select(f.inside, lifted, -INFINITY);
            const Float stored = load(depths + f.at);
            Mask passes = here > stored;
            if (any(here == stored)) [[unlikely]] {
                passes = passes || (here == stored && target.is_earlier(id, ids + f.at));
            }
            if constexpr (Special) passes = holes.solid_among(passes, f);
            seen = seen || passes;
            if (Special && target.stacks_) {
                if (any(passes)) stack_fragments(target.tile_.memory, f.at, passes, here, id);
                return;
            }
            store(Special ? select(passes, here, stored) : max(here, stored), depths + f.at);
            store_where(passes, Int(id), ids + f.at);
        }
    };

    // The vector takes the next ids, and gives them back if none of it is seen.
    template <class Shapes>
    SCANLINE_INLINE void test_and_keep(const Shapes& shapes, const VisibleTriangles& visible,
                                       const Plane<Float>& screen_z) const {
        TileMemory& memory = tile_.memory;
        const TriangleSource& source = visible.source;
        const int first_id = static_cast<int>(memory.range_of_vector.size()) * lane_count;
        if (job_.record_size > 0) prefetch(source.normals, sizeof(PacketNormals));
        memory.orders.reserve(first_id + lane_count);
        store(load(&source.packet->triangles[source.first_lane]) + source.instance.first_order,
              &memory.orders[first_id]);

        Holes holes;
        Spilled<float> lifts;
        if constexpr (Special) {
            lifts = spill(visible.decal_lift);
            const Surface& surface = job_.world.surfaces[job_.world.draws[source.draw].surface];
            if (surface.has_alpha())
                holes.cut(surface, {visible.triangles, source, visible.gradients, job_.world.corrects_perspective()},
                          job_.world.sample_spacing, false);
        }
        DepthTest test{*this,    holes,         lifts, tile_.planes.screen_z.data(), tile_.planes.ids.data(),
                       first_id, first_lanes(0)};
        if (tile_.multisamples.empty()) {
            scan(tile_, shapes, screen_z, test);
        } else if constexpr (std::is_same_v<Shapes, Triangles>) {
            test.seen = scan_samples(shapes, screen_z, test);
        }
        if (any(test.seen)) keep(visible, first_id);
    }

    // Moves the triangles so that each sample in turn lies at its pixel's centre. Returns the lanes in which any was
    // seen.
    [[nodiscard, gnu::noinline]] Mask scan_samples(const Triangles& triangles, const Plane<Float>& screen_z,
                                                   DepthTest test) const {
        for (int i = 0; i < tile_.plane_count(); ++i) {
            Triangles moved;
            moved.active = triangles.active;
            for (int corner = 0; corner < 3; ++corner) {
                moved.corners[corner].x = triangles.corners[corner].x - tile_.multisamples[i].x;
                moved.corners[corner].y = triangles.corners[corner].y - tile_.multisamples[i].y;
            }
            if (!find_bounds(tile_, moved, 0)) continue;
            test.depths = tile_.memory.planes[i].screen_z.data();
            test.ids = tile_.memory.planes[i].ids.data();
            scan(tile_, moved, screen_z, test);
        }
        return test.seen;
    }

    // Triangles come in no particular order, so a tie in depth looks up their order in the file.
    [[nodiscard]] SCANLINE_INLINE Mask is_earlier(int id, const std::int32_t* stored_ids) const {
        const std::int32_t* orders = tile_.memory.orders.data();
        return Int(orders[id]) < bits_of(gather4(orders, load(stored_ids))[0]);
    }

    SCANLINE_INLINE void count_overdraw(Mask pixels, Float screen_z, std::ptrdiff_t at) const {
        std::int32_t* counts = &tile_.memory.overdraw[at];
        store_where(pixels && screen_z > tile_.view.farthest, load(counts) + 1, counts);
    }

    void keep(const VisibleTriangles& visible, int first_id) const {
        TileMemory& memory = tile_.memory;
        const std::size_t words = static_cast<std::size_t>(first_id + lane_count) * job_.record_size;
        if (words > INT_MAX)
            fail("too many triangles are visible in one tile of the frame for so many lights; use Phong shading");
        if (job_.record_size > 0) {
            memory.records.reserve(words);
            write_records(job_, visible, &memory.records[static_cast<std::size_t>(first_id) * job_.record_size]);
        }
        if (job_.has_labels) {
            const TriangleSource& source = visible.source;
            memory.labels.reserve(std::size_t{4} * (first_id + lane_count));
            scatter4({from_bits(load(&source.packet->faces[source.first_lane])), from_bits(Int(source.instance.index)),
                      visible.decal_lift, 0.0F},
                     &memory.labels[std::size_t{4} * first_id], 4);
        }
        if (memory.ranges.back().draw != visible.source.draw)
            memory.ranges.push_back({visible.source.draw, first_id, 0});
        memory.ranges.back().end = first_id + lane_count;
        memory.range_of_vector.push_back(static_cast<int>(memory.ranges.size()) - 1);
    }

    const FrameJob& job_;
    const Tile& tile_;
    bool stacks_;
    bool counts_overdraw_;
};

void start_ids(const Tile& tile) {
    TileMemory& memory = tile.memory;
    for (int i = 0; i < tile.plane_count(); ++i) clear_visibility(tile.of_sample(i));
    memory.ranges.assign(1, {-1, 0, lane_count});
    memory.range_of_vector.assign(1, 0);
    memory.orders.reserve(lane_count);
    memory.orders[0] = -1;
    memory.labels.reserve(std::size_t{4} * lane_count);
    scatter4({from_bits(Int(-1)), from_bits(Int(-1)), 0.0F, 0.0F}, memory.labels.data(), 4);
}

// Neighbouring clusters mostly belong to one instance, and share its planes.
class Passes {
public:
    Passes(const Tile& tile, const Bins& bins, Interpolation interpolation)
        : tile_(tile), bins_(bins), interpolation_(interpolation) {}

    ClusterPass of(const PlacedCluster& placed, Cull cull) {
        const InstanceView& seen = bins_.instances[placed.instance];
        const std::pair key{placed.instance, placed.pen};
        if (std::exchange(last_, key) != key) sides_ = sides_of(tile_, seen.clip_from_normalized, 1 + placed.pen);
        return {tile_,
                seen.clip_from_normalized,
                cull == Cull::front ? -seen.eye : seen.eye,
                placed.pen > 0 ? Cull::none : cull,
                interpolation_,
                placed.pen,
                sides_};
    }

private:
    const Tile& tile_;
    const Bins& bins_;
    Interpolation interpolation_;
    std::pair<int, float> last_{-1, 0};
    std::array<glm::vec4, 4> sides_{};
};

}  // namespace

void draw_visibility(const FrameJob& job, const Tile& tile, Drawn drawn, bool counts_overdraw) {
    TileMemory& memory = tile.memory;
    const bool stacks = drawn == Drawn::translucent;
    stacks ? clear_stacks(tile) : start_ids(tile);

    const RenderSettings& settings = job.world.settings;
    std::array<Occluders, limits::multisamples> occluders;
    for (int i = 0; i < tile.plane_count(); ++i)
        occluders[i] = {tile, memory.planes[i].screen_z.data(), memory.planes[i].coarse_z};
    Passes passes(tile, job.bins, settings.interpolation);
    CameraTarget<false> plain(job, tile, false, false);
    CameraTarget<true> special(job, tile, stacks, counts_overdraw);
    const std::span<const PlacedCluster* const> clusters = tile.bin.clusters;
    for (std::size_t next = 0; next < clusters.size();) {
        const std::size_t first = next++;
        const PlacedCluster& placed = *clusters[first];
        const Instance& instance = job.world.instances[placed.instance];
        if (drawn != Drawn::all && placed.surface->is_translucent() != stacks) continue;
        if (instance.mesh->cloud) {
            while (next < clusters.size() && clusters[next]->instance == placed.instance) ++next;
            draw_cloud(job, tile, clusters.subspan(first, next - first), occluders[0]);
            continue;
        }
        if (placed.top >= tile.end_row || placed.bottom <= tile.first_row) continue;
        const Cull cull = placed.surface->cull(settings.cull);
        const ClusterPass pass = passes.of(placed, cull);
        const bool draws_hidden = counts_overdraw || instance.decal_rank > 0;
        const Depths depths(occluders.data(), draws_hidden ? 0 : tile.plane_count());
        if (placed.pen > 0) {
            draw_cluster<true>(pass, instance, placed.cluster, depths, special);
        } else if (draws_hidden || !instance.opaque) {
            draw_cluster(pass, instance, placed.cluster, depths, special);
        } else {
            draw_cluster(pass, instance, placed.cluster, depths, plain);
        }
    }
}

void draw_map_tile(const MapJob& job, int index, TileMemory& memory) {
    const Tile tile = make_tile(job.map.view, job.bins.tiles[index], job.map.stride, memory);
    float* screen_z = &job.map.screen_z[static_cast<std::size_t>(tile.first_row) * tile.stride + tile.bin.box.left];
    fill_plane<Float>(tile, screen_z, tile.bin.box.left, padded(tile.bin.box.right), tile.view.farthest);
    const Occluders occluders(tile, screen_z, tile.planes.coarse_z);
    Passes passes(tile, job.bins, Interpolation::perspective);
    MapTarget<false> plain(job, tile, screen_z);
    MapTarget<true> special(job, tile, screen_z);
    for (const PlacedCluster* entry : tile.bin.clusters) {
        const PlacedCluster& placed = *entry;
        const Instance& instance = job.world.instances[placed.instance];
        const Cull cull = job.casting[placed.instance] == Casting::facing_light ? Cull::back : Cull::none;
        const ClusterPass pass = passes.of(placed, cull);
        if (instance.opaque) {
            draw_cluster(pass, instance, placed.cluster, {&occluders, 1}, plain);
        } else {
            draw_cluster(pass, instance, placed.cluster, {&occluders, 1}, special);
        }
    }
}

SCANLINE_TARGET_END
