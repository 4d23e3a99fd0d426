// `scanline render`: one frame, or many cameras for each of many inputs.
#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "commands/render/batch_names.h"
#include "io/camera/transforms.h"
#include "io/files/output_file.h"
#include "io/scene/camera_file.h"
#include "io/scene/dependency_scan.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "io/scene/unused_settings.h"
#include "render/renderer/placement.h"
#include "render/scene/mesh_source.h"
#include "schema/buffer_table.h"
#include "study/inspect/timing.h"
#include "study/lessons/lesson.h"

namespace scanline::commands {
namespace {

struct FrameRange {
    int first = 0;
    int end = 1;
};

FrameRange parse_range(const std::string& text, int count) {
    if (text.empty()) return {0, count};
    const std::size_t colon = text.find(':');
    const auto bound = [&](const std::string& part, int absent) {
        const double number = part.empty() ? absent : parse_number(part).value_or(-1);
        if (colon == std::string::npos || !(number >= 0 && number < 2e9) || number != std::floor(number)) {
            fail<UsageError>("--frames takes A:B, from frame A up to but not including B, not ", quote(text));
        }
        return static_cast<int>(number);
    };
    const FrameRange range{bound(text.substr(0, colon), 0), std::min(bound(text.substr(colon + 1), count), count)};
    if (range.first >= range.end)
        fail<UsageError>("--frames ", text, " holds none of the ", count_of(count, "frame"), ", counted from 0");
    return range;
}

std::vector<DataSetView> views_in(Listener& listener, const std::string& file) {
    if (file.empty()) return {};
    CameraFile cameras = read_cameras(file);
    for (const std::string& warning : cameras.warnings) listener.warn(warning);
    return std::move(cameras.views);
}

void check_one_sequence(const Session& session, const RenderArguments& arguments) {
    if (ranges::count(
            std::array{arguments.turntable > 0, arguments.views > 0, arguments.animate > 0, !arguments.poses.empty()},
            true) > 1)
        fail<UsageError>("each of --turntable, --views, --poses and --animate excludes the others");
    const auto is_time = [](const Override& given) { return setting_for_key(given.key).name == "time"; };
    if (arguments.animate > 0 && ranges::any_of(session.overrides, is_time))
        fail<UsageError>("--animate sets the time of each frame, so it excludes --time");
}

class Batch {
public:
    Batch(Session& session, const RenderArguments& arguments)
        : session_(session),
          arguments_(arguments),
          views_(views_in(listener_, arguments.poses)),
          frame_count_(
              std::max({arguments.turntable, arguments.views, arguments.animate, static_cast<int>(views_.size())})),
          names_(listener_, arguments, frame_count_, views_) {
        if (frame_count_ == 0 && !arguments.frames.empty())
            fail<UsageError>("--frames needs --turntable, --views, --poses or --animate");

        range_ = parse_range(arguments.frames, std::max(frame_count_, 1));
    }

    // Returns whether every input was drawn.
    bool run() {
        scan_dependencies();
        int failed = 0;
        for (const std::string& input : arguments_.inputs) {
            try {
                render_within_memory(input);
            } catch (const Error& error) {
                if (arguments_.inputs.size() == 1) throw;
                const std::string message = error.what();
                listener_.say(message.starts_with(input) ? message : concat(input, ": ", message));
                ++failed;
            }
            ++inputs_done_;
        }
        if (failed > 0)
            listener_.say(concat(failed, " of ", count_of(std::ssize(arguments_.inputs), "input"), " failed"));
        return failed == 0;
    }

private:
    // A file that is there already may belong to an input that is loaded later, or not at all.
    void scan_dependencies() const {
        scan_overrides(session_.overrides, model_files());
        if (!names_.any_exists() || (arguments_.inputs.size() == 1 && !arguments_.skip_existing)) return;
        for (const std::string& input : arguments_.inputs) scan_input(input, model_files());
    }

    // Cameras are fitted to the objects alone.
    [[nodiscard]] std::vector<Override> overrides_without_floor() const {
        std::vector<Override> overrides = session_.overrides;
        overrides.push_back({"floor", "false"});
        std::erase_if(overrides, [](const Override& given) { return given.key.find("floor.") != std::string::npos; });
        return overrides;
    }

    std::vector<Camera> views_around(Scene scene, Assets& assets) const {
        std::vector<Override> overrides = overrides_without_floor();
        std::erase_if(overrides, [](const Override& given) { return parse_key(given.key).section == Section::light; });
        change_scene(scene, overrides, assets);
        return with_context<UsageError>("with the options given",
                                        [&] { return cameras_around(scene, arguments_.views); });
    }

    // A camera that was placed automatically backs off until the model stays in the frame all the way round.
    std::vector<Camera> turntable(const Scene& opened, Assets& assets) const {
        const std::vector<Override> overrides = overrides_without_floor();
        Scene scene = finish_scene(opened, overrides, assets);
        const bool is_given =
            opened.camera.eye || opened.camera.target || opened.camera.pose || opened.camera.height ||
            !opened.camera.file_camera.empty() || ranges::any_of(overrides, [](const Override& given) {
                return find_name(setting_for_key(given.key).name, {"eye", "target", "pose", "height", "file_camera"})
                    .has_value();
            });
        if (!is_given) frame_all_round(scene, assets.framing_cache);
        return circling_cameras(scene, arguments_.turntable);
    }

    // Each frame is just what a lone render with its camera would draw, so any slice of a sequence has the same bytes.
    [[nodiscard]] std::vector<Override> overrides_for(const Camera& camera) const {
        std::vector<Override> overrides = session_.overrides;
        for (const char* name : {"eye", "target", "up", "pose", "fov", "intrinsics"})
            overrides.push_back(override_of(camera, name));
        if (camera.projection == Projection::orthographic) overrides.push_back(override_of(camera, "height"));
        return overrides;
    }

    // The frames stop one step short of the end, so that an animation that is a loop repeats smoothly.
    Scene scene_of_frame(const Scene& opened, std::vector<Camera>& cameras, int index, Assets& assets) const {
        if (!views_.empty()) return scene_in_view(opened, views_[index], session_.overrides, assets);
        if (arguments_.turntable > 0 && cameras.empty()) cameras = turntable(opened, assets);
        if (arguments_.views > 0 && cameras.empty()) cameras = views_around(opened, assets);
        if (arguments_.animate == 0)
            return finish_scene(opened, frame_count_ > 0 ? overrides_for(cameras[index]) : session_.overrides, assets);
        std::vector<Override> overrides = session_.overrides;
        overrides.push_back({"time", "0"});
        RenderSettings moment;
        moment.time = animation_duration(finish_scene(opened, overrides, assets));
        if (moment.time == 0.0) fail("--animate needs a glTF file that has an animation");
        *moment.time *= 1.0 * index / frame_count_;
        overrides.back() = override_of(moment, "time");
        return finish_scene(opened, overrides, assets);
    }

    [[nodiscard]] ExactPng exact_png(int index) const {
        ExactPng exact = arguments_.exact;
        if (!exact.depth_scale && !views_.empty()) exact.depth_scale = views_[index].depth_scale;
        return exact;
    }

    void render_within_memory(const std::string& input) {
        try {
            render_input(input);
        } catch (const std::bad_alloc&) {
            fail(input, ": out of memory");
        }
    }

    void warn_of_scene(const Scene& scene, Assets& assets) {
        session_.pass_on_warnings(assets);
        for (const std::string& warning : unused_keys(scene, std::exchange(assets.scene_keys, {})))
            listener_.warn(warning);
        if (std::exchange(has_warned_, true)) return;
        for (const std::string& warning : unused_overrides(scene, session_.overrides)) listener_.warn(warning);
    }

    Scene open_scene(const std::string& input, Assets& assets) {
        Scene scene = open_input(input, assets);
        if (arguments_.views > 0) scene.camera.still_lights = true;
        session_.pass_on_warnings(assets);
        return scene;
    }

    // It lists every frame, so that each slice of a batch writes the same file.
    void write_transforms(const std::string& input, const std::vector<Output>& settled,
                          const std::function<Scene(int)>& scene_at) {
        const auto transforms = ranges::find_if(settled, &Output::is_of_all_frames);
        if (transforms == settled.end()) return;
        std::vector<NerfFrame> frames;
        for (int index = 0; index < std::max(frame_count_, 1); ++index) {
            const Scene scene = scene_at(index);
            NerfFrame& frame = frames.emplace_back(NerfFrame{scene.camera, scene.render.size});
            for (const Output& output : names_.of_frame(settled, input, index)) {
                if (!output.buffer || output.file == standard_output) continue;
                if (frame.picture.empty() || output.buffer == Buffer::color) frame.picture = output.file;
                if (output.buffer == Buffer::depth) frame.depth = output.file;
            }
        }
        const std::string file = names_.of_frame({*transforms}, input, 0)[0].file;
        const std::string text = transforms_json(file, frames);
        file == standard_output ? listener_.stream(text) : write_file(file, text);
    }

    // Each input has a renderer of its own, so that nothing of one takes up the next one's memory.
    void render_input(const std::string& input) {
        Renderer renderer({session_.renderer_options.threads, session_.renderer_options.simd,
                           [this](double done) { show_progress(done); }});
        Assets assets = assets_for(session_.overrides);
        std::optional<Scene> opened;
        if (!arguments_.skip_existing || !names_.any_exists()) opened = open_scene(input, assets);
        const std::vector<Output> settled = names_.settle(input);
        std::vector<Camera> cameras;
        const auto scene_at = [&](int index) {
            if (!opened) opened = open_scene(input, assets);
            return scene_of_frame(*opened, cameras, index, assets);
        };
        std::set<std::string> said;
        OutputQueue queue(listener_);
        for (int index = range_.first; index < range_.end; ++index) {
            std::vector<Output> outputs = names_.of_frame(settled, input, index);
            std::erase_if(outputs, std::mem_fn(&Output::is_of_all_frames));
            if (arguments_.skip_existing && all_exist(outputs)) continue;
            const Scene scene = scene_at(index);
            if (index + 1 == range_.end) assets.framing_cache = {};  // Their memory is wanted for the frame.
            warn_of_scene(scene, assets);
            check_outputs(outputs);
            frames_done_ = index - range_.first;
            const Frame& frame = renderer.render(scene, buffers_for(outputs));
            for (const std::string& warning : frame.warnings) {
                if (!said.insert(warning).second) continue;
                listener_.warn(
                    concat(input, frame_count_ > 0 ? concat(", first in frame ", index) : "", ": ", warning));
            }

            queue.add(outputs, frame, reports_for(outputs, renderer, scene, frame), exact_png(index),
                      index + 1 == range_.end);
        }
        queue.finish();
        write_transforms(input, settled, scene_at);
        if (opened && arguments_.output.empty() && arguments_.dumps.empty()) {
            const auto name = [&](int index) { return names_.of_frame(settled, input, index)[0].file; };
            listener_.announce(range_.end - range_.first > 1 ? name(range_.first) + " to " + name(range_.end - 1)
                                                             : name(range_.first));
        }
    }

    void show_progress(double within_frame) {
        const double within_input = (frames_done_ + within_frame) / (range_.end - range_.first);
        listener_.show_progress((inputs_done_ + within_input) / static_cast<double>(arguments_.inputs.size()));
    }

    Session& session_;
    Listener& listener_ = session_.listener;
    const RenderArguments& arguments_;
    std::vector<DataSetView> views_;
    int frame_count_;  // 0 for a lone frame.
    BatchNames names_;
    bool has_warned_ = false;
    FrameRange range_;
    int inputs_done_ = 0;
    int frames_done_ = 0;
};

Result run_render(Session& session, const Arguments& given) {
    const RenderArguments arguments{.inputs = given.texts("inputs"),
                                    .output = given.text("output"),
                                    .dumps = given.texts("dump"),
                                    .turntable = given.integer("turntable").value_or(0),
                                    .animate = given.integer("animate").value_or(0),
                                    .views = given.integer("views").value_or(0),
                                    .poses = given.text("poses"),
                                    .frames = given.text("frames"),
                                    .skip_existing = given.flag("skip_existing"),
                                    .exact = {given.number("depth_scale"), given.flag("exact_ids")}};
    check_one_sequence(session, arguments);
    return {.has_failed = !Batch(session, arguments).run()};
}

}  // namespace

Command render_command() {
    return {
        .name = "render",
        .purpose = "Draw to files, with no display",
        .examples =
            "  scanline render teapot.obj --floor --shadows map -o teapot.png\n"
            "  scanline render scene.toml --dump depth=depth.npy --dump object=ids.png\n"
            "  scanline render *.obj --turntable 36 -o 'out/{name}_{frame}.png'",
        .options =
            {positional_option("inputs", "INPUT", "Mesh files, scene files (.toml) or shapes' names")
                 .required()
                 .repeated(),
             file_option("output", "FILE", "The colour buffer: .png, .jpg, .ppm, .npy, .pfm, .exr, or - for a pipe"),
             text_option("dump", "BUFFER=FILE",
                         join(buffer_names(), ", ") + "; or camera, labels or transforms, as JSON")
                 .repeated(),
             number_option("depth_scale", "S", {-1e60, 1e60}, "Depth in a .png is 16-bit: round(depth x S), or 0"),
             flag_option("exact_ids", "Ids in a .png are id + 1, and not colours to look at").rare(),
             integer_option("turntable", "N", {1, 1e6}, "Frames of one circle around the target"),
             integer_option("views", "N", {1, 1e6}, "Or frames from all over a sphere around the target"),
             file_option("poses", "FILE", "Or a frame for each camera of a file: poses, JSON, NeRF, COLMAP or BOP"),
             integer_option("animate", "N", {1, 1e6}, "Or frames of a glTF file's whole animation"),
             text_option("frames", "A:B", "Only frames A up to but not including B, counted from 0").rare(),
             flag_option("skip_existing", "Pass over frames whose files are all there").rare()},
        .run = run_render,
        .needs_process = true};
}

}  // namespace scanline::commands
