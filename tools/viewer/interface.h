// What the window shows, in Dear ImGui. Lengths are in the screen's own pixels.
#pragma once

#include <imgui.h>

#include "commands/view/viewer.h"
#include "draw/pictures.h"

namespace scanline::viewer {

enum class Tab { render, material, light, object, camera, compare, step, lesson };

/// What only the window remembers.
struct Interface {
    float scale = 1;
    Tab tab = Tab::render;
    int selected_material = 0;
    int selected_object = 0;
    bool shows_keys = false;
    bool wants_to_quit = false;
    bool has_popup = false;  // A menu, a list or a colour picker was open in the last frame.
    bool closes_popup = false;

    Drag drag = Drag::none;

    // Made again only when the frame changes.
    long long drawn_frame = -1;
    std::pair<long long, Plots> drawn_plots{-1, Plots::none};
    std::vector<Picture> plots;
    std::pair<long long, int> drawn_material{-1, 0};  // The revision, and which.
    Picture material_plots;
    long long shown_arrangement = -1;
    std::array<Picture, 2> step_pictures;
    Picture magnified;
};

void draw_interface(Viewer& viewer, Interface& ui);

void draw_panels(Viewer& viewer, Interface& ui);
void draw_explanation(Viewer& viewer, const Interface& ui);

/// See lay_out.
void draw_viewport(Viewer& viewer, Interface& ui, const Rect& whole, const Rect& area);
void draw_step_view(Viewer& viewer, Interface& ui, const Rect& area);

/// Closes whatever lies on top, and quits only if there is nothing.
void escape(Viewer& viewer, Interface& ui);
void copy_command_line(Viewer& viewer);
void toggle_stepping(Viewer& viewer, Interface& ui);

inline ImVec2 to_imgui(const Vec2& v) {
    return {static_cast<float>(v.x), static_cast<float>(v.y)};
}

inline Vec2 mouse_position() {
    return {ImGui::GetIO().MousePos.x, ImGui::GetIO().MousePos.y};
}

/// ImGui would break a number at its point. This breaks one line before an equals sign or a remark if it can, and else
/// at a space.
std::string wrapped(std::string_view text, float width);

void draw_picture(const Picture& picture, const Rect& area);
void draw_label(const Vec2& corner, const std::string& text, double width = 1e4);

}  // namespace scanline::viewer
