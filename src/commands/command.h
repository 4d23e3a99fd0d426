// A command is described once. The flags and their help, Python's functions and their stubs, and the site's requests
// all come from that description. docs/extending.md shows how to add one.
#pragma once

#include "commands/result.h"
#include "commands/session.h"

namespace scanline::commands {

/// Its kind, count and range are those of a setting, so it is parsed and checked in the same way.
struct Option : SettingInfo {
    enum class Use {
        named,       // --name VALUE
        positional,  // VALUE alone. "source" is the session's input.
        output,      // --name FILE, to which the result is saved. "output" is -o.
    };

    std::string placeholder;  // What the help calls its value.
    Use use = Use::named;
    bool is_required = false;
    bool is_repeated = false;
    bool is_rare = false;  // Only --help-all lists it.

    // These go on from a row of the table: text_option(...).required().
    Option&& required() &&;
    Option&& repeated() &&;
    Option&& rare() &&;
    Option&& or_auto() &&;  // "auto" gives it a value that is empty.
};

Option flag_option(std::string name, std::string help);
Option text_option(std::string name, std::string placeholder, std::string help);
Option file_option(std::string name, std::string placeholder, std::string help);
Option choice_option(std::string name, const Names& choices, std::string help);
Option number_option(std::string name, std::string placeholder, Range range, std::string help);
Option integer_option(std::string name, std::string placeholder, Range range, std::string help, int count = 1);
Option pixel_option(std::string name, std::string help);
Option positional_option(std::string name, std::string placeholder, std::string help);
Option output_option(std::string name, std::string placeholder, std::string help);

/// The usual INPUT.
Option source_option();

/// The values that were given for a command's options.
class Arguments {
public:
    /// Throws UsageError unless the value suits the option.
    void add(const Option& option, Value value);
    void add(const Option& option, const std::string& typed);

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }
    [[nodiscard]] bool flag(const std::string& name) const { return number(name).value_or(0) != 0; }
    [[nodiscard]] std::string text(const std::string& name) const;
    [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
    [[nodiscard]] std::optional<double> number(const std::string& name, std::size_t index = 0) const;
    [[nodiscard]] std::optional<int> integer(const std::string& name, std::size_t index = 0) const;
    [[nodiscard]] std::optional<glm::ivec2> pixel(const std::string& name, std::size_t index = 0) const;

private:
    std::map<std::string, std::vector<Value>> values_;
};

struct Command {
    /// Which of the scene's settings it takes.
    enum class Settings { of_material, of_scenes, of_one_frame };

    std::string name;
    std::string purpose;
    std::string examples;
    std::vector<Option> options;
    Result (*run)(Session& session, const Arguments& arguments) = nullptr;
    Settings settings = Settings::of_one_frame;
    bool has_json = false;       // The command line offers --json, which prints Result::json.
    bool is_comparison = false;  // As with cmp and diff, exit status 1 means only that they differ, and trouble is 2.
    bool needs_process = false;  // It streams, or starts another program, so only the command line has it.

    /// Throws UsageError for an unknown name.
    [[nodiscard]] const Option& option(std::string_view option_name) const;
};

/// In the order of the help. See table.cpp.
const std::vector<Command>& all_commands();

/// Throws UsageError for an unknown name.
const Command& find_command(std::string_view name);

/// The built-in lessons by name, in the order of the course.
std::vector<std::pair<std::string, std::string>> lesson_titles();

/// Splits KEY=VALUE. `form` shows the user what was expected.
Override split_assignment(const std::string& text, std::string_view form);

}  // namespace scanline::commands
