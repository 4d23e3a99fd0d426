#pragma once

#include "io/file.h"
#include "scanline/mesh.h"

namespace scanline {

/// `bytes` is the content of `file`, beside which its libraries and textures are looked for.
Mesh read_obj(const fs::path& file, std::string bytes);

}  // namespace scanline
