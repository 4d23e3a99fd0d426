// tinyobjloader parses an OBJ's geometry, in runs of plain lines. It does so on all cores, ahead of the reader that
// goes through the file in order.
#pragma once

#include <tiny_obj_loader.h>

#include <string_view>
#include <vector>

#include "scanline/types.h"

namespace scanline {

enum class ObjLine : char { other, position, colored_position, uv, normal, face };

/// Lines of geometry that follow one another.
struct ObjRun {
    std::size_t first = 0;  // Bytes into the text.
    std::size_t end = 0;
    std::vector<ObjLine> lines;

    // Once it is parsed.
    std::vector<Vec3> vectors;  // One for each line that is no face.
    std::vector<Vec3> colors;
    std::vector<int> corner_counts;
    std::vector<tinyobj::index_t> corners;
};

class ObjRuns {
public:
    /// How many of each thing the runs hold.
    struct Totals {
        std::size_t positions = 0, uvs = 0, normals = 0, faces = 0, corners = 0;
    };

    explicit ObjRuns(std::string_view text);

    [[nodiscard]] const Totals& totals() const { return totals_; }

    /// The run that starts at that byte, parsed; or null. It lasts until the next call, which must be for a later byte.
    const ObjRun* starting_at(std::size_t offset);

private:
    std::string_view text_;
    std::vector<ObjRun> runs_;
    Totals totals_;
    std::size_t next_ = 0;
    std::size_t parsed_ = 0;
};

/// A run of one line, which must be plain, parsed.
ObjRun parse_obj_line(ObjLine kind, std::string_view line);

/// Such as 7, 7/2, 7//3 or 7/2/3.
bool is_obj_corner(std::string_view word);

}  // namespace scanline
