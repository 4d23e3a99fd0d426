// Renders on a thread of its own, so that no setting can freeze the controls.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

#include "commands/view/session.h"

namespace scanline::viewer {

struct FrameRequest {
    std::vector<Pane> panes;
    std::optional<ProbeLine> line;  // Along which to look for Mach bands.
    bool picks_line = false;        // The most telling row takes its place.
    long long arrangement = 0;
};

struct FrameResult {
    std::vector<Picture> pictures;  // For each pane; smaller than it in a preview.
    std::vector<Profile> profiles;  // Along the line, if one was asked for.
    std::vector<std::string> band_captions;
    std::vector<Picture> strips;
    std::vector<Shading> shadings;
    std::optional<double> picked_row;  // As a share of the height.
    long long arrangement = 0;
    std::vector<StageTime> times;  // Summed over the panes.
    bool is_final = true;
    std::vector<std::string> warnings;  // Of the last pane.
};

/// Cheaper versions of a scene to show first, and then the scene itself.
std::vector<Scene> refinements(const Scene& scene, bool is_slow);

class Worker {
public:
    /// Runs on the worker, and returns what is then to be run on the caller's thread.
    using Task = std::function<std::function<void()>(Renderer&)>;

    /// `wake` is called from the worker whenever it has something to hand over.
    Worker(RendererOptions options, std::function<void()> wake, std::function<void(FrameResult)> show,
           std::function<void(std::string)> complain);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// Replaces any frame that is still waiting, and cuts short the refining of the one before.
    void request(FrameRequest frame);
    void submit(Task task);

    /// A task about the last frame requested, run once that has been shown. It replaces any such that is waiting. If it
    /// `yields`, the request of another frame ends it.
    void request_aside(Task task, bool yields);

    /// Runs what the worker has handed over. Returns whether there was anything.
    bool deliver();

private:
    void run();
    void draw(const FrameRequest& request);
    FrameResult draw_pass(const FrameRequest& request, const std::vector<std::vector<Scene>>& versions,
                          std::size_t pass);
    void measure(const FrameRequest& request, const std::vector<Scene>& scenes, FrameResult& result);
    void run_aside();
    void hand_over(std::function<void()> action);

    std::function<void()> wake_;
    std::function<void(FrameResult)> show_;
    std::function<void(std::string)> complain_;
    Renderer renderer_;
    Cache cache_;
    bool is_slow_ = false;

    std::mutex mutex_;
    std::condition_variable has_work_;
    std::optional<FrameRequest> frame_;
    std::deque<Task> tasks_;
    Task aside_;
    bool aside_yields_ = false;
    std::vector<std::function<void()>> done_;
    std::atomic<bool> is_stopping_ = false;
    std::atomic<bool> is_outdated_ = false;
    std::atomic<bool> may_cut_short_ = false;
    std::thread thread_;
};

}  // namespace scanline::viewer
