#include "python/native/convert.h"

#include <filesystem>

namespace scanline::python {

py::Object tuple_of(const py::Object& list) {
    return py::Object::own(PyList_AsTuple(list.get()));
}

py::Object to_text(std::string_view name) {
    return py::text(name, "surrogateescape");
}

py::Object to_message(std::string_view message) {
    return py::text(printable(message, "\n\t"), "replace");
}

py::Object to_paths(const std::set<std::string>& files) {
    py::Object list = py::new_list();
    for (const std::string& file : files) list.append(py::bytes(std::filesystem::absolute(file).string()));
    return list;
}

py::Object to_messages(const std::vector<std::string>& messages) {
    py::Object list = py::new_list();
    for (const std::string& message : messages) list.append(to_message(message));
    return list;
}

py::Object to_object(const SettingInfo& setting, const Value& value) {
    if (value.empty()) return {};
    if (setting.kind == Kind::flag) return py::to_python(value.numbers[0] != 0);
    if (value.numbers.empty() || setting.kind == Kind::choice) return to_text(format_value(setting, value));
    py::Object numbers = py::new_list();
    for (const double number : value.numbers)
        setting.kind == Kind::integer ? numbers.append(static_cast<int>(number)) : numbers.append(number);
    return setting.count == 1 ? py::Object::borrow(PyList_GetItem(numbers.get(), 0)) : tuple_of(numbers);
}

py::Object setting_row(const SettingInfo& setting, const std::string& help) {
    constexpr std::array kinds{"flag", "choice", "integer", "number", "color", "list", "text", "file"};
    return py::tuple(setting.name, help, kinds[static_cast<int>(setting.kind)], setting.count, setting.choices,
                     setting.optional, setting.one_for_all);
}

}  // namespace scanline::python
