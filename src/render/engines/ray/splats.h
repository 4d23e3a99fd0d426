// No ray meets a point or a line. So that a lens with distortion does not lose them, they are projected through it into
// a z-buffer of their own. They are opaque there, and take no shadow.
#pragma once

#include "render/engines/ray/eye.h"
#include "render/engines/ray/hits.h"
#include "render/world/target_frame.h"

namespace scanline::ray {

struct ShadedSplat {
    PixelLight light;  // Of all the pixel's samples.
    PointData data;
};

class Splats {
public:
    /// It has none unless the lens curves lines.
    Splats(const Hits& hits, const Eye& eye);

    /// The nearest one, unless a surface hides it.
    [[nodiscard]] std::optional<ShadedSplat> seen_at(glm::ivec2 pixel) const;

private:
    struct Splat {
        float range = INFINITY;
        int instance = -1;
        int index = 0;    // Into Geometry::points_and_lines.
        float share = 0;  // Of a line's second end.
    };

    void draw(const Instance& instance, int index);
    void stamp(const Vec2& pixel, int size, const Splat& splat);
    [[nodiscard]] ShadedSplat shade_splat(const Splat& splat, const Ray& ray) const;

    const Hits& hits_;
    const Eye& eye_;
    const World& world_;
    Image<Splat> nearest_;
};

}  // namespace scanline::ray
