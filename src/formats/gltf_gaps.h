// What a glTF file holds that Assimp would pass over without a word.
#pragma once

#include "formats/mesh_format.h"
#include "formats/reading.h"

namespace scanline {

/// `bytes` is whole, and mended if it is text. Throws an Error that names the line if that is not JSON.
void warn_of_gltf_gaps(Reading& reading, MeshFormat format, std::string_view bytes);

}  // namespace scanline
