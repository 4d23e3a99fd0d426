#include "io/mesh/mesh_parts.h"

#include <algorithm>
#include <charconv>

#include "base/color.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "base/text.h"
#include "render/mesh/polygons.h"

namespace scanline {
namespace {

bool is_usable(const Vec3& position) {
    return glm::dot(position, position) <= limits::coordinate * limits::coordinate;
}

}  // namespace

Color color_of_levels(double red, double green, double blue) {
    return {red > 0 ? red : 0, green > 0 ? green : 0, blue > 0 ? blue : 0};
}

std::optional<Vec4> hex_levels(std::string_view digits) {
    std::uint32_t bits = 0;
    const char* end = digits.data() + digits.size();
    if ((digits.size() != 6 && digits.size() != 8) || std::from_chars(digits.data(), end, bits, 16).ptr != end)
        return std::nullopt;
    if (digits.size() == 6) bits = bits << 8 | 0xFF;
    return Vec4(bits >> 24, bits >> 16 & 0xFF, bits >> 8 & 0xFF, bits & 0xFF) / 255.0;
}

// Most of the colours decide, so that a few which are too bright do not turn all the others black.
double guess_white(std::span<const Color> colors, Reading& reading) {
    long long lit = 0;
    long long above_fractions = 0;
    long long above_bytes = 0;
    double most = 0;
    for (const Color& color : colors) {
        const double level = std::max({color.r, color.g, color.b});
        lit += level > 0 ? 1 : 0;
        above_fractions += level >= 2 ? 1 : 0;
        above_bytes += level >= 512 ? 1 : 0;
        most = std::max(most, level);
    }
    int white = 1;
    if (most >= least_byte_white && 2 * above_fractions >= lit)
        white = 2 * above_bytes >= above_fractions ? 65535 : 255;
    if (white > 1) reading.repair(concat("read vertex colours as 0 to ", white));
    if (most >= 2 * white) reading.warn(concat("cut vertex colours of up to ", most, " down to ", white));
    return white;
}

void set_vertex_colors(Mesh& mesh, std::vector<Color> levels, double white) {
    std::array<double, 256> of_byte{};
    for (int byte = 0; byte < 256; ++byte) of_byte[byte] = decode_srgb(byte / 255.0);
    const auto decode = [&](double level) {
        level = level >= 0 ? std::min(level, white) : white;
        return white == 255 && level == static_cast<int>(level) ? of_byte[static_cast<int>(level)]
                                                                : decode_srgb(level / white);
    };
    mesh.colors = std::move(levels);
    mesh.colors.resize(mesh.positions.size(), no_color);
    Blocks(mesh.colors.size()).for_each_index([&](int i) {
        Color& color = mesh.colors[i];
        color = {decode(color.r), decode(color.g), decode(color.b)};
    });
    mesh.colors_were_srgb = true;
}

void set_face_colors(Mesh& mesh, const std::vector<Color>& levels, double white) {
    constexpr Color unused{-2};
    std::vector<Color> of_position(mesh.positions.size(), unused);
    for (std::size_t i = 0; i < mesh.faces.size(); ++i) {
        const Color& color = i < levels.size() ? levels[i] : no_color;
        for (Corner& corner : std::span(mesh.corners).subspan(mesh.faces[i].first_corner, mesh.faces[i].corner_count)) {
            if (of_position[corner.position] == unused) of_position[corner.position] = color;
            if (of_position[corner.position] == color) continue;
            mesh.positions.push_back(mesh.positions[corner.position]);
            of_position.push_back(color);
            corner.position = static_cast<int>(mesh.positions.size()) - 1;
        }
    }
    set_vertex_colors(mesh, std::move(of_position), white);
}

Face& add_by_count(Mesh& mesh, std::span<const Corner> corners) {
    if (std::ssize(mesh.corners) + std::ssize(corners) > limits::mesh_corners)
        fail("the mesh has more than ", count_of(limits::mesh_corners, "corner"));
    Face& face = mesh.add_face(corners);
    if (corners.size() == 1) face.primitive = Primitive::point;
    if (corners.size() == 2) face.primitive = Primitive::line;
    return face;
}

void add_loose_points(Mesh& mesh, const std::function<Corner(int position)>& corner_at, Reading& reading) {
    if (mesh.faces.empty() && are_usable(mesh.positions)) {
        lay_out_faces(mesh, mesh.positions.size(), 1);
        Blocks(mesh.corners.size()).for_each_index([&](int i) { mesh.corners[i] = corner_at(i); });
        return;
    }
    std::vector<bool> is_used(mesh.positions.size());
    for (const Corner& corner : mesh.corners) is_used[corner.position] = true;
    long long lost = 0;
    for (int i = 0; i < std::ssize(is_used); ++i) {
        if (is_used[i]) continue;
        // A scanner writes NaN where it saw nothing. An empty face keeps the numbers of the points after it.
        const bool is_sound = is_usable(mesh.positions[i]);
        const Corner corner = corner_at(i);
        add_by_count(mesh, {&corner, is_sound ? 1U : 0U});
        lost += is_sound ? 0 : 1;
    }
    if (lost > 0) reading.warn(concat("left out ", count_of(lost, "point"), " without a finite position"));
}

void put_polygons_first(Mesh& mesh) {
    const auto is_polygon = [](const Face& face) { return face.primitive == Primitive::polygon; };
    if (!std::is_partitioned(mesh.faces.begin(), mesh.faces.end(), is_polygon))
        std::stable_partition(mesh.faces.begin(), mesh.faces.end(), is_polygon);
}

bool are_usable(const std::vector<Vec3>& positions) {
    return Blocks(positions.size()).all([&](int first, int end) {
        return std::all_of(positions.data() + first, positions.data() + end, is_usable);
    });
}

int vertex_index(double number, const Mesh& mesh, std::size_t count) {
    if (!(number >= 0 && number < static_cast<double>(count)) || number != std::floor(number))
        fail("vertex index ", format_number(number, 12), " is out of range: the file has ", count, ", counted from 0");
    const auto index = static_cast<int>(number);
    if (index < std::ssize(mesh.positions) && !is_usable(mesh.positions[index]))
        fail("vertex ", index, " has a coordinate that is not a finite number within ", limits::coordinate);
    return index;
}

}  // namespace scanline
