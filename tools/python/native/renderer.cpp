#include "python/native/renderer.h"

#include "python/native/observer.h"
#include "schema/buffer_table.h"

namespace scanline::python {
namespace {

// Taking the GIL may wait for another thread's turn with it, so a quick frame never asks.
constexpr std::chrono::milliseconds signal_interval{50};

struct Stopped {};

// Its JSON is written only if it is asked for.
struct FrameCamera {
    Scene without_objects;
};

// One of a frame's images, which NumPy reads in place. It goes back to its renderer when the last array over it ends.
class Pixels {
public:
    Pixels(Frame& from, FrameMember member, const std::shared_ptr<Frame>& spare) : member_(member), spare_(spare) {
        std::visit([&](auto image) { image_ = std::exchange(from.*image, {}); }, member_);
    }
    Pixels(const Pixels&) = delete;
    Pixels& operator=(const Pixels&) = delete;

    ~Pixels() {
        const std::shared_ptr<Frame> spare = spare_.lock();
        const auto give_back = [&]<class T>(Image<T>* own) {
            if (spare && own != nullptr) (*spare).**std::get_if<Image<T> Frame::*>(&member_) = std::move(*own);
        };
        give_back(std::get_if<0>(&image_));
        give_back(std::get_if<1>(&image_));
        give_back(std::get_if<2>(&image_));
    }

    py::buffer_info layout() {
        return std::visit(
            []<class T>(Image<T>& image) {
                constexpr auto size = static_cast<py::ssize_t>(sizeof(T));
                std::vector<py::ssize_t> shape{image.height(), image.width(), image.channels()};
                std::vector<py::ssize_t> strides{size * image.channels() * image.width(), size * image.channels(),
                                                 size};
                shape.resize(image.channels() > 1 ? 3 : 2);
                strides.resize(shape.size());
                return py::buffer_info(image.values().data(), shape, strides);
            },
            image_);
    }

private:
    std::variant<Picture, Image<float>, Image<std::int32_t>> image_;
    FrameMember member_;
    std::weak_ptr<Frame> spare_;
};

py::dict render(NativeRenderer& self, SceneEditor& source, const Settings& settings, const std::string& camera,
                const std::vector<std::string>& names, const std::optional<py::dict>& observer_methods) {
    const std::unique_ptr<Observer> observer = observer_methods ? make_observer(*observer_methods) : nullptr;
    FrameRequest request(names);
    request.overrides = to_overrides(settings);
    request.camera = camera;
    request.observer = observer.get();
    Scene scene = source.scene();
    Frame frame = std::exchange(*self.spare, {});
    DrawnFrame drawn;
    self.run([&](Renderer& renderer) { drawn = draw_frame(renderer, self.framing, std::move(scene), request, frame); });

    std::vector<std::string>& warnings = drawn.warnings;
    for (const std::string& warning : source.take_unused(drawn.scene)) warnings.push_back(warning);
    py::dict arrays;
    for (const Buffer buffer : request.buffers) {
        if (buffer == Buffer::svg) continue;
        arrays[to_text(info_of(buffer).name)] =
            py::cast(std::make_unique<Pixels>(frame, member_of(buffer), self.spare));
    }
    py::dict times;
    for (const StageTime& time : frame.times) times[time.stage.c_str()] = time.milliseconds;
    warnings.insert(warnings.end(), frame.warnings.begin(), frame.warnings.end());
    using namespace py::literals;
    py::dict result("arrays"_a = arrays, "svg"_a = frame.svg, "labels"_a = drawn.labels,
                    "camera"_a = FrameCamera{{drawn.scene.render, drawn.scene.camera}}, "times"_a = times,
                    "warnings"_a = to_messages(warnings), "is_linear"_a = frame.gamma == Gamma::linear,
                    "is_transparent"_a = frame.transparent, "inputs"_a = to_paths(drawn.inputs));
    *self.spare = std::move(frame);
    return result;
}

py::bytes encode(const py::dict& images, bool is_linear, bool is_transparent, const std::string& name,
                 const std::string& extension, std::optional<double> depth_scale, bool exact_ids) {
    Frame frame{.gamma = is_linear ? Gamma::linear : Gamma::srgb, .transparent = is_transparent};
    for (const auto& entry : images) {
        std::visit([&]<class T>(Image<T> Frame::*image) { frame.*image = to_image<T>(entry.second); },
                   member_of(find_buffer(entry.first.cast<std::string>())));
    }
    return without_gil([&] { return buffer_file(frame, find_buffer(name), extension, depth_scale, exact_ids); });
}

}  // namespace

NativeRenderer::NativeRenderer(int threads, const std::string& simd)
    : renderer_({threads, simd, [this](double /*done*/) { check_signals(); }}) {}

// Python runs its handlers on the caller's thread alone. What they raise waits there while all threads unwind.
void NativeRenderer::check_signals() {
    if (!is_stopped_ && std::this_thread::get_id() == caller_ && std::chrono::steady_clock::now() > next_check_) {
        const py::gil_scoped_acquire held;
        is_stopped_ = PyErr_CheckSignals() != 0;
        next_check_ = std::chrono::steady_clock::now() + signal_interval;
    }
    if (is_stopped_) throw Stopped{};
}

void NativeRenderer::run(const std::function<void(Renderer&)>& work) {
    caller_ = std::this_thread::get_id();
    next_check_ = std::chrono::steady_clock::now() + signal_interval;
    is_stopped_ = false;
    try {
        without_gil([&] { work(renderer_); });
    } catch (...) {
        if (!is_stopped_) throw;
    }
    if (is_stopped_) throw py::error_already_set();
}

void bind_renderer(py::module_& module) {
    py::class_<Pixels>(module, "Pixels", py::buffer_protocol()).def_buffer(&Pixels::layout);
    py::class_<FrameCamera>(module, "FrameCamera").def("json", [](const FrameCamera& self) {
        return camera_text(self.without_objects);
    });
    py::class_<NativeRenderer>(module, "Renderer").def(py::init<int, const std::string&>()).def("render", render);
    module.def("encode", encode);
    module.def("write_file", [](const std::string& file, const std::string& bytes) {
        without_gil([&] { save_bytes(file, bytes); });
    });
}

}  // namespace scanline::python
