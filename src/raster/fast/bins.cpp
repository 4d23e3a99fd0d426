#include "raster/fast/bins.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <glm/matrix.hpp>

namespace scanline::fast {
namespace {

// Few enough rows that depth and ids stay in a core's second-level cache.
int rows_per_band(int width) {
    constexpr int pixels = 64 * 1024;
    return std::clamp(pixels / width, 4, 32);
}

// `rows` is the transpose of the matrix to clip space. Around the centre's image, a coordinate c/w differs by
// (row_c - centre * row_w) . offset / w, which the box's size and its least w bound.
void place(const View& view, const glm::mat4& rows, const Cluster& cluster, PlacedCluster& placed) {
    const glm::vec4 centre = glm::vec4(cluster.centre, 1) * rows;
    const auto reach = [&](const glm::vec4& row) { return glm::dot(glm::abs(glm::vec3(row)), cluster.half_size); };
    const float least_w = centre.w - reach(rows[3]) - 1e-6F;
    if (least_w <= 0) {
        if (centre.w + reach(rows[3]) + 1e-6F < 0) return;
        placed.right = view.width;
        placed.bottom = view.height;
        placed.nearest = view.nearest;
        return;
    }
    const glm::vec3 middle = glm::vec3(centre) / centre.w;
    const glm::vec3 spread = glm::vec3(reach(rows[0] - middle.x * rows[3]), reach(rows[1] - middle.y * rows[3]),
                                       reach(rows[2] - middle.z * rows[3])) /
                             least_w;
    // A pixel's margin covers snapping and the antialiasing samples; the rest covers rounding.
    const glm::vec2 margin = glm::vec2(spread) * 1.001F + 1.0F + glm::abs(glm::vec2(middle)) * 1e-5F;
    const glm::vec2 size(view.width, view.height);
    const glm::vec2 low = glm::min(glm::vec2(middle) - margin + 1.0F, size);
    const glm::vec2 high = glm::min(glm::vec2(middle) + margin + 1.0F, size);
    placed.left = low.x > 0 ? static_cast<int>(low.x) : 0;
    placed.top = low.y > 0 ? static_cast<int>(low.y) : 0;
    placed.right = high.x > 0 ? static_cast<int>(high.x) : 0;
    placed.bottom = high.y > 0 ? static_cast<int>(high.y) : 0;
    placed.nearest = middle.z + spread.z * 1.001F + (std::abs(middle.z) + 1) * 1e-5F;
    const glm::vec2 farthest_out = glm::abs(glm::vec2(middle)) + margin;
    placed.is_inside = placed.nearest < view.nearest && std::max(farthest_out.x, farthest_out.y) < guard_band - 2;
}

std::vector<int> instances_near_to_far(const World& world, const View& view, std::span<const Casting> casting) {
    std::vector<std::pair<double, int>> by_distance;
    for (int i = 0; i < std::ssize(world.instances); ++i) {
        const Box& bounds = world.instances[i].bounds;
        if (bounds.empty() || (!casting.empty() && casting[i] == Casting::none)) continue;
        // By the far side, which puts a floor after what stands on it.
        by_distance.emplace_back(glm::dot(bounds.centre(), Vec3(view.forward)) + bounds.radius(), i);
    }
    std::ranges::sort(by_distance);
    std::vector<int> order;
    order.reserve(by_distance.size());
    for (const auto& [distance, instance] : by_distance) order.push_back(instance);
    return order;
}

void place_clusters(const World& world, const View& view, std::span<const Casting> casting, Bins& bins) {
    bins.placed.clear();
    bins.clip_from_stored.resize(world.instances.size());
    for (const int index : instances_near_to_far(world, view, casting)) {
        const Instance& instance = world.instances[index];
        if (!instance.mesh->clusters) instance.mesh->clusters = build_clusters(instance.geometry());
        bins.clip_from_stored[index] = instance.clip_from_stored(view);
        const std::vector<Cluster>& clusters = instance.mesh->clusters->clusters;
        for (int i = 0; i < std::ssize(clusters); ++i) {
            if (instance.opaque || world.surface_of(instance, clusters[i].material).opacity > 0)
                bins.placed.push_back({index, i});
        }
    }
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, bins.placed.size(), 2048), [&](const auto& range) {
        for (std::size_t i = range.begin(); i < range.end(); ++i) {
            PlacedCluster& placed = bins.placed[i];
            const Cluster& cluster = world.instances[placed.instance].mesh->clusters->clusters[placed.cluster];
            place(view, glm::transpose(bins.clip_from_stored[placed.instance]), cluster, placed);
        }
    });
}

}  // namespace

void bin_clusters(const World& world, const View& view, std::span<const Casting> casting, Bins& bins) {
    place_clusters(world, view, casting, bins);
    bins.band_rows = rows_per_band(view.width);
    bins.bands.resize((view.height + bins.band_rows - 1) / bins.band_rows);
    for (Bin& bin : bins.bands) {
        bin.clusters.clear();
        bin.left = padded(view.width);
        bin.right = 0;
    }
    for (const PlacedCluster& placed : bins.placed) {
        if (placed.left >= placed.right || placed.top >= placed.bottom) continue;
        for (int band = placed.top / bins.band_rows; band * bins.band_rows < placed.bottom; ++band) {
            Bin& bin = bins.bands[band];
            bin.clusters.push_back(placed);
            bin.left = std::min(bin.left, placed.left / widest_vector * widest_vector);
            bin.right = std::max(bin.right, padded(placed.right));
        }
    }
    for (Bin& bin : bins.bands) bin.left = std::min(bin.left, bin.right);
}

void bin_volume(const LightShadows& shadows, const Bins& bins, VolumeBins& volume_bins) {
    volume_bins.resize(bins.bands.size());
    for (std::vector<int>& bin : volume_bins) bin.clear();
    for (int index = 0; index < std::ssize(shadows.volume); ++index) {
        const auto& [a, b, c] = shadows.volume[index].corners;
        const int top = std::max(static_cast<int>(std::min({a.y, b.y, c.y})) - 1, 0);
        const int bottom = static_cast<int>(std::max({a.y, b.y, c.y})) + 2;
        for (int band = top / bins.band_rows; band * bins.band_rows < bottom && band < std::ssize(volume_bins);
             ++band) {
            volume_bins[band].push_back(index);
        }
    }
}

}  // namespace scanline::fast
