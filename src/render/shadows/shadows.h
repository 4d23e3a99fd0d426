// What a frame knows of each light's shadows. shadow_map.h and shadow_volume.h fill it in and test against it.
#pragma once

#include <array>
#include <vector>

#include "pipeline/shadow_map.h"
#include "render/world/world.h"
#include "simd/padded_array.h"

namespace scanline {

/// The screen z of what a light sees.
struct ShadowMap {
    View view;
    glm::mat4 clip_from_world{1};
    bool has_casters = false;  // If not, it has no texels.
    int stride = 0;
    PaddedArray<float> screen_z;
    std::optional<pipeline::ShadowMap> plain;  // The same texels, if the textbook engine drew them in the short form.
};

/// The most by which a point unprojected from the z-buffer is off its polygon, since vertices snap and floats round.
struct DepthError {
    float constant = 0;
    float per_depth = 0;
};

DepthError depth_error(const View& view);

/// The constants of the test against one light's maps.
struct MapTest {
    int filter = 1;
    float bias = 1;
    bool perspective = false;
    float reach = 0;  // The filter's width in space; for each unit of distance from the light, if in perspective.
    glm::vec3 light{0};
    glm::vec3 forward{0};  // The camera's.
    DepthError error;
};

/// A finer map, for the points up to some depth from the camera.
struct Cascade {
    ShadowMap map;
    MapTest test;
    float deepest = 0;
};

/// A piece of the boundary of a shadow volume, clipped and on the screen.
struct ShadowTriangle {
    std::array<glm::vec3, 3> corners{};  // x, y and screen z.
    int step = 0;                        // What it adds to a pixel's count
    bool counts_behind = false;          // where it lies behind the visible point (z-fail), or else before it (z-pass).
    bool is_cap = false;
    int instance = 0;

    [[nodiscard]] pipeline::ScreenPolygon on_screen(glm::vec2 sample) const {
        const glm::vec3 shift{sample, 0};
        return {{0, 1, 2},
                {corners[0] - shift, corners[1] - shift, corners[2] - shift},
                pipeline::twice_area(corners[0], corners[1], corners[2])};
    }
};

/// Which of an instance's triangles cast a light's shadow.
enum class Casting : char {
    none,
    facing_light,  // Enough for a solid that the light is outside of.
    both_sides,
};

struct ShadowRay {
    glm::vec3 position{0};
    glm::vec3 normal{0};        // Interpolated.
    glm::vec3 facet_normal{0};  // On the side that is seen.
    float sagitta = 0;
    float reach = 0;  // See facet_reach.
    float error = 0;  // How far the position may be off its surface.
    float time = 0.5F;
    glm::vec2 in_cell{0};   // From the middle of an area light's part.
    bool is_close = false;  // See the ray engine's Ray.
};

/// For shadows = ray. The ray engine provides it.
class ShadowRays {
public:
    virtual ~ShadowRays() = default;

    /// How much of each colour of the light reaches the point.
    [[nodiscard]] virtual glm::vec3 transmittance(const LightSource& light, const ShadowRay& ray) const = 0;

    /// How many intersection tests have been made so far, if they are counted.
    [[nodiscard]] virtual std::optional<std::int64_t> tests() const = 0;
};

struct LightShadows {
    const ShadowRays* rays = nullptr;
    std::vector<Casting> casting;  // For each instance.
    std::vector<ShadowMap> maps;   // One; or six, along +X, -X, +Y, -Y, +Z and -Z.
    MapTest map_test;
    std::vector<Cascade> cascades;  // Nearest last.
    std::vector<ShadowTriangle> volume;
    const LightSource* light = nullptr;
    bool enabled = false;

    /// With those of the cascades, but without any that has no casters.
    std::vector<ShadowMap*> maps_to_draw();
};

/// One for each of World::lights. Reused from frame to frame for its memory.
using FrameShadows = std::vector<LightShadows>;

/// Decides who casts, aims the maps and builds the volumes. The engines then draw them.
void prepare_shadows(const World& world, FrameShadows& shadows, const ShadowRays* rays = nullptr);

/// For a point that was unprojected from the z-buffer.
glm::vec3 trace_shadow(const World& world, const LightSource& light, const ShadowRays& rays, ShadowRay ray);

std::vector<Casting> casting_for(const World& world, const LightSource& light);

}  // namespace scanline
