// Lambert (1760): a matte surface, which looks equally bright from every side.
#pragma once

#include "render/reflection/parts.h"

SCANLINE_TARGET_BEGIN

struct Lambert {
    static constexpr ModelInfo info{.name = "lambert", .settings = "kd"};

    template <class T>
    SCANLINE_INLINE static Reflection<T> reflect(const Surface& surface, const SurfacePoint<T>& /*point*/,
                                                 const Angles<T>& at) {
        return {diffuse_cosine(surface, at), 0.0F, 0.0F, 0.0F};
    }
};

SCANLINE_TARGET_END
