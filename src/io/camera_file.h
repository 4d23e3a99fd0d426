// Cameras as data sets keep them.
#pragma once

#include "io/file.h"
#include "scanline/scene.h"

namespace scanline {

/// Sets each camera's `pose`, and its `intrinsics` if the file has them. docs/batches.md gives the formats.
std::vector<Camera> read_cameras(const fs::path& file);

/// The matrices of a placed camera, in OpenCV's conventions. read_cameras reads this too.
std::string camera_json(const Scene& scene);

}  // namespace scanline
