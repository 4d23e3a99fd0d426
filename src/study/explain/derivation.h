// The parts of a pixel's explanation. Each writes on the worksheet, and leaves symbols there for those after it.
#pragma once

#include <functional>
#include <set>

#include "render/shading/illumination.h"
#include "render/shadows/inspector.h"
#include "study/explain/explain.h"

namespace scanline {

struct Derivation {
    const Scene& scene;
    const ShadingInputs& inputs;
    const Winner* winner = nullptr;  // Null for a ray's hit.
    Worksheet sheet;
    std::set<std::tuple<int, float, float>> read_maps;  // A map's slot, and the u and v at which it has been worked.

    const World& world = inputs.world;
    const Surface& surface = inputs.at.surface;

    /// From the eye to the point, in world units. It sets how many decimals a position needs.
    double distance = std::max<double>(glm::length(inputs.at.values.position), 1e-9) * world.space.unit;

    [[nodiscard]] Figure place(const Vec3& in_render_space) const {
        return Figure::place(world.space.to_world(in_render_space), distance);
    }

    [[nodiscard]] bool has_occlusion() const { return surface.occlusion.map || world.occludes(surface); }

    /// An exact shape has no corners, so it is lit at the point whatever the shading.
    [[nodiscard]] Shading shading() const { return inputs.corners.empty() ? Shading::phong : world.settings.shading; }
};

/// Some quantity that each of the polygon's own corners has.
struct Carried {
    std::string symbol;
    std::function<Vec3(int corner)> at_corner;
    std::function<Figure(const Vec3&)> figure;
};

/// From the mesh to the screen.
void derive_corners(Derivation& derivation);

/// The weights, down the two edges and along the span.
void derive_weights(Derivation& derivation);

/// The polygon's own corners that count at this point.
std::vector<int> counted_corners(const Derivation& derivation);

/// Needs the symbols SYMBOL_A and so on for the counted corners, and leaves SYMBOL.
void derive_interpolation(Derivation& derivation, const Carried& carried);

/// The same for something that the mesh stores, whose values at the corners it gives first.
void derive_stored(Derivation& derivation, const std::string& symbol, const std::function<Vec3(const Varyings&)>& pick,
                   const std::function<Figure(const Vec3&)>& figure);

/// u or v; in the second set, u2 or v2.
std::string uv_symbol(int axis, bool second);

/// Leaves `symbol`. Needs u and v.
void derive_texture(Derivation& derivation, const std::string& symbol, const SurfaceMap& map,
                    const Footprints<float>& at);

/// Leaves `symbol`: the number times one channel of its texture, if it has one.
void derive_number(Derivation& derivation, const std::string& symbol, const MappedNumber& number, int channel,
                   const Footprints<float>& at);

/// Leaves S, ks and emission, and the numbers that textures can vary. Returns them.
SurfaceColors<float> derive_surface(Derivation& derivation);

/// Tilts N by the bump and normal maps. Needs u and v.
void derive_tilted_normal(Derivation& derivation, const Varyings& values, const Footprints<float>& at);

/// Leaves `visible` for one of World::lights.
void derive_shadow(Derivation& derivation, std::size_t light);

/// Needs N, V, L, S, kd and ks. Returns the formula of what the point reflects of a light whose E is 1: empty for
/// nothing.
std::string derive_reflection(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                              const SurfaceColors<float>& colors);

/// The material's constants that derive_reflection needs.
void give_material(Derivation& derivation, const SurfaceColors<float>& colors);

/// What derive_reflection does for the surface under any coats.
std::string derive_bottom(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                          const SurfaceColors<float>& colors);

// The same for a table, and for coats with all that is under them.
std::string derive_table(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light);
std::string derive_coats(Derivation& derivation, const SurfacePoint<float>& point, const Vector<float>& to_light,
                         const SurfaceColors<float>& colors);

/// The light that a point sends to the eye, of a light whose E is 1.
Color light_of(const Surface& surface, const ColoredReflection<float>& reflection, const SurfaceColors<float>& colors);

// The same two for the pbr model, and what it needs at each point that is lit.
void give_pbr_material(Derivation& derivation, const SurfaceColors<float>& colors);
std::string derive_pbr_reflection(Derivation& derivation, const SurfacePoint<float>& point,
                                  const Vector<float>& to_light, const SurfaceColors<float>& colors);
void derive_pbr_parameters(Derivation& derivation, const SurfacePoint<float>& point, const Footprints<float>& at);

/// Needs S and the material's constants. Returns the formula of what an environment adds.
std::string derive_image_light(Derivation& derivation, const ImageBasedLight<float>& around,
                               const SurfaceColors<float>& colors);

/// What pbr's glass lets through in a raster engine.
void derive_glass(Derivation& derivation, const SurfacePoint<float>& point, const SurfaceColors<float>& colors);

/// From the surface's colours to I. Returns the points that were lit.
std::vector<LitPoint> derive_lighting(Derivation& derivation);

}  // namespace scanline
