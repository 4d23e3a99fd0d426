// One polygon, magnified, with the span of one scanline. `explain`, `steps`, the window and the site all show this.
#pragma once

#include <optional>

#include "draw/drawing.h"

namespace scanline {

/// Places are in the frame's pixels.
struct ScannedPolygon {
    struct End {
        int top_corner = 0;
        int bottom_corner = 0;
        double x = 0;
    };
    struct Span {
        int y = 0;
        int first_x = 0;
        int end_x = 0;
        std::optional<std::array<End, 2>> ends;
    };

    std::vector<Vec2> corners;
    std::vector<std::string> names;
    std::optional<Span> span;
    std::optional<int> pixel_x;                    // One of the span's pixels, to be marked.
    std::vector<std::pair<double, Vec3>> normals;  // At places along the span, with x to the right.
    std::vector<glm::ivec2> failed;                // Pixels that failed the depth test. They are hatched.
};

/// Over `pixels`, which is as large as the frame and may be transparent. `scale` multiplies the size of text and lines.
Drawing draw_polygon(const ScannedPolygon& polygon, const Picture& pixels, glm::ivec2 size, double scale);

}  // namespace scanline
