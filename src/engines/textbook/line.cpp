#include "engines/textbook/line.h"

namespace scanline::textbook {

std::vector<glm::ivec2> bresenham(glm::ivec2 from, glm::ivec2 to, int major) {
    const int minor = 1 - major;
    const int run = to[major] - from[major];
    const int rise = std::abs(to[minor] - from[minor]);
    std::vector<glm::ivec2> pixels;
    // How far the true line will be past the midpoint between the next two candidates, times 2 run.
    int error = 2 * rise - run;
    for (glm::ivec2 pixel = from; pixel[major] <= to[major]; ++pixel[major]) {
        pixels.push_back(pixel);
        if (error >= 0) {
            pixel[minor] += to[minor] > from[minor] ? 1 : -1;
            error -= 2 * run;
        }
        error += 2 * rise;
    }
    return pixels;
}

std::vector<Span> scan_mark(const ScreenMark& mark, int width, int height) {
    std::vector<Span> spans;
    for (const glm::ivec2 pen : bresenham(mark.ends[mark.first_end()], mark.ends[1 - mark.first_end()], mark.major)) {
        const glm::ivec2 first = glm::max(pen, 0);
        const glm::ivec2 end = glm::min(pen + mark.pen, glm::ivec2(width, height));
        const Edge edge{0, mark.is_line ? 1 : 0, first.y, end.y, pen.x};
        for (int y = first.y; y < end.y && first.x < end.x; ++y) spans.push_back({y, first.x, end.x, edge, edge});
    }
    return spans;
}

}  // namespace scanline::textbook
