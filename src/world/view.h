// The rules of projection that both engines share, to the bit.
//
// Clip space is set up so that x/w and y/w are pixels, with pixel centres at integers and y running down. z/w is
// the *screen z*, which grows towards the eye: 1/depth in perspective, -depth in an orthographic view. Either way it
// is linear across the screen, and as a float it is equally precise at every distance.
#pragma once

#include <array>

#include "scene/camera.h"
#include "simd/vector.h"

namespace scanline {

/// Vertices snap to this fraction of a pixel.
constexpr int subpixels = 256;

/// Polygons are clipped this many pixels out, not at the frame. Within it, snapped coordinates are exact as floats.
constexpr float guard_band = 32000;

struct View {
    int width = 0;
    int height = 0;
    bool perspective = true;
    Viewpoint viewpoint;
    Lens lens;
    Mat4 clip_from_world{1};
    float nearest = 0;   // The screen z of the near plane,
    float farthest = 0;  // and of the far plane, to which the z-buffer is cleared.

    // Pixel (x, y) is at first_pixel + x step_x + y step_y: one unit ahead in perspective, else beside the eye.
    glm::vec3 first_pixel{0};
    glm::vec3 step_x{0};
    glm::vec3 step_y{0};
    glm::vec3 forward{0};

    [[nodiscard]] double screen_z_at(double depth) const { return perspective ? 1 / depth : -depth; }
};

View make_view(const Viewpoint& viewpoint, const Lens& lens, glm::ivec2 size, double near, double far);

template <class T>
struct ClipPoint {
    T x, y, z, w;
};

template <class T>
struct ScreenPoint {
    T x, y;  // Snapped.
    T screen_z;
};

}  // namespace scanline

SCANLINE_TARGET_BEGIN

template <class T>
SCANLINE_INLINE T row_times(const glm::mat4& m, int row, const Vector<T>& p) {
    return (p.x * m[0][row] + p.y * m[1][row]) + (p.z * m[2][row] + m[3][row]);
}

template <class T>
SCANLINE_INLINE ClipPoint<T> to_clip(const glm::mat4& m, const Vector<T>& p) {
    return {row_times(m, 0, p), row_times(m, 1, p), row_times(m, 2, p), row_times(m, 3, p)};
}

template <class T>
SCANLINE_INLINE T snap(T pixels) {
    return round_to_even(pixels * float{subpixels}) * (1.0F / subpixels);
}

/// The perspective divide. Moving the picture by `-sample` moves the sample points by `sample` from the pixel centres.
template <class T>
SCANLINE_INLINE ScreenPoint<T> to_screen(const ClipPoint<T>& p, glm::vec2 sample) {
    const T inverse_w = 1.0F / p.w;
    return {snap(p.x * inverse_w) - sample.x, snap(p.y * inverse_w) - sample.y, p.z * inverse_w};
}

/// Whether a corner is well inside the near plane and the guard band.
template <class T>
SCANLINE_INLINE MaskOf<T> needs_no_clipping(const View& view, T w, const ScreenPoint<T>& point) {
    return w > 0.0F && point.screen_z < view.nearest - abs(view.nearest) * 1e-4F &&
           max(abs(point.x), abs(point.y)) < guard_band - 2;
}

template <class T>
SCANLINE_INLINE T depth_at(const View& view, T screen_z) {
    return view.perspective ? 1.0F / screen_z : -screen_z;
}

template <class T>
SCANLINE_INLINE Vector<T> pixel_point(const View& view, T x, T y) {
    return vector_of<T>(view.step_x) * x + (vector_of<T>(view.step_y) * y + vector_of<T>(view.first_pixel));
}

// These two are for the camera, whose eye is the origin of render space.

template <class T>
SCANLINE_INLINE Vector<T> unproject(const View& view, const Vector<T>& pixel, T depth) {
    return view.perspective ? pixel * depth : pixel + vector_of<T>(view.forward) * depth;
}

template <class T>
SCANLINE_INLINE Vector<T> direction_to_eye(const View& view, const Vector<T>& position) {
    return view.perspective ? position * -inverse_sqrt(length_squared(position)) : vector_of<T>(-view.forward);
}

SCANLINE_TARGET_END
