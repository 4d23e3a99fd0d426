// Between a Vector of lanes and the four-word records in which it is stored.
#pragma once

#include "simd/memory.h"
#include "simd/vector.h"

SCANLINE_TARGET_BEGIN

SCANLINE_INLINE Vector<Float> vector_in(const Quad& quad) {
    return {quad[0], quad[1], quad[2]};
}
SCANLINE_INLINE Quad quad_of(const Vector<Float>& v, Float fourth = 0.0F) {
    return {v.x, v.y, v.z, fourth};
}

SCANLINE_INLINE std::array<Spilled<float>, 3> spill_vector(const Vector<Float>& v) {
    return {spill(v.x), spill(v.y), spill(v.z)};
}

SCANLINE_INLINE glm::vec3 in_lane(const std::array<Spilled<float>, 3>& v, int lane) {
    return {v[0][lane], v[1][lane], v[2][lane]};
}

SCANLINE_TARGET_END
