// Stage 6: counting shadow volumes. Front and back faces are counted in one pass, each with its own sign.
#include "raster/fast/spans.h"
#include "raster/shadow_volume.h"

SCANLINE_TARGET_BEGIN
namespace {

struct CountingSpans {
    const Band& band;
    std::int32_t* counts;
    Spilled<float> x, y;
    SpanPlanes nearness;
    std::array<const ShadowTriangle*, lane_count> triangles;

    SCANLINE_INLINE void operator()(int lane, int row, int left, int right) const {
        const std::size_t start = band.row_start(row);
        const float* visible = &band.memory.nearness[start];
        const Plane<Float> plane = nearness.of(lane);
        const Float dy = coordinate(row) - y[lane];
        const ShadowTriangle& triangle = *triangles[lane];
        const Int if_before = triangle.counts_behind ? 0 : triangle.step;
        const Int if_behind = triangle.counts_behind ? triangle.step : 0;
        SpanWalk walk(left, right);
        do {
            const Mask before = plane.at(columns_from(walk.x()) - x[lane], dy) > just_before(load(visible + walk.x()));
            std::int32_t* count = counts + start + walk.x();
            store_where(walk.inside(), load(count) + select(before, if_before, if_behind), count);
        } while (walk.advance());
    }
};

void count_volume(const Band& band, const std::vector<ShadowTriangle>& volume, const std::vector<int>& bin,
                  std::int32_t* counts) {
    const int total = static_cast<int>(bin.size());
    for (int first = 0; first < total; first += lane_count) {
        CountingSpans spans{band, counts, {}, {}, {}, {}};
        Spilled<std::int32_t> words;
        for (int lane = 0; lane < lane_count; ++lane) {
            const int index = bin[min(first + lane, total - 1)];
            spans.triangles[lane] = &volume[index];
            words[lane] = index * static_cast<int>(sizeof(ShadowTriangle) / sizeof(float));
        }
        Triangles triangles;
        triangles.active = first_lanes(total - first);
        for (int corner = 0; corner < 3; ++corner) {
            const Quad point = gather4(&volume[0].corners[corner], words);
            triangles.corners[corner] = {point[0] - band.sample.x, point[1] - band.sample.y, point[2]};
        }
        if (!set_up(band, triangles)) continue;
        spans.x = spill(triangles.corners[0].x);
        spans.y = spill(triangles.corners[0].y);
        spans.nearness =
            SpanPlanes(nearness_plane(triangles.corners, gradients_of(triangles.corners, triangles.twice_area)));
        scan(band, triangles, spans);
    }
}

}  // namespace

void count_shadow_volumes(const FrameJob& job, const Band& band) {
    band.memory.counts.reserve(job.shadows.size() * band.plane_size());
    for (std::size_t light = 0; light < job.shadows.size(); ++light) {
        if (!job.shadows[light].enabled) continue;
        std::int32_t* counts = &band.memory.counts[light * band.plane_size()];
        fill_plane<Int>(band, counts, band.bin.left, band.bin.right, 0);
        count_volume(band, job.shadows[light].volume, job.volume_bins[light][band.index], counts);
    }
}

SCANLINE_TARGET_END
