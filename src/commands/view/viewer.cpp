#include "commands/view/viewer.h"

#include <algorithm>
#include <iostream>
#include <utility>

#include "base/ranges.h"
#include "commands/view/snapshot.h"
#include "io/files/output_file.h"
#include "io/scene/scene_file.h"
#include "study/inspect/navigation.h"

namespace scanline::viewer {

Viewer::Viewer(Session opened, const RendererOptions& options, std::function<void()> wake)
    : session(std::move(opened)),
      worker_(
          options, std::move(wake), [this](FrameResult result) { take_frame(std::move(result)); },
          [this](std::string message) {
              session.set_error(std::move(message));
              is_stepping = is_stepping && stepper;
              is_recording_ = false;
          }) {}

void Viewer::take_frame(FrameResult result) {
    if (result.arrangement != session.arrangement()) return;
    for (const std::string& warning : result.warnings) {
        if (ranges::count(frame.warnings, warning) == 0) tell("warning: " + warning);
    }
    if (result.picked_row && picks_line_) {
        line = {Vec2(0, *result.picked_row), Vec2(1, *result.picked_row)};
        shown_line_ = probe_line();
        picks_line_ = !result.is_final;
    }
    frame = std::move(result);
    ++frame_number;
}

Plots Viewer::shown_plots() const {
    return session.layout() == Layout::single || outside ? Plots::none : plots;
}

std::optional<ProbeLine> Viewer::probe_line() const {
    if (shown_plots() != Plots::mach) return std::nullopt;
    const Vec2 last = session.current().scene.render.size - 1;
    return ProbeLine{glm::round(line[0] * last), glm::round(line[1] * last)};
}

// Other panes have other pixels, and pictures of the old ones must not stand under the new labels.
void Viewer::follow_arrangement() {
    const glm::ivec2 size = session.current().scene.render.size;
    if (std::exchange(shown_size_, size) != size) explained.reset();
    if (std::exchange(shown_arrangement_, session.arrangement()) == session.arrangement()) return;
    explained.reset();
    frame = {};
    frame.is_final = false;
    ++frame_number;
    picks_line_ = true;
    if (session.layout() != Layout::lesson) {
        if (plots == Plots::none && session.layout() == Layout::single) plots = Plots::mach;
        return;
    }
    const PanelRow& row = session.lesson().value().rows[session.lesson_row()];
    plots = row.has_plots ? Plots::mach : (row.has_lobes ? Plots::lobes : Plots::none);
}

bool Viewer::request_frame() {
    const std::optional<ProbeLine> wanted = probe_line();
    const bool is_changed = session.revision() != shown_revision_;
    if (is_stepping ? !is_changed || is_recording_ : !is_changed && wanted == shown_line_) return false;
    shown_revision_ = session.revision();
    shown_line_ = wanted;
    is_stepping ? record() : worker_.request({session.panes(), wanted, picks_line_, session.arrangement()});
    return true;
}

// The explanation and the view from outside.
bool Viewer::request_study(bool was_cut_short) {
    const int pane = explained && !is_stepping ? explained->pane : std::max(session.edited_pane, 0);
    const std::tuple subject{session.revision(), pane, is_stepping};
    const bool is_new = std::exchange(studied_, subject) != subject;
    const bool is_other_pixel = std::exchange(shown_pixel_, explained) != explained;
    const bool is_other_view = std::exchange(shown_outside_, outside) != outside;
    if (is_new || is_other_pixel) explanation.clear();
    if (is_new) study_.reset();
    if ((!is_new && !is_other_pixel && !is_other_view && !was_cut_short) || (!explained && !outside)) return false;
    const Scene& scene = session.panes()[pane].scene;
    if (!study_) study_ = std::make_shared<Study>(Study{is_stepping ? traceable(scene) : scene});
    const auto task = [this, study = study_, chosen = explained,
                       buffer = is_stepping ? Buffer::color : session.panes()[pane].buffer,
                       view = outside](Renderer& renderer) -> std::function<void()> {
        std::vector<Line> lines;
        if (!chosen || (study->explanation && study->explanation->pixel != chosen->pixel)) study->explanation.reset();
        try {
            if (chosen && !study->explanation)
                study->explanation = explain_pixel(renderer, study->scene, chosen->pixel, buffer);
            if (chosen) lines = explanation_lines(*study->explanation, study->scene);
        } catch (const UsageError& error) {
            lines = {{Line::Kind::note, "", error.what()}};
        }
        if (view && !study->outside) study->outside.emplace(renderer, study->scene);
        const Explanation* followed = study->explanation ? &*study->explanation : nullptr;
        const Picture picture =
            view ? paint(study->outside->draw(renderer, view->size, view->bystander, followed, view->scale))
                 : Picture{};
        return [this, study, chosen, lines, picture] {
            if (study == study_ && chosen == explained) explanation = lines;
            outside_picture = picture;
        };
    };
    worker_.request_aside(task, explained.has_value());
    return true;
}

bool Viewer::request_changes() {
    follow_arrangement();
    const bool wants_frame = request_frame();
    return request_study(wants_frame && explanation.empty()) || wants_frame;
}

bool Viewer::update() {
    const bool has_delivered = worker_.deliver();
    const bool is_stale = request_changes() || has_delivered;
    for (const std::string& warning : session.take_warnings()) tell("warning: " + warning);
    if (std::exchange(printed_error_, session.error()) == session.error()) return is_stale;
    if (!session.error().empty()) std::cerr << "scanline: " << printable(session.error()) << '\n';
    return true;
}

void Viewer::tell(const std::string& message) {
    notice = message;
    std::cerr << printable(message) << '\n';
}

void Viewer::set_shading(Shading shading) {
    session.edit([&](Pane& pane) { pane.scene.render.shading = shading; });
}

void Viewer::drag(Drag what, const Vec2& pixels, const Vec2& pane_size) {
    const Vec2 heights = pixels / pane_size.y;
    const Vec2 shares = pixels / pane_size;
    if (what == Drag::orbit) session.edit_camera([&](Scene& scene) { orbit(scene, heights, session.lights_turn); });
    if (what == Drag::pan) session.edit_camera([&](Scene& scene) { pan(scene.camera, heights, scene.render.size); });
    if (what == Drag::wipe) wipe = std::clamp(wipe + shares.x, 0.0, 1.0);
    if (what == Drag::line_start || what == Drag::line_end) {
        Vec2& end = line[what == Drag::line_end ? 1 : 0];
        end = glm::clamp(end + shares, 0.0, 1.0);
    }
    if (what == Drag::line) {
        const Vec2 allowed = glm::clamp(shares, -glm::min(line[0], line[1]), 1.0 - glm::max(line[0], line[1]));
        for (Vec2& end : line) end += allowed;
    }
    if (what != Drag::light) return;
    session.edit([&](Pane& pane) {
        if (session.selected_light < std::ssize(pane.scene.lights))
            move_light(pane.scene.lights[session.selected_light], pane.scene.camera, heights);
    });
}

void Viewer::zoom(double notches) {
    session.edit_camera([&](Scene& scene) { scanline::zoom(scene.camera, notches); });
}

void Viewer::toggle_outside() {
    if (is_stepping) toggle_stepping();
    outside = outside ? std::nullopt : std::optional(OutsideView{});
    outside_picture = {};
}

// Drawn afresh, so that it is never a preview.
void Viewer::save_picture() {
    worker_.submit(
        [this, draw = snapshot_of(*this), stem = session.name()](Renderer& renderer) -> std::function<void()> {
            const fs::path file = unused_file(stem, ".png");
            draw(renderer, file);
            return [this, file] { tell("wrote " + file.string()); };
        });
}

void Viewer::save_scene() {
    try {
        const fs::path file = unused_file(session.name(), ".toml");
        write_file(file, write_scene(session.current().scene, {}));
        tell("wrote " + file.string());
    } catch (const Error& error) {
        session.set_error(error.what());
    }
}

void Viewer::toggle_stepping() {
    is_stepping = !is_stepping;
    is_playing = false;
    outside.reset();
    stepper.reset();
    shown_revision_ = -1;
}

void Viewer::record() {
    is_recording_ = true;
    worker_.submit([this, scene = session.current().scene](Renderer& renderer) -> std::function<void()> {
        return [this, recorded = std::make_shared<Stepper>(renderer, scene)] {
            is_recording_ = false;
            if (is_stepping) stepper = recorded;
            ++frame_number;
        };
    });
}

void Viewer::step(int count) {
    if (!stepper || count == 0) return;
    if (!stepper->move(unit, count)) is_playing = false;
    ++frame_number;
}

void Viewer::play(double seconds) {
    if (!is_playing) return;
    steps_owed_ += seconds * steps_per_second;
    const auto whole = static_cast<int>(steps_owed_);
    steps_owed_ -= whole;
    step(whole);
}

}  // namespace scanline::viewer
