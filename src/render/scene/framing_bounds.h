// What framing needs to know of a mesh.
#pragma once

#include <tuple>

#include "base/recent_map.h"

#include "render/scene/point_tree.h"
#include "scanline/scene.h"

namespace scanline {

struct FramingBounds {
    PointTree points;
    Vec3 facing{0};             // Sum of area x normal: zero if closed, else the way an open side or a sheet faces.
    std::vector<Vec3> facings;  // The same sum, for each group of like directions.
    double area = 0;
    double volume = 0;  // Signed, about the middle: negative if the faces look inwards, as in a room.
    int strays = 0;     // Left out of `points`: see strays.h.
};

FramingBounds framing_bounds_of(const Mesh& mesh);

/// Keeps them from frame to frame.
class FramingCache {
public:
    /// A shape's is the same whatever its segments, so that versions of it can be compared.
    const FramingBounds& of(const Object& object, const RenderSettings& render);

    /// Call before each frame. Forgets those that the last few did not use.
    void begin_frame() { framing_cache_.begin_frame(); }

private:
    RecentMap<std::tuple<std::shared_ptr<const Mesh>, std::shared_ptr<const void>, Shape, double, double>,
              FramingBounds>
        framing_cache_;
};

}  // namespace scanline
