// STL, PLY and glTF, through Assimp.
#pragma once

#include "io/file.h"
#include "scanline/mesh.h"

namespace scanline {

inline bool is_other_mesh_type(std::string_view extension) {
    return extension == ".stl" || extension == ".ply" || extension == ".gltf" || extension == ".glb";
}

/// A picture inside a mesh file has the source FILE, this mark, and its number.
constexpr std::string_view embedded_mark = "#picture-";

/// `bytes` is the content of `file`.
Mesh read_other_mesh(const fs::path& file, std::string_view bytes);

}  // namespace scanline
