// The panels at the side.
#include <algorithm>

#include "formats/buffers.h"
#include "scene/materials.h"
#include "viewer/controls.h"
#include "viewer/interface.h"
#include "world/target_frame.h"

namespace scanline::viewer {
namespace {

// A control for each setting of an owner. `find` gives that owner in any pane's scene, or null.
template <class Owner, class Find>
void settings_panel(Session& session, const Find& find, const Names& left_out = {}) {
    Scene shown = session.current().scene;
    const Owner* owner = find(shown);
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        if (owner == nullptr || find_name(setting.name, left_out)) continue;
        // A texture's scale, offset and wrap appear once it has one.
        const std::size_t detail = setting.name.find("texture_");
        if (detail != std::string::npos && find_setting<Owner>(setting.name.substr(0, detail + 7)).get(*owner).empty())
            continue;
        const std::optional<Value> value = setting_control(setting, setting.get(*owner));
        if (!value) continue;
        const auto change = [&](Scene& scene) {
            Owner* changed = find(scene);
            if (changed != nullptr) session.set(*changed, setting, *value);
            if constexpr (std::is_same_v<Owner, Object>) {
                if (changed != nullptr && (setting.name == "crease" || setting.name == "weighting"))
                    changed->normals = Normals::computed;
            }
        };
        std::is_same_v<Owner, Camera> ? session.edit_camera(change)
                                      : session.edit([&](Pane& pane) { change(pane.scene); });
    }
}

template <class T>
T* element(std::vector<T>& list, int index) {
    return index < std::ssize(list) ? &list[index] : nullptr;
}

void render_panel(Session& session) {
    // The first buffer, the 8-bit picture, is what "color" shows.
    int buffer = static_cast<int>(session.current().buffer) - 1;
    if (choice_control("show", buffer, {buffer_names().begin() + 1, buffer_names().end()})) {
        session.edit([&](Pane& pane) { pane.buffer = static_cast<Buffer>(buffer + 1); });
    }
    settings_panel<RenderSettings>(session, [](Scene& scene) { return &scene.render; }, {"size"});
}

void material_panel(Session& session, Interface& ui) {
    std::vector<std::string> names;
    for (const auto& [name, material] : session.current().scene.materials) names.push_back(name);
    if (names.empty()) return;
    ui.selected_material = std::min(ui.selected_material, static_cast<int>(names.size()) - 1);
    choice_control("material", ui.selected_material, names);
    const auto find = [name = names[ui.selected_material]](Scene& scene) {
        return scene.materials.contains(name) ? &scene.materials[name] : nullptr;
    };
    if (int preset = -1; choice_control("start from", preset, {preset_names().begin(), preset_names().end()})) {
        session.edit([&](Pane& pane) {
            if (Material* material = find(pane.scene))
                *material = named_material({}, std::string(preset_names()[preset]));
        });
    }
    ImGui::Separator();
    settings_panel<Material>(session, find);
}

template <class Owner, class Name>
void pick_from(const char* label, const std::vector<Owner>& owners, int& selected, const Name& name_of) {
    std::vector<std::string> names;
    names.reserve(owners.size());
    for (const Owner& owner : owners) names.push_back(concat(names.size(), ": ", name_of(owner)));
    selected = std::max(std::min(selected, static_cast<int>(names.size()) - 1), 0);
    choice_control(label, selected, names);
}

template <class Owner>
std::string value_text(const Owner& owner, std::string_view name) {
    const Setting<Owner>& setting = find_setting<Owner>(name);
    return format_value(setting, setting.get(owner));
}

void light_panel(Session& session) {
    pick_from("light", session.current().scene.lights, session.selected_light,
              [](const Light& light) { return value_text(light, "type"); });
    if (ImGui::Button("Add a light")) {
        session.edit_all([](Pane& pane) {
            pane.scene.lights.push_back({LightType::point, Color{1}, 0.5, {0, -1, 0}, pane.scene.camera.eye.value()});
        });
        session.selected_light = static_cast<int>(session.current().scene.lights.size()) - 1;
    }
    ImGui::SameLine();
    ImGui::Checkbox("Turn with the camera", &session.lights_turn);
    ImGui::TextDisabled("Shift + drag in the picture moves it.");
    ImGui::Separator();
    settings_panel<Light>(session, [&](Scene& scene) { return element(scene.lights, session.selected_light); });
}

void object_panel(Session& session, Interface& ui) {
    pick_from("object", session.current().scene.objects, ui.selected_object, [](const Object& object) {
        return object.shape ? value_text(object, "shape") : fs::path(object.mesh_file).filename().string();
    });
    if (bool floor = session.has_floor(); !session.lesson() && ImGui::Checkbox("Stand on a floor", &floor))
        session.set_floor(floor);
    ImGui::Separator();
    const std::vector<Object>& objects = session.current().scene.objects;
    const bool is_shape = ui.selected_object < std::ssize(objects) && objects[ui.selected_object].shape;
    settings_panel<Object>(
        session, [&](Scene& scene) { return element(scene.objects, ui.selected_object); },
        is_shape ? Names{} : Names{"segments", "roundness", "exact"});
}

void camera_panel(Session& session) {
    if (ImGui::Button("Frame the model (F)")) session.frame();
    ImGui::Separator();
    settings_panel<Camera>(session, [](Scene& scene) { return &scene.camera; });
}

void compare_panel(Viewer& viewer) {
    int layout = static_cast<int>(viewer.session.layout());
    if (choice_control("layout (V)", layout, {"one pane", "two panes", "three panes", "wipe"}))
        viewer.session.set_layout(static_cast<Layout>(layout));
    begin_row("plots");
    ImGui::Checkbox("##plots", &viewer.shows_plots);
    ImGui::Spacing();
    ImGui::TextWrapped(
        "The panes share a camera. To give one its own settings, choose it under \"edit\" and use the other panels.");
    ImGui::Spacing();
    ImGui::TextWrapped(
        "Drag the blue line, or either end of it, to plot the intensity along it. Black is what is drawn, red what the "
        "eye makes of "
        "it, and yellow marks the Mach bands.");
}

void step_panel(Viewer& viewer, Interface& ui) {
    if (ImGui::Button(viewer.is_stepping ? "Leave step mode (P)" : "Pause and step (P)", {-1, 0}))
        toggle_stepping(viewer, ui);
    if (!viewer.stepper) return;
    Stepper& stepper = *viewer.stepper;
    int unit = static_cast<int>(viewer.unit);
    if (choice_control("step by", unit, {"stage", "polygon", "scanline", "pixel"}))
        viewer.unit = static_cast<Unit>(unit);
    const ImVec2 third{(ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3, 0};
    if (ImGui::Button("Back", third)) viewer.step(-1);
    ImGui::SameLine();
    if (ImGui::Button(viewer.is_playing ? "Pause" : "Play", third)) viewer.is_playing = !viewer.is_playing;
    ImGui::SameLine();
    if (ImGui::Button("Forward", third)) viewer.step(1);
    begin_row("steps a second");
    ImGui::SliderFloat("##speed", &viewer.steps_per_second, 1, 1e6F, "%.0f",
                       ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    if (const TracePass* pass = stepper.pass()) {
        int done = stepper.fragments_done();
        begin_row("fragments");
        if (ImGui::SliderInt("##fragments", &done, 0, static_cast<int>(pass->fragments.size()))) {
            stepper.seek(done);
            ++viewer.frame_number;
        }
    }
    ImGui::Separator();
    ImGui::TextColored({1, 0.8F, 0.35F, 1}, "%d of %d: %s", stepper.stage_index() + 1, stepper.stage_count(),
                       stepper.title().c_str());
    ImGui::TextWrapped("%s", stepper.description().c_str());
}

void lesson_panel(Viewer& viewer) {
    Session& session = viewer.session;
    if (!session.lesson()) return ImGui::TextWrapped("Choose one from the Lessons menu.");
    const Sheet& lesson = *session.lesson();
    ImGui::PushStyleColor(ImGuiCol_Text, {1, 0.8F, 0.35F, 1});
    ImGui::TextWrapped("%s", lesson.title.c_str());
    ImGui::PopStyleColor();
    ImGui::TextWrapped("%s", join(split(lesson.text, " \n"), " ").c_str());
    ImGui::Separator();
    int row = session.lesson_row();
    for (int i = 0; lesson.rows.size() > 1 && i < std::ssize(lesson.rows); ++i) {
        ImGui::RadioButton(concat("##", i).c_str(), &row, i);
        ImGui::SameLine();
        ImGui::TextWrapped("%s",
                           lesson.rows[i].title.empty() ? concat("Row ", i + 1).c_str() : lesson.rows[i].title.c_str());
    }
    if (row == session.lesson_row()) return;
    viewer.shows_plots = lesson.rows[row].has_plots;
    session.open_lesson(session.lesson_name(), row);
}

void draw_tabs(Interface& ui) {
    constexpr std::array names{"Render", "Material", "Light", "Object", "Camera", "Compare", "Step", "Lesson"};
    const ImVec2 size{(ImGui::GetContentRegionAvail().x - 3 * ImGui::GetStyle().ItemSpacing.x) / 4, 0};
    for (int i = 0; i < std::ssize(names); ++i) {
        if (i % 4 != 0) ImGui::SameLine();
        ImGui::PushStyleColor(
            ImGuiCol_Button,
            ImGui::GetStyleColorVec4(i == static_cast<int>(ui.tab) ? ImGuiCol_ButtonActive : ImGuiCol_FrameBg));
        if (ImGui::Button(names[i], size)) ui.tab = static_cast<Tab>(i);
        ImGui::PopStyleColor();
    }
}

}  // namespace

void draw_panels(Viewer& viewer, Interface& ui) {
    Session& session = viewer.session;
    draw_tabs(ui);
    if (session.panes().size() > 1) {
        std::vector<std::string> names{"all panes"};
        for (int i = 0; i < std::ssize(session.panes()); ++i)
            names.push_back(concat("pane ", i + 1, ": ", session.pane_label(i)));
        if (int index = session.edited_pane + 1; choice_control("edit", index, names)) session.edited_pane = index - 1;
    }
    ImGui::Separator();
    ImGui::BeginChild(static_cast<ImGuiID>(ui.tab) + 1);
    if (ui.tab == Tab::render) render_panel(session);
    if (ui.tab == Tab::material) material_panel(session, ui);
    if (ui.tab == Tab::light) light_panel(session);
    if (ui.tab == Tab::object) object_panel(session, ui);
    if (ui.tab == Tab::camera) camera_panel(session);
    if (ui.tab == Tab::compare) compare_panel(viewer);
    if (ui.tab == Tab::step) step_panel(viewer, ui);
    if (ui.tab == Tab::lesson) lesson_panel(viewer);
    ImGui::EndChild();
}

}  // namespace scanline::viewer
