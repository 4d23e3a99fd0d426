// What lies behind the scene, where that differs from pixel to pixel and cannot be worked out in lanes.
#pragma once

#include "render/scene/camera_model.h"
#include "render/shading/light_source.h"
#include "simd/padded_array.h"

namespace scanline {

/// Linear light. Each row is its reds, then its greens and then its blues, so that a vector of pixels is three loads.
class Backdrop {
public:
    /// The settings' picture, over their background colour. It is scaled to cover the frame, and centred.
    explicit Backdrop(const RenderSettings& render);

    /// An environment, through a lens that curves lines.
    Backdrop(const RenderSettings& render, const LightSource& environment, const CameraModel& camera);

    [[nodiscard]] const float* channel(int x, int y, int index) const { return &planes_.at(x, 3 * y + index); }

private:
    template <class ColorAt>
    void fill(glm::ivec2 size, const ColorAt& color_of);

    Image<float> planes_;
};

}  // namespace scanline
