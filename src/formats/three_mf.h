// What Assimp needs help with in a 3MF file.
#pragma once

#include "formats/reading.h"

namespace scanline {

/// The archive with all its objects in its main model: slicers keep each in a model file of its own, which Assimp
/// would pass over. Warns of the colours that Assimp does not read.
std::string mended_3mf(Reading& reading, std::string_view bytes);

}  // namespace scanline
