// The buffers that an engine is to fill.
#pragma once

#include "render/shading/image_based_lighting.h"
#include "render/world/world.h"
#include "schema/buffer_table.h"

namespace scanline {

/// What is known of the visible point at a pixel's centre.
struct PointData {
    int instance = 0;  // It goes to the object buffer: see render/renderer/derived_buffers.h.
    int face = 0;
    float depth = 0;  // In render space, as is the position.
    glm::vec3 position{0};
    glm::vec3 normal{0};
    glm::vec2 uv{0};
    glm::vec3 albedo{0};
    float shadow = 1;
    int stencil = 0;
};

/// Sizes the buffers that were asked for and empties the others, so an engine fills whichever are not empty.
void allocate(Frame& frame, const Buffers& buffers, const RenderSettings& settings);

bool wants_color(const Frame& frame);
bool wants_terms(const Frame& frame);
bool wants_data(const Frame& frame);
bool wants_data_beyond_depth(const Frame& frame);

/// Gives the data buffers their background values.
void clear_data(Frame& frame);

/// The `shadow` buffer's value, from how much of each of World::lights is visible.
float first_light_share(const World& world, std::span<const glm::vec3> visible);

void write_data(Frame& frame, const RenderSpace& space, int x, int y, const PointData& data);

/// The light that a pixel's samples have gathered, each weighted by its coverage and by what lay before it.
struct PixelLight {
    glm::vec3 color{0};
    float alpha = 0;
    glm::vec3 ambient{0};
    glm::vec3 diffuse{0};
    glm::vec3 specular{0};
    float lit = 0;       // The part of `alpha` that is not unlit.
    glm::vec3 clear{0};  // With no background: how much of it would come through glass.

    void add(const PixelLight& surface, const glm::vec3& share, float coverage) {
        color += surface.color * share;
        alpha += coverage;
        lit += surface.lit * coverage;
        ambient += surface.ambient * share;
        diffuse += surface.diffuse * share;
        specular += surface.specular * share;
    }
};

/// What a sample's layers so far have left for those behind them.
struct Transmittance {
    float uncovered = 1;
    glm::vec3 through_glass{0};  // Glass covers the pixel, and yet lets light pass.

    [[nodiscard]] glm::vec3 light() const { return through_glass + uncovered; }

    void pass(float opacity, const glm::vec3& transmitted) {
        through_glass = through_glass * (1 - opacity) + light() * opacity * transmitted;
        uncovered *= 1 - opacity;
    }
};

/// Averages the samples over the background, and writes the colour buffers and the picture.
void resolve_pixel(Frame& frame, const World& world, int x, int y, const PixelLight& sum);
void resolve_frame(Frame& frame, const World& world, const Image<PixelLight>& sums);

inline glm::vec3 background_of(const RenderSettings& settings) {
    return settings.transparent ? Color{0} : settings.background;
}

}  // namespace scanline

SCANLINE_TARGET_BEGIN

template <class T>
struct Resolved {
    Vector<T> color;
    T alpha;
    T toned;                            // The share of the pixel that exposure and the tone curve apply to.
    Vector<T> clear{0.0F, 0.0F, 0.0F};  // See PixelLight. `alpha` still counts the glass as covered.

    [[nodiscard]] SCANLINE_INLINE T mean_clear() const { return min((clear.x + clear.y + clear.z) / 3.0F, alpha); }

    /// For the alpha buffer.
    [[nodiscard]] SCANLINE_INLINE T opacity() const { return alpha - mean_clear(); }
};

/// What lies behind everything, in a direction.
template <class T>
SCANLINE_INLINE Vector<T> backdrop_along(const World& world, const Vector<T>& direction) {
    if (!world.shows_environment || !world.environment) return vector_of<T>(world.settings.background);
    return radiance_around<T>(*world.environment, direction, 0.0F);
}

/// The same at a pixel's centre, unless the background is left out. The lanes are pixels that follow one another.
template <class T>
SCANLINE_INLINE Vector<T> backdrop_at(const World& world, T x, T y) {
    if (world.settings.transparent) return {0.0F, 0.0F, 0.0F};
    if (world.backdrop) {
        const auto channel = [&](int index) SCANLINE_INLINE_LAMBDA {
            return lanes_from<T>(
                world.backdrop->channel(static_cast<int>(first_of(x)), static_cast<int>(first_of(y)), index));
        };
        return {channel(0), channel(1), channel(2)};
    }
    if (!world.shows_environment) return vector_of<T>(world.settings.background);
    return backdrop_along(world,
                          world.view.perspective ? pixel_point(world.view, x, y) : vector_of<T>(world.view.forward));
}

/// A box filter, in linear light.
template <class T>
SCANLINE_INLINE Resolved<T> resolve(const World& world, T x, T y, const Resolved<T>& sum) {
    const auto samples = static_cast<float>(world.settings.samples);
    Resolved<T> mean{sum.color * (1 / samples), sum.alpha / samples, sum.toned / samples, sum.clear * (1 / samples)};
    if (world.settings.transparent || !any(mean.alpha < 1.0F)) return mean;
    mean.color = mean.color + backdrop_at(world, x, y) * (1.0F - mean.alpha);
    if (world.shows_environment) mean.toned = mean.toned + (1.0F - mean.alpha);
    return mean;
}

/// An 8-bit picture's colour is not multiplied by its alpha, or its edges would get a dark fringe. An unlit surface and
/// a plain background are colours and not light, so they are not toned.
template <class T>
SCANLINE_INLINE Resolved<T> for_picture(const World& world, const Resolved<T>& pixel) {
    Resolved<T> shown{pixel.color, 1.0F, pixel.toned};
    if (world.settings.transparent) {
        // One alpha cannot tint what lies behind glass, so the tint is added as it would be over white. And a colour
        // ends at 1, so a highlight makes the glass more opaque.
        const T grey = pixel.mean_clear();
        const Vector<T> tint{max(pixel.clear.x - grey, T(0.0F)), max(pixel.clear.y - grey, T(0.0F)),
                             max(pixel.clear.z - grey, T(0.0F))};
        const Vector<T> color = pixel.color + tint;
        const T alpha = max(pixel.opacity(), min(largest_part(color), pixel.alpha));
        shown = {color * (1.0F / max(alpha, T(1e-6F))), alpha, pixel.toned * (1.0F / max(pixel.alpha, T(1e-6F)))};
    }
    if (world.toning && any(shown.toned > 0.0F))
        shown.color = mul_add(toned(world.toning, shown.color), shown.toned, shown.color * (1.0F - shown.toned));
    return shown;
}

SCANLINE_TARGET_END
