#include "figures/pictures.h"

#include <algorithm>

namespace scanline {

Rect window_around(const Picture& picture, glm::ivec2 centre, glm::ivec2 size) {
    const glm::ivec2 whole{picture.width(), picture.height()};
    size = glm::clamp(size, glm::ivec2{1}, whole);
    return {glm::clamp(centre - size / 2, glm::ivec2{0}, whole - size), size};
}

Picture crop(const Picture& picture, const Rect& window) {
    const glm::ivec2 corner = window.corner;
    Picture part(static_cast<int>(window.size.x), static_cast<int>(window.size.y), 4);
    for (int y = 0; y < part.height(); ++y)
        std::copy_n(&picture.at(corner.x, corner.y + y), 4 * part.width(), &part.at(0, y));
    return part;
}

}  // namespace scanline
