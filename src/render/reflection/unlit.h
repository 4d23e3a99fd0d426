// No lighting: I = emission + S.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Unlit {
    static constexpr ModelInfo info{.name = "unlit"};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& /*surface*/, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& /*at*/) {
        return {0.0F, 0.0F, 0.0F, 0.0F};
    }
};

SCANLINE_TARGET_END
