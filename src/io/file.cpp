#include "io/file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "core/text.h"
#include "io/encoding.h"
#include "io/inputs.h"

namespace scanline {
namespace {

struct CloseFile {
    void operator()(std::FILE* stream) const { std::fclose(stream); }
};

std::optional<fs::path> find_entry(const fs::path& folder, std::string_view name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::string wanted = comparable_name(name);
    std::optional<fs::path> found;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
         entry.increment(error)) {
        const fs::path candidate = folder / entry->path().filename();
        if (comparable_name(candidate.filename().string()) == wanted && (!found || candidate < *found))
            found = candidate;
    }
    return found;
}

std::optional<fs::path> follow(const fs::path& folder, std::span<const std::string_view> steps) {
    std::optional<fs::path> path = folder;
    for (const std::string_view step : steps) {
        if (path) path = find_entry(*path, step);
    }
    std::error_code error;
    return path && fs::is_regular_file(*path, error) ? path : std::nullopt;
}

}  // namespace

std::string last_error() {
    return std::generic_category().message(errno);
}

std::string read_file(const fs::path& file, const StartCheck& check_start) {
    std::error_code error;
    if (fs::is_directory(file, error)) fail(file.string(), ": is a folder, not a file");
    if (fs::is_character_file(file, error)) fail(file.string(), ": is a device, not a file");
    const std::unique_ptr<std::FILE, CloseFile> stream(std::fopen(file.c_str(), "rb"));
    if (!stream) fail(file.string(), ": cannot read: ", last_error());
    note_input(file);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
        if (bytes.empty()) {
            if (check_start) with_context(file.string(), [&] { check_start({block.data(), count}); });
            if (const std::uintmax_t size = fs::file_size(file, error); !error) bytes.reserve(size);
        }
        bytes.append(block.data(), count);
    }
    if (std::ferror(stream.get()) != 0) fail(file.string(), ": cannot read: ", last_error());
    return bytes;
}

void reject_pipe(const fs::path& file) {
    std::error_code error;
    if (fs::is_other(file, error)) fail(file.string(), ": is a pipe or a device, not a file");
}

fs::path resolved(const fs::path& file) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path path = fs::absolute(file, error);
    for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link)
        path = path.parent_path() / fs::read_symlink(path, error);
    const fs::path plain = fs::weakly_canonical(path, error);
    return error ? path : plain;
}

std::string extension_of(const fs::path& file) {
    return lower_case(file.extension().string());
}

std::optional<fs::path> find_file(const fs::path& folder, std::string_view name) {
    if (name.size() >= 2 && name.front() == '"' && name.back() == '"') name = name.substr(1, name.size() - 2);
    std::error_code error;
    if (fs::is_regular_file(folder / name, error)) return folder / name;

    const std::string spaced = replace_all(name, "%20", " ");
    const Names steps = split(spaced, "/\\");
    if (steps.empty() || steps.size() > 64) return std::nullopt;
    if (name.starts_with('/')) {
        if (auto found = follow("/", steps)) return found;
    }
    for (std::size_t skipped = 0; skipped < steps.size(); ++skipped) {
        if (auto found = follow(folder, std::span(steps).subspan(skipped))) return found;
    }
    return follow(folder, Names{"textures", steps.back()});
}

}  // namespace scanline
