#pragma once

#include <string_view>

#include "scanline/image.h"

namespace scanline {

Picture decode_webp(std::string_view bytes);

}  // namespace scanline
