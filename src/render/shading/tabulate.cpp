#include "render/shading/tabulate.h"

#include <mutex>

#include "base/color.h"
#include "base/parallel.h"
#include "render/mesh/shapes.h"
#include "render/scene/materials.h"
#include "render/scene/texture_slots.h"
#include "render/shading/make_surface.h"
#include "render/shading/shade.h"

namespace scanline {

Surface plain_surface(Material material) {
    for (const TextureSlot& slot : texture_slots) slot.of(material) = {};
    material.tangent.reset();
    return make_surface(material, {}, {});
}

Reflected reflected_light(const Surface& surface, const Vec3& to_light, const Vec3& to_eye) {
    const Varyings level{.normal = {0, 0, 1}, .tangent = {1, 0, 0}};
    const SurfacePoint<float> point = surface_point(surface, level, vector_of<float>(to_eye), {});
    const Reflectance<float> reflectance = reflectance_of(surface, plain_colors<float>(surface));
    LightSum<float> sum{};
    sum.add({1, 1, 1}, reflect_colors(surface, point, vector_of<float>(to_light)), true);
    return {to_glm(diffuse_light(reflectance, sum)), to_glm(specular_light(reflectance, sum, true))};
}

TableEntry::TableEntry(int half, int difference, int turn) {
    const Vec2 h = on_circle(half * half / 90.0 / 360);
    const Vec2 d = on_circle(difference / 360.0);
    const Vec2 around = on_circle(turn / 360.0);
    const Vec3 along_half = d.x * Vec3(h.y, 0, h.x);
    const Vec3 aside = d.y * Vec3(around.x * h.x, around.y, -around.x * h.y);
    to_light = along_half + aside;
    to_eye = along_half - aside;
}

Color tabulated_brdf(const Surface& surface, const TableEntry& entry) {
    // Every anisotropic lobe here has two mirror lines at right angles, so half a turn shows all of it.
    const int turns = surface.is_anisotropic() ? 16 : 1;
    Color sum{0};
    for (int i = 0; i < turns; ++i) {
        const Vec2 turn = turns > 1 ? on_circle((i + 0.25) / (2 * turns)) : Vec2(1, 0);
        const auto turned = [&](const Vec3& v) {
            return Vec3(v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x, v.z);
        };
        const Vec3 l = turned(entry.to_light);
        const Vec3 v = turned(entry.to_eye);
        sum += reflected_light(surface, l, v).total() / l.z + reflected_light(surface, v, l).total() / v.z;
    }
    return sum / (2.0 * turns * pi);
}

Image<float> tabulate(const Material& material) {
    const Surface surface = plain_surface(material);
    Image<float> table = merl::empty_table();
    Blocks(merl::rows, merl::difference_steps).for_each_index([&](int row) {
        // The other quarter turn is the mirror image of this one, with L and V swapped.
        for (int turn = 0; turn <= merl::turn_steps / 2; ++turn) {
            const TableEntry entry(row / merl::difference_steps, row % merl::difference_steps, turn);
            if (std::min(entry.to_light.z, entry.to_eye.z) < 1e-4) continue;
            const Color f = tabulated_brdf(surface, entry);
            for (const int column : {turn, (merl::turn_steps - turn) % merl::turn_steps}) {
                set_color(table, column, row, f);
                table.at(column, row, 3) = 1;
            }
        }
    });
    return table;
}

Material as_measured(const Material& material) {
    if (material.model == Model::measured && material.layers == 0 && !material.varnish)
        return {.model = Model::measured, .brdf = material.brdf, .brdf_table = material.brdf_table};
    return {.model = Model::measured, .brdf_table = std::make_shared<const Image<float>>(tabulate(material))};
}

const Image<float>& table_of(const Material& material) {
    if (material.brdf_table) return *material.brdf_table;
    static std::mutex mutex;
    static std::map<int, Image<float>> of_presets;
    const int preset = require_name("preset", material.brdf, preset_names());
    const std::scoped_lock lock(mutex);
    Image<float>& table = of_presets[preset];
    if (table.empty()) table = tabulate(preset_material(material.brdf).value());
    return table;
}

}  // namespace scanline
