#include "io/mesh/obj_runs.h"

#include <array>
#include <istream>

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/text.h"
#include "io/parsing/spelling.h"

namespace scanline {
namespace {

constexpr std::size_t piece_bytes = 1 << 18;  // No run is much longer.

// Counts the words, or gives 0 if one is not plain. `length_of(text)` measures the plain word that starts a text.
template <class Measure>
std::size_t count_words(std::string_view rest, const Measure& length_of) {
    for (std::size_t count = 0;; ++count) {
        while (rest.starts_with(' ')) rest.remove_prefix(1);
        if (rest.empty()) return count;
        rest.remove_prefix(length_of(rest));
        if (!rest.empty() && rest[0] != ' ') return 0;
    }
}

// Of the corner with which the text starts, or 0.
std::size_t corner_length(std::string_view text) {
    std::size_t at = 0;
    for (int slashes = 0;; ++slashes, ++at) {
        if (at < text.size() && (text[at] == '-' || text[at] == '+')) ++at;
        const std::size_t first_digit = at;
        while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
        if (at - first_digit > 9 || (slashes == 0 && at == first_digit)) return 0;
        if (slashes == 2 || at == text.size() || text[at] != '/') return at;
    }
}

ObjLine kind_of(std::string_view line, std::size_t& corners) {
    const auto has_numbers = [&](std::size_t least, std::size_t most) {
        const std::size_t count = count_words(line.substr(2), plain_number_length);
        return count >= least && count <= most;
    };
    if (line.starts_with("v ") && has_numbers(3, 5)) return ObjLine::position;
    if (line.starts_with("v ") && has_numbers(6, 7)) return ObjLine::colored_position;
    if (line.starts_with("vt ") && has_numbers(2, 3)) return ObjLine::uv;
    if (line.starts_with("vn ") && has_numbers(3, 3)) return ObjLine::normal;
    const std::size_t count =
        line.starts_with("f ") ? count_words(line.substr(2), [](std::string_view text) { return corner_length(text); })
                               : 0;
    corners += count;
    return count >= 3 ? ObjLine::face : ObjLine::other;
}

// Among the lines that start from `first` up to `end`.
std::vector<ObjRun> find_runs(std::string_view text, std::size_t first, std::size_t end, ObjRuns::Totals& totals) {
    std::vector<ObjRun> runs;
    std::size_t at = first == 0 ? 0 : std::min(text.find('\n', first - 1), end) + 1;
    for (std::size_t stop = 0; at < end && (stop = text.find('\n', at)) != std::string_view::npos; at = stop + 1) {
        const ObjLine kind = kind_of(text.substr(at, stop - at), totals.corners);
        if (kind == ObjLine::other) continue;
        ++*std::array{&totals.positions, &totals.positions, &totals.uvs, &totals.normals,
                      &totals.faces}[static_cast<int>(kind) - 1];
        if (runs.empty() || runs.back().end != at) runs.push_back({.first = at});
        runs.back().lines.push_back(kind);
        runs.back().end = stop + 1;
    }
    return runs;
}

struct TextBuffer : std::streambuf {
    explicit TextBuffer(std::string_view text) {
        char* first = const_cast<char*>(text.data());  // It is only read.
        setg(first, first, first + text.size());
    }
};

// tinyobjloader's callbacks know nothing of vertex colours.
void parse_colors(std::string_view lines, ObjRun& run) {
    for (const ObjLine kind : run.lines) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        lines.remove_prefix(std::min(line.size() + 1, lines.size()));
        if (kind != ObjLine::colored_position) continue;
        const Names words = split(line, " ");
        const auto level = [&](int i) { return parse_number(words[i]).value_or(1); };
        run.colors.emplace_back(level(4), level(5), level(6));
    }
}

void parse(std::string_view text, ObjRun& shared) {
    ObjRun run = std::move(shared);  // Neighbours would share a cache line.
    tinyobj::callback_t callbacks;
    callbacks.vertex_cb = [](void* to, double x, double y, double z, double /*weight*/) {
        static_cast<ObjRun*>(to)->vectors.emplace_back(x, y, z);
    };
    callbacks.normal_cb = callbacks.texcoord_cb = [](void* to, double x, double y, double z) {
        static_cast<ObjRun*>(to)->vectors.emplace_back(x, y, z);
    };
    callbacks.index_cb = [](void* to, tinyobj::index_t* indices, int count) {
        ObjRun& faces = *static_cast<ObjRun*>(to);
        faces.corner_counts.push_back(count);
        faces.corners.insert(faces.corners.end(), indices, indices + count);
    };
    run.lines[0] == ObjLine::face ? run.corners.reserve(3 * run.lines.size()) : run.vectors.reserve(run.lines.size());
    const std::string_view lines = text.substr(run.first, run.end - run.first);
    if (ranges::count(run.lines, ObjLine::colored_position) > 0) parse_colors(lines, run);
    TextBuffer buffer(lines);
    std::istream stream(&buffer);
    tinyobj::LoadObjWithCallback(stream, callbacks, &run);
    shared = std::move(run);
}

}  // namespace

ObjRun parse_obj_line(ObjLine kind, std::string_view line) {
    ObjRun run{0, line.size(), {kind}};
    parse(line, run);
    return run;
}

bool is_obj_corner(std::string_view word) {
    return !word.empty() && corner_length(word) == word.size();
}

ObjRuns::ObjRuns(std::string_view text) : text_(text) {
    const std::size_t count = (text.size() + piece_bytes - 1) / piece_bytes;
    std::vector<std::vector<ObjRun>> runs(count);
    std::vector<Totals> totals(count);
    parallel_for(static_cast<int>(count), [&](int i) {
        Totals own;
        runs[i] = find_runs(text, i * piece_bytes, (i + 1) * piece_bytes, own);
        totals[i] = own;
    });
    runs_ = joined(std::move(runs));
    for (const Totals& own : totals) {
        for (const auto field : {&Totals::positions, &Totals::uvs, &Totals::normals, &Totals::faces, &Totals::corners})
            totals_.*field += own.*field;
    }
}

// Runs are parsed a few for each core at a time, so that they take little memory.
const ObjRun* ObjRuns::starting_at(std::size_t offset) {
    while (next_ < runs_.size() && runs_[next_].first < offset) runs_[next_++] = {};
    if (next_ == runs_.size() || runs_[next_].first != offset) return nullptr;
    if (parsed_ <= next_) {
        const std::size_t end = offset + 8 * piece_bytes * concurrency();
        for (parsed_ = next_; parsed_ < runs_.size() && runs_[parsed_].first < end;) ++parsed_;
        parallel_for(static_cast<int>(parsed_ - next_), [&](int i) { parse(text_, runs_[next_ + i]); });
    }
    return &runs_[next_];
}

}  // namespace scanline
