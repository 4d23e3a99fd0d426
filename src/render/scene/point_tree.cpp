#include "render/scene/point_tree.h"

#include <algorithm>
#include <bit>
#include "base/parallel.h"

namespace scanline {

PointTree::PointTree(Bulk<Vec3> points) : points_(std::move(points)) {
    if (points_.empty()) return;
    boxes_.resize(2 * std::bit_ceil(points_.size() / 32 + 1));
    build({1, 0, points_.size()});
}

// Sorting repays itself only for a mesh that may be placed thousands of times. A larger one keeps its file's order.
void PointTree::build(const Node& node) {
    const auto at = [&](std::size_t index) { return points_.begin() + static_cast<std::ptrdiff_t>(index); };
    const bool sorts = points_.size() < 50'000;
    Box& box = boxes_[node.index];
    if (sorts || node.is_leaf())
        std::for_each(at(node.first), at(node.end), [&](const Vec3& point) { box.add(point); });
    if (node.is_leaf()) return;
    if (sorts) {
        int axis = box.size().x > box.size().y ? 0 : 1;
        if (box.size().z > box.size()[axis]) axis = 2;
        std::nth_element(at(node.first), at(node.child(1).first), at(node.end),
                         [axis](const Vec3& a, const Vec3& b) { return a[axis] < b[axis]; });
    }
    const auto build_child = [&](int side) { build(node.child(side)); };
    if (node.end - node.first > 1 << 16) {
        parallel_for(2, build_child);
    } else {
        build_child(0);
        build_child(1);
    }
    for (const int side : {0, 1}) box.add(boxes_[node.child(side).index]);
}

double PointTree::most_reach(const Node& node, const Vec3& direction) const {
    const Box& box = boxes_[node.index];
    const Vec3 parts = glm::max(box.low * direction, box.high * direction);
    return parts.x + parts.y + parts.z;
}

void PointTree::search(const Node& node, const Vec3& direction, Farthest& best) const {
    if (most_reach(node, direction) <= best.reach) return;
    if (node.is_leaf()) {
        for (std::size_t i = node.first; i < node.end; ++i) {
            if (const double reach = glm::dot(points_[i], direction); reach > best.reach) best = {reach, &points_[i]};
        }
        return;
    }
    const int first = most_reach(node.child(1), direction) > most_reach(node.child(0), direction) ? 1 : 0;
    search(node.child(first), direction, best);
    search(node.child(1 - first), direction, best);
}

PointTree::Farthest PointTree::farthest_along(const Vec3& direction, double least) const {
    Farthest best{least};
    if (!points_.empty()) search({1, 0, points_.size()}, direction, best);
    return best;
}

}  // namespace scanline
