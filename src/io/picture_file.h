// 8-bit picture files.
#pragma once

#include <map>
#include <memory>

#include "io/file.h"
#include "scanline/image.h"

namespace scanline {

Picture decode_picture(std::string_view bytes);

std::string encode_png(const Picture& picture, bool with_alpha = false);
std::string encode_jpeg(const Picture& picture);
std::string encode_ppm(const Picture& picture);

bool is_picture_type(std::string_view extension);

/// By the extension: .png, .jpg or .ppm. The last two have no alpha, and show the picture over black.
std::string encode_picture(const Picture& picture, std::string_view extension, bool with_alpha = false);
void save_picture(const Picture& picture, const fs::path& file);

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
