// Scene files, format version 1.
#pragma once

#include "io/assets.h"

namespace scanline {

/// `bytes` is the content of `file`. The camera and the lights are left as the file gives them.
Scene read_scene(const fs::path& file, std::string bytes, Assets& assets);

/// A file for `folder` from which read_scene gives the same scene. Only what differs from the defaults is written.
std::string write_scene(const Scene& scene, const fs::path& folder);

}  // namespace scanline
