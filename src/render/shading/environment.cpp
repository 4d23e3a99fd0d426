#include "render/shading/environment.h"

#include <bit>
#include <numbers>

#include "base/color.h"
#include "base/parallel.h"
#include "render/scene/skies.h"

namespace scanline {
namespace {

constexpr int finest_patches = 256;  // Along a side. Each is about 0.8 degrees wide.
constexpr int coarsest_patches = 8;

template <class ColorAt>
ColorGrid make_grid(int cells, const ColorAt& color_at_place) {
    ColorGrid grid{cells, std::vector<glm::vec4>(std::size_t{1} * (cells + 1) * (cells + 1))};
    parallel_for(cells + 1, [&](int row) {
        for (int column = 0; column <= cells; ++column)
            grid.at(column, row) = glm::vec4(color_at_place(Vec2(column, row) / (1.0 * cells)), 0);
    });
    return grid;
}

Vec3 direction_of(const Vec2& place) {
    return glm::normalize(on_octahedron(glm::clamp(place, 0.0, 1.0)));
}

// Bilinear, by latitude and longitude.
Color radiance_in(const Image<float>& picture, const Vec3& direction) {
    const glm::vec3 way = direction;
    const double x = (std::atan2(way.x, -way.z) / (2 * std::numbers::pi) + 0.5) * picture.width() - 0.5;
    const double y = std::acos(std::clamp(way.y, -1.0F, 1.0F)) / std::numbers::pi * picture.height() - 0.5;
    const glm::ivec2 first = glm::floor(Vec2(x, y));
    const auto pixel = [&](int right, int down) {
        const Color color = color_at(picture, (first.x + right + picture.width()) % picture.width(),
                                     std::clamp(first.y + down, 0, picture.height() - 1));
        return Color(color.r > 0 ? std::min(color.r, 1e12) : 0, color.g > 0 ? std::min(color.g, 1e12) : 0,
                     color.b > 0 ? std::min(color.b, 1e12) : 0);
    };
    return glm::mix(glm::mix(pixel(0, 0), pixel(1, 0), x - first.x), glm::mix(pixel(0, 1), pixel(1, 1), x - first.x),
                    y - first.y);
}

// Each point is the mean of enough samples that no pixel is missed, as a sun of a few pixels could be.
ColorGrid sharp_level(const Light& light) {
    if (!light.radiance) {
        const RadianceFrom radiance = built_in_environment(light.image);
        const int cells = light.image == "sky" ? 4 * finest_patches : finest_patches;  // Only that has sharp edges.
        return make_grid(cells, [&](const Vec2& place) { return radiance(direction_of(place)); });
    }
    const unsigned width = std::max(light.radiance->width(), 2 * light.radiance->height());
    const int cells = std::clamp(static_cast<int>(std::bit_ceil(width)), 2 * finest_patches, 2048);
    const int side = (static_cast<int>(width) + cells - 1) / cells;
    return make_grid(cells, [&](const Vec2& place) {
        Color sum{0};
        for (int row = 0; row < side; ++row) {
            for (int column = 0; column < side; ++column)
                sum +=
                    radiance_in(*light.radiance,
                                direction_of(place + ((Vec2(column, row) + 0.5) / (1.0 * side) - 0.5) / (1.0 * cells)));
        }
        return sum / (1.0 * side * side);
    });
}

// A piece of the sphere, taken as one light at the middle of its brightness. So a sun stays just where it is.
struct Patch {
    glm::vec3 power{0};  // Radiance x solid angle.
    float solid_angle = 0;
    glm::vec3 direction{0};

    void add(const Patch& part) {
        power += part.power;
        solid_angle += part.solid_angle;
        direction += part.direction * (part.power.r + part.power.g + part.power.b + 1e-9F * part.solid_angle);
    }
};

template <class PartAt>
Image<Patch> merged_patches(int side, int parts_across, const PartAt& part_at) {
    Image<Patch> patches(side, side);
    parallel_for(side, [&](int y) {
        for (int x = 0; x < side; ++x) {
            Patch& patch = patches.at(x, y);
            for (int i = 0; i < parts_across * parts_across; ++i)
                patch.add(part_at(x * parts_across + i % parts_across, y * parts_across + i / parts_across));
            patch.direction = glm::normalize(Vec3(patch.direction));
        }
    });
    return patches;
}

// A quadtree, finest first.
std::vector<Image<Patch>> patches_of(const ColorGrid& sharp) {
    std::vector<Image<Patch>> tree;
    tree.push_back(merged_patches(finest_patches, sharp.cells / finest_patches, [&](int x, int y) {
        const Vec3 point = on_octahedron((Vec2(x, y) + 0.5) / (1.0 * sharp.cells));
        const double distance = glm::length(point);
        const auto solid_angle = static_cast<float>(4 / (distance * distance * distance * sharp.cells * sharp.cells));
        const glm::vec3 sum = sharp.at(x, y) + sharp.at(x + 1, y) + sharp.at(x, y + 1) + sharp.at(x + 1, y + 1);
        return Patch{sum * (solid_angle / 4), solid_angle, point / distance};
    }));
    for (int side = finest_patches / 2; side >= coarsest_patches; side /= 2)
        tree.push_back(merged_patches(side, 2, [&](int x, int y) { return tree.back().at(x, y); }));
    return tree;
}

// The mean radiance around an axis, weighted by D Vis N.L, or by N.L alone. Far from the axis the weight changes
// slowly, so large patches serve there. Unlike random samples, this leaves no noise. Four neighbouring axes walk the
// tree together, in loops that the compiler does at once.
struct LobeSums {
    const std::vector<Image<Patch>>& tree;
    std::array<std::array<float, 4>, 3> axes;  // Their x, y and z.
    float m_squared;
    bool is_diffuse = false;
    float largest_patch = m_squared > 0.01F ? 0.1F : 1;  // Only a wide lobe has weight where N.L cuts it off.
    std::array<std::array<float, 4>, 4> sums{};          // Red, green, blue and weight.

    // D is in proportion to 1 / spread^2.
    [[nodiscard]] float spread_at(float cosine) const { return m_squared * (1 + cosine) + (1 - cosine); }

    void add(std::size_t level, int x, int y) {
        const Patch patch = tree[level].at(x, y);
        std::array<float, 4> cosines{};
        for (int i = 0; i < 4; ++i)
            cosines[i] =
                axes[0][i] * patch.direction.x + axes[1][i] * patch.direction.y + axes[2][i] * patch.direction.z;
        const float nearest = std::max(std::max(cosines[0], cosines[1]), std::max(cosines[2], cosines[3]));
        if (level > 0 && nearest > -0.5F && patch.solid_angle > std::min(0.45F * spread_at(nearest), largest_patch)) {
            for (int i = 0; i < 4; ++i) add(level - 1, 2 * x + i % 2, 2 * y + i / 2);
            return;
        }
        if (nearest <= 0) return;
        const float specular = is_diffuse ? 0 : 1;
        for (int i = 0; i < 4; ++i) {
            const float cosine = (cosines[i] + std::abs(cosines[i])) / 2;
            const float masking = cosine + std::sqrt(mix(cosine * cosine, 1.0F, m_squared));  // Vis goes as 1 / this.
            const float weight = cosine / (specular * square(spread_at(cosine)) * masking + (1 - specular));
            sums[0][i] += weight * patch.power.r;
            sums[1][i] += weight * patch.power.g;
            sums[2][i] += weight * patch.power.b;
            sums[3][i] += weight * patch.solid_angle;
        }
    }
};

ColorGrid blurred(const std::vector<Image<Patch>>& tree, int cells, float m_squared, bool is_diffuse) {
    ColorGrid grid{cells, std::vector<glm::vec4>(std::size_t{1} * (cells + 1) * (cells + 1))};
    parallel_for(cells / 2 + 1, [&](int pair_of_rows) {
        for (int column = 0; column <= cells; column += 2) {
            const auto point = [&](int i) {
                return glm::min(glm::ivec2(column + i % 2, 2 * pair_of_rows + i / 2), cells);
            };
            LobeSums lobes{tree, {}, m_squared, is_diffuse};
            for (int i = 0; i < 4; ++i) {
                const glm::vec3 axis = direction_of(Vec2(point(i)) / (1.0 * cells));
                for (int c = 0; c < 3; ++c) lobes.axes[c][i] = axis[c];
            }
            for (int i = 0; i < coarsest_patches * coarsest_patches; ++i)
                lobes.add(tree.size() - 1, i % coarsest_patches, i / coarsest_patches);
            const auto& [red, green, blue, weight] = lobes.sums;
            for (int i = 0; i < 4; ++i)
                grid.at(point(i).x, point(i).y) = glm::vec4(red[i], green[i], blue[i], 0) / weight[i];
        }
    });
    return grid;
}

}  // namespace

Environment prepare_environment(const Light& light) {
    constexpr std::array<int, Environment::last_level> cells{128, 72, 40, 32, 24, 24, 24, 24};
    Environment environment{{sharp_level(light)}, {}, &lobe_albedo()};
    const std::vector<Image<Patch>> tree = patches_of(environment.levels[0]);
    for (int level = 1; level <= Environment::last_level; ++level) {
        const float m = square(to_float(level) / Environment::last_level);
        environment.levels[level] = blurred(tree, cells[level - 1], m * m, false);
    }
    environment.diffuse = blurred(tree, cells.back(), 1, true);
    return environment;
}

}  // namespace scanline
