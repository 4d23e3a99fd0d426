#include "commands/program.h"

#include "base/parallel.h"
#include "io/files/inputs.h"
#include "io/files/interrupts.h"
#include "render/renderer/threads.h"
#include "system/system.h"

namespace scanline::commands {

void start_program() {
    os::prepare_output();
    catch_interrupts();
    protect_inputs();
}

bool errors_go_to_terminal() {
    return os::is_terminal(stderr);
}

void run_on_threads(int wanted, Listener& listener, const std::function<void()>& work) {
    const int threads = thread_count(wanted);
    if (threads < wanted)
        listener.warn(concat("using ", threads, " threads, since this machine would gain nothing from more"));
    Threads(threads).run(work);
}

}  // namespace scanline::commands
