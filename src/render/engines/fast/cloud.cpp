#include "render/engines/fast/cloud.h"

#include <climits>

#include "base/text.h"
#include "render/world/vertex.h"

SCANLINE_TARGET_BEGIN
namespace {

// The pixels and depths are those of place_point, which works in doubles. So these lanes do the same, in the same
// order.
using Doubles = double __attribute__((vector_size(32)));
using Wholes = std::int32_t __attribute__((vector_size(16)));
constexpr int doubles_each = 4;

struct ProjectedPoints {
    std::array<std::int32_t, cluster_size> x, y;  // In subpixels.
    std::array<float, cluster_size> screen_z;     // -INFINITY for one that is out of reach.
    std::array<double, cluster_size> w;
};

class CloudDrawer {
public:
    CloudDrawer(const FrameJob& job, const Tile& tile, int instance)
        : job_(job),
          tile_(tile),
          memory_(tile.memory),
          instance_(job.world.instances[instance]),
          cloud_(instance_.mesh->cloud.value()) {}

    // The plane of ids gets the complement of each point's place, which is below 0.
    void draw_cluster(int cluster) {
        const std::span<const Placed> points = cloud_.points_of(cluster);
        ProjectedPoints projected;
        for (int first = 0; first < std::ssize(points); first += doubles_each) project(points, first, projected);
        if (instance_.point_size == 1) return plot(cluster, projected, [](int /*point*/) { return 1; });
        plot(cluster, projected, [&](int point) { return instance_.point_size_at(tile_.view, projected.w[point]); });
    }

    void keep_winners(const PixelBox& box) {
        const int first_id = static_cast<int>(memory_.range_of_vector.size()) * lane_count;
        std::vector<int> winners;
        std::vector<float> depths;
        for (int y = box.top; y < box.bottom; ++y) {
            int last = 0;
            for (std::ptrdiff_t at = tile_.row_start(y) + box.left; at < tile_.row_start(y) + box.right; ++at) {
                std::int32_t& id = tile_.planes.ids[at];
                if (id >= 0) continue;
                if (std::exchange(last, id) != id) {  // A wide point needs only one for each row.
                    winners.push_back(cloud_.points[~id].index);
                    depths.push_back(tile_.planes.screen_z[at]);
                }
                id = first_id + static_cast<int>(winners.size()) - 1;
            }
        }
        if (winners.empty()) return;
        while (winners.size() % lane_count != 0) {
            winners.push_back(winners.back());
            depths.push_back(depths.back());
        }
        take_ids(first_id, first_id + static_cast<int>(winners.size()));
        for (int i = 0; i < std::ssize(winners); i += lane_count)
            write_vector(first_id + i, &winners[i], load(&depths[i]));
    }

private:
    SCANLINE_INLINE void project(std::span<const Placed> points, int first, ProjectedPoints& out) const {
        Doubles x, y, z;
        for (int lane = 0; lane < doubles_each; ++lane) {
            const glm::vec3& point = points[std::min<std::size_t>(first + lane, points.size() - 1)].centre;
            x[lane] = point.x;
            y[lane] = point.y;
            z[lane] = point.z;
        }
        const Mat4& m = instance_.world_from_normalized;
        const Mat4& c = tile_.view.clip_from_world;
        std::array<Doubles, 3> placed;
        for (int row = 0; row < 3; ++row) placed[row] = (m[0][row] * x + m[1][row] * y) + (m[2][row] * z + m[3][row]);
        std::array<Doubles, 4> clip;
        for (int row = 0; row < 4; ++row)
            clip[row] = (c[0][row] * placed[0] + c[1][row] * placed[1]) + (c[2][row] * placed[2] + c[3][row]);
        const Doubles screen_z = clip[2] / clip[3];
        Doubles across = clip[0] / clip[3];
        Doubles down = clip[1] / clip[3];
        constexpr double band = guard_band;
        const auto is_in_reach = (clip[3] > 0) & (screen_z <= double{tile_.view.nearest}) & (across < band) &
                                 (across > -band) & (down < band) & (down > -band);
        const Doubles zero{};
        const Doubles half = zero + 0.49999999999999994;  // Truncating then rounds halves away from zero.
        across = is_in_reach ? across * double{subpixels} + (across < 0 ? -half : half) : zero;
        down = is_in_reach ? down * double{subpixels} + (down < 0 ? -half : half) : zero;
        const Wholes whole_x = __builtin_convertvector(across, Wholes);
        const Wholes whole_y = __builtin_convertvector(down, Wholes);
        const Doubles shown_z = is_in_reach ? screen_z : zero - INFINITY;
        const Doubles w = is_in_reach ? clip[3] : zero + 1;
        for (int lane = 0; lane < doubles_each; ++lane) {
            out.x[first + lane] = whole_x[lane];
            out.y[first + lane] = whole_y[lane];
            out.screen_z[first + lane] = static_cast<float>(shown_z[lane]);
            out.w[first + lane] = w[lane];
        }
    }

    template <class SizeOf>
    void plot(int cluster, const ProjectedPoints& projected, const SizeOf& size_of) const {
        // Copies, since any write to the planes might change the tile, for all that the compiler knows.
        const glm::ivec2 sample = tile_.sample * float{subpixels};
        const PixelBox box = tile_.drawn_box();
        const std::ptrdiff_t origin = tile_.row_start(0);
        const std::ptrdiff_t stride = tile_.row_start(1) - origin;
        float* depths = &tile_.planes.screen_z[0];
        std::int32_t* ids = &tile_.planes.ids[0];
        const auto count = static_cast<int>(cloud_.points_of(cluster).size());
        for (int i = 0; i < count; ++i) {
            const int size = size_of(i);
            static_assert(subpixels == 1 << 8);
            const int left = (projected.x[i] - sample.x - size * subpixels / 2 + subpixels - 1) >> 8;
            const int top = (projected.y[i] - sample.y - size * subpixels / 2 + subpixels - 1) >> 8;
            const int place = cluster * static_cast<int>(cluster_size) + i;
            for (int y = max(top, box.top); y < min(top + size, box.bottom); ++y) {
                for (int x = max(left, box.left); x < min(left + size, box.right); ++x)
                    test(projected.screen_z[i], place, depths[origin + y * stride + x], ids[origin + y * stride + x]);
            }
        }
    }

    // The outcome is a mask, since a branch on it would often be guessed wrong.
    SCANLINE_INLINE void test(float screen_z, int place, float& stored, std::int32_t& id) const {
        std::int32_t wins = screen_z > stored ? -1 : 0;
        if (screen_z == stored) [[unlikely]] {
            const int stored_order = id < 0 ? instance_.first_order + cloud_.points[~id].index : memory_.orders[id];
            wins = instance_.first_order + cloud_.points[place].index < stored_order ? -1 : 0;
        }
        stored = max(stored, screen_z);
        id = (~place & wins) | (id & ~wins);
    }

    void take_ids(int first, int end) {
        const std::size_t words = static_cast<std::size_t>(end) * job_.record_size;
        if (words > INT_MAX) fail("too many points are visible in one tile of the frame");
        memory_.records.reserve(words);
        memory_.orders.reserve(end);
        memory_.labels.reserve(std::size_t{4} * end);
        if (memory_.ranges.back().draw != instance_.first_draw)
            memory_.ranges.push_back({instance_.first_draw, first, 0});
        memory_.ranges.back().end = end;
        memory_.range_of_vector.resize(end / lane_count, static_cast<int>(memory_.ranges.size()) - 1);
    }

    template <class Value>
    static Vector<Float> values_at(const int* indices, const Value& value) {
        std::array<Spilled<float>, 3> axes;
        for (int lane = 0; lane < lane_count; ++lane) {
            const glm::vec3 own = value(indices[lane]);
            for (int axis = 0; axis < 3; ++axis) axes[axis][lane] = own[axis];
        }
        return {load(axes[0].data()), load(axes[1].data()), load(axes[2].data())};
    }

    // As records.cpp would for a triangle over which nothing varies.
    void write_vector(int id, const int* indices, Float screen_z) const {
        store(load(indices) + instance_.first_order, &memory_.orders[id]);
        scatter4({from_bits(load(indices)), from_bits(Int(instance_.index)), 0.0F, 0.0F},
                 &memory_.labels[std::size_t{4} * id], 4);
        if (job_.record_size == 0) return;
        const Mesh& mesh = *cloud_.mesh;
        const RecordLayout& layout = job_.layouts[instance_.first_draw];
        float* records = &memory_.records[static_cast<std::size_t>(id) * job_.record_size];
        const Quad zeros{0.0F, 0.0F, 0.0F, 0.0F};
        const Float q = job_.world.corrects_perspective() ? screen_z : 1.0F;
        const auto write_group = [&](int place, const Vector<Float>& value) {
            if (place == 0) return;
            scatter4(quad_of(value * q), records + place, job_.record_size);
            scatter4(zeros, records + place + 4, job_.record_size);
            scatter4(zeros, records + place + 8, job_.record_size);
        };
        scatter4(zeros, records, job_.record_size);
        write_group(layout.uv, {0.0F, 0.0F, 1.0F});
        if (layout.vertex_color != 0)
            write_group(layout.vertex_color, values_at(indices, [&](int i) { return mesh.colors[i]; }));
        if (mesh.normals.empty() && layout.position == 0) return write_group(layout.normal, vector_in(zeros));

        const Vector<Float> position = place_position(
            instance_, values_at(indices, [&](int i) { return instance_.geometry().normalized(mesh.positions[i]); }));
        write_group(layout.position, position);
        Vector<Float> normal = vector_in(zeros);
        if (!mesh.normals.empty())
            normal = place_normal<Float>(
                instance_, values_at(indices, [&](int i) { return glm::normalize(mesh.normals[i]); }), 1.0F);
        const Mask is_front = dot(normal, direction_to_eye(tile_.view, position)) >= 0.0F;
        write_group(layout.normal, normal * side_seen<Float>(job_.world.settings.sides, is_front));
    }

    const FrameJob& job_;
    const Tile& tile_;
    TileMemory& memory_;
    const Instance& instance_;
    const PointCloud& cloud_;
};

}  // namespace

void draw_cloud(const FrameJob& job, const Tile& tile, std::span<const PlacedCluster* const> clusters,
                const Occluders& occluders) {
    CloudDrawer drawer(job, tile, clusters[0]->instance);
    const PixelBox within = tile.drawn_box();
    PixelBox touched{within.right, within.left, within.top, within.bottom};
    for (const PlacedCluster* placed : clusters) {
        const PixelBox box{max(placed->left, within.left), min(placed->right, within.right),
                           max(placed->top, within.top), min(placed->bottom, within.bottom)};
        if (box.left >= box.right || box.top >= box.bottom || occluders.hide(box, placed->nearest)) continue;
        touched.left = min(touched.left, box.left);
        touched.right = max(touched.right, box.right);
        drawer.draw_cluster(placed->cluster);
    }
    drawer.keep_winners(touched);
}

SCANLINE_TARGET_END
