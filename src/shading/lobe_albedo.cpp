// How much light the GGX lobe reflects in all.
#include "mesh/shapes.h"
#include "shading/environment.h"
#include "shading/pbr.h"

namespace scanline {
namespace {

// The facets are sampled as densely as the eye sees them (Dupuy and Benyoub, 2023). Each then reflects F G2 / G1.
glm::vec2 albedo_of(float n_v, float roughness, std::span<const glm::vec2> turns) {
    const float m = ggx_slope(roughness);
    const glm::vec3 to_eye{std::sqrt(1 - n_v * n_v), 0, n_v};
    const glm::vec3 stretched = glm::normalize(to_eye * glm::vec3(m, m, 1));
    const float unmasked = 2 * n_v / (n_v + std::sqrt(mix(n_v * n_v, 1.0F, m * m)));
    const auto count = static_cast<float>(turns.size());
    glm::vec2 sum{0};
    for (std::size_t i = 0; i < turns.size(); ++i) {
        const float z = (static_cast<float>(i) + 0.5F) / count * (1 + stretched.z) - stretched.z;
        const glm::vec3 half =
            glm::normalize((glm::vec3(std::sqrt(1 - z * z) * turns[i], z) + stretched) * glm::vec3(m, m, 1));
        const float v_h = glm::dot(to_eye, half);
        const float n_l = 2 * v_h * half.z - n_v;
        if (n_l <= 0) continue;
        const float k = grazing_schlick(v_h);
        sum += glm::vec2(1 - k, k) * (4 * n_l * n_v * visibility_smith(n_l, n_v, m) / unmasked);
    }
    return sum / count;
}

ColorGrid make_albedo_table() {
    constexpr int cells = 24;
    std::array<glm::vec2, 233> turns{};
    for (std::size_t i = 0; i < turns.size(); ++i)
        turns[i] = on_circle(static_cast<double>(i) * 144 / 233);  // A Fibonacci lattice.
    ColorGrid table{cells, std::vector<glm::vec4>(std::size_t{cells + 1} * (cells + 1))};
    for (int row = 0; row <= cells; ++row) {
        for (int column = 0; column <= cells; ++column)
            table.at(column, row) = {
                albedo_of(std::max(square(to_float(column) / cells), 1e-3F), to_float(row) / cells, turns), 0, 0};
    }
    return table;
}

}  // namespace

const ColorGrid& lobe_albedo() {
    static const ColorGrid table = make_albedo_table();
    return table;
}

}  // namespace scanline
