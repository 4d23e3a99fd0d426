#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace scanline {

namespace fs = std::filesystem;

std::string read_file(const fs::path& file);

/// Writes under a temporary name and renames, so `file` is either whole or as it was.
void write_file(const fs::path& file, std::string_view bytes);

/// Throws the Error that write_file would, where that can be known beforehand.
void check_writable(const fs::path& file);

void make_folder(const fs::path& folder);

/// In lower case, with its dot.
std::string extension_of(const fs::path& file);

/// Finds a file that another names, though the name may have backslashes, the wrong letter case, or the folders of
/// the machine on which it was written.
std::optional<fs::path> find_file(const fs::path& folder, std::string_view name);

template <class T>
std::string_view bytes_of(std::span<T> values) {
    return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

}  // namespace scanline
