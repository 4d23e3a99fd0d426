// What the readers of OBJ, PLY, STL and OFF do alike.
#pragma once

#include "io/files/reading.h"
#include "scanline/mesh.h"

namespace scanline {

/// Stands for the colour of a vertex or a face that has none, among others that do.
constexpr Color no_color{-1};

/// A file's levels as a colour: what is negative, or not a number, is 0.
Color color_of_levels(double red, double green, double blue);

/// RRGGBB or RRGGBBAA, as levels from 0 to 1.
std::optional<Vec4> hex_levels(std::string_view digits);

/// Colours that all stay under this are fractions of 1, some too bright. As bytes they would all be black.
constexpr double least_byte_white = 10;

/// The level that stands for white, where the file does not say: 1, 255 or 65,535.
double guess_white(std::span<const Color> colors, Reading& reading);

/// Gives the mesh a colour for each position, decoded from sRGB levels between 0 and `white`.
void set_vertex_colors(Mesh& mesh, std::vector<Color> levels, double white);

/// The same from a colour for each face. A position that faces of different colours share is repeated.
void set_face_colors(Mesh& mesh, const std::vector<Color>& levels, double white);

/// Adds a point if there is one corner, a line if there are two, or else a polygon. Throws Error past the limit.
Face& add_by_count(Mesh& mesh, std::span<const Corner> corners);

/// Makes a point of each position that no face uses. `corner_at` gives it its normal and texture coordinates.
void add_loose_points(Mesh& mesh, const std::function<Corner(int position)>& corner_at, Reading& reading);

/// So that the polygons' numbers do not depend on the lines and points among them.
void put_polygons_first(Mesh& mesh);

/// Whether all of them can be drawn.
bool are_usable(const std::vector<Vec3>& positions);

/// A file's number as an index into `count` vertices. Throws Error if it is none, or if that vertex cannot be drawn.
int vertex_index(double number, const Mesh& mesh, std::size_t count);

}  // namespace scanline
