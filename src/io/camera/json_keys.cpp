#include "io/camera/json_keys.h"

#include <set>

#include "base/limits.h"
#include "io/parsing/json_reader.h"

namespace scanline {

Json parse_camera_json(Reading& reading, const fs::path& file, std::string bytes) {
    std::vector<std::set<std::string>> open_objects;
    const auto watch = [&](Json::parse_event_t event, const Json& parsed) {
        if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
        if (event == Json::parse_event_t::object_end) open_objects.pop_back();
        if (event == Json::parse_event_t::key && !open_objects.back().insert(parsed).second)
            reading.warnings.add(concat("took the last of two keys ", quote(parsed.get<std::string>())), file.string());
    };
    return with_context(file.string(), [&] { return parse_json<Json>(std::move(bytes), limits::nesting, watch); });
}

std::vector<double> numbers_in(const Json& json) {
    std::vector<double> numbers;
    for (const Json& row : json) {
        if (row.is_null()) fail("expected a number, not null");
        for (const Json& number : row) {
            if (!number.is_number()) fail("expected a number, not ", number.type_name());
            numbers.push_back(number);
        }
    }
    return numbers;
}

JsonKeys::JsonKeys(Json object) : rest_(std::move(object)) {
    if (!rest_.is_object()) fail("expected an object, not ", rest_.type_name());
}

Json JsonKeys::take(const std::string& key) {
    if (!has(key)) return {};
    Json value = std::move(rest_[key]);
    rest_.erase(key);
    return value;
}

std::vector<double> JsonKeys::numbers(const std::string& key) {
    return with_context(key, [&] { return numbers_in(take(key)); });
}

std::vector<double> JsonKeys::numbers(const std::string& key, std::size_t count) {
    if (!has(key)) fail("has no ", quote(key));
    std::vector<double> found = numbers(key);
    if (found.size() != count)
        fail(key, " takes ", count_of(static_cast<int>(count), "number"), ", not ", found.size());
    return found;
}

std::vector<double> JsonKeys::numbers_of_first(const Names& keys) {
    for (const std::string_view key : keys) {
        if (has(std::string(key))) return numbers(std::string(key));
    }
    return {};
}

std::optional<double> JsonKeys::number(const std::string& key) {
    return has(key) ? std::optional(numbers(key, 1)[0]) : std::nullopt;
}

std::string JsonKeys::text(const std::string& key) {
    const Json value = take(key);
    if (value.is_structured()) fail(key, " takes text, not an ", value.type_name());
    return value.is_string() ? value.get<std::string>() : (value.is_null() ? "" : value.dump());
}

void JsonKeys::pass_over(const Names& keys) {
    for (const std::string_view key : keys) rest_.erase(std::string(key));
}

void JsonKeys::warn_of_the_rest(Reading& reading, const fs::path& file) const {
    for (const auto& entry : rest_.items())
        reading.warnings.add(concat("ignored the unknown or unused key ", quote(entry.key())), file.string());
}

}  // namespace scanline
