// What a program does before and around its command.
#pragma once

#include <functional>

#include "commands/session.h"

namespace scanline::commands {

/// Makes standard output binary, lets Ctrl-C remove half-written files, and protects the inputs from being replaced.
void start_program();

bool errors_go_to_terminal();

/// Files are read on these threads too. 0 means all cores.
void run_on_threads(int wanted, Listener& listener, const std::function<void()>& work);

}  // namespace scanline::commands
