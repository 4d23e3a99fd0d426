// A fillet leaves a machined part's flat face at a tangent, so the normal along their border is the flat face's own.
// A mean would tilt it, and bend the shading of the whole face. The sides of a coarse cylinder are flat too, but of
// one size: what marks a real flat face is that it is far larger than its neighbours.
#pragma once

#include "render/mesh/polygons.h"

namespace scanline {

/// All the polygons that lie in one plane and join each other.
struct Flat {
    float area = 0;
    int polygon_count = 0;

    /// A smaller one does not count in a normal that the two share. Around a sphere's pole one ring has 3 times the
    /// area of the next, and a scan's lone triangles differ by more.
    [[nodiscard]] float least_rival() const { return area / (polygon_count > 1 ? 4.0F : 16.0F); }
};

/// Rounded coordinates tilt a triangle a little, so a tenth of a degree is allowed.
inline bool are_coplanar(const Polygon& a, const Polygon& b) {
    constexpr float chord = 0.00174533F;
    return glm::dot(a.normal - b.normal, a.normal - b.normal) < chord * chord;
}

/// `flats` has each polygon on its own, and gets the whole that each belongs to.
void join_flats(const WeldedMesh& welded, const std::vector<PolygonEdge>& edges, Bulk<Flat>& flats);

}  // namespace scanline
