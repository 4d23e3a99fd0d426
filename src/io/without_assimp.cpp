#include "core/text.h"
#include "io/other_meshes.h"

namespace scanline {

Mesh read_other_mesh(const fs::path& file, std::string_view /*bytes*/) {
    fail(file.string(), ": this scanline was built without Assimp, so it reads only OBJ meshes");
}

}  // namespace scanline
