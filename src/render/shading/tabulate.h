// Any material's BRDF as a function of two directions, and as a table.
#pragma once

#include "render/reflection/surface.h"

namespace scanline {

/// Without its textures. Its tangent is +X.
Surface plain_surface(Material material);

/// pi f N.L, on a surface whose normal is +Z.
struct Reflected {
    Color diffuse{0};
    Color specular{0};

    [[nodiscard]] Color total() const { return diffuse + specular; }
};
Reflected reflected_light(const Surface& surface, const Vec3& to_light, const Vec3& to_eye);

/// L and V for an entry of a table.
struct TableEntry {
    Vec3 to_light{0};
    Vec3 to_eye{0};

    TableEntry(int half, int difference, int turn);
};

/// What a table can hold of f: its mean over swapping L and V, and over turning them about N. Both must be above the
/// horizon.
Color tabulated_brdf(const Surface& surface, const TableEntry& entry);

/// As Material::brdf_table has it. On all cores.
Image<float> tabulate(const Material& material);

/// A bare measured material that reflects as this one does.
Material as_measured(const Material& material);

/// A measured material's: its own, or that of the preset that it names, which is made once.
const Image<float>& table_of(const Material& material);

}  // namespace scanline
