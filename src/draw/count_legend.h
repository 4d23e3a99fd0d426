// Says which colour is which count, in a picture of shadow counts or of overdraw.
#pragma once

#include "scanline/renderer.h"

namespace scanline {

/// In the picture's bottom left corner, if it has room. The picture may be `counts` magnified.
void add_count_legend(Picture& picture, const Image<std::int32_t>& counts);

/// A buffer as the study tools show it: its readable picture, with a legend if it holds counts.
Picture study_picture(const Frame& frame, Buffer buffer);

}  // namespace scanline
