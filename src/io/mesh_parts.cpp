#include "io/mesh_parts.h"

#include "core/color.h"
#include "core/text.h"

namespace scanline {

Color color_of_levels(double red, double green, double blue) {
    return {red > 0 ? red : 0, green > 0 ? green : 0, blue > 0 ? blue : 0};
}

double guess_white(std::span<const Color> colors, Reading& reading) {
    double most = 0;
    for (const Color& color : colors) most = std::max({most, color.r, color.g, color.b});
    if (most < 2) return 1;
    const int white = most < 512 ? 255 : 65535;
    reading.repair(concat("read vertex colours as 0 to ", white));
    return white;
}

void set_vertex_colors(Mesh& mesh, std::vector<Color> levels, double white) {
    std::array<double, 256> of_byte{};
    for (int byte = 0; byte < 256; ++byte) of_byte[byte] = decode_srgb(byte / 255.0);
    const auto decode = [&](double level) {
        level = level < 0 ? white : std::min(level, white);
        return white == 255 && level == std::floor(level) ? of_byte[static_cast<int>(level)]
                                                          : decode_srgb(level / white);
    };
    mesh.colors = std::move(levels);
    mesh.colors.resize(mesh.positions.size(), no_color);
    for (Color& color : mesh.colors) color = {decode(color.r), decode(color.g), decode(color.b)};
    mesh.colors_were_srgb = true;
}

}  // namespace scanline
