// The SDL window, and Dear ImGui's link to it. Only this, paint.cpp and main.cpp know SDL.
#pragma once

#include <SDL.h>

#include <memory>
#include <string>

#include "scanline/image.h"
#include "scanline/types.h"

namespace scanline::viewer {

class Window {
public:
    /// Throws Error if there is no display.
    explicit Window(glm::ivec2 size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// How much larger than on an ordinary screen everything is drawn.
    [[nodiscard]] float scale() const { return scale_; }

    void set_title(const std::string& title);

    /// Passes the event on to ImGui. Returns true for a press or a release, which needs a frame to itself.
    bool take(const SDL_Event& event);

    void begin_frame(double seconds);
    void end_frame();

private:
    void start_imgui();
    [[nodiscard]] float pixels_per_point() const;

    SDL_Window* window_ = nullptr;
    std::string title_;
    float scale_ = 1;
    Picture font_;
};

}  // namespace scanline::viewer
