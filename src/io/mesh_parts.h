// What the readers of OBJ, PLY, STL and OFF do alike.
#pragma once

#include "io/reading.h"
#include "scanline/mesh.h"

namespace scanline {

/// Stands for the colour of a vertex or a face that has none, among others that do.
constexpr Color no_color{-1};

/// A file's levels as a colour: what is negative, or not a number, is 0.
Color color_of_levels(double red, double green, double blue);

/// The level that stands for white, where the file does not say: 1, 255 or 65,535.
double guess_white(std::span<const Color> colors, Reading& reading);

/// Gives the mesh a colour for each position, decoded from sRGB levels between 0 and `white`.
void set_vertex_colors(Mesh& mesh, std::vector<Color> levels, double white);

}  // namespace scanline
