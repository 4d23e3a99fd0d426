// The files that `render` writes for each frame.
#pragma once

#include <deque>
#include <future>
#include <optional>

#include "commands/command.h"
#include "io/image/exact_png.h"

namespace scanline::commands {

constexpr std::string_view standard_output = "-";

struct RenderArguments {
    std::vector<std::string> inputs;
    std::string output;
    std::vector<std::string> dumps;
    int turntable = 0;
    int animate = 0;
    int views = 0;
    std::string poses;
    std::string frames;
    bool skip_existing = false;
    ExactPng exact;
};

/// What is written as JSON.
enum class Report { camera, labels, transforms };

struct Output {
    std::optional<Buffer> buffer;  // A report if absent.
    std::string file;
    bool is_default = false;  // The user has not named it.
    Report report = Report::camera;

    /// Then there is one for each input, and not for each frame.
    [[nodiscard]] bool is_of_all_frames() const { return !buffer && report == Report::transforms; }
};

/// From -o and --dump. The names may still hold {name}, {frame} and {image}.
std::vector<Output> parse_outputs(const RenderArguments& arguments);

/// With the input's stem, the frame's number and its image's name in their places. `frame` is -1 for a lone frame.
std::vector<Output> outputs_for(std::vector<Output> outputs, const std::string& input, int frame,
                                const std::string& image);

/// Throws UsageError for a bad --depth-scale, and warns if it or --exact-ids applies to no output.
void check_encodings(Listener& listener, const std::vector<Output>& outputs, const ExactPng& exact);

Buffers buffers_for(const std::vector<Output>& outputs);
bool all_exist(const std::vector<Output>& outputs);
void check_outputs(const std::vector<Output>& outputs);

using Reports = std::map<Report, std::string>;

/// Those that the outputs need, of the renderer's last frame.
Reports reports_for(const std::vector<Output>& outputs, Renderer& renderer, const Scene& scene, const Frame& frame);

/// Encodes and writes copies of frames while the next ones are drawn.
class OutputQueue {
public:
    explicit OutputQueue(Listener& listener) : listener_(listener) {}

    /// May throw what an earlier frame's writing threw.
    void add(const std::vector<Output>& outputs, const Frame& frame, const Reports& reports, const ExactPng& exact,
             bool is_last);
    void finish();

private:
    void wait_until_left(std::size_t count);

    Listener& listener_;
    std::deque<std::future<void>> writing_;
};

}  // namespace scanline::commands
