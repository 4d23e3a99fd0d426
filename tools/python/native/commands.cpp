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
py::tuple run_command(NativeRenderer& self, const std::string& name,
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
    return py::make_tuple(std::move(result), to_paths(inputs), to_messages(warnings.all));
}

py::list command_table() {
    constexpr std::array uses{"named", "positional", "output"};
    constexpr std::array settings{"material", "scenes", "one frame"};
    py::list table;
    for (const Command& command : all_commands()) {
        if (command.needs_process) continue;
        py::list options;
        for (const Option& option : command.options)
            options.append(py::make_tuple(setting_row(option, option.help), uses[static_cast<int>(option.use)],
                                          option.is_required, option.is_repeated));
        table.append(
            py::make_tuple(command.name, command.purpose, settings[static_cast<int>(command.settings)], options));
    }
    return table;
}

// The title, the text and the questions. None unless it is a sheet.
py::object sheet_words(const Result& result) {
    if (!result.sheet) return py::none();
    return py::make_tuple(to_message(result.sheet->title), to_message(result.sheet->text),
                          to_messages(result.sheet->questions));
}

py::bytes drawing_as_png(const Result& result) {
    return without_gil([&] { return png_of(result); });
}

py::dict page_of(const Result& result) {
    py::dict files;
    for (const auto& [name, bytes] : result.page_files) files[name.c_str()] = py::bytes(bytes);
    return files;
}

}  // namespace

void bind_commands(py::module_& module) {
    py::class_<Result>(module, "Result")
        .def("text", [](const Result& self) { return to_message(self.text); })
        .def("json", [](const Result& self) { return self.json; })
        .def("sheet", sheet_words)
        .def("png", drawing_as_png)
        .def("page", page_of)
        .def("save", [](const Result& self, const std::string& file) { without_gil([&] { save(self, file); }); });
    module.def("command_table", command_table);
    module.def("run_command", run_command);
    module.def("lessons", [] {
        py::dict titles;
        for (const auto& [name, title] : lesson_titles()) titles[name.c_str()] = title;
        return titles;
    });
}

}  // namespace scanline::python
