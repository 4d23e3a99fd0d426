// How much of one light a point sends to the eye, by whichever model its surface has.
#pragma once

#include "render/reflection/ashikhmin.h"
#include "render/reflection/blinn.h"
#include "render/reflection/cook_torrance.h"
#include "render/reflection/lambert.h"
#include "render/reflection/measured.h"
#include "render/reflection/normalized_blinn.h"
#include "render/reflection/pbr.h"
#include "render/reflection/phong.h"
#include "render/reflection/unlit.h"
#include "render/reflection/ward.h"

SCANLINE_TARGET_BEGIN

template <class... Models>
struct ModelList {};

/// In the order of `enum class Model`. A model is a type, so that a loop over pixels need not test which it is.
using EveryModel =
    ModelList<Lambert, Phong, Blinn, NormalizedBlinn, CookTorrance, Ward, Ashikhmin, Unlit, Pbr, Measured>;

template <class T, class... Models>
SCANLINE_INLINE Reflection<T> reflect_by_index(int index, const Surface& surface, const SurfacePoint<T>& point,
                                               const Angles<T>& at, ModelList<Models...> /*list*/) {
    Reflection<T> base{0.0F, 0.0F, 0.0F, 0.0F};
    int i = 0;
    ((i++ == index ? void(base = Models::reflect(surface, point, at)) : void()), ...);
    return base;
}

/// The surface without its coats.
template <class T>
SCANLINE_INLINE Reflection<T> reflect_base(const Surface& surface, const SurfacePoint<T>& point, const Angles<T>& at) {
    return reflect_by_index(static_cast<int>(surface.model), surface, point, at, EveryModel{});
}

SCANLINE_TARGET_END
