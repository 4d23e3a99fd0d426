// Every command. Each is described in the file of its name.
#include "commands/command.h"

namespace scanline::commands {

Command render_command();
Command view_command();
Command compare_command();
Command steps_command();
Command film_command();
Command explain_command();
Command lesson_command();
Command diagram_command();
Command brdf_command();
Command diagnose_command();
Command info_command();
Command bench_command();

const std::vector<Command>& all_commands() {
    static const std::vector<Command> table{render_command(), view_command(),     compare_command(), steps_command(),
                                            film_command(),   explain_command(),  lesson_command(),  diagram_command(),
                                            brdf_command(),   diagnose_command(), info_command(),    bench_command()};
    return table;
}

}  // namespace scanline::commands
