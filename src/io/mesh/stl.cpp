#include "io/mesh/stl.h"

#include <algorithm>
#include <cstdint>

#include "base/parallel.h"
#include "base/ranges.h"
#include "io/mesh/mesh_parts.h"
#include "io/mesh/statements.h"
#include "io/parsing/bytes.h"
#include "io/parsing/encoding.h"
#include "render/mesh/polygons.h"

namespace scanline {
namespace {

constexpr std::size_t header_size = 80;
constexpr std::size_t first_facet = header_size + 4;  // After the count.
constexpr std::size_t facet_size = 50;                // A normal and three corners as floats, and two more bytes.

// Makes a face of the positions that no face has yet. The facet's own normal says no more than they do.
void close_facet(Mesh& mesh, std::vector<Corner>& corners) {
    corners.clear();
    for (std::size_t i = mesh.corners.size(); i < mesh.positions.size(); ++i)
        corners.push_back({vertex_index(static_cast<double>(i), mesh, mesh.positions.size())});
    if (corners.size() < 3) fail("the facet has ", count_of(std::ssize(corners), "corner"), ", and needs 3");
    add_by_count(mesh, corners);
}

// STL repeats each position for every facet that has it. This keeps the first, and returns where each one's now is.
Bulk<int> drop_repeats(std::vector<Vec3>& positions) {
    Bulk<int> places = first_equal_positions(positions);
    int kept = 0;
    for (int i = 0; i < std::ssize(places); ++i) {
        positions[kept] = positions[i];
        const bool is_first = places[i] == i;
        places[i] = is_first ? kept : places[places[i]];
        kept += is_first ? 1 : 0;
    }
    positions.resize(kept);
    return places;
}

class TextReader {
public:
    TextReader(Reading& reading, std::string bytes) : in_(reading.file.string(), std::move(bytes), reading) {}

    Mesh read() {
        bool has_ended = false;
        while (const std::optional<std::string_view> given = next_word()) {
            const std::string word = lower_case(*given);
            if (word == "end") continue;  // Of "end solid" and the like.
            const bool ends = word.starts_with("end") || after_end_;
            const std::string_view name = std::string_view(word).substr(word.starts_with("end") ? 3 : 0);
            has_ended = ends && name.starts_with("solid");
            if (name == "vertex") {
                const Vec3 position{next_number(), next_number(), next_number()};  // Braces fix the order.
                mesh_.positions.push_back(position);
            } else if (name == "facet" || name == "loop" || name.starts_with("solid")) {
                if (mesh_.positions.size() > mesh_.corners.size()) in_.here([&] { close_facet(mesh_, corners_); });
                if (name.starts_with("solid")) skip_name();
            } else if (name == "normal" || name == "color") {
                if (name == "color") in_.warn("left out a colour, which text STL has no agreed way to give");
                while (!row_.empty() && in_.number(row_.front())) row_ = row_.subspan(1);
            } else if (name != "outer" && name != "outerloop") {
                in_.reject("expected a word of STL, such as facet or vertex, not ", quote(*given));
            }
        }
        if (!has_ended) in_.reject_as_cut_short("it does not end with 'endsolid'");
        const Bulk<int> places = drop_repeats(mesh_.positions);
        for (Corner& corner : mesh_.corners) corner.position = places[corner.position];
        return std::move(mesh_);
    }

private:
    std::optional<std::string_view> next_word() {
        after_end_ = is_end_;
        while (row_.empty()) {
            if (!in_.next()) return std::nullopt;
            row_ = in_.fields();
        }
        const std::string_view word = row_.front();
        row_ = row_.subspan(1);
        is_end_ = word.size() == 3 && lower_case(word) == "end";
        return word;
    }

    double next_number() {
        const std::optional<std::string_view> word = next_word();
        if (!word) in_.reject_as_cut_short("it ends within a vertex");
        return in_.value(*word);
    }

    // A solid's name is the rest of its line, unless the facets are on that line too.
    void skip_name() {
        const auto starts_facet = [&] {
            return row_.size() > 1 && lower_case(row_[0]) == "facet" && lower_case(row_[1]) == "normal";
        };
        while (!row_.empty() && !starts_facet()) row_ = row_.subspan(1);
    }

    StatementReader in_;
    std::span<const std::string_view> row_;  // What is left of the line.
    bool is_end_ = false;
    bool after_end_ = false;
    Mesh mesh_;
    std::vector<Corner> corners_;
};

std::size_t count_facets(std::string_view bytes, Reading& reading) {
    if (bytes.size() < first_facet) fail("is not text STL, and as binary STL it is cut short within its header");
    const std::size_t stated = value_at<std::uint32_t>(bytes, header_size);
    const std::size_t held = (bytes.size() - first_facet) / facet_size;
    if ((stated == 0 || stated == UINT32_MAX) && bytes.size() > first_facet) {
        if ((bytes.size() - first_facet) % facet_size != 0)
            fail("has no count of its facets, and the last of them is cut short");
        reading.repair("counted the facets, since the header does not");
        return held;
    }
    if (stated > held)
        fail("is cut short, or is not STL: it holds ", held, " of the ", stated, " facets in its header");
    const auto spare = static_cast<long long>(bytes.size() - first_facet - stated * facet_size);
    const std::string note =
        concat("left out ", count_of(spare, "byte"), " after the last facet that the header counts");
    if (spare > 0) held > stated ? reading.warn(note) : reading.repair(note);
    return stated;
}

// A facet's last two bytes may be five bits each of red, green and blue. Materialise writes COLOR= and the colour of
// the whole in the header, has red lowest, and clears the top bit for a facet with its own. VisCAM and SolidView have
// blue lowest, and set that bit.
void add_colors(Mesh& mesh, std::string_view header, const std::vector<std::uint16_t>& words) {
    constexpr std::string_view mark = "COLOR=";
    const std::size_t at = header.find(mark);
    const bool is_materialise = at != std::string_view::npos && at + mark.size() + 3 <= header.size();
    const auto level = [&](std::size_t i) { return value_at<std::uint8_t>(header, at + mark.size() + i); };
    const Color whole = is_materialise ? Color(level(0), level(1), level(2)) : no_color;
    const bool are_blank = ranges::all_of(words, [](int word) { return word == 0; });
    if (are_blank && !is_materialise) return;
    std::vector<Color> levels;
    for (const int word : words) {
        const Color bits = Color(word & 31, word >> 5 & 31, word >> 10 & 31) * 255.0 / 31.0;
        const bool has_own = !are_blank && (word >> 15 == 0) == is_materialise;
        levels.push_back(has_own ? (is_materialise ? bits : Color(bits.z, bits.y, bits.x)) : whole);
    }
    if (ranges::count(levels, no_color) < std::ssize(levels)) set_face_colors(mesh, levels, 255);
}

// Each block of facets drops its own repeats first, since a table
// for so few stays in the cache.
void weld_facets(std::string_view facets, Mesh& mesh) {
    const Blocks blocks(mesh.faces.size(), 1 << 12);
    std::vector<std::vector<Vec3>> distinct(blocks.count());
    blocks.for_each_block([&](int block, int first, int end) {
        std::vector<Vec3> positions;
        positions.reserve(std::size_t{3} * (end - first));
        for (std::size_t facet = first * facet_size; facet < end * facet_size; facet += facet_size) {
            for (std::size_t at = facet + 12; at < facet + 48; at += 12)
                positions.emplace_back(value_at<float>(facets, at), value_at<float>(facets, at + 4),
                                       value_at<float>(facets, at + 8));
        }
        const Bulk<int> places = drop_repeats(positions);
        for (std::size_t i = 0; i < places.size(); ++i) mesh.corners[std::size_t{3} * first + i].position = places[i];
        distinct[block].assign(positions.begin(), positions.end());
    });
    const std::vector<int> starts =
        blocks.starts([&](int first, int /*end*/) { return static_cast<int>(distinct[first / blocks.size].size()); });
    mesh.positions = joined(std::move(distinct));
    const Bulk<int> places = drop_repeats(mesh.positions);
    blocks.for_each_block([&](int block, int first, int end) {
        for (int i = 3 * first; i < 3 * end; ++i)
            mesh.corners[i].position = places[starts[block] + mesh.corners[i].position];
    });
}

Mesh read_binary(std::string_view bytes, Reading& reading) {
    const std::size_t count = count_facets(bytes, reading);
    Mesh mesh;
    lay_out_faces(mesh, count, 3);
    weld_facets(bytes.substr(first_facet), mesh);
    std::vector<std::uint16_t> color_words(count);
    for (std::size_t i = 0; i < count; ++i)
        color_words[i] = value_at<std::uint16_t>(bytes, first_facet + i * facet_size + 48);
    add_colors(mesh, bytes.substr(0, header_size), color_words);
    return mesh;
}

// A binary file's header may start with "solid" too, but its count has a zero byte, as no text has.
bool is_text(std::string_view bytes) {
    if (fits_binary_stl(bytes, bytes.size())) return false;
    const std::string start = lower_case(decode_text(std::string(bytes.substr(0, 4096))));
    return start.find('\0') == std::string::npos &&
           (start.find("solid") != std::string::npos || start.find("facet") != std::string::npos);
}

}  // namespace

bool fits_binary_stl(std::string_view start, std::uintmax_t size) {
    return start.size() > first_facet && size == first_facet + facet_size * value_at<std::uint32_t>(start, header_size);
}

Mesh read_stl(Reading& reading, std::string bytes) {
    if (reading.is_dependency_scan()) return {};
    const std::string file = reading.file.string();
    Mesh mesh = is_text(bytes) ? TextReader(reading, std::move(bytes)).read()
                               : with_context(file, [&] { return read_binary(bytes, reading); });
    if (mesh.faces.empty()) fail(file, ": has no facets");
    mesh.is_machined = true;
    mesh.is_z_up = true;
    return mesh;
}

}  // namespace scanline
