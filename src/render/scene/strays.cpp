#include "render/scene/strays.h"

#include <algorithm>

#include "base/box.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "render/mesh/polygons.h"

namespace scanline {
namespace {

constexpr std::size_t points_per_stray = 50;

// Without the outermost points on each side. An even sample is enough to find that.
Box bulk_of(const Bulk<Vec3>& points) {
    const std::size_t step = points.size() / 4093 + 1;
    Box bulk;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double> values;
        for (std::size_t i = 0; i < points.size(); i += step) values.push_back(points[i][axis]);
        const auto outer = static_cast<std::ptrdiff_t>(values.size() / points_per_stray);
        std::nth_element(values.begin(), values.begin() + outer, values.end());
        bulk.low[axis] = values[outer];
        std::nth_element(values.begin(), values.begin() + outer, values.end(), std::greater{});
        bulk.high[axis] = values[outer];
    }
    return bulk;
}

// Whether the faces that reach beyond the fence are all specks.
bool has_only_specks_beyond(const Mesh& mesh, const Box& fence, double largest_speck) {
    return ranges::all_of(mesh.faces, [&](const Face& face) {
        if (face.primitive == Primitive::point || !is_drawn(mesh, face)) return true;
        Box box;
        for (const Corner& corner : mesh.corners_of(face)) box.add(mesh.positions[corner.position]);
        return (fence.contains(box.low) && fence.contains(box.high)) || box.radius() < largest_speck;
    });
}

}  // namespace

int remove_strays(const Mesh& mesh, Bulk<Vec3>& points) {
    if (points.size() < points_per_stray) return 0;
    const Box bulk = bulk_of(points);
    const Box fence = bulk.grown(3 * bulk.radius());
    const auto is_stray = [&](const Vec3& point) { return !fence.contains(point); };
    const std::size_t count =
        Blocks(points.size())
            .starts([&](int first, int end) {
                return static_cast<int>(std::count_if(points.data() + first, points.data() + end, is_stray));
            })
            .back();
    if (count == 0 || count > points.size() / points_per_stray || bulk.radius() == 0) return 0;
    if (!has_only_specks_beyond(mesh, fence, 0.05 * bulk.radius())) return 0;
    std::erase_if(points, is_stray);
    return static_cast<int>(count);
}

}  // namespace scanline
