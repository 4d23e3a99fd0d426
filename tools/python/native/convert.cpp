#include "python/native/convert.h"

#include <filesystem>

namespace scanline::python {
namespace {

py::str decoded(std::string_view bytes, const char* errors) {
    PyObject* text = PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), errors);
    if (text == nullptr) throw py::error_already_set();
    return py::reinterpret_steal<py::str>(text);
}

}  // namespace

py::str to_text(std::string_view name) {
    return decoded(name, "surrogateescape");
}

py::str to_message(std::string_view message) {
    return decoded(printable(message, "\n\t"), "replace");
}

py::list to_paths(const std::set<std::string>& files) {
    py::list list;
    for (const std::string& file : files) list.append(py::bytes(std::filesystem::absolute(file).string()));
    return list;
}

py::list to_messages(const std::vector<std::string>& messages) {
    py::list list;
    for (const std::string& message : messages) list.append(to_message(message));
    return list;
}

py::object to_object(const SettingInfo& setting, const Value& value) {
    if (value.empty()) return py::none();
    if (setting.kind == Kind::flag) return py::bool_(value.numbers[0] != 0);
    if (value.numbers.empty() || setting.kind == Kind::choice) return to_text(format_value(setting, value));
    py::list numbers;
    for (const double number : value.numbers)
        setting.kind == Kind::integer ? numbers.append(static_cast<int>(number)) : numbers.append(number);
    return setting.count == 1 ? py::object(numbers[0]) : py::tuple(numbers);
}

py::tuple setting_row(const SettingInfo& setting, const std::string& help) {
    constexpr std::array kinds{"flag", "choice", "integer", "number", "color", "list", "text", "file"};
    return py::make_tuple(setting.name, help, kinds[static_cast<int>(setting.kind)], setting.count, setting.choices,
                          setting.optional, setting.one_for_all);
}

}  // namespace scanline::python
