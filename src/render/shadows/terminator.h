// The terminator is where a surface turns from the light into its own shadow. There a polygon that is turned just away
// may still have normals that face the light, and if it were dark, the shadow's edge would follow the polygons.
#pragma once

#include "render/world/world.h"

namespace scanline {

/// How far from a point the facets of its own smooth surface can hide it: a few facets' lengths. A facet of length e,
/// on a curve of radius r, has a sagitta of about e^2 / 4r, and r is at most the object's radius.
inline float facet_reach(const Instance& instance, float sagitta) {
    return 2 * std::sqrt(std::max(sagitta, 0.0F) * static_cast<float>(instance.bounds.radius()));
}

struct HiddenPoint {
    int polygon = 0;
    glm::vec3 position{0};
    glm::vec3 lift{0};  // From the point to the smooth surface above it.
    glm::vec3 to_light{0};
    float sagitta = 0;
};

/// Whether only the coarseness of the mesh hides this point of a polygon from the light. The way there then runs just
/// under the surface and comes out again, `count` times within the facet_reach, so that from `lift` higher it would be
/// free. In an open sheet, going under counts too.
bool is_near_terminator(const Instance& instance, const HiddenPoint& point, int count, bool is_sheet);

}  // namespace scanline

SCANLINE_TARGET_BEGIN

/// A point to be tested for shadow.
template <class T>
struct Receiver {
    Vector<T> position;  // Unprojected from the z-buffer, so it is on the polygon whatever the interpolation.
    Vector<T> normal;    // Interpolated, before bump mapping.
    T sagitta;           // See Vertex::sagitta.
};

/// How far a point is raised along its normal, to the smooth surface, where the light grazes it.
template <class T>
SCANLINE_INLINE T terminator_lift(const Receiver<T>& receiver, T n_l) {
    return select(n_l > 0.0F, max(receiver.sagitta, T(0.0F)) * square(square(1.0F - square(n_l))), T(0.0F));
}

SCANLINE_TARGET_END
