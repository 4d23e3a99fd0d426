#include "render/engines/fast/texels.h"

#include <tuple>

SCANLINE_TARGET_BEGIN

namespace {

// Neighbouring lanes mostly share their cache lines, so they take turns at the two corners of the cell.
template <int Step>
SCANLINE_INLINE void prefetch_cell(const std::uint16_t* rgb, const PackedCell<Float>& cell) {
    constexpr std::ptrdiff_t upper_right = 3 * LevelShape::row_texels + 7;
    const auto* indices = lanes_of(cell.index);
    for (int lane = 0; lane < lane_count; lane += Step)
        __builtin_prefetch(rgb + indices[lane] + lane % 2 * upper_right);
}

}  // namespace

MapReader::MapReader(Batch& batch, std::span<const SurfaceMap> maps) : maps_(maps), is_run_(batch.is_run()) {
    const SurfaceMap map = maps[0];
    Vector<Float>* sums = &batch.texels[0];
    const std::size_t stride = batch.surface().maps.size();
    const int size = batch.size();
    const VaryingPlanes uv(batch,
                           map.second_uv && batch.layout().extras != 0 ? batch.layout().extras : batch.layout().uv);
    std::array<Lookup<Float>, Batch::capacity> lookups;
    Float least = INFINITY;
    Float most = 0.0F;
    for (int i = 0; i < size; ++i) {
        lookups[i] = look_up(map, uv.footprint(batch[i]));
        least = min(lookups[i].squared_step, least);
        most = max(lookups[i].squared_step, most);
        for (const SurfaceMap& each : maps) sums[i * stride + each.slot] = {0.0F, 0.0F, 0.0F};
    }

    const auto add_level = [&](int index, auto weight_of) {
        if (end_ - taps_.data() + size > std::ssize(taps_)) filter();
        const LevelShape& level = map.mipmap->levels[index];
        const LevelShape shape = level;
        const bool nearest = map.takes_nearest(index);
        Tap* tap = end_;
        for (int i = 0; i < size; ++i) {
            tap->weight = weight_of(i);
            if (!any(tap->weight > 0.0F)) continue;
            tap->cell = packed_cell_at(shape, lookups[i].u, lookups[i].v, map.wrap, nearest);
            tap->level = index;
            tap->sums = &sums[i * stride];
            ++tap;
        }
        if (tap == end_) return;
        for (const SurfaceMap& each : maps) std::ignore = each.mipmap->texels_of(index);  // Fills the level.
        for (const Tap& added : std::span(end_, tap)) prefetch(map, added);
        end_ = tap;
    };
    if (!map.uses_levels() || !any(most > 1.0F)) {
        add_level(0, [](int /*vector*/) { return level_weight<Float>(0.0F, 0); });
        return;
    }
    std::array<Float, Batch::capacity> details;
    for (int i = 0; i < size; ++i) details[i] = level_of_detail(map, lookups[i].squared_step);
    const int last = to_int(ceil(highest(level_of_detail(map, most))));
    for (int index = to_int(floor(lowest(level_of_detail(map, least)))); index <= last; ++index)
        add_level(index, [&](int vector) { return level_weight(details[vector], index); });
}

void MapReader::prefetch(const SurfaceMap& map, const Tap& tap) const {
    const std::uint16_t* rgb = map.mipmap->levels[tap.level].rgb.data();
    is_run_ ? prefetch_cell<5>(rgb, tap.cell) : prefetch_cell<1>(rgb, tap.cell);
}

// Each map's texels arrive while the one before it is filtered.
void MapReader::filter() {
    for (std::size_t i = 0; i < maps_.size(); ++i) {
        const Mipmap::Level* levels = maps_[i].mipmap->levels.data();
        const int slot = maps_[i].slot;
        for (const Tap& tap : std::span(taps_.data(), end_)) {
            if (i + 1 < maps_.size()) prefetch(maps_[i + 1], tap);
            tap.sums[slot] = add_cell(tap.sums[slot], levels[tap.level].rgb.data(), tap.cell, tap.weight);
        }
    }
    end_ = taps_.data();
}

void read_every_map(Batch& batch) {
    const std::span<const SurfaceMap> maps = batch.surface().maps;
    for (std::size_t first = 0, end = 1; first < maps.size(); first = end++) {
        while (end < maps.size() && maps[end].is_addressed_as(maps[first])) ++end;
        MapReader(batch, maps.subspan(first, end - first)).filter();
    }
    batch.has_texels = true;
}

SCANLINE_TARGET_END
