#include "viewer/viewer.h"

#include <algorithm>
#include <iostream>
#include <utility>

#include "core/ranges.h"
#include "io/output_file.h"
#include "io/scene_file.h"
#include "study/explain.h"

namespace scanline::viewer {

Viewer::Viewer(Session opened, const RendererOptions& options, std::function<void()> wake)
    : session(std::move(opened)),
      worker_(
          options, std::move(wake),
          [this](FrameResult result) {
              for (const std::string& warning : result.warnings) {
                  if (ranges::count(frame.warnings, warning) == 0) tell("warning: " + warning);
              }
              frame = std::move(result);
              ++frame_number;
          },
          [this](std::string message) {
              session.set_error(std::move(message));
              is_stepping = is_stepping && stepper;
              is_recording_ = false;
          }) {}

std::optional<ProbeLine> Viewer::probe_line() const {
    if (!shows_plots || session.layout() == Layout::single) return std::nullopt;
    const Vec2 last = session.current().scene.render.size - 1;
    return ProbeLine{glm::round(line[0] * last), glm::round(line[1] * last)};
}

bool Viewer::request_changes() {
    const std::optional<ProbeLine> wanted = probe_line();
    const bool is_changed = session.revision() != shown_revision_;
    if (is_stepping ? !is_changed || is_recording_ : !is_changed && wanted == shown_line_) return false;
    shown_revision_ = session.revision();
    shown_line_ = wanted;
    is_stepping ? record() : worker_.request({session.panes(), wanted});
    return true;
}

bool Viewer::update() {
    const bool has_delivered = worker_.deliver();
    const bool is_stale = request_changes() || has_delivered;
    for (const std::string& warning : session.take_warnings()) tell("warning: " + warning);
    if (std::exchange(printed_error_, session.error()) == session.error()) return is_stale;
    if (!session.error().empty()) std::cerr << "scanline: " << session.error() << '\n';
    return true;
}

void Viewer::tell(const std::string& message) {
    notice = message;
    std::cerr << message << '\n';
}

void Viewer::set_shading(Shading shading) {
    session.edit([&](Pane& pane) { pane.scene.render.shading = shading; });
}

void Viewer::explain(int pane, glm::ivec2 pixel) {
    explained_pixel = pixel;
    explanation = "Following the pixel through the pipeline...";
    const Scene scene = is_stepping && stepper ? stepper->scene() : session.panes()[pane].scene;
    worker_.submit([this, scene, pixel](Renderer& renderer) -> std::function<void()> {
        std::string text;
        try {
            text = explanation_text(explain_pixel(renderer, scene, pixel), scene);
        } catch (const Error& error) {
            text = error.what();
        }
        return [this, text] { explanation = text; };
    });
}

// Drawn afresh, so that it is never a preview.
void Viewer::save_picture() {
    worker_.submit(
        [this, pane = session.current(), stem = session.name()](Renderer& renderer) -> std::function<void()> {
            const fs::path file = unused_file(stem, ".png");
            save_buffer(renderer.render(pane.scene, buffers_needed(pane.buffer, file)), pane.buffer, file);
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
