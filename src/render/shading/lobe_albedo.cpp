// How much light the GGX lobe reflects in all, and which way it points.
#include <algorithm>

#include "render/mesh/shapes.h"
#include "render/reflection/pbr.h"
#include "render/shading/environment.h"

namespace scanline {
namespace {

struct LobeSample {
    float angle = 0;  // From N, in the plane that holds V.
    float light = 0;
};

// As t in N + t (R - N). Half of the light comes from either side of that direction.
float middle_of(std::vector<LobeSample>& rays, float n_v) {
    std::sort(rays.begin(), rays.end(), [](const LobeSample& a, const LobeSample& b) { return a.angle < b.angle; });
    float rest = 0;
    for (const LobeSample& ray : rays) rest += ray.light / 2;
    const auto middle =
        std::find_if(rays.begin(), rays.end(), [&](const LobeSample& ray) { return (rest -= ray.light) <= 0; });
    const float mirror = std::acos(n_v);
    const float angle = middle != rays.end() ? std::clamp(middle->angle, 0.0F, mirror) : mirror;
    return std::sin(angle) / (std::sin(angle) + std::sin(mirror - angle));
}

// The facets are sampled as densely as the eye sees them (Dupuy and Benyoub, 2023). Each then reflects F G2 / G1.
glm::vec3 albedo_of(float n_v, float roughness, std::span<const glm::vec2> turns) {
    const float m = ggx_slope(roughness);
    const glm::vec3 to_eye{std::sqrt(1 - n_v * n_v), 0, n_v};
    const glm::vec3 stretched = glm::normalize(to_eye * glm::vec3(m, m, 1));
    const float unmasked = 2 * n_v / (n_v + std::sqrt(mix(n_v * n_v, 1.0F, m * m)));
    const auto count = static_cast<float>(turns.size());
    glm::vec2 sum{0};
    std::vector<LobeSample> rays;
    for (std::size_t i = 0; i < turns.size(); ++i) {
        const float z = (static_cast<float>(i) + 0.5F) / count * (1 + stretched.z) - stretched.z;
        const glm::vec3 half =
            glm::normalize((glm::vec3(std::sqrt(1 - z * z) * turns[i], z) + stretched) * glm::vec3(m, m, 1));
        const float v_h = glm::dot(to_eye, half);
        const float n_l = 2 * v_h * half.z - n_v;
        if (n_l <= 0) continue;
        const float k = grazing_schlick(v_h);
        const float light = 4 * n_l * n_v * visibility_smith(n_l, n_v, m) / unmasked;
        sum += glm::vec2(1 - k, k) * light;
        rays.push_back({std::atan2(to_eye.x - 2 * v_h * half.x, n_l), light});
    }
    // The picture is blurred by a round lobe. A wide one would reach under the horizon, so it is drawn back towards N.
    return {sum / count, n_v < 1 && roughness > 0 ? middle_of(rays, n_v) * (1 - std::pow(roughness, 6.0F)) : 1};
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
                albedo_of(std::max(square(to_float(column) / cells), 1e-3F), to_float(row) / cells, turns), 0};
        table.at(cells, row).z = table.at(cells - 1, row).z;  // Head on, R is N, and any share of the way would do.
    }
    return table;
}

}  // namespace

const ColorGrid& lobe_albedo() {
    static const ColorGrid table = make_albedo_table();
    return table;
}

}  // namespace scanline
