// Messages and a progress bar on standard error, and results on standard output.
#pragma once

#include <mutex>

#include "base/stopwatch.h"
#include "commands/command.h"

namespace scanline::cli {

class Terminal final : public commands::Listener {
public:
    Terminal();

    void warn(const std::string& warning) override { say("warning: " + warning); }
    void say(const std::string& message) override { write_line("scanline: " + message); }
    void announce(const std::string& file) override { write_line("wrote " + file); }

    /// Only on a terminal, and once the work has taken long enough to be worth a bar.
    void show_progress(double done) override;
    void erase_progress();

    /// These throw if writing fails. A result is text, and loses its control characters.
    void stream(std::string_view bytes) override;
    void print_result(std::string_view text) { stream(printable(text, "\n\t")); }

private:
    void write_line(const std::string& line);

    std::mutex mutex_;
    bool on_terminal_;
    Stopwatch stopwatch_;
    double elapsed_ms_ = 0;
    double next_ms_ = 300;
    bool shows_bar_ = false;
};

}  // namespace scanline::cli
