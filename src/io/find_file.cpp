#include "io/find_file.h"

#include "core/text.h"
#include "io/encoding.h"

namespace scanline {
namespace {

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
