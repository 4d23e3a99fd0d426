// Our own values, as they cross between C++ and Python. Arrays cross as bytes, so any version of NumPy will do.
#pragma once

#include <cstring>
#include <set>

#include "commands/script/scene_editor.h"
#include "python/native/function.h"
#include "scanline/io.h"
#include "schema/setting.h"

namespace scanline::python {

using namespace script;

/// Names from files need not be UTF-8. As with os.fsdecode, their bytes can be had back.
py::Object to_text(std::string_view name);

/// For people to read: what is not UTF-8 is replaced.
py::Object to_message(std::string_view message);
py::Object to_paths(const std::set<std::string>& files);
py::Object to_messages(const std::vector<std::string>& messages);

/// None, a bool, a str, a number, or a tuple of numbers.
py::Object to_object(const SettingInfo& setting, const Value& value);

/// As _settings.py has a Setting.
py::Object setting_row(const SettingInfo& setting, const std::string& help);

py::Object tuple_of(const py::Object& list);

template <glm::length_t Count>
py::Object to_tuple(const glm::vec<Count, double>& vector) {
    py::Object numbers = py::new_list();
    for (int i = 0; i < Count; ++i) numbers.append(vector[i]);
    return tuple_of(numbers);
}

template <class T>
py::Object to_bytes(std::span<const T> values) {
    return py::bytes({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
}

template <class T>
std::vector<T> from_bytes(const py::Object& object) {
    const auto bytes = object.as<std::string_view>();
    if (bytes.size() % sizeof(T) != 0) fail<UsageError>("an array is cut short");
    std::vector<T> values;
    resize_bulk(values, bytes.size() / sizeof(T));
    if (!values.empty()) std::memcpy(static_cast<void*>(values.data()), bytes.data(), bytes.size());
    return values;
}

/// From (height, width, channels, bytes).
template <class T>
Image<T> to_image(const py::Object& object) {
    const auto [height, width, channels, bytes] = object.as<std::tuple<int, int, int, std::string_view>>();
    if (std::min({height, width, channels}) < 1 ||
        1.0 * height * width * channels * sizeof(T) != static_cast<double>(bytes.size()))
        fail<UsageError>("an image's bytes do not fill its shape");
    Image<T> image(width, height, channels);
    std::memcpy(image.values().data(), bytes.data(), bytes.size());
    return image;
}

template <class T>
py::Object from_image(const Image<T>& image) {
    return py::tuple(image.height(), image.width(), image.channels(), to_bytes(image.values()));
}

}  // namespace scanline::python
