#include "io/camera/text.h"

#include <utility>

#include "io/camera/colmap.h"
#include "io/camera/data_set_pictures.h"
#include "io/camera/text_lines.h"

namespace scanline {
namespace {

// Whether four numbers after three rows are that pose's last row, or start the next pose. A row of a rotation has a
// length of 1. A transposed matrix ends in 0, 0, 0, 1 too, and is taken whole so that its error can say so.
bool is_last_row(const std::vector<double>& three_rows, const std::vector<double>& row) {
    if (row.size() != 4) return false;
    const bool is_transposed = Vec4(three_rows[3], three_rows[7], three_rows[11], row[3]) == Vec4(0, 0, 0, 1);
    return is_transposed || std::abs(glm::length(Vec3(row[0], row[1], row[2])) - 1) > 0.1;
}

// One pose a line, or one row a line. A line of a TUM trajectory is TIME TX TY TZ QX QY QZ QW.
std::vector<DataSetView> read_bare_poses(Reading& reading, std::string_view text) {
    std::vector<DataSetView> views;
    std::vector<double> rows;
    int last_line = 0;
    const auto finish_pose = [&] { views.push_back({.pose = rigid_matrix(std::exchange(rows, {}))}); };
    for_each_line(reading.file, text, [&](std::string_view content, int line) {
        const Names words = split(content.substr(0, content.find('#')), " \t,;");
        const std::vector<double> n = numbers_of(words);
        if (n.empty()) return true;
        if (rows.size() == 12 && !is_last_row(rows, n)) finish_pose();
        if (rows.empty() && n.size() == 8) {
            views.push_back({std::string(words[0]), rigid_motion({n[7], n[4], n[5], n[6]}, {n[1], n[2], n[3]})});
            return true;
        }
        rows.insert(rows.end(), n.begin(), n.end());
        if (n.size() != 4 || rows.size() == 16) finish_pose();
        last_line = line;
        return true;
    });
    with_context(concat(reading.file.string(), ':', last_line), [&] {
        if (rows.size() == 12) finish_pose();
        if (!rows.empty()) fail("the last pose is cut short");
    });
    // TUM's sequences list their pictures in rgb.txt and depth.txt.
    const fs::path folder = reading.file.parent_path();
    for (const std::string kind : {"rgb", "depth"}) {
        if (reading.named.exists(folder / (kind + ".txt"))) DataSetPictures(reading.named).spare_folder(folder / kind);
    }
    return views;
}

}  // namespace

std::vector<DataSetView> read_text_cameras(Reading& reading, std::string_view text) {
    Names first;
    for_each_line(reading.file, text, [&](std::string_view content, int /*line*/) {
        first = split(content, " \t");
        return false;
    });
    return is_colmap_text(reading.file, first) ? read_colmap_text(reading, text, first)
                                               : read_bare_poses(reading, text);
}

}  // namespace scanline
