// Dear ImGui's triangles, drawn on the CPU. A texture's id is the address of a Picture.
#pragma once

#include <imgui.h>

#include "scanline/image.h"

namespace scanline::viewer {

inline ImTextureID texture_id(const Picture& picture) {
    return (ImTextureID)&picture;  // NOLINT(google-readability-casting): it is a pointer or an integer, by version.
}

void paint_interface(const ImDrawData& data, Picture& screen);

}  // namespace scanline::viewer
