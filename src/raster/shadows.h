// What a frame knows of each light's shadows. shadow_map.h and shadow_volume.h fill it in and test against it.
#pragma once

#include <array>
#include <vector>

#include "raster/world.h"
#include "simd/padded_array.h"

namespace scanline {

/// The nearness of what a light sees.
struct ShadowMap {
    View view;
    glm::mat4 clip_from_world{1};
    bool has_casters = false;  // If not, it has no texels.
    int stride = 0;
    PaddedArray<float> nearness;
};

/// The constants of the test against one light's maps.
struct MapTest {
    int filter = 1;
    float bias = 1;
    bool perspective = false;
    float reach = 0;  // The filter's width in space; for each unit of distance from the light, if in perspective.
    glm::vec3 light{0};
    glm::vec3 forward{0};  // The camera's. The visible point is uncertain by error + error_per_depth x its depth.
    float error = 0;
    float error_per_depth = 0;
};

/// A piece of the boundary of a shadow volume, clipped and on the screen.
struct ShadowTriangle {
    std::array<ScreenPoint<float>, 3> corners{};
    int step = 0;                // What it adds to a pixel's count
    bool counts_behind = false;  // where it lies behind the visible point (z-fail), or else before it (z-pass).
    bool is_cap = false;
    int object = 0;
};

/// Which of an instance's triangles cast a light's shadow.
enum class Casting : char {
    none,
    facing_light,  // Enough for a solid that the light is outside of.
    both_sides,
};

struct LightShadows {
    std::vector<Casting> casting;  // For each instance.
    std::vector<ShadowMap> maps;   // One; or six, along +X, -X, +Y, -Y, +Z and -Z.
    MapTest map_test;
    std::vector<ShadowTriangle> volume;
    bool enabled = false;
};

/// One for each of World::lights. Reused from frame to frame for its memory.
using FrameShadows = std::vector<LightShadows>;

/// Decides who casts, aims the maps and builds the volumes. The engines then draw them.
void prepare_shadows(const World& world, FrameShadows& shadows);

std::vector<Casting> casting_for(const World& world, const LightSource& light);

}  // namespace scanline
