// A BRDF that is looked up in a table, and not worked out.
#pragma once

#include "render/reflection/parts.h"
#include "render/scene/merl_layout.h"

SCANLINE_TARGET_BEGIN

/// atan2 in degrees, for y of 0 or more. Lanes have none, so it is a polynomial (Abramowitz and Stegun, 4.4.47), which
/// is within a thousandth of a degree.
template <class T>
SCANLINE_INLINE T degrees_of(T y, T x) {
    const T ratio = min(y, abs(x)) / max(max(y, abs(x)), T(1e-30F));
    T series = 0.0208351F;
    for (const float term : {-0.0851330F, 0.1801410F, -0.3302995F, 0.9998660F})
        series = mul_add(series, square(ratio), T(term));
    const T within_45 = series * ratio * (180 / pi);
    const T within_90 = select(y > abs(x), 90.0F - within_45, within_45);
    return select(x < 0.0F, 180.0F - within_90, within_90);
}

/// Where two directions fall in a table: theta_h, theta_d and phi_d, each in its steps.
template <class T>
SCANLINE_INLINE Vector<T> table_place(const Vector<T>& normal, const Vector<T>& to_light, const Angles<T>& at) {
    const Vector<T> aside = cross(normal, at.half);
    const T theta_h = degrees_of(sqrt(length_squared(aside)), at.n_h);
    const T theta_d = degrees_of(sqrt(length_squared(cross(at.half, to_light))), at.v_h);
    const T sine = dot(to_light, aside);
    const T cosine = dot(to_light, cross(aside, at.half));
    return {sqrt(theta_h * float{merl::half_steps}), theta_d,
            degrees_of(abs(sine), select(sine < 0.0F, -cosine, cosine))};
}

/// f, interpolated between the eight entries around the place. Those that were not measured have no weight.
template <class T>
Vector<T> read_table(const Image<float>& table, const Vector<T>& place) {
    // The integers are clamped, since what is not a number must still read from somewhere.
    const auto half = clamp(to_int(floor(place.x)), 0, merl::half_steps - 2);
    const auto difference = clamp(to_int(floor(place.y)), 0, merl::difference_steps - 2);
    const T turn = clamp(floor(place.z), 0.0F, merl::turn_steps - 1.0F);
    const std::array<T, 2> turns{turn, select(turn < merl::turn_steps - 1.0F, turn + 1.0F, T(0.0F))};
    const std::array<T, 3> past{min(place.x - to_float(half), T(1.0F)), min(place.y - to_float(difference), T(1.0F)),
                                place.z - turn};
    Vector<T> sum{0.0F, 0.0F, 0.0F};
    T measured = 1e-20F;
    for (int corner = 0; corner < 8; ++corner) {
        const std::array step{corner & 1, corner >> 1 & 1, corner >> 2};
        T weight = 1.0F;
        for (int axis = 0; axis < 3; ++axis) weight = weight * (step[axis] == 1 ? past[axis] : 1.0F - past[axis]);
        const auto row = (half + step[0]) * merl::difference_steps + difference + step[1];
        const auto entry = gather4(table.values().data(), (row * merl::turn_steps + to_int(turns[step[2]])) * 4);
        sum = mul_add(Vector<T>{entry[0], entry[1], entry[2]}, weight, sum);
        measured = mul_add(entry[3], weight, measured);
    }
    return sum * (1.0F / measured);
}

struct Measured {
    static constexpr ModelInfo info{.name = "measured"};

    /// A table has colours of its own, which a Reflection cannot hold. reflect_bottom, in layers.h, reads it.
    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& /*surface*/, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& /*at*/) {
        return {0.0F, 0.0F, 0.0F, 0.0F};
    }
};

SCANLINE_TARGET_END
