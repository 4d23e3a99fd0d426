#include "viewer/paint.h"

#include <memory>

#include "draw/pictures.h"

namespace scanline::viewer {
namespace {

using TexturePointer = std::unique_ptr<SDL_Texture, void (*)(SDL_Texture*)>;

TexturePointer texture_of(SDL_Renderer* renderer, const Picture& picture) {
    SDL_Texture* texture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                             picture.width(), picture.height());
    SDL_UpdateTexture(texture, nullptr, picture.values().data(), 4 * picture.width());
    SDL_SetTextureBlendMode(texture, SDL_BLENDMODE_BLEND);
    return {texture, SDL_DestroyTexture};
}

SDL_Rect rect_between(const ImVec2& first, const ImVec2& end) {
    const auto whole = [](float value) { return static_cast<int>(std::lround(value)); };
    return {whole(first.x), whole(first.y), whole(end.x) - whole(first.x), whole(end.y) - whole(first.y)};
}

// One that is shown smaller is averaged first, or its thin lines would break up.
void paint_picture(SDL_Renderer* renderer, const Picture& picture, const SDL_Rect& place) {
    if (place.w < 1 || place.h < 1) return;
    const TexturePointer texture = place.w < picture.width()
                                       ? texture_of(renderer, resampled(picture, {place.w, place.h}))
                                       : texture_of(renderer, picture);
    SDL_RenderCopy(renderer, texture.get(), nullptr, &place);
}

}  // namespace

void paint_interface(const ImDrawData& data, const Picture& font, SDL_Surface& screen) {
    const std::unique_ptr<SDL_Renderer, void (*)(SDL_Renderer*)> renderer(SDL_CreateSoftwareRenderer(&screen),
                                                                          SDL_DestroyRenderer);
    const TexturePointer letters = texture_of(renderer.get(), font);
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const ImDrawList& list = *data.CmdLists[i];
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const SDL_Rect clip =
                rect_between({command.ClipRect.x, command.ClipRect.y}, {command.ClipRect.z, command.ClipRect.w});
            if (command.ElemCount == 0 || SDL_RectEmpty(&clip) == SDL_TRUE) continue;
            SDL_RenderSetClipRect(renderer.get(), &clip);
            const ImDrawVert* vertices = list.VtxBuffer.Data + command.VtxOffset;
            const ImDrawIdx* indices = list.IdxBuffer.Data + command.IdxOffset;
            const Picture& picture = *(const Picture*)command.GetTexID();  // NOLINT(google-readability-casting)
            if (&picture != &font) {
                // A picture is two triangles, whose first and third corners are its top left and bottom right.
                for (unsigned first = 0; first < command.ElemCount; first += 6)
                    paint_picture(renderer.get(), picture,
                                  rect_between(vertices[indices[first]].pos, vertices[indices[first + 2]].pos));
                continue;
            }
            constexpr int stride = sizeof(ImDrawVert);
            SDL_RenderGeometryRaw(renderer.get(), letters.get(), &vertices->pos.x, stride,
                                  reinterpret_cast<const SDL_Color*>(&vertices->col), stride, &vertices->uv.x, stride,
                                  list.VtxBuffer.Size - static_cast<int>(command.VtxOffset), indices,
                                  static_cast<int>(command.ElemCount), sizeof(ImDrawIdx));
        }
    }
    SDL_RenderFlush(renderer.get());
}

}  // namespace scanline::viewer
