// A shadow catcher stands in for the ground of a photograph, which has its light already. So it only takes away: it is
// black, and its opacity is the share of a matte surface's light that shadows and ambient occlusion keep from it.
#pragma once

#include "render/shading/image_based_lighting.h"

SCANLINE_TARGET_BEGIN

template <class T>
class ShadowCatcher {
public:
    ShadowCatcher() = default;
    ShadowCatcher(const Surface& surface, T openness) : openness_(openness), possible_(0.0F), blocked_(0.0F) {
        add(vector_of<T>(surface.ambient), openness);
    }

    void add(const LightSource& light, const Vector<T>& position, const Vector<T>& normal, T visible) {
        const Vector<T> color = vector_of<T>(light.color);
        if (light.environment != nullptr)
            return add(color * read_direction(light.environment->diffuse, unturned(light, normal)), openness_);
        const Incidence<T> arriving = incidence(light, position);
        add(color * (arriving.strength * max(dot(normal, arriving.to_light), T(0.0F))), visible);
    }

    [[nodiscard]] T opacity() const { return blocked_ / max(possible_, T(1e-20F)); }

private:
    void add(const Vector<T>& light, T visible) {
        const T amount = light.x + light.y + light.z;
        possible_ = possible_ + amount;
        blocked_ = blocked_ + amount * (1.0F - visible);
    }

    T openness_;
    T possible_;
    T blocked_;
};

SCANLINE_TARGET_END
