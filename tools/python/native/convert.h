// What crosses between C++ and Python. Arrays cross by the buffer protocol alone, so any version of NumPy will do.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <set>

#include "commands/script/scene_editor.h"
#include "scanline/io.h"
#include "schema/setting.h"

namespace scanline::python {

namespace py = pybind11;
using namespace script;

/// Names from files need not be UTF-8. As with os.fsdecode, their bytes can be had back.
py::str to_text(std::string_view name);

/// For people to read: what is not UTF-8 is replaced.
py::str to_message(std::string_view message);
py::list to_paths(const std::set<std::string>& files);
py::list to_messages(const std::vector<std::string>& messages);

/// None, a bool, a str, a number, or a tuple of numbers.
py::object to_object(const SettingInfo& setting, const Value& value);

/// As _settings.py has a Setting.
py::tuple setting_row(const SettingInfo& setting, const std::string& help);

template <glm::length_t Count>
py::tuple to_tuple(const glm::vec<Count, double>& vector) {
    py::tuple numbers(Count);
    for (int i = 0; i < Count; ++i) numbers[i] = vector[i];
    return numbers;
}

template <class T>
py::bytes to_bytes(std::span<const T> values) {
    return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

template <class T>
std::vector<T> from_bytes(const py::handle& object) {
    const auto bytes = object.cast<std::string_view>();
    if (bytes.size() % sizeof(T) != 0) fail<UsageError>("an array is cut short");
    std::vector<T> values(bytes.size() / sizeof(T));
    if (!values.empty()) std::memcpy(static_cast<void*>(values.data()), bytes.data(), bytes.size());
    return values;
}

/// From (height, width, channels, bytes).
template <class T>
Image<T> to_image(const py::handle& object) {
    const auto [height, width, channels, bytes] = object.cast<std::tuple<int, int, int, std::string_view>>();
    if (std::min({height, width, channels}) < 1 ||
        1.0 * height * width * channels * sizeof(T) != static_cast<double>(bytes.size()))
        fail<UsageError>("an image's bytes do not fill its shape");
    Image<T> image(width, height, channels);
    std::memcpy(image.values().data(), bytes.data(), bytes.size());
    return image;
}

template <class T>
py::tuple from_image(const Image<T>& image) {
    return py::make_tuple(image.height(), image.width(), image.channels(), to_bytes(image.values()));
}

template <class Work>
auto without_gil(const Work& work) {
    const py::gil_scoped_release released;
    return work();
}

}  // namespace scanline::python
