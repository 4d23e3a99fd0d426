// What framing needs to know of a mesh.
#pragma once

#include <map>

#include "core/box.h"
#include "scanline/mesh.h"

namespace scanline {

struct Outline {
    std::vector<Vec3> points;
    Box bounds;
    Vec3 facing{0};  // Sum of area x normal: zero if closed, else the way an open side or a sheet faces.
    std::map<std::array<int, 3>, Vec3> facings;  // The same sum, for each group of like directions.
    double area = 0;
    double volume = 0;  // Signed, about the middle: negative if the faces look inwards, as in a room.
};

Outline outline_of(const Mesh& mesh);

}  // namespace scanline
