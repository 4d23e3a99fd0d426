#pragma once

#include <nlohmann/json.hpp>

#include "scanline/types.h"

namespace scanline {

using Json = nlohmann::ordered_json;

template <glm::length_t Count, class T>
Json to_array(const glm::vec<Count, T>& vector) {
    return std::vector<T>(&vector[0], &vector[0] + Count);
}

/// Bytes that are not UTF-8, as a file's name may hold, become U+FFFD. An indent of -1 gives one line.
inline std::string json_text(const Json& json, int indent = 2) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace scanline
