// What a command is given to draw.
#pragma once

#include "io/assets.h"

namespace scanline {

/// The scene of a file, a mesh or a shape's name, before finish_scene.
Scene open_input(const fs::path& input, Assets& assets);

}  // namespace scanline
