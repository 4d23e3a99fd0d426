#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "commands/script/frames.h"
#include "python/native/bindings.h"

namespace scanline::python {

/// A Renderer that draws without the GIL and stops for Ctrl-C. _renderer.py lends each to one call at a time.
class NativeRenderer {
public:
    NativeRenderer(int threads, const std::string& simd);

    /// Calls `work(renderer)` without the GIL. Raises what a signal's handler raised meanwhile.
    void run(const std::function<void(Renderer&)>& work);

    FramingCache framing;

    /// Images that Python has let go of, to be drawn into again: new ones would be cleared, and faulted in.
    const std::shared_ptr<Frame> spare = std::make_shared<Frame>();

private:
    void check_signals();

    Renderer renderer_;
    std::thread::id caller_;
    std::chrono::steady_clock::time_point next_check_;
    std::atomic<bool> is_stopped_ = false;
};

}  // namespace scanline::python
