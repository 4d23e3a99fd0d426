// Step mode: the colour and depth buffers as they fill, and a magnifier on the current span.
#include "draw/pictures.h"
#include "viewer/interface.h"

namespace scanline::viewer {
namespace {

void draw_buffer(const Stepper& stepper, const Picture& picture, const Rect& area, const char* name, float scale) {
    const Vec2 size{picture.width(), picture.height()};
    const Rect place = fit_into(area, size);
    draw_picture(picture, place);
    draw_label(place.corner, name);
    if (stepper.span() == nullptr) return;
    const Vec2 at = place.corner + (Vec2(stepper.pixel()) + 0.5) / size * place.size;
    ImGui::GetWindowDrawList()->AddCircle(to_imgui(at), 6 * scale, IM_COL32(255, 70, 60, 255), 12, 2 * scale);
}

}  // namespace

void draw_step_view(Viewer& viewer, Interface& ui, const Rect& area) {
    if (!viewer.stepper) return draw_label(area.corner + area.size * 0.4, "Recording the frame...");
    const Stepper& stepper = *viewer.stepper;
    Rect main = area;
    if (const Stage* still = stepper.still()) {
        draw_picture(still->picture, main = fit_into(area, {still->picture.width(), still->picture.height()}));
        draw_label(area.corner, still->title);
        if (still->name != "result" || !stepper.has_passes()) return;  // Only there is a pixel where the frame has it.
    } else {
        const Vec2 half = glm::floor(area.size / 2.0) - 2.0;
        const Rect below{{area.corner.x, area.end().y - half.y}, {area.size.x, half.y}};
        if (ui.drawn_frame != viewer.frame_number) {
            ui.step_pictures = stepper.pictures();
            ui.magnified = stepper.span() != nullptr ? paint(stepper.magnified(below.size, ui.scale)) : Picture{};
        }
        ui.drawn_frame = viewer.frame_number;
        const PassKind kind = stepper.pass()->step.kind;
        main = {area.corner, half};
        draw_buffer(stepper, ui.step_pictures[0], main, stepper.picture_names()[0], ui.scale);
        draw_buffer(stepper, ui.step_pictures[1], {{area.end().x - half.x, area.corner.y}, half},
                    stepper.picture_names()[1], ui.scale);
        if (!ui.magnified.empty())
            draw_picture(ui.magnified, fit_into(below, {ui.magnified.width(), ui.magnified.height()}));
        if (kind == PassKind::shadow_map) return;
    }
    const glm::ivec2 size = stepper.scene().render.size;
    const Rect place = fit_into(main, size);
    ImGui::SetCursorScreenPos(to_imgui(place.corner));
    if (ImGui::InvisibleButton("buffer", to_imgui(glm::max(place.size, 1.0))))
        viewer.explain(0, (mouse_position() - place.corner) / place.size * Vec2(size));
}

}  // namespace scanline::viewer
