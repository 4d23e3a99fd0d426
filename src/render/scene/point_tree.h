// Points in a tree of boxes, to find the outermost one in a direction without looking at most of them.
#pragma once

#include <vector>

#include "base/box.h"
#include "base/bulk.h"

namespace scanline {

class PointTree {
public:
    struct Farthest {
        double reach = -INFINITY;  // Its dot product with the direction.
        const Vec3* point = nullptr;
    };

    PointTree() = default;
    explicit PointTree(Bulk<Vec3> points);

    [[nodiscard]] Box bounds() const { return boxes_.empty() ? Box{} : boxes_[1]; }

    /// Has no point unless one reaches beyond `least`.
    [[nodiscard]] Farthest farthest_along(const Vec3& direction, double least = -INFINITY) const;

private:
    // Node n has the children 2n and 2n + 1, with half of its points each.
    struct Node {
        std::size_t index, first, end;

        [[nodiscard]] bool is_leaf() const { return end - first <= 32; }
        [[nodiscard]] Node child(int side) const {
            const std::size_t middle = (first + end) / 2;
            return {2 * index + side, side == 0 ? first : middle, side == 0 ? middle : end};
        }
    };

    void build(const Node& node);
    [[nodiscard]] double most_reach(const Node& node, const Vec3& direction) const;
    void search(const Node& node, const Vec3& direction, Farthest& best) const;

    Bulk<Vec3> points_;
    std::vector<Box> boxes_;
};

}  // namespace scanline
