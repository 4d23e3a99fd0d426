// What `scanline steps` writes: a captioned picture of each stage, and a page that steps through them.
#pragma once

#include "io/file.h"
#include "scanline/renderer.h"

namespace scanline {

/// The polygon to replay. A well-suited one is chosen where these are -1.
struct FaceChoice {
    int object = -1;
    int face = -1;
};

void write_steps(Renderer& renderer, const Scene& scene, const std::string& title, FaceChoice choice,
                 const fs::path& folder);

}  // namespace scanline
