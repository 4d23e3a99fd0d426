// The window's frame: its menu, its status line, and the windows that float over it.
#include "viewer/interface.h"

#include "viewer/paint.h"

namespace scanline::viewer {
namespace {

constexpr ImGuiWindowFlags fixed_window = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus |
                                          ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

constexpr std::array<std::pair<const char*, const char*>, 17> keys{{
    {"Left drag", "Orbit"},
    {"Right or middle drag", "Pan"},
    {"Wheel", "Zoom"},
    {"Shift or Ctrl + drag", "Move the selected light"},
    {"Click", "Explain the pixel"},
    {"F", "Frame the model"},
    {"1, 2, 3", "Flat, Gouraud, Phong"},
    {"V", "One pane, two, three, or a wipe"},
    {"P", "Pause the frame and step through it"},
    {"Left, Right", "Step back, forward"},
    {"Up, Down", "Larger, smaller steps"},
    {"Space", "Play"},
    {"S", "Save the picture"},
    {"T", "Save the scene as TOML"},
    {"C", "Copy the command line"},
    {"H", "These keys"},
    {"Escape", "Quit"},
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
        ImGui::MenuItem("Drop a file on the window to open it", nullptr, false, false);
        ImGui::Separator();
        if (ImGui::MenuItem("Save the picture", "S")) viewer.save_picture();
        if (ImGui::MenuItem("Save the scene", "T")) viewer.save_scene();
        if (ImGui::MenuItem("Copy the command line", "C")) copy_command_line(viewer);
        ImGui::Separator();
        if (ImGui::MenuItem("Quit", "Esc")) ui.wants_to_quit = true;
        ImGui::EndMenu();
    }
    if (ImGui::BeginMenu("Lessons")) {
        int number = 0;
        for (const LessonEntry& entry : lessons()) {
            if (!ImGui::MenuItem(concat(++number, ". ", entry.title).c_str())) continue;
            if (viewer.is_stepping) viewer.toggle_stepping();
            viewer.session.open_lesson(entry.name);
            viewer.shows_plots = viewer.session.lesson() && viewer.session.lesson()->rows[0].has_plots;
            ui.tab = Tab::lesson;
        }
        ImGui::EndMenu();
    }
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

// The text is laid out in columns for a terminal, so each run of spaces leads to the place that it would there.
void draw_explanation(Viewer& viewer, const Interface& ui, const Rect& viewport) {
    bool is_open = true;
    ImGui::SetNextWindowPos(to_imgui(viewport.corner + Vec2(8, viewport.size.y * 0.45)), ImGuiCond_Appearing);
    ImGui::SetNextWindowSize(to_imgui({std::min(780.0 * ui.scale, viewport.size.x - 16), viewport.size.y * 0.55 - 8}),
                             ImGuiCond_Appearing);
    ImGui::Begin("Why this pixel has its colour", &is_open, ImGuiWindowFlags_HorizontalScrollbar);
    for (const std::string_view line : split(viewer.explanation, "\n")) {
        const std::size_t indent = line.find_first_not_of(' ');
        const std::size_t gap = std::min(line.find("  ", indent), line.size());
        const std::size_t rest = std::min(line.find_first_not_of(' ', gap), line.size());
        const auto place = [&](std::size_t column) {
            return 8 * ui.scale + 7.2F * ui.scale * static_cast<float>(column);
        };
        ImGui::SetCursorPosX(place(indent));
        ImGui::TextColored(indent == 0 ? ImVec4(1, 0.8F, 0.35F, 1) : ImVec4(1, 1, 1, 1), "%s",
                           std::string(line.substr(indent, gap - indent)).c_str());
        if (rest == line.size()) continue;
        ImGui::SameLine(std::max(place(rest), ImGui::GetItemRectMax().x - ImGui::GetWindowPos().x + 8 * ui.scale));
        ImGui::TextUnformatted(line.data() + rest, line.data() + line.size());
    }
    ImGui::End();
    if (!is_open) viewer.explanation.clear();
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

void draw_label(const Vec2& corner, const std::string& text) {
    if (text.empty()) return;
    const ImVec2 size = ImGui::CalcTextSize(text.c_str());
    const Vec2 padding = Vec2(0.4, 0.2) * double{size.y};
    ImGui::GetWindowDrawList()->AddRectFilled(to_imgui(corner), to_imgui(corner + Vec2(size.x, size.y) + 2.0 * padding),
                                              IM_COL32(0, 0, 0, 170));
    ImGui::GetWindowDrawList()->AddText(to_imgui(glm::round(corner + padding)), IM_COL32_WHITE, text.c_str());
}

void draw_interface(Viewer& viewer, Interface& ui) {
    const Vec2 screen{ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y};
    const double top = std::round(draw_menu(viewer, ui));
    const double status = std::round(ImGui::GetTextLineHeight() + 2 * ImGui::GetStyle().WindowPadding.y);
    const double side = std::round(330 * ui.scale);
    const Rect viewport{{0, top}, glm::max(screen - Vec2(side, top + status), 64.0)};

    begin_fixed("viewport", viewport);
    (viewer.is_stepping ? draw_step_view : draw_viewport)(viewer, ui, viewport);
    ImGui::End();
    begin_fixed("panels", {{viewport.end().x, top}, {side, screen.y - top}});
    draw_panels(viewer, ui);
    ImGui::End();
    begin_fixed("status", {{0, viewport.end().y}, {viewport.size.x, status}});
    draw_status(viewer);
    ImGui::End();

    if (ui.shows_keys) draw_keys(ui, viewport);
    if (!viewer.explanation.empty()) draw_explanation(viewer, ui, viewport);
    if (!viewer.session.error().empty()) draw_error(viewer, viewport);
}

}  // namespace scanline::viewer
