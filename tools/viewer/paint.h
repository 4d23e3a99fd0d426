// Dear ImGui's triangles, drawn by SDL's software renderer. A texture's id is the address of a Picture.
#pragma once

#include <SDL.h>
#include <imgui.h>

#include "scanline/image.h"

namespace scanline::viewer {

inline ImTextureID texture_id(const Picture& picture) {
    return (ImTextureID)&picture;  // NOLINT(google-readability-casting): it is a pointer or an integer, by version.
}

/// ImGui has a back end that does this, but Debian's package leaves it out.
void paint_interface(const ImDrawData& data, const Picture& font, SDL_Surface& screen);

}  // namespace scanline::viewer
