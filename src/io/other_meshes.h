// STL, PLY and glTF, through Assimp.
#pragma once

#include "io/reading.h"
#include "scanline/mesh.h"

namespace scanline {

/// ".stl", ".ply", ".gltf", ".glb" or else ".obj": by the file's extension, or failing that by how it starts.
inline std::string mesh_type_of(const fs::path& file, std::string_view bytes) {
    std::string extension = extension_of(file);
    if (extension == ".stl" || extension == ".ply" || extension == ".gltf" || extension == ".glb") return extension;
    if (bytes.starts_with("solid") && bytes.substr(0, 512).find("facet") != std::string_view::npos) return ".stl";
    if (bytes.starts_with("ply\n") || bytes.starts_with("ply\r")) return ".ply";
    return bytes.starts_with("glTF") ? ".glb" : ".obj";
}

/// A picture inside a mesh file has the source FILE, this mark, and its number.
constexpr std::string_view embedded_mark = "#picture-";

Mesh read_other_mesh(Reading& reading, std::string_view bytes);

}  // namespace scanline
