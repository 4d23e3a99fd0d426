// What differs between operating systems. posix.cpp and windows.cpp each provide it.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace scanline::os {

/// As std::fopen, for any name that the system allows.
std::FILE* open_file(const std::filesystem::path& file, const char* mode);

/// If not, errno says why.
bool may_write(const std::filesystem::path& file_or_folder);

/// Where the system allows it: only root may give a file away, and some disks have no permissions.
void copy_permissions(const std::filesystem::path& from, std::FILE* to);

bool is_terminal(std::FILE* stream);

/// Standard output then passes bytes unchanged, and a closed pipe or a size limit fails the write, which is reported,
/// instead of killing the program.
void prepare_output();

/// From "UTF-16LE", "UTF-16BE" or "WINDOWS-1252". Throws Error for bytes that are not such text. A last character that
/// is cut is left out.
std::string to_utf8(std::string_view bytes, const char* encoding);

/// Those that ask a program to stop.
std::vector<int> stop_signals();

int process_id();

/// Empty if it cannot be found.
std::filesystem::path own_executable();

/// Runs the program `words[0]` in place of this one. Returns only if it cannot.
void replace_program(const std::vector<std::string>& words);

}  // namespace scanline::os
