// The panes, the plots under them, and what the mouse does there.
#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "commands/view/places.h"
#include "commands/view/plots.h"
#include "viewer/interface.h"

namespace scanline::viewer {
namespace {

constexpr ImU32 line_color = IM_COL32(60, 225, 255, 255);

void draw_plots(const Viewer& viewer, Interface& ui, const Places& places) {
    const bool is_stale = std::exchange(ui.drawn_plots, {viewer.frame_number, viewer.shown_plots()}) !=
                          std::pair(viewer.frame_number, viewer.shown_plots());
    ui.plots.resize(places.plots.size());
    for (std::size_t i = 0; i < places.plots.size(); ++i) {
        const Vec2& size = places.plots[i].size;
        if (is_stale || Vec2(ui.plots[i].width(), ui.plots[i].height()) != size)
            ui.plots[i] = paint_plot(viewer, i, size, ui.scale * std::clamp(size.x / (280 * ui.scale), 0.85, 1.0));
        draw_picture(ui.plots[i], places.plots[i]);
    }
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
        draw_label(start, viewer.session.pane_label(i), pane.end().x - start.x);
        if (wipes && i == 1)
            list.AddRectFilled(to_imgui(start), to_imgui({start.x + 2 * ui.scale, pane.end().y}), IM_COL32_WHITE);
        list.PopClipRect();
        if (i == viewer.session.edited_pane)
            list.AddRect(to_imgui(start), to_imgui(pane.end()), IM_COL32(255, 200, 90, 255), 0, 0, 2 * ui.scale);
        if (viewer.explained && viewer.explained->pane == i) {
            const Vec2 share = (Vec2(viewer.explained->pixel) + 0.5) / Vec2(places.picture_size);
            list.AddCircle(to_imgui(pane.corner + share * pane.size), 5 * ui.scale, IM_COL32(255, 70, 60, 255), 12,
                           2 * ui.scale);
        }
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
    const auto distance = [&](const Rect& pane) {
        return glm::distance(point, glm::clamp(point, pane.corner, pane.end()));
    };
    return static_cast<int>(ranges::min_element(places.panes, {}, distance) - places.panes.begin());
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

void handle_mouse(Viewer& viewer, Interface& ui, const Places& places, const Rect& area) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetCursorScreenPos(to_imgui(area.corner));
    ImGui::InvisibleButton(
        "panes", to_imgui(glm::max(area.size - Vec2(0, places.outside.size.y), 1.0)),
        ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
    if (ImGui::IsItemHovered() && io.MouseWheel != 0) viewer.zoom(io.MouseWheel);
    if (!ImGui::IsItemActive() && !ImGui::IsItemDeactivated()) return;

    const int index = pane_at(viewer, places, mouse_position());
    const Rect& pane = places.panes[index];
    if (ImGui::IsItemActivated()) {
        ui.drag = drag_at(viewer, ui, pane);
        return;
    }
    const bool has_moved = ui.drag == Drag::pan || io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > 9;
    const Vec2 moved{io.MouseDelta.x, io.MouseDelta.y};
    if (has_moved && moved != Vec2{0}) viewer.drag(ui.drag, moved, pane.size);
    const Vec2 pixel = glm::floor((mouse_position() - pane.corner) / pane.size * Vec2(places.picture_size));
    if (ImGui::IsItemDeactivated() && !has_moved &&
        glm::clamp(pixel, Vec2{0}, Vec2(places.picture_size) - 1.0) == pixel)
        viewer.explain(index, pixel);
}

void draw_outside(Viewer& viewer, const Interface& ui, const Rect& area) {
    OutsideView& view = viewer.outside.value();
    view.size = area.size;
    view.scale = ui.scale;
    draw_picture(viewer.outside_picture, area);
    const char* hint = "From outside. Drag to walk around.";
    draw_label({area.end().x - ImGui::CalcTextSize(hint).x - ImGui::GetFontSize(), area.corner.y}, hint);
    ImGui::SetCursorScreenPos(to_imgui(area.corner));
    ImGui::InvisibleButton("outside", to_imgui(area.size));
    const ImGuiIO& io = ImGui::GetIO();
    Bystander& bystander = view.bystander;
    if (ImGui::IsItemHovered())
        bystander.distance = std::clamp(bystander.distance * std::pow(0.88, io.MouseWheel), 0.05, 20.0);
    if (!ImGui::IsItemActive() || ImGui::IsItemActivated()) return;
    bystander.around -= 0.4 * io.MouseDelta.x / ui.scale;
    bystander.above = std::clamp(bystander.above + 0.4 * io.MouseDelta.y / ui.scale, -88.0, 88.0);
}

}  // namespace

void draw_viewport(Viewer& viewer, Interface& ui, const Rect& whole, const Rect& area) {
    const Places places = lay_out(viewer, whole, area, ui.scale);
    viewer.session.set_picture_size(places.picture_size);
    viewer.columns = places.columns;
    ImGui::GetWindowDrawList()->PushClipRect(to_imgui(area.corner), to_imgui(area.end()));
    draw_panes(viewer, ui, places);
    draw_plots(viewer, ui, places);
    if (viewer.outside) draw_outside(viewer, ui, places.outside);
    ImGui::GetWindowDrawList()->PopClipRect();
    handle_mouse(viewer, ui, places, area);
}

}  // namespace scanline::viewer
