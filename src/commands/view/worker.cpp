#include "commands/view/worker.h"

#include "draw/inks.h"

#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "base/stopwatch.h"
#include "draw/count_legend.h"
#include "io/image/buffers.h"
#include "render/scene/camera.h"
#include "schema/validate.h"
#include "study/mach/band_plots.h"

namespace scanline::viewer {
namespace {

constexpr double slow_ms = 70;

struct CutShort {};

void add_times(const Frame& frame, std::vector<StageTime>& times) {
    for (const StageTime& time : frame.times) {
        const auto same = ranges::find(times, time.stage, &StageTime::stage);
        same != times.end() ? void(same->milliseconds += time.milliseconds) : times.push_back(time);
    }
}

// Turning the camera can take a diagram's point off its object, which should not stop the other panes.
Picture diagram_picture(Renderer& renderer, const Scene& scene, const Diagram& diagram) {
    try {
        // It is made smaller, to leave room for the pane's label.
        Drawing drawing = draw_diagram(renderer, scene, diagram);
        Drawing page{drawing.size, drawing.paper};
        page.place(Vec2(page.size) * Vec2(0.045, 0.09), std::move(drawing), 0.91);
        return paint(page);
    } catch (const Error& error) {
        Drawing page{scene.render.size, plot_paper};
        page.paragraph({12, page.size.y / 2}, std::max(page.size.x - 24, 1), error.what(), {14, label_ink});
        return paint(page);
    }
}

}  // namespace

std::vector<Scene> refinements(const Scene& scene, bool is_slow) {
    const bool traces = traces_rays(scene);
    std::vector<Scene> versions;
    if ((is_slow || traces) && !draws_lines(scene.render)) {
        Scene& preview = versions.emplace_back(scene);
        resize(preview, glm::max(scene.render.size / 3, 1));
        preview.render.samples = 1;
        for (int samples = 1; samples < scene.render.samples; samples *= traces ? 4 : 1000)
            versions.emplace_back(scene).render.samples = samples;
    }
    versions.push_back(scene);
    return versions;
}

Worker::Worker(RendererOptions options, std::function<void()> wake, std::function<void(FrameResult)> show,
               std::function<void(std::string)> complain)
    : wake_(std::move(wake)), show_(std::move(show)), complain_(std::move(complain)) {
    options.progress = [this](double) {
        if (may_cut_short_ && (is_stopping_ || is_outdated_)) throw CutShort{};
    };
    renderer_ = Renderer(options);
    thread_ = std::thread(&Worker::run, this);
}

Worker::~Worker() {
    {
        const std::scoped_lock lock(mutex_);
        is_stopping_ = true;
    }
    has_work_.notify_one();
    thread_.join();
}

void Worker::request(FrameRequest frame) {
    const std::scoped_lock lock(mutex_);
    frame_ = std::move(frame);
    is_outdated_ = true;
    has_work_.notify_one();
}

void Worker::submit(Task task) {
    const std::scoped_lock lock(mutex_);
    tasks_.push_back(std::move(task));
    has_work_.notify_one();
}

void Worker::request_aside(Task task, bool yields) {
    const std::scoped_lock lock(mutex_);
    aside_ = std::move(task);
    aside_yields_ = yields;
    has_work_.notify_one();
}

void Worker::run_aside() {
    std::unique_lock lock(mutex_);
    if (!aside_ || (aside_yields_ && is_outdated_)) return;
    const Task task = std::exchange(aside_, nullptr);
    may_cut_short_ = aside_yields_;
    lock.unlock();
    hand_over(task(renderer_));
}

bool Worker::deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<std::function<void()>> actions = std::exchange(done_, {});
    lock.unlock();
    for (const std::function<void()>& action : actions) action();
    return !actions.empty();
}

void Worker::hand_over(std::function<void()> action) {
    {
        const std::scoped_lock lock(mutex_);
        done_.push_back(std::move(action));
    }
    wake_();
}

// Tasks are finished even when it is stopping, since one may be saving a file.
void Worker::run() {
    while (true) {
        std::unique_lock lock(mutex_);
        has_work_.wait(lock, [&] { return is_stopping_ || frame_ || aside_ || !tasks_.empty(); });
        if (tasks_.empty() && is_stopping_) return;
        Task task;
        std::optional<FrameRequest> frame;
        if (tasks_.empty()) {
            frame.swap(frame_);
            is_outdated_ = false;
        } else {
            task = std::move(tasks_.front());
            tasks_.pop_front();
        }
        lock.unlock();
        try {
            may_cut_short_ = false;
            if (frame) draw(*frame);
            if (task) hand_over(task(renderer_));
            if (!frame && !task) run_aside();
        } catch (const CutShort&) {
            continue;
        } catch (const std::exception& error) {
            hand_over([this, message = std::string(error.what())] { complain_(message); });
        }
    }
}

// The first pass of a quick frame always ends, so a long drag still shows pictures.
void Worker::draw(const FrameRequest& request) {
    std::vector<std::vector<Scene>> versions;
    std::size_t passes = 0;
    for (const Pane& pane : request.panes)
        passes = std::max(
            passes,
            versions.emplace_back(pane.diagram ? std::vector{pane.scene} : refinements(pane.scene, is_slow_)).size());
    for (std::size_t pass = 0; pass < passes && !(pass > 0 && is_outdated_); ++pass) {
        may_cut_short_ = pass > 0;
        Stopwatch stopwatch;
        FrameResult result = draw_pass(request, versions, pass);
        result.is_final = pass + 1 == passes;
        if (result.is_final) is_slow_ = stopwatch.lap() > slow_ms;
        hand_over([this, shared = std::make_shared<FrameResult>(std::move(result))] { show_(std::move(*shared)); });
        run_aside();
    }
}

FrameResult Worker::draw_pass(const FrameRequest& request, const std::vector<std::vector<Scene>>& versions,
                              std::size_t pass) {
    FrameResult result;
    result.arrangement = request.arrangement;
    std::vector<Scene> scenes;
    for (std::size_t i = 0; i < versions.size(); ++i) {
        const Scene& scene = scenes.emplace_back(versions[i][std::min(pass, versions[i].size() - 1)]);
        if (const std::optional<Diagram>& diagram = request.panes[i].diagram) {
            result.pictures.push_back(diagram_picture(renderer_, scene, *diagram));
            continue;
        }
        const Frame& frame = renderer_.render(scene, buffers_shown(request.panes[i].buffer));
        result.pictures.push_back(study_picture(frame, request.panes[i].buffer));
        add_times(frame, result.times);
        result.warnings = frame.warnings;
    }
    if (request.line) measure(request, scenes, result);
    return result;
}

void Worker::measure(const FrameRequest& request, const std::vector<Scene>& scenes, FrameResult& result) {
    std::vector<BandImages> images;
    images.reserve(scenes.size());
    for (const Scene& scene : scenes) images.push_back(band_images(renderer_, cache_, scene));
    const auto last_of = [](const Scene& scene) { return Vec2(glm::max(scene.render.size - 1, 1)); };
    const Vec2 last = last_of(request.panes[0].scene);
    std::array ends{Vec2(request.line->from) / last, Vec2(request.line->to) / last};
    if (request.picks_line) {
        const auto gouraud =
            ranges::find(scenes, Shading::gouraud, [](const Scene& scene) { return scene.render.shading; });
        const std::size_t telling = gouraud != scenes.end() ? gouraud - scenes.begin() : 0;
        result.picked_row =
            most_telling_row(std::array<const BandImages*, 1>{&images[telling]}).from.y / last_of(scenes[telling]).y;
        ends = {Vec2(0, *result.picked_row), Vec2(1, *result.picked_row)};
    }
    const auto line_in = [&](const Vec2& size) {
        return ProbeLine{glm::round(ends[0] * (size - 1.0)), glm::round(ends[1] * (size - 1.0))};
    };
    for (std::size_t i = 0; i < scenes.size(); ++i) {
        result.profiles.push_back(measure_profile(images[i], line_in(scenes[i].render.size)));
        result.band_captions.push_back(band_caption(measure_picture(images[i])));
        result.shadings.push_back(scenes[i].render.shading);
        result.strips.push_back(
            strip_of(result.pictures[i], line_in({result.pictures[i].width(), result.pictures[i].height()})));
    }
}

}  // namespace scanline::viewer
