// The panels at the side.
#include <algorithm>
#include <utility>

#include "commands/view/plots.h"
#include "schema/buffer_table.h"
#include "viewer/settings_panel.h"

namespace scanline::viewer {
namespace {

template <class T>
T* element(std::vector<T>& list, int index) {
    return index < std::ssize(list) ? &list[index] : nullptr;
}

void render_panel(Viewer& viewer) {
    Session& session = viewer.session;
    // The 8-bit picture is what "color" shows.
    Names shown = buffer_names();
    std::erase_if(shown, [](std::string_view name) { return name == "picture" || name == "svg"; });
    int chosen = find_name(info_of(session.current().buffer).name, shown).value_or(0);
    if (choice_control("show", chosen, {shown.begin(), shown.end()}))
        session.edit([&](Pane& pane) { pane.buffer = find_buffer(shown[chosen]); });
    SettingsPanel<RenderSettings>(viewer, [](Scene& scene) { return &scene.render; }).draw_all();
}

void draw_material_plots(const Session& session, Interface& ui, const Material& material) {
    if (!ImGui::CollapsingHeader("Lobes and Fresnel's curve", ImGuiTreeNodeFlags_DefaultOpen)) return;
    const double width = std::floor(ImGui::GetContentRegionAvail().x);
    const std::pair subject{session.revision(), ui.selected_material + 1000 * session.edited_pane};
    if (std::exchange(ui.drawn_material, subject) != subject || ui.material_plots.width() != width) {
        ui.material_plots = paint_material_plots(material, width, ui.scale);
    }
    const Rect area{{std::round(ImGui::GetCursorScreenPos().x), std::round(ImGui::GetCursorScreenPos().y)},
                    {width, ui.material_plots.height()}};
    draw_picture(ui.material_plots, area);
    ImGui::Dummy(to_imgui(area.size));
}

void material_panel(Viewer& viewer, Interface& ui) {
    Session& session = viewer.session;
    std::vector<std::string> names;
    for (const auto& [name, material] : session.current().scene.materials) names.push_back(name);
    if (names.empty()) return;
    ui.selected_material = std::min(ui.selected_material, static_cast<int>(names.size()) - 1);
    choice_control("material", ui.selected_material, names);
    const auto find = [name = names[ui.selected_material]](Scene& scene) {
        return scene.materials.contains(name) ? &scene.materials[name] : nullptr;
    };
    const std::vector<std::string> presets = Session::presets();
    if (int preset = -1; choice_control("start from", preset, presets)) {
        session.edit([&](Pane& pane) {
            if (Material* material = find(pane.scene))
                *material = preset_material(presets[preset]).value_or(Material{});
        });
    }
    ImGui::Separator();
    SettingsPanel<Material> panel(viewer, find);
    panel.draw_common();
    draw_material_plots(session, ui, session.current().scene.materials.at(names[ui.selected_material]));
    panel.draw_groups();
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

void light_panel(Viewer& viewer) {
    Session& session = viewer.session;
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
    SettingsPanel<Light>(viewer, [&](Scene& scene) {
        return element(scene.lights, session.selected_light);
    }).draw_all();
}

void object_panel(Viewer& viewer, Interface& ui) {
    Session& session = viewer.session;
    pick_from("object", session.current().scene.objects, ui.selected_object, [](const Object& object) {
        return object.shape ? value_text(object, "shape") : fs::path(object.mesh_file).filename().string();
    });
    if (bool floor = session.has_floor(); !session.lesson() && ImGui::Checkbox("Stand on a floor", &floor))
        session.set_floor(floor);
    ImGui::Separator();
    SettingsPanel<Object>(viewer, [&](Scene& scene) { return element(scene.objects, ui.selected_object); }).draw_all();
}

void camera_panel(Viewer& viewer) {
    if (ImGui::Button("Frame the model (F)")) viewer.session.frame();
    ImGui::SameLine();
    if (bool outside = viewer.outside.has_value(); ImGui::Checkbox("From outside (O)", &outside))
        viewer.toggle_outside();
    ImGui::Separator();
    SettingsPanel<Camera>(viewer, [](Scene& scene) { return &scene.camera; }).draw_all();
}

void compare_panel(Viewer& viewer) {
    std::vector<std::string> layouts{"one pane", "two panes", "three panes", "wipe"};
    if (viewer.session.lesson()) layouts.emplace_back("the lesson's");
    int layout = static_cast<int>(viewer.session.layout());
    if (choice_control("layout (V)", layout, layouts)) viewer.session.set_layout(static_cast<Layout>(layout));
    ImGui::BeginDisabled(viewer.session.layout() == Layout::single || viewer.outside);
    if (int plots = static_cast<int>(viewer.plots); choice_control("plots", plots, {"none", "Mach bands", "lobes"}))
        viewer.plots = static_cast<Plots>(plots);
    ImGui::EndDisabled();
    ImGui::Spacing();
    if (viewer.session.panes().size() > 1)
        ImGui::TextWrapped(
            "The panes move their cameras together. To give one settings of its own, choose it under \"edit\" and use "
            "the other panels.");
    ImGui::Spacing();
    if (viewer.probe_line())
        ImGui::TextWrapped(
            "Drag the blue line, or either end of it, to plot the intensity along it. Black is what is drawn, red what "
            "the eye makes of it, and yellow marks the Mach bands.");
}

void step_panel(Viewer& viewer, Interface& ui) {
    if (ImGui::Button(viewer.is_stepping ? "Leave step mode (P)" : "Pause and step (P)", {-1, 0}))
        toggle_stepping(viewer, ui);
    if (!viewer.stepper) return;
    Stepper& stepper = *viewer.stepper;
    int unit = static_cast<int>(viewer.unit);
    if (stepper.has_passes() && choice_control("step by", unit, {"stage", "polygon", "scanline", "pixel"}))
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
    if (stepper.fragment_count() > 0) {
        int done = stepper.fragments_done();
        begin_row(stepper.pass() != nullptr ? "fragments" : "steps");
        if (ImGui::SliderInt("##fragments", &done, 0, stepper.fragment_count())) {
            stepper.seek(done);
            ++viewer.frame_number;
        }
    }
    ImGui::Separator();
    ImGui::TextDisabled("Picture %d of %d", stepper.stage_index() + 1, stepper.stage_count());
    ImGui::TextColored({1, 0.8F, 0.35F, 1}, "%s", stepper.title().c_str());
    const std::string description = replace_all(stepper.description(), "\n\n", "\n \n");
    for (const std::string_view line : split(description, "\n"))
        ImGui::TextUnformatted(wrapped(line, ImGui::GetContentRegionAvail().x).c_str());
}

void lesson_panel(Viewer& viewer) {
    Session& session = viewer.session;
    if (!session.lesson())
        return ImGui::TextWrapped("Choose one from the Lessons menu, or drop a lesson file of your own on the window.");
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
    for (const std::string& question : lesson.questions) {
        ImGui::Separator();
        ImGui::TextWrapped("%s", join(split(question, " \n"), " ").c_str());
    }
    bool starts_again = row != session.lesson_row();
    if (!session.is_as_lesson_has_it()) {
        ImGui::Separator();
        ImGui::TextWrapped("You have changed the pictures, so the lesson's words may no longer hold.");
        starts_again = ImGui::Button("Start the lesson again") || starts_again;
    }
    if (starts_again) session.open_lesson(session.lesson_name(), row);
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
    if (ui.tab == Tab::render) render_panel(viewer);
    if (ui.tab == Tab::material) material_panel(viewer, ui);
    if (ui.tab == Tab::light) light_panel(viewer);
    if (ui.tab == Tab::object) object_panel(viewer, ui);
    if (ui.tab == Tab::camera) camera_panel(viewer);
    if (ui.tab == Tab::compare) compare_panel(viewer);
    if (ui.tab == Tab::step) step_panel(viewer, ui);
    if (ui.tab == Tab::lesson) lesson_panel(viewer);
    ImGui::EndChild();
}

}  // namespace scanline::viewer
