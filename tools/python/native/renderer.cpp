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

    [[nodiscard]] py::Object array_interface() const {
        constexpr std::array types{"|u1", "<f4", "<i4"};
        py::Object layout = py::new_dict();
        layout.set("version", 3);
        layout.set("typestr", types[image_.index()]);
        const auto describe = [&](const auto& image) {
            layout.set("shape", image.channels() > 1 ? py::tuple(image.height(), image.width(), image.channels())
                                                     : py::tuple(image.height(), image.width()));
            layout.set("data", py::tuple(reinterpret_cast<std::intptr_t>(image.values().data()), /*read-only*/ false));
        };
        std::visit(describe, image_);
        return layout;
    }

private:
    std::variant<Picture, Image<float>, Image<std::int32_t>> image_;
    FrameMember member_;
    std::weak_ptr<Frame> spare_;
};

py::Object render(NativeRenderer& self, SceneEditor& source, const Settings& settings, const std::string& camera,
                  const std::vector<std::string>& names, const std::optional<py::Object>& observer_methods) {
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
    py::Object arrays = py::new_dict();
    for (const Buffer buffer : request.buffers) {
        if (buffer == Buffer::svg) continue;
        arrays.set(to_text(info_of(buffer).name), std::make_unique<Pixels>(frame, member_of(buffer), self.spare));
    }
    py::Object times = py::new_dict();
    for (const StageTime& time : frame.times) times.set(time.stage, time.milliseconds);
    warnings.insert(warnings.end(), frame.warnings.begin(), frame.warnings.end());
    py::Object result = py::new_dict();
    result.set("arrays", arrays);
    result.set("svg", frame.svg);
    result.set("labels", drawn.labels);
    result.set("camera", FrameCamera{{drawn.scene.render, drawn.scene.camera}});
    result.set("times", times);
    result.set("warnings", to_messages(warnings));
    result.set("is_linear", frame.gamma == Gamma::linear);
    result.set("is_transparent", frame.transparent);
    result.set("inputs", to_paths(drawn.inputs));
    *self.spare = std::move(frame);
    return result;
}

py::Object encode(const std::map<std::string, py::Object>& images, bool is_linear, bool is_transparent,
                  const std::string& name, const std::string& extension, std::optional<double> depth_scale,
                  bool exact_ids) {
    Frame frame{.gamma = is_linear ? Gamma::linear : Gamma::srgb, .transparent = is_transparent};
    for (const auto& entry : images) {
        std::visit([&]<class T>(Image<T> Frame::*image) { frame.*image = to_image<T>(entry.second); },
                   member_of(find_buffer(entry.first)));
    }
    return py::bytes(
        py::without_gil([&] { return buffer_file(frame, find_buffer(name), extension, depth_scale, exact_ids); }));
}

}  // namespace

NativeRenderer::NativeRenderer(int threads, const std::string& simd)
    : renderer_({threads, simd, [this](double /*done*/) { check_signals(); }}) {}

// Python runs its handlers on the caller's thread alone. What they raise waits there while all threads unwind.
void NativeRenderer::check_signals() {
    if (!is_stopped_ && std::this_thread::get_id() == caller_ && std::chrono::steady_clock::now() > next_check_) {
        const py::GilLock lock;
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
        py::without_gil([&] { work(renderer_); });
    } catch (...) {
        if (!is_stopped_) throw;
    }
    if (is_stopped_) throw py::Raised();
}

void bind_renderer(const py::Object& module) {
    const py::Object pixels = py::add_class<Pixels>(module, "Pixels");
    const py::Object layout = py::function([](const Pixels& self) { return self.array_interface(); });
    pixels.set_attribute("__array_interface__", py::import_module("builtins").attribute("property")(layout));
    const py::Object camera = py::add_class<FrameCamera>(module, "FrameCamera");
    py::add_method(camera, "json", [](const FrameCamera& self) { return camera_text(self.without_objects); });
    const py::Object renderer = py::add_class<NativeRenderer>(module, "Renderer");
    py::add_method(renderer, "__init__", [](const py::Object& self, int threads, const std::string& simd) {
        py::hold(self, std::make_unique<NativeRenderer>(threads, simd));
    });
    py::add_method(renderer, "render", render);
    py::add_function(module, "encode", encode);
    py::add_function(module, "write_file", [](const std::string& file, const std::string& bytes) {
        py::without_gil([&] { save_bytes(file, bytes); });
    });
}

}  // namespace scanline::python
