// Puts things that are near each other in space near each other in memory.
#pragma once

#include <span>
#include <utility>

#include "base/box.h"
#include "base/bulk.h"
#include "base/parallel.h"

namespace scanline {

constexpr std::size_t cluster_size = 256;

struct alignas(16) Placed {
    glm::vec3 centre{0};
    int index = 0;
};

/// As a k-d tree would: each run of `cluster_size` is a box, and so is each run of `finest` within it.
void sort_into_boxes(std::span<Placed> items, std::size_t finest);

/// The place of a point's cell along a Z-order curve (Morton, 1966) through a grid of 64 x 64 x 64.
class GridCells {
public:
    static constexpr int count = 1 << 18;

    explicit GridCells(const Box& bounds);

    [[nodiscard]] int of(const Vec3& point) const {
        const glm::ivec3 cell = glm::min(glm::max((point - low_) * scale_, 0.0), 63.0);
        return spread_[cell.x] | spread_[cell.y] << 1 | spread_[cell.z] << 2;
    }

private:
    Vec3 low_;
    double scale_;
    std::array<int, 64> spread_{};  // With two zeros between each bit and the next.
};

/// A counting sort, on several cores. `cell_of(i)` is one of GridCells, or -1 to leave i out. Returns `make(i)` for the
/// others, cell by cell and in their order within each. `ends` gets the end of each cell.
template <class CellOf, class Make>
auto sorted_by_cell(int count, const CellOf& cell_of, const Make& make, std::vector<int>& ends) {
    const Blocks blocks(count, count / std::min(concurrency(), 8) + 1);
    std::vector<std::vector<int>> places(blocks.count());
    Bulk<int> cells(count);
    blocks.for_each_block([&](int block, int first, int end) {
        places[block].resize(GridCells::count + 1);
        for (int i = first; i < end; ++i) ++places[block][1 + (cells[i] = cell_of(i))];
    });
    int total = 0;
    ends.resize(GridCells::count);
    for (int cell = 0; cell < GridCells::count; ++cell) {
        for (std::vector<int>& own : places) {
            const int own_count = std::exchange(own[1 + cell], total);
            total += own_count;
        }
        ends[cell] = total;
    }
    Bulk<decltype(make(0))> sorted(total);
    blocks.for_each_block([&](int block, int first, int end) {
        for (int i = first; i < end; ++i) {
            if (cells[i] >= 0) sorted[places[block][1 + cells[i]]++] = make(i);
        }
    });
    return sorted;
}

}  // namespace scanline
