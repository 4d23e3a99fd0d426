// The table of commands, and one function that runs any of them.
#include "commands/command.h"
#include "python/native/renderer.h"

namespace scanline::python {
namespace {

using namespace commands;

struct Warnings final : Listener {
    std::vector<std::string> all;

    void warn(const std::string& warning) override { all.push_back(warning); }
};

// An option's name with one of its values: numbers, or else text.
using GivenOption = std::tuple<std::string, std::vector<double>, std::optional<std::string>>;

Arguments arguments_for(const Command& command, const std::vector<GivenOption>& given) {
    Arguments arguments;
    for (const auto& [name, numbers, text] : given) {
        if (text) {
            arguments.add(command.option(name), *text);
        } else {
            arguments.add(command.option(name), Value{numbers});
        }
    }
    return arguments;
}

// `source` has the input's name, its scene if Python holds one, and whether the user made that.
py::Object run_command(NativeRenderer& self, const std::string& name,
                       const std::tuple<std::string, SceneEditor*, bool>& source, const Settings& settings,
                       const std::string& camera, const std::vector<GivenOption>& options) {
    const Command& command = find_command(name);
    const Arguments arguments = arguments_for(command, options);
    std::optional<Scene> scene;
    if (SceneEditor* held = std::get<1>(source)) scene = held->scene();
    Warnings warnings;
    Result result;
    std::set<std::string> inputs;
    self.run([&](Renderer& renderer) {
        Session session(warnings, renderer, to_overrides(settings));
        session.input = std::get<0>(source);
        session.scene = std::move(scene);
        session.is_own_scene = std::get<2>(source);
        session.pictures = Session::Pictures::drawing;
        if (!camera.empty()) session.view = view_from_json(camera, warnings.all);
        result = command.run(session, arguments);
        inputs = std::move(session.inputs);
    });
    return py::tuple(std::move(result), to_paths(inputs), to_messages(warnings.all));
}

py::Object command_table() {
    constexpr std::array uses{"named", "positional", "output"};
    constexpr std::array settings{"material", "scenes", "one frame"};
    py::Object table = py::new_list();
    for (const Command& command : all_commands()) {
        if (command.needs_process) continue;
        py::Object options = py::new_list();
        for (const Option& option : command.options)
            options.append(py::tuple(setting_row(option, option.help), uses[static_cast<int>(option.use)],
                                     option.is_required, option.is_repeated));
        table.append(py::tuple(command.name, command.purpose, settings[static_cast<int>(command.settings)], options));
    }
    return table;
}

// The title, the text and the questions. None unless it is a sheet.
py::Object sheet_words(const Result& result) {
    if (!result.sheet) return {};
    return py::tuple(to_message(result.sheet->title), to_message(result.sheet->text),
                     to_messages(result.sheet->questions));
}

py::Object drawing_as_png(const Result& result) {
    return py::bytes(py::without_gil([&] { return png_of(result); }));
}

py::Object page_of(const Result& result) {
    py::Object files = py::new_dict();
    for (const auto& [name, bytes] : result.page_files) files.set(name, py::bytes(bytes));
    return files;
}

}  // namespace

void bind_commands(const py::Object& module) {
    const py::Object result = py::add_class<Result>(module, "Result");
    py::add_method(result, "text", [](const Result& self) { return to_message(self.text); });
    py::add_method(result, "json", [](const Result& self) { return self.json; });
    py::add_method(result, "sheet", sheet_words);
    py::add_method(result, "png", drawing_as_png);
    py::add_method(result, "page", page_of);
    py::add_method(result, "save",
                   [](const Result& self, const std::string& file) { py::without_gil([&] { save(self, file); }); });
    py::add_function(module, "command_table", command_table);
    py::add_function(module, "run_command", run_command);
    py::add_function(module, "lessons", [] {
        py::Object titles = py::new_dict();
        for (const auto& [name, title] : lesson_titles()) titles.set(name, title);
        return titles;
    });
}

}  // namespace scanline::python
