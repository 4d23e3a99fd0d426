// Reading pictures, as textures.
#pragma once

#include <map>
#include <memory>

#include "io/file.h"
#include "scanline/image.h"

namespace scanline {

Picture decode_picture(std::string_view bytes);

/// The same picture for the same bytes, while anyone holds it: however many meshes share a texture, it is held once.
std::shared_ptr<const Picture> shared_picture(std::string_view bytes);

/// Whether it has the lavender colour of a tangent-space normal map.
bool holds_normals(const Picture& picture);

/// Reads each file once.
class PictureCache {
public:
    std::shared_ptr<const Picture> load(const fs::path& file);

private:
    std::map<fs::path, std::shared_ptr<const Picture>> pictures_;
};

}  // namespace scanline
