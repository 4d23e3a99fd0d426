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

/// How much of a scene's files is read. A survey only finds out which they are: see inputs.h.
enum class ReadingDepth { whole, survey };

/// Reads each file once.
class PictureCache {
public:
    explicit PictureCache(ReadingDepth depth = ReadingDepth::whole) : depth_(depth) {}

    [[nodiscard]] bool is_survey() const { return depth_ == ReadingDepth::survey; }

    /// In a survey, a single pixel.
    std::shared_ptr<const Picture> load(const fs::path& file);

private:
    ReadingDepth depth_;
    std::map<fs::path, std::shared_ptr<const Picture>> pictures_;
};

}  // namespace scanline
