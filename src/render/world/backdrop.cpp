#include "render/world/backdrop.h"

#include "base/color.h"
#include "base/parallel.h"
#include "render/shading/image_based_lighting.h"

namespace scanline {
namespace {

// The mean over a square, in which each of the picture's pixels counts by how much of it lies inside. With a side of 1
// that is bilinear filtering.
template <class ColorAt>
glm::vec3 mean_over(const Vec2& centre, double side, glm::ivec2 size, const ColorAt& color_of) {
    const Vec2 low = centre - side / 2;
    const Vec2 high = centre + side / 2;
    glm::vec3 sum{0};
    for (auto y = static_cast<int>(std::floor(low.y)); y < high.y; ++y) {
        for (auto x = static_cast<int>(std::floor(low.x)); x < high.x; ++x) {
            const Vec2 inside = (glm::min(Vec2(x, y) + 1.0, high) - glm::max(Vec2(x, y), low)) / side;
            sum += color_of(glm::clamp({x, y}, glm::ivec2{0}, size - 1)) * static_cast<float>(inside.x * inside.y);
        }
    }
    return sum;
}

}  // namespace

template <class ColorAt>
void Backdrop::fill(glm::ivec2 size, const ColorAt& color_of) {
    planes_ = Image<float>(padded(size.x) + widest_vector, 3 * size.y);
    Blocks(size.y, 16).for_each_index([&](int y) {
        for (int x = 0; x < size.x; ++x) {
            const glm::vec3 color = color_of(glm::ivec2(x, y));
            for (int c = 0; c < 3; ++c) planes_.at(x, 3 * y + c) = color[c];
        }
    });
}

Backdrop::Backdrop(const RenderSettings& render) {
    const Picture& picture = *render.background_picture;
    const std::array<float, 256> levels = linear_levels(render.gamma);
    const glm::vec3 behind = render.background;
    const auto texel = [&](glm::ivec2 at) {
        const std::uint8_t* bytes = &picture.at(at.x, at.y);
        const glm::vec3 color{levels[bytes[0]], levels[bytes[1]], levels[bytes[2]]};
        return bytes[3] == 255 ? color : glm::mix(behind, color, static_cast<float>(bytes[3]) / 255);
    };
    const glm::ivec2 size{picture.width(), picture.height()};
    if (size == render.size) {
        fill(size, texel);
        return;
    }
    const double step = std::min(1.0 * size.x / render.size.x, 1.0 * size.y / render.size.y);
    fill(render.size, [&](glm::ivec2 pixel) {
        const Vec2 centre = Vec2(size) / 2.0 + (Vec2(pixel) + 0.5 - Vec2(render.size) / 2.0) * step;
        return mean_over(centre, std::max(step, 1.0), size, texel);
    });
}

Backdrop::Backdrop(const RenderSettings& render, const LightSource& environment, const CameraModel& camera) {
    fill(render.size, [&](glm::ivec2 pixel) {
        const std::optional<LineOfSight> line = camera.line_through(pixel);
        return line ? to_glm(radiance_around(environment, vector_of<float>(line->direction), 0.0F))
                    : glm::vec3(render.background);
    });
}

}  // namespace scanline
