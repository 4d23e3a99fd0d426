#include "cli/terminal.h"

#include <iostream>
#include <utility>

#include "commands/program.h"

namespace scanline::cli {

Terminal::Terminal() : on_terminal_(commands::errors_go_to_terminal()) {}

void Terminal::show_progress(double done) {
    constexpr int width = 30;
    const std::scoped_lock lock(mutex_);
    elapsed_ms_ += stopwatch_.lap();
    if (!on_terminal_ || elapsed_ms_ < next_ms_ || done <= 0) return;
    next_ms_ = elapsed_ms_ + 100;
    const int filled = std::min(static_cast<int>(done * width), width);
    std::cerr << concat("\r\033[K[", std::string(filled, '#'), std::string(width - filled, '.'), "] ",
                        format_fixed(100 * done, 0), "%, ", format_fixed(elapsed_ms_ * (1 - done) / done / 1000, 0),
                        " s left");
    shows_bar_ = true;
}

void Terminal::erase_progress() {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(shows_bar_, false)) std::cerr << "\r\033[K";
}

void Terminal::stream(std::string_view bytes) {
    if (!(std::cout << bytes << std::flush)) fail("cannot write to standard output");
}

void Terminal::write_line(const std::string& line) {
    erase_progress();
    std::cerr << printable(line) << '\n';
}

}  // namespace scanline::cli
