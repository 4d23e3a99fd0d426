// Parts of pictures, and pictures at other sizes.
#pragma once

#include "figures/drawing.h"

namespace scanline {

/// The part of a picture around a pixel, kept within it.
Rect window_around(const Picture& picture, glm::ivec2 centre, glm::ivec2 size);
Picture crop(const Picture& picture, const Rect& window);

}  // namespace scanline
