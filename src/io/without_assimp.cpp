#include "core/text.h"
#include "io/assimp_mesh.h"

namespace scanline {

Mesh read_with_assimp(Reading& reading, MeshFormat /*format*/, std::string /*bytes*/) {
    fail(reading.file.string(),
         ": this scanline was built without Assimp, so it reads only OBJ, PLY, STL and OFF meshes");
}

}  // namespace scanline
