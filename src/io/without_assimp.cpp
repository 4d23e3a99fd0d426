#include "core/text.h"
#include "io/other_meshes.h"

namespace scanline {

Mesh read_other_mesh(Reading& reading, MeshFormat /*format*/, std::string /*bytes*/) {
    fail(reading.file.string(),
         ": this scanline was built without Assimp, so it reads only OBJ, PLY, STL and OFF meshes");
}

}  // namespace scanline
