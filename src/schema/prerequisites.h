// The prerequisites that several tables share.
#pragma once

#include "base/ranges.h"
#include "schema/setting.h"
#include "schema/validate.h"

namespace scanline {

template <class T>
bool is_one_of(T value, std::initializer_list<T> values) {
    return ranges::count(values, value) > 0;
}

inline constexpr Condition<Scene> ray_engine{"engine = ray", [](const Scene& scene) { return traces_rays(scene); }};
inline constexpr Condition<Scene> raster_engine{"a raster engine",
                                                [](const Scene& scene) { return !traces_rays(scene); }};

}  // namespace scanline
