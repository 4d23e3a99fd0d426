// Writes NeRF's transforms.json, as Nerfstudio and Instant NGP read it.
#pragma once

#include <filesystem>

#include "scanline/scene.h"

namespace scanline {

struct NerfFrame {
    Camera camera;  // A placed one.
    glm::ivec2 size{0};
    std::filesystem::path picture;
    std::filesystem::path depth;  // Empty for none.
};

/// For a file of that name: the pictures are named from its folder.
std::string transforms_json(const std::filesystem::path& file, const std::vector<NerfFrame>& frames);

}  // namespace scanline
