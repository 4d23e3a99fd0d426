#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace scanline {

namespace fs = std::filesystem;

/// Is shown the first bytes of a file, and may throw before the rest is read.
using StartCheck = std::function<void(std::string_view start)>;

std::string read_file(const fs::path& file, const StartCheck& check_start = {});

/// For a file that another names. Nothing may ever write to a pipe, and then reading it would never end.
void reject_pipe(const fs::path& file);

/// Why the last call to the system failed.
std::string last_error();

/// Where a name leads, through every link, even if nothing is there yet.
fs::path resolved(const fs::path& file);

/// In lower case, with its dot.
std::string extension_of(const fs::path& file);

template <class T>
std::string_view bytes_of(std::span<T> values) {
    return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

}  // namespace scanline
