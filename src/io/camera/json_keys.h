// The JSON of camera files, read so that no key goes unnoticed.
#pragma once

#include "base/text.h"
#include "io/files/reading.h"
#include "io/parsing/json.h"

namespace scanline {

/// Mends what people and editors do to JSON, and warns of a key that is given twice.
Json parse_camera_json(Reading& reading, const fs::path& file, std::string bytes);

/// Of a number, a list, or a list of rows.
std::vector<double> numbers_in(const Json& json);

/// An object whose keys are crossed off as they are read.
class JsonKeys {
public:
    /// Throws Error if it is no object.
    explicit JsonKeys(Json object);

    [[nodiscard]] bool has(const std::string& key) const { return rest_.contains(key); }

    // Each is empty if the key is absent.
    Json take(const std::string& key);
    std::vector<double> numbers(const std::string& key);
    std::vector<double> numbers_of_first(const Names& keys);
    std::optional<double> number(const std::string& key);
    std::string text(const std::string& key);

    /// Throws Error unless it is there, with that many.
    std::vector<double> numbers(const std::string& key, std::size_t count);

    /// For keys that are known, and say nothing of the camera.
    void pass_over(const Names& keys);

    void warn_of_the_rest(Reading& reading, const fs::path& file) const;

private:
    Json rest_;
};

}  // namespace scanline
