#include "io/picture_reader.h"

#include <stb_image.h>

#include <climits>

#include "core/color.h"
#include "core/limits.h"
#include "core/text.h"
#include "io/encoding.h"
#include "scanline/io.h"

namespace scanline {

Picture decode_picture(std::string_view bytes) {
    reject_impostor(bytes);
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const int size = static_cast<int>(std::min<std::size_t>(bytes.size(), INT_MAX));
    int width = 0;
    int height = 0;
    int channels = 0;
    if (stbi_info_from_memory(data, size, &width, &height, &channels) == 0) {
        fail("not a PNG, JPEG, BMP, TGA, GIF or PPM picture");
    }
    if (std::max(width, height) > limits::texture_side) {
        fail("the picture is ", width, " x ", height, "; the limit is ", limits::texture_side, " a side");
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data, size, &width, &height, &channels, 4), stbi_image_free);
    if (!pixels || width < 1 || height < 1) fail("the picture is damaged or cut short");
    Picture picture(width, height, 4);
    std::copy_n(pixels.get(), picture.values().size(), picture.values().begin());
    return picture;
}

Picture load_picture(const fs::path& file) {
    const std::string bytes = read_file(file);
    return with_context(file.string(), [&] { return decode_picture(bytes); });
}

bool holds_normals(const Picture& picture) {
    Color sum{0};
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) sum += color_at(picture, x, y);
    }
    const Color mean = sum / (255.0 * picture.width() * picture.height());
    return mean.b > 0.8 && std::abs(mean.r - 0.5) < 0.15 && std::abs(mean.g - 0.5) < 0.15;
}

std::shared_ptr<const Picture> PictureCache::load(const fs::path& file) {
    std::shared_ptr<const Picture>& picture = pictures_[file];
    if (!picture) picture = std::make_shared<const Picture>(load_picture(file));
    return picture;
}

}  // namespace scanline
