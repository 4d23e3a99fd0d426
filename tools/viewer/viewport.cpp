// The panes, the plots under them, and what the mouse does there.
#include <algorithm>

#include "study/band_plots.h"
#include "viewer/interface.h"
#include "viewer/navigation.h"

namespace scanline::viewer {
namespace {

using Drag = Interface::Drag;
constexpr ImU32 line_color = IM_COL32(60, 225, 255, 255);

struct Places {
    std::vector<Rect> panes;
    Rect plots;  // Empty if there are none.
};

Places lay_out(const Viewer& viewer, const Interface& ui, const Rect& area) {
    const Session& session = viewer.session;
    const bool side_by_side = session.layout() == Layout::two || session.layout() == Layout::three;
    const double count = side_by_side ? static_cast<double>(session.panes().size()) : 1;
    const double gap = side_by_side ? std::round(6 * ui.scale) : 0;
    const double left = 0;
    const double plots_height = viewer.probe_line() ? std::round(std::min(370.0 * ui.scale, 0.56 * area.size.y)) : 0;

    Vec2 size = glm::max(glm::floor(Vec2((area.size.x - left) / count - gap, area.size.y - plots_height)), 8.0);
    if (side_by_side) size.y = std::min(size.y, size.x);
    if (session.lesson())
        size = fit_into({{0, 0}, size}, session.lesson()->rows[session.lesson_row()].panels[0].scene.render.size).size;
    const Vec2 corner = area.corner + Vec2(left, std::floor((area.size.y - plots_height - size.y) / 2));
    Places places{{}, {{area.corner.x, area.end().y - plots_height}, {area.size.x, plots_height}}};
    for (std::size_t i = 0; i < session.panes().size(); ++i) {
        places.panes.push_back(
            {corner + Vec2(side_by_side ? static_cast<double>(i) * (size.x + gap) : 0, 0), glm::max(size, 1.0)});
    }
    return places;
}

Picture paint_plots(const Viewer& viewer, const Interface& ui, const Places& places) {
    const std::vector<Profile>& profiles = viewer.frame.profiles;
    PlotScales scales;
    for (const Profile& profile : profiles) scales.include(profile, Shading::phong);
    Drawing page{places.plots.size};
    const double foot = 26.0 * ui.scale;
    for (std::size_t i = 0; i < std::min(profiles.size(), places.panes.size()); ++i) {
        Rect area{{places.panes[i].corner.x - places.plots.corner.x, 0},
                  {places.panes[i].size.x, places.plots.size.y - foot}};
        if (viewer.session.layout() == Layout::wipe)
            area = {area.corner + Vec2(static_cast<double>(i) * area.size.x / 2, 0),
                    {area.size.x / 2 - 6, area.size.y}};
        draw_mach_plots(page, area, profiles[i], scales.of(Shading::phong), 0.95 * ui.scale);
        page.text({area.corner.x, area.end().y + 0.65 * foot},
                  concat("Band strength ", format_fixed(1000 * profiles[i].strength, 2), " / 1000"),
                  {13.0 * ui.scale, Color{0.1}, Anchor::start, true});
    }
    return paint(page);
}

void draw_panes(const Viewer& viewer, const Interface& ui, const Places& places) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const bool wipes = viewer.session.layout() == Layout::wipe;
    for (int i = 0; i < std::min(std::ssize(places.panes), std::ssize(viewer.frame.pictures)); ++i) {
        const Rect& pane = places.panes[i];
        const Vec2 start = pane.corner + Vec2(wipes && i == 1 ? std::round(viewer.wipe * pane.size.x) : 0, 0);
        const Picture& picture = viewer.frame.pictures[i];
        list.PushClipRect(to_imgui(start), to_imgui(pane.end()), true);
        draw_picture(picture, fit_into(pane, {picture.width(), picture.height()}));
        draw_label(start, viewer.session.pane_label(i));
        if (wipes && i == 1)
            list.AddRectFilled(to_imgui(start), to_imgui({start.x + 2 * ui.scale, pane.end().y}), IM_COL32_WHITE);
        list.PopClipRect();
        if (i == viewer.session.edited_pane)
            list.AddRect(to_imgui(start), to_imgui(pane.end()), IM_COL32(255, 200, 90, 255), 0, 0, 2 * ui.scale);
        if (!viewer.explanation.empty())
            list.AddCircle(to_imgui(pane.corner + Vec2(viewer.explained_pixel) + 0.5), 5 * ui.scale, line_color, 12,
                           2 * ui.scale);
        if (!viewer.probe_line()) continue;
        const auto end = [&](int which) {
            return to_imgui(glm::round(pane.corner + viewer.line[which] * (pane.size - 1.0)));
        };
        list.AddLine(end(0), end(1), line_color, ui.scale);
        for (const int which : {0, 1}) list.AddCircleFilled(end(which), 5 * ui.scale, line_color, 12);
    }
}

int pane_at(const Viewer& viewer, const Places& places, const Vec2& point) {
    if (viewer.session.layout() == Layout::wipe)
        return point.x - places.panes[0].corner.x < viewer.wipe * places.panes[0].size.x ? 0 : 1;
    int index = 0;
    while (index + 1 < std::ssize(places.panes) && point.x >= places.panes[index + 1].corner.x) ++index;
    return index;
}

// What a drag that starts at the pointer would move.
Drag drag_at(const Viewer& viewer, const Interface& ui, const Rect& pane) {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.MouseDown[ImGuiMouseButton_Right] || io.MouseDown[ImGuiMouseButton_Middle]) return Drag::pan;
    if (io.KeyShift || io.KeyCtrl || io.KeyAlt) return Drag::light;
    const Vec2 at = mouse_position() - pane.corner;
    const double reach = 8.0 * ui.scale;
    if (viewer.session.layout() == Layout::wipe && std::abs(at.x - viewer.wipe * pane.size.x) < reach)
        return Drag::wipe;
    if (!viewer.probe_line()) return Drag::orbit;
    const Vec2 from = viewer.line[0] * pane.size;
    const Vec2 along = viewer.line[1] * pane.size - from;
    if (glm::distance(at, from) < reach) return Drag::line_start;
    if (glm::distance(at, from + along) < reach) return Drag::line_end;
    const double share = std::clamp(glm::dot(at - from, along) / (glm::dot(along, along) + 1e-9), 0.0, 1.0);
    return glm::distance(at, from + share * along) < reach ? Drag::line : Drag::orbit;
}

void apply_drag(Viewer& viewer, Drag drag, const Vec2& pixels, const Vec2& pane_size) {
    Session& session = viewer.session;
    const Vec2 heights = pixels / pane_size.y;
    const Vec2 shares = pixels / pane_size;
    if (drag == Drag::orbit) session.edit_camera([&](Scene& scene) { orbit(scene, heights, session.lights_turn); });
    if (drag == Drag::pan) session.edit_camera([&](Scene& scene) { pan(scene.camera, heights, scene.render.size); });
    if (drag == Drag::wipe) viewer.wipe = std::clamp(viewer.wipe + shares.x, 0.0, 1.0);
    if (drag == Drag::line_start || drag == Drag::line_end) {
        Vec2& end = viewer.line[drag == Drag::line_end ? 1 : 0];
        end = glm::clamp(end + shares, 0.0, 1.0);
    }
    if (drag == Drag::line) {
        const Vec2 allowed = glm::clamp(shares, -glm::min(viewer.line[0], viewer.line[1]),
                                        1.0 - glm::max(viewer.line[0], viewer.line[1]));
        for (Vec2& end : viewer.line) end += allowed;
    }
    if (drag != Drag::light) return;
    session.edit([&](Pane& pane) {
        if (session.selected_light < std::ssize(pane.scene.lights))
            move_light(pane.scene.lights[session.selected_light], pane.scene.camera, heights);
    });
}

void handle_mouse(Viewer& viewer, Interface& ui, const Places& places, const Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(to_imgui(area.corner));
    ImGui::InvisibleButton(
        "panes", to_imgui({area.size.x, std::max(area.size.y - places.plots.size.y, 1.0)}),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    if (ImGui::IsItemHovered() && io.MouseWheel != 0)
        viewer.session.edit_camera([&](Scene& scene) { zoom(scene.camera, io.MouseWheel); });
    if (!ImGui::IsItemActive() && !ImGui::IsItemDeactivated()) return;

    const int index = pane_at(viewer, places, mouse_position());
    const Rect& pane = places.panes[index];
    if (ImGui::IsItemActivated()) {
        ui.drag = drag_at(viewer, ui, pane);
        return;
    }
    const bool has_moved = ui.drag == Drag::pan || io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > 9;
    const Vec2 moved{io.MouseDelta.x, io.MouseDelta.y};
    if (has_moved && moved != Vec2{0}) apply_drag(viewer, ui.drag, moved, pane.size);
    const Vec2 pixel = glm::floor(mouse_position() - pane.corner);
    if (ImGui::IsItemDeactivated() && !has_moved && glm::clamp(pixel, Vec2{0}, pane.size - 1.0) == pixel)
        viewer.explain(index, pixel);
}

}  // namespace

void draw_viewport(Viewer& viewer, Interface& ui, const Rect& area) {
    const Places places = lay_out(viewer, ui, area);
    viewer.session.set_picture_size(places.panes[0].size);
    ImGui::GetWindowDrawList()->PushClipRect(to_imgui(area.corner), to_imgui(area.end()));
    draw_panes(viewer, ui, places);
    if (viewer.probe_line()) {
        if (ui.drawn_frame != viewer.frame_number) ui.plots = paint_plots(viewer, ui, places);
        ui.drawn_frame = viewer.frame_number;
        draw_picture(ui.plots, places.plots);
    }
    ImGui::GetWindowDrawList()->PopClipRect();
    handle_mouse(viewer, ui, places, area);
}

}  // namespace scanline::viewer
