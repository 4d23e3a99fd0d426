#include "draw/count_legend.h"

#include "base/ranges.h"
#include "draw/drawing.h"
#include "draw/font.h"
#include "draw/inks.h"
#include "io/image/buffers.h"

namespace scanline {

void add_count_legend(Picture& picture, const Image<std::int32_t>& counts) {
    if (picture.width() < 200) return;
    const int most = *ranges::max_element(counts.values());
    std::vector<int> listed;
    if (*ranges::min_element(counts.values()) < 0) listed.push_back(-1);
    for (int count = 0; count < most; count = count < 3 ? count + 1 : 3 * count) listed.push_back(count);
    listed.push_back(std::max(most, 0));

    const double scale = std::clamp(picture.width() / 400.0, 0.8, 3.0);
    const TextStyle style{13 * scale, glow::white};
    Drawing page{{picture.width(), picture.height()}};
    page.pixels({{0, 0}, page.size}, picture);
    Vec2 at{6 * scale, page.size.y - 7 * scale};
    for (const int count : listed) {
        const std::string name = count < 0 ? "below 0" : std::to_string(count);
        const double width = text_width(name, style) + 28 * scale;
        const Rect swatch{at - Vec2(0, 11 * scale), Vec2(13 * scale)};
        page.fill({swatch.corner - 4 * scale, {width, 21 * scale}}, glow::night);
        page.fill(swatch, count_color(count, most));
        page.outline(swatch, {glow::grey, 1});
        page.text(at + Vec2(17 * scale, 0), name, style);
        at.x += width;
    }
    picture = paint(page);
}

Picture study_picture(const Frame& frame, Buffer buffer) {
    Picture picture = readable_picture(frame, buffer);
    if (buffer == Buffer::stencil) add_count_legend(picture, frame.stencil);
    if (buffer == Buffer::overdraw) add_count_legend(picture, frame.overdraw);
    return picture;
}

}  // namespace scanline
