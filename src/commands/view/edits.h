// How a scene differs from its input, as overrides: for the command line, and to survive a reload.
#pragma once

#include "io/scene/assets.h"
#include "scanline/io.h"

namespace scanline::viewer {

/// finish_scene, and then made ready for the panels and the mouse.
Scene editable_scene(const Scene& opened, const std::vector<Override>& overrides, Assets& assets);

/// Overrides that turn `opened` into `wanted`. They start from `given`.
std::vector<Override> overrides_towards(const Scene& wanted, const Scene& opened, std::vector<Override> given,
                                        Assets& assets);

/// For a POSIX shell.
std::string shell_word(const std::string& word);
std::string render_command(const std::string& input, const std::vector<Override>& overrides, Buffer buffer);

}  // namespace scanline::viewer
