// Cameras in plain text: bare poses, and COLMAP's text model.
#pragma once

#include "io/camera/data_set_view.h"

namespace scanline {

/// `text` is mended. If it is one of COLMAP's images.txt and cameras.txt, the other is read from beside it.
std::vector<DataSetView> read_text_cameras(Reading& reading, std::string_view text);

}  // namespace scanline
