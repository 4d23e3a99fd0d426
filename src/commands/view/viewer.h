// The viewer's state and its actions. The window's code only shows these and calls them.
#pragma once

#include "commands/view/worker.h"
#include "study/explain/outside.h"
#include "study/steps/stepper.h"

namespace scanline::viewer {

enum class Plots { none, mach, lobes };

/// What the mouse is moving.
enum class Drag { none, orbit, pan, light, line, line_start, line_end, wipe };

struct PixelChoice {
    int pane = 0;
    glm::ivec2 pixel{0};

    bool operator==(const PixelChoice&) const = default;
};

/// How the scene is seen from outside.
struct OutsideView {
    Bystander bystander;
    glm::ivec2 size{64};
    double scale = 1;

    bool operator==(const OutsideView&) const = default;
};

class Viewer {
public:
    /// `wake` is called from another thread when update() has something to do.
    Viewer(Session opened, const RendererOptions& options, std::function<void()> wake);

    /// Takes in finished work, and asks for a new frame if anything has changed. Returns whether the window is stale.
    bool update();

    /// Forgets what belonged to other panes, and takes up a lesson's plots.
    void follow_arrangement();

    /// Only the asking. Returns whether anything had changed.
    bool request_changes();

    void set_shading(Shading shading);
    void drag(Drag what, const Vec2& pixels, const Vec2& pane_size);
    void zoom(double notches);

    /// The explanation follows every change, until `explained` is reset.
    void explain(int pane, glm::ivec2 pixel) {
        if (!session.panes().at(pane).diagram) explained = {pane, pixel};
    }
    void toggle_outside();

    /// What the window shows, with every picture at its full size.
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

    std::optional<PixelChoice> explained;
    std::vector<Line> explanation;  // Empty while it is being worked out.
    std::optional<OutsideView> outside;
    Picture outside_picture;

    Plots plots = Plots::mach;
    int columns = 1;                                   // Of the panes, as the window has laid them out.
    std::array<Vec2, 2> line{{{0, 0.45}, {1, 0.45}}};  // As shares of a pane's width and height.
    double wipe = 0.5;

    bool is_stepping = false;
    std::shared_ptr<Stepper> stepper;  // Null while the frame is being recorded.
    Unit unit = Unit::polygon;
    bool is_playing = false;
    float steps_per_second = 30;

    /// None in a single pane, or beside the view from outside.
    [[nodiscard]] Plots shown_plots() const;
    [[nodiscard]] std::optional<ProbeLine> probe_line() const;

private:
    // What the worker keeps from one aside to the next, while the scene stays the same.
    struct Study {
        Scene scene;
        std::optional<Outside> outside;
        std::optional<Explanation> explanation;
    };

    void take_frame(FrameResult result);
    bool request_frame();
    bool request_study(bool was_cut_short);
    void record();

    long long shown_arrangement_ = -1;
    glm::ivec2 shown_size_{0};
    bool picks_line_ = false;
    std::shared_ptr<Study> study_;
    std::tuple<long long, int, bool> studied_{-1, 0, false};  // The revision, the pane, and whether in step mode.
    std::optional<PixelChoice> shown_pixel_;
    std::optional<OutsideView> shown_outside_;

    long long shown_revision_ = -1;
    std::optional<ProbeLine> shown_line_;
    std::string printed_error_;
    bool is_recording_ = false;
    double steps_owed_ = 0;
    Worker worker_;
};

}  // namespace scanline::viewer
