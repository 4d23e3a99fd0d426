// All that a reader needs of the world outside its bytes: the other files that its own names.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "scanline/image.h"

namespace scanline {

namespace fs = std::filesystem;

/// Is shown the first bytes of a file, and may throw before the rest is read.
using StartCheck = std::function<void(std::string_view start)>;

class NamedFiles {
public:
    virtual ~NamedFiles() = default;

    /// A survey only finds out which files a scene has, so that none is written over.
    [[nodiscard]] virtual bool is_survey() const = 0;

    /// The plain file that a name most likely means.
    virtual std::optional<fs::path> find(const fs::path& folder, std::string_view name) = 0;
    virtual bool exists(const fs::path& file) = 0;

    virtual std::string read(const fs::path& file, const StartCheck& check_start) = 0;

    /// In a survey, a single pixel.
    virtual std::shared_ptr<const Picture> picture(const fs::path& file) = 0;

    /// For a file that is not read, but is still the model's and must not be written over.
    virtual void spare(const fs::path& file) = 0;
};

/// In lower case, with its dot.
std::string extension_of(const fs::path& file);

}  // namespace scanline
