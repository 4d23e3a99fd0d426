// The passes that find shadows, and the test that a fragment makes against them.
#pragma once

#include "engines/textbook/order.h"
#include "engines/textbook/rasterize.h"
#include "shadows/shadows.h"

namespace scanline::textbook {

/// Draws depth alone.
void draw_depth(const Pass& pass, const std::vector<MeshPolygon>& polygons, Cull cull, ZBuffer& z_buffer);

void draw_shadow_maps(const World& world, FrameShadows& shadows, Observer* observer);

/// For each pixel, how many of the light's shadow volumes its visible point is inside.
Image<int> count_shadow_volumes(const Pass& pass, const LightShadows& shadows, const ZBuffer& z_buffer);

struct ShadowTest {
    const ScreenPolygon& polygon;
    const Varyings& values;
    glm::vec3 position{0};
    int count = 0;  // Of shadow volumes.
};

/// How much of the light reaches the point: 0 in shadow, 1 outside.
glm::vec3 visibility(const World& world, const LightSource& light, const LightShadows& shadows, const ShadowTest& test);

}  // namespace scanline::textbook
