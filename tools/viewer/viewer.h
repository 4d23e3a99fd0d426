// The viewer's state and its actions. The window's code only shows these and calls them.
#pragma once

#include "viewer/stepper.h"
#include "viewer/worker.h"

namespace scanline::viewer {

class Viewer {
public:
    /// `wake` is called from another thread when update() has something to do.
    Viewer(Session opened, const RendererOptions& options, std::function<void()> wake);

    /// Takes in finished work, and asks for a new frame if anything has changed. Returns whether the window is stale.
    bool update();

    /// Only the asking. Returns whether anything had changed.
    bool request_changes();

    void set_shading(Shading shading);
    void explain(int pane, glm::ivec2 pixel);
    void save_picture();
    void save_scene();

    void toggle_stepping();
    void step(int count);
    void play(double seconds);

    /// Shows the message, and prints it.
    void tell(const std::string& message);

    Session session;
    FrameResult frame;
    long long frame_number = 0;
    std::string notice;
    std::string explanation;
    glm::ivec2 explained_pixel{-1};

    bool shows_plots = true;
    std::array<Vec2, 2> line{{{0, 0.45}, {1, 0.45}}};  // As shares of a pane's width and height.
    double wipe = 0.5;

    bool is_stepping = false;
    std::shared_ptr<Stepper> stepper;  // Null while the frame is being recorded.
    Unit unit = Unit::polygon;
    bool is_playing = false;
    float steps_per_second = 30;

    [[nodiscard]] std::optional<ProbeLine> probe_line() const;

private:
    void record();

    long long shown_revision_ = -1;
    std::optional<ProbeLine> shown_line_;
    std::string printed_error_;
    bool is_recording_ = false;
    double steps_owed_ = 0;
    Worker worker_;
};

}  // namespace scanline::viewer
