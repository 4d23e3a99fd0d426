// The window's frame: its menu, its status line, and the windows that float over it.
#include "viewer/interface.h"

#include <imgui_internal.h>

#include <utility>

#include "viewer/paint.h"

namespace scanline::viewer {
namespace {

constexpr ImGuiWindowFlags fixed_window = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus |
                                          ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

constexpr std::array<std::pair<const char*, const char*>, 18> keys{{
    {"Left drag", "Orbit"},
    {"Right or middle drag", "Pan"},
    {"Wheel", "Zoom"},
    {"Shift or Ctrl + drag", "Move the selected light"},
    {"Click", "Explain the pixel"},
    {"F", "Frame the model"},
    {"1, 2, 3", "Flat, Gouraud, Phong"},
    {"V", "One pane, two, three, or a wipe"},
    {"O", "See the scene from outside"},
    {"P", "Pause the frame and step through it"},
    {"Left, Right", "Step back, forward"},
    {"Up, Down", "Larger, smaller steps"},
    {"Space", "Play"},
    {"S", "Save what is shown"},
    {"T", "Save the scene as TOML"},
    {"C", "Copy the command line"},
    {"H", "These keys"},
    {"Escape", "Close what is open; else quit"},
}};

void begin_fixed(const char* name, const Rect& area, ImGuiWindowFlags flags = 0) {
    ImGui::SetNextWindowPos(to_imgui(area.corner));
    ImGui::SetNextWindowSize(to_imgui(area.size));
    ImGui::Begin(name, nullptr, fixed_window | flags);
}

// Returns its height.
double draw_menu(Viewer& viewer, Interface& ui) {
    if (!ImGui::BeginMainMenuBar()) return 0;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {14 * ui.scale, 5 * ui.scale});
    if (ImGui::BeginMenu("File")) {
        if (ImGui::MenuItem("Open the showcase")) viewer.session.open(concat(built_in_folder, "/showcase.toml"));
        ImGui::MenuItem("Drop a mesh, a scene or a lesson on the window to open it", nullptr, false, false);
        ImGui::Separator();
        if (ImGui::MenuItem("Save what is shown", "S")) viewer.save_picture();
        if (ImGui::MenuItem("Save the scene", "T")) viewer.save_scene();
        if (ImGui::MenuItem("Copy the command line", "C")) copy_command_line(viewer);
        ImGui::Separator();
        if (ImGui::MenuItem("Quit", "Esc")) ui.wants_to_quit = true;
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Lessons")) {
        for (const LessonEntry& entry : lessons()) {
            if (!ImGui::MenuItem(concat(entry.number, ". ", entry.title).c_str())) continue;
            if (viewer.is_stepping) viewer.toggle_stepping();
            viewer.session.open_lesson(entry.name);
        }
        ImGui::EndMenu();
    }
    if (ImGui::MenuItem("From outside (O)", nullptr, viewer.outside.has_value())) viewer.toggle_outside();
    if (ImGui::MenuItem("Keys (H)")) ui.shows_keys = !ui.shows_keys;
    ImGui::TextDisabled("   %s", viewer.notice.c_str());
    const double height = ImGui::GetWindowHeight();
    ImGui::PopStyleVar();
    ImGui::EndMainMenuBar();
    return height;
}

void draw_status(const Viewer& viewer) {
    double total = 0;
    std::string stages;
    for (const StageTime& time : viewer.frame.times) {
        total += time.milliseconds;
        stages += concat("    ", time.stage, ' ', format_fixed(time.milliseconds, 1));
    }
    const glm::ivec2 size = viewer.session.current().scene.render.size;
    ImGui::Text("%d x %d   %.1f ms%s", size.x, size.y, total, viewer.frame.is_final ? "" : ", refining...");
    ImGui::SameLine();
    ImGui::TextDisabled("%s", stages.c_str());
}

void draw_keys(Interface& ui, const Rect& viewport) {
    ImGui::SetNextWindowPos(to_imgui(viewport.corner + viewport.size / 2.0), ImGuiCond_Appearing, {0.5F, 0.5F});
    ImGui::Begin("Keys", &ui.shows_keys, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse);
    for (const auto& [key, action] : keys) {
        ImGui::TextColored({1, 0.8F, 0.35F, 1}, "%s", key);
        ImGui::SameLine(180 * ui.scale);
        ImGui::TextUnformatted(action);
    }
    ImGui::TextDisabled("Right-click a number to type its value.");
    ImGui::End();
}

void draw_error(Viewer& viewer, const Rect& viewport) {
    ImGui::PushStyleColor(ImGuiCol_WindowBg, {0.55F, 0.1F, 0.1F, 1});
    ImGui::SetNextWindowPos(to_imgui(viewport.corner));
    ImGui::SetNextWindowSize(to_imgui({viewport.size.x, 0}));
    ImGui::Begin("error", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
    if (ImGui::SmallButton("Dismiss")) viewer.session.set_error("");
    ImGui::SameLine();
    ImGui::TextWrapped("%s", viewer.session.error().c_str());
    ImGui::End();
    ImGui::PopStyleColor();
}

}  // namespace

void escape(Viewer& viewer, Interface& ui) {
    if (ui.has_popup) {
        ui.closes_popup = true;
    } else if (ui.shows_keys) {
        ui.shows_keys = false;
    } else if (!viewer.session.error().empty()) {
        viewer.session.set_error("");
    } else if (viewer.explained) {
        viewer.explained.reset();
    } else {
        ui.wants_to_quit = true;
    }
}

void copy_command_line(Viewer& viewer) {
    try {
        const std::string command = viewer.session.command_line();
        ImGui::SetClipboardText(command.c_str());
        viewer.tell("copied " + command);
    } catch (const Error& error) {
        viewer.session.set_error(error.what());
    }
}

void toggle_stepping(Viewer& viewer, Interface& ui) {
    viewer.toggle_stepping();
    if (viewer.is_stepping) ui.tab = Tab::step;
}

void draw_picture(const Picture& picture, const Rect& area) {
    if (!picture.empty())
        ImGui::GetWindowDrawList()->AddImage(texture_id(picture), to_imgui(area.corner), to_imgui(area.end()));
}

void draw_label(const Vec2& corner, const std::string& text, double width) {
    if (text.empty()) return;
    const Vec2 padding = Vec2(0.4, 0.2) * double{ImGui::GetFontSize()};
    const auto wrap = static_cast<float>(width - 2 * padding.x);
    const ImVec2 size = ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(to_imgui(corner), to_imgui(corner + Vec2(size.x, size.y) + 2.0 * padding),
                       IM_COL32(0, 0, 0, 170));
    list.AddText(nullptr, 0, to_imgui(glm::round(corner + padding)), IM_COL32_WHITE, text.c_str(), nullptr, wrap);
}

void draw_interface(Viewer& viewer, Interface& ui) {
    if (std::exchange(ui.closes_popup, false) && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup))
        ImGui::ClosePopupToLevel(0, true);
    const Vec2 screen{ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y};
    const double top = std::round(draw_menu(viewer, ui));
    const Session& session = viewer.session;
    if (std::exchange(ui.shown_arrangement, session.arrangement()) != session.arrangement() &&
        session.layout() == Layout::lesson)
        ui.tab = Tab::lesson;
    const double status = std::round(ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().WindowPadding.y);
    const auto beside = [&](double side) {
        return Rect{{0, top}, glm::max(screen - Vec2(std::round(side), top + status), 64.0)};
    };
    const double panels = 330 * ui.scale;
    const bool explains = viewer.explained.has_value();
    const Rect viewport = beside(explains ? std::clamp(0.47 * screen.x, panels, 2.4 * panels) : panels);

    // The panels go first: they can drop pictures, and ImGui holds those of the viewport until the frame is painted.
    begin_fixed("panels", {{viewport.end().x, top}, {screen.x - viewport.end().x, screen.y - top}});
    explains ? draw_explanation(viewer, ui) : draw_panels(viewer, ui);
    ImGui::End();
    viewer.follow_arrangement();
    begin_fixed("viewport", viewport);
    viewer.is_stepping ? draw_step_view(viewer, ui, viewport) : draw_viewport(viewer, ui, beside(panels), viewport);
    ImGui::End();
    begin_fixed("status", {{0, viewport.end().y}, {viewport.size.x, status}});
    draw_status(viewer);
    ImGui::End();

    if (ui.shows_keys) draw_keys(ui, viewport);
    if (!session.error().empty()) draw_error(viewer, viewport);
    ui.has_popup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
}

}  // namespace scanline::viewer
