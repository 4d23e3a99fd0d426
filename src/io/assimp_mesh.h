// glTF, Collada, FBX, 3MF and 3DS, through Assimp.
#pragma once

#include "formats/mesh_format.h"
#include "formats/reading.h"
#include "scanline/mesh.h"

namespace scanline {

/// A picture inside a mesh file has the source FILE, this mark, and its number.
constexpr std::string_view embedded_mark = "#picture-";

Mesh read_with_assimp(Reading& reading, MeshFormat format, std::string bytes);

}  // namespace scanline
