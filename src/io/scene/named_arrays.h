// Pixels that a script gives where a setting takes a file. They get a name, by which the setting finds them.
#pragma once

#include <memory>
#include <string>

#include "scanline/image.h"

namespace scanline {

/// The name holds for as long as anyone keeps `pixels`. Equal pixels get one name and share their memory, so a renderer
/// prepares them only once.
template <class T>
struct NamedArray {
    std::string name;
    std::shared_ptr<const Image<T>> pixels;
};

/// T is std::uint8_t for a Picture, or float for an environment.
template <class T>
NamedArray<T> name_array(Image<T> pixels);

inline bool is_array_name(std::string_view name) {
    return name.starts_with("@array-");
}

/// Throws Error if they are gone.
template <class T>
std::shared_ptr<const Image<T>> array_named(const std::string& name);

}  // namespace scanline
