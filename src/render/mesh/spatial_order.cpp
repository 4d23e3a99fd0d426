#include "render/mesh/spatial_order.h"

#include <algorithm>

namespace scanline {
namespace {

// Puts the `count` items that are lowest along an axis first. This is std::nth_element's job, but it branches on each
// comparison, and the processor guesses half of those wrong.
void put_lowest_first(std::span<Placed> items, std::size_t count, int axis) {
    const auto key = [axis](const Placed& item) { return (&item.centre.x)[axis]; };
    for (int round = 0; round < 32 && count > 0 && count < items.size(); ++round) {
        const float a = key(items[items.size() / 6]), b = key(items[items.size() / 2]),
                    c = key(items[items.size() * 5 / 6]);
        const float pivot = std::max(std::min(a, b), std::min(std::max(a, b), c));
        std::size_t lower = 0;
        const auto partition = [&](const auto& is_lower) {
            for (Placed& item : items) {
                const bool moves = is_lower(key(item));
                std::swap(item, items[lower]);
                lower += moves ? 1 : 0;
            }
        };
        partition([pivot](float value) { return value < pivot; });
        if (lower == 0) {
            partition([pivot](float value) { return value == pivot; });
            if (lower >= count) return;
        }
        items = lower <= count ? items.subspan(lower) : items.first(lower);
        count -= lower <= count ? lower : 0;
    }
}

}  // namespace

// Halves along the longest axis, at a multiple of the cluster's size and then of `finest`.
void sort_into_boxes(std::span<Placed> items, std::size_t finest) {
    if (items.size() <= finest) return;
    glm::vec3 low = items[0].centre;
    glm::vec3 high = low;
    for (std::size_t i = 0, step = items.size() / 64 + 1; i < items.size(); i += step) {
        low = glm::min(low, items[i].centre);
        high = glm::max(high, items[i].centre);
    }
    const glm::vec3 size = high - low;
    int axis = size.x > size.y ? 0 : 1;
    if (size.z > size[axis]) axis = 2;
    const std::size_t grain = items.size() > cluster_size ? cluster_size : finest;
    const std::size_t half = (items.size() / 2 + grain - 1) / grain * grain;
    put_lowest_first(items, half, axis);
    const auto first = [&] { sort_into_boxes(items.first(half), finest); };
    const auto second = [&] { sort_into_boxes(items.subspan(half), finest); };
    if (items.size() > 8192) {
        parallel_for(2, [&](int side) { side == 0 ? first() : second(); });
    } else {
        first();
        second();
    }
}

GridCells::GridCells(const Box& bounds)
    : low_(bounds.low), scale_(64 / std::max(bounds.size()[bounds.longest_axis()], 1e-290)) {
    for (int cell = 0; cell < std::ssize(spread_); ++cell) {
        for (int bit = 0; bit < 6; ++bit) spread_[cell] |= (cell >> bit & 1) << 3 * bit;
    }
}

}  // namespace scanline
