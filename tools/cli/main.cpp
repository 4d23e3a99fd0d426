// The program: parses its words, runs the command, and saves and prints the result.
#include "cli/command_line.h"
#include "cli/terminal.h"
#include "commands/program.h"

namespace scanline::cli {
namespace {

using namespace commands;

void save_outputs(const Call& call, const Session& session, const Result& result) {
    if (!session.output.empty()) save(result, session.output);
    for (const Option& option : call.command->options) {
        if (option.use == Option::Use::output && option.name != "output" && call.arguments.has(option.name))
            save(result, call.arguments.text(option.name));
    }
    if (!result.page_files.empty()) {
        session.listener.announce((fs::path(session.output) / "index.html").string());
    } else if (!session.output.empty() && session.output != call.arguments.text("output")) {
        session.listener.announce(session.output);
    }
}

int run(const Call& call, Terminal& terminal) {
    Renderer renderer(call.renderer);
    Session session(terminal, renderer, call.overrides);
    session.renderer_options = call.renderer;
    session.input = call.input;
    session.names_outputs = true;
    if (!call.command->needs_process) session.output = call.arguments.text("output");
    if (!session.output.empty()) session.pictures = Session::Pictures::drawing;

    const Result result = call.command->run(session, call.arguments);
    terminal.erase_progress();
    if (call.prints_json && result.json.empty())
        fail<UsageError>("--json has nothing to print with -o ", session.output);
    save_outputs(call, session, result);
    terminal.print_result(call.prints_json ? result.json : result.text);
    return result.has_failed ? exit_bad_input : 0;
}

}  // namespace
}  // namespace scanline::cli

int main(int argc, char** argv) {
    using namespace scanline;
    commands::start_program();
    cli::Terminal terminal;
    cli::Call call;
    try {
        call = cli::parse_command_line({argv + 1, argv + argc});
        int exit_status = call.exit_status;
        if (call.command != nullptr)
            commands::run_on_threads(call.renderer.threads, terminal, [&] { exit_status = cli::run(call, terminal); });
        return exit_status;
    } catch (const UsageError& error) {
        terminal.say(error.what());
        return cli::exit_bad_usage;
    } catch (const std::bad_alloc&) {
        terminal.say("out of memory");
    } catch (const std::exception& error) {
        terminal.say(error.what());
    }
    return call.command != nullptr && call.command->is_comparison ? cli::exit_bad_usage : cli::exit_bad_input;
}
