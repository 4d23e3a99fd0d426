#include "io/files/find_file.h"

#include <map>

#include "base/text.h"
#include "io/parsing/encoding.h"

namespace scanline {
namespace {

// A folder's names, by comparable_name.
struct Listing {
    std::optional<fs::file_time_type> changed;  // Absent if so lately that another change could get the same time.
    std::chrono::steady_clock::time_point trusted_until;
    std::map<std::string, fs::path> names;
};

// A thousand meshes that each misspell a name would list their folder a thousand times, so the last few are kept. A
// batch that writes beside its inputs changes the folder each time, so a long list is kept for a moment even then.
const Listing& listing_of(const fs::path& folder) {
    thread_local std::map<fs::path, Listing> listings;
    if (listings.size() > 16) listings.clear();
    std::error_code error;
    Listing& listing = listings[fs::absolute(folder, error)];
    const fs::file_time_type changed = fs::last_write_time(folder, error);
    const auto start = std::chrono::steady_clock::now();
    if (listing.changed == changed || start < listing.trusted_until) return listing;

    listing = {};
    if (is_settled(changed)) listing.changed = changed;
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
        const fs::path name = entry->path().filename();
        fs::path& first = listing.names.try_emplace(comparable_name(name.string()), name).first->second;
        first = std::min(first, name);
    }
    if (listing.names.size() > 200) listing.trusted_until = start + 20 * (std::chrono::steady_clock::now() - start);
    return listing;
}

std::optional<fs::path> find_entry(const fs::path& folder, std::string_view name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const fs::path listed = folder.empty() ? "." : folder;
    const Listing& listing = listing_of(listed);
    const auto found = listing.names.find(comparable_name(name));
    return found != listing.names.end() ? std::optional(folder / found->second) : std::nullopt;
}

std::optional<fs::path> follow(const fs::path& folder, std::span<const std::string_view> steps) {
    std::optional<fs::path> path = folder;
    for (const std::string_view step : steps) {
        if (path) path = find_entry(*path, step);
    }
    return path;
}

}  // namespace

std::optional<fs::path> find_file(const fs::path& folder, std::string_view name, const PathTest& is_allowed) {
    const auto will_do = [&](const std::optional<fs::path>& file) {
        std::error_code error;
        return file && fs::is_regular_file(*file, error) && (!is_allowed || is_allowed(*file));
    };
    if (name.size() >= 2 && name.front() == '"' && name.back() == '"') name = name.substr(1, name.size() - 2);
    if (will_do(folder / name)) return folder / name;

    const std::string spaced = replace_all(name, "%20", " ");
    const Names steps = split(spaced, "/\\");
    if (steps.empty() || steps.size() > 64) return std::nullopt;
    if (name.starts_with('/')) {
        if (auto found = follow("/", steps); will_do(found)) return found;
    }
    for (std::size_t skipped = 0; skipped < steps.size(); ++skipped) {
        if (auto found = follow(folder, std::span(steps).subspan(skipped)); will_do(found)) return found;
    }
    const std::optional<fs::path> found = follow(folder, Names{"textures", steps.back()});
    return will_do(found) ? found : std::nullopt;
}

}  // namespace scanline
