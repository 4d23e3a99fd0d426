#include "viewer/window.h"

#include <algorithm>
#include <array>

#include "draw/font.h"
#include "schema/setting.h"
#include "viewer/paint.h"

namespace scanline::viewer {
namespace {

// Those that editing text needs. They go by their letters, wherever the keyboard's layout puts those.
constexpr std::array<std::pair<ImGuiKey, SDL_Keycode>, 13> editing_keys{{
    {ImGuiKey_Tab, SDLK_TAB},
    {ImGuiKey_LeftArrow, SDLK_LEFT},
    {ImGuiKey_RightArrow, SDLK_RIGHT},
    {ImGuiKey_Home, SDLK_HOME},
    {ImGuiKey_End, SDLK_END},
    {ImGuiKey_Delete, SDLK_DELETE},
    {ImGuiKey_Backspace, SDLK_BACKSPACE},
    {ImGuiKey_Enter, SDLK_RETURN},
    {ImGuiKey_Escape, SDLK_ESCAPE},
    {ImGuiKey_A, SDLK_a},
    {ImGuiKey_C, SDLK_c},
    {ImGuiKey_V, SDLK_v},
    {ImGuiKey_X, SDLK_x},
}};

void take_key(const SDL_KeyboardEvent& key) {
    ImGuiIO& io = ImGui::GetIO();
    const bool is_down = key.type == SDL_KEYDOWN;
    const auto holds = [&](int modifier) { return (key.keysym.mod & modifier) != 0; };
#if IMGUI_VERSION_NUM < 18900
    for (const auto& [own, code] : editing_keys) {
        if (code == key.keysym.sym) io.KeysDown[own] = is_down;
    }
    io.KeyCtrl = holds(KMOD_CTRL);
    io.KeyShift = holds(KMOD_SHIFT);
    io.KeyAlt = holds(KMOD_ALT);
#else
    io.AddKeyEvent(ImGuiMod_Ctrl, holds(KMOD_CTRL));
    io.AddKeyEvent(ImGuiMod_Shift, holds(KMOD_SHIFT));
    io.AddKeyEvent(ImGuiMod_Alt, holds(KMOD_ALT));
    for (const auto& [own, code] : editing_keys) {
        if (code == key.keysym.sym) io.AddKeyEvent(own, is_down);
    }
#endif
}

// X11 gives a window no scale of its own, so there it comes from the desktop's setting or the screen's density.
float desktop_scale() {
    for (const char* name : {"SCANLINE_SCALE", "GDK_SCALE"}) {
        const char* text = SDL_getenv(name);
        const double scale = text != nullptr ? parse_number(text).value_or(0) : 0;
        if (scale >= 0.5 && scale <= 4) return static_cast<float>(scale);
    }
    float dots_per_inch = 0;
    const bool is_x11 = std::string_view(SDL_GetCurrentVideoDriver()) == "x11";
    return is_x11 && SDL_GetDisplayDPI(0, nullptr, &dots_per_inch, nullptr) == 0 && dots_per_inch > 170 ? 2 : 1;
}

void set_style(float scale) {
    ImGui::StyleColorsDark();
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowBorderSize = 0;
    style.ItemSpacing = {4, 3};
    style.DisabledAlpha = 0.35F;
    style.Colors[ImGuiCol_Header] = {0.17F, 0.2F, 0.27F, 1};
    style.AntiAliasedLinesUseTex = false;
    style.Colors[ImGuiCol_WindowBg] = style.Colors[ImGuiCol_PopupBg] = {0.11F, 0.12F, 0.14F, 1};
    style.Colors[ImGuiCol_MenuBarBg] = {0.16F, 0.17F, 0.2F, 1};
    style.Colors[ImGuiCol_FrameBg] = {0.2F, 0.22F, 0.27F, 1};
    style.Colors[ImGuiCol_SliderGrab] = {0.22F, 0.38F, 0.62F, 1};
    style.Colors[ImGuiCol_TextDisabled] = {0.62F, 0.64F, 0.68F, 1};
    style.ScaleAllSizes(scale);
}

}  // namespace

Window::Window(glm::ivec2 size) {
    const bool has_started = SDL_Init(SDL_INIT_VIDEO) == 0;
    // SDL falls back on drivers that show nothing.
    if (!has_started || (SDL_getenv("SDL_VIDEODRIVER") == nullptr &&
                         find_name(SDL_GetCurrentVideoDriver(), {"offscreen", "dummy", "evdev"}))) {
        fail("there is no display to open a window on. 'scanline render INPUT -o picture.png' draws to a file instead");
    }
    if (std::string_view(SDL_GetCurrentVideoDriver()) == "x11") SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_EnableScreenSaver();
    glm::ivec2 points = glm::vec2(size) * desktop_scale();
    if (SDL_Rect screen; SDL_GetDisplayUsableBounds(0, &screen) == 0) points = glm::min(points, {screen.w, screen.h});
    window_ = SDL_CreateWindow("scanline", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, points.x, points.y,
                               SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window_ == nullptr || SDL_GetWindowSurface(window_) == nullptr) fail("cannot open a window: ", SDL_GetError());
    SDL_SetWindowMinimumSize(window_, 560, 360);
    scale_ = desktop_scale() * pixels_per_point();
    start_imgui();
}

Window::~Window() {
    ImGui::DestroyContext();
    SDL_DestroyWindow(window_);
    SDL_Quit();
}

void Window::start_imgui() {
    ImGui::CreateContext();
    set_style(scale_);
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigWindowsMoveFromTitleBarOnly = true;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    io.SetClipboardTextFn = [](void*, const char* text) { SDL_SetClipboardText(text); };
    io.GetClipboardTextFn = [](void*) {
        static std::unique_ptr<char, void (*)(void*)> text{nullptr, SDL_free};
        text.reset(SDL_GetClipboardText());
        return static_cast<const char*>(text.get());
    };
#if IMGUI_VERSION_NUM < 18900
    for (const auto& [own, code] : editing_keys) io.KeyMap[own] = own;
#endif

    // Letters are drawn at the screen's own resolution and on whole pixels, which keeps them sharp.
    // Latin, Greek and Cyrillic; punctuation and subscripts; arrows and mathematics.
    static constexpr std::array<ImWchar, 9> letters{0x20, 0x17F, 0x370, 0x45F, 0x2010, 0x209C, 0x2190, 0x22C5, 0};
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = config.OversampleV = 1;
    config.PixelSnapH = true;
    io.Fonts->AddFontFromMemoryTTF(const_cast<char*>(font_bytes().data()), static_cast<int>(font_bytes().size()),
                                   std::round(15 * scale_), &config, letters.data());
    unsigned char* texels = nullptr;
    glm::ivec2 size{};
    io.Fonts->GetTexDataAsRGBA32(&texels, &size.x, &size.y);
    font_ = Picture(size.x, size.y, 4);
    std::copy_n(texels, font_.values().size(), font_.values().begin());
    io.Fonts->SetTexID(texture_id(font_));
}

float Window::pixels_per_point() const {
    int width = 1;
    SDL_GetWindowSize(window_, &width, nullptr);
    const SDL_Surface* surface = SDL_GetWindowSurface(window_);
    return surface != nullptr ? static_cast<float>(surface->w) / static_cast<float>(width) : 1;
}

void Window::set_title(const std::string& title) {
    if (title != title_) SDL_SetWindowTitle(window_, (title_ = title).c_str());
}

bool Window::take(const SDL_Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    const auto point_at = [&](int x, int y) {
        io.MousePos = {static_cast<float>(x) * pixels_per_point(), static_cast<float>(y) * pixels_per_point()};
    };
    if (event.type == SDL_MOUSEMOTION) point_at(event.motion.x, event.motion.y);
    if (event.type == SDL_MOUSEWHEEL) io.MouseWheel += static_cast<float>(event.wheel.y);
    if (event.type == SDL_TEXTINPUT) io.AddInputCharactersUTF8(event.text.text);
    if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP) {
        take_key(event.key);
        return true;
    }
    if ((event.type != SDL_MOUSEBUTTONDOWN && event.type != SDL_MOUSEBUTTONUP) ||
        event.button.button > SDL_BUTTON_RIGHT)
        return false;
    constexpr std::array buttons{ImGuiMouseButton_Left, ImGuiMouseButton_Middle, ImGuiMouseButton_Right};
    point_at(event.button.x, event.button.y);
    io.MouseDown[buttons[event.button.button - SDL_BUTTON_LEFT]] = event.type == SDL_MOUSEBUTTONDOWN;
    return true;
}

void Window::begin_frame(double seconds) {
    const SDL_Surface* surface = SDL_GetWindowSurface(window_);
    if (surface == nullptr) fail("the window has lost its surface: ", SDL_GetError());
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {static_cast<float>(surface->w), static_cast<float>(surface->h)};
    io.DeltaTime = static_cast<float>(std::max(seconds, 1e-4));
    ImGui::NewFrame();
}

void Window::end_frame() {
    ImGui::Render();
    SDL_Surface* surface = SDL_GetWindowSurface(window_);
    if (surface == nullptr) return;
    paint_interface(*ImGui::GetDrawData(), font_, *surface);
    SDL_UpdateWindowSurface(window_);
}

}  // namespace scanline::viewer
