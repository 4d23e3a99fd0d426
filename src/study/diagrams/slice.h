// A scene cut by a plane, for the diagrams that show it from the side.
#pragma once

#include "render/shadows/inspector.h"
#include "study/diagrams/canvas.h"

namespace scanline {

using Cut = std::array<Vec2, 2>;

// The scene, cut by the plane through the pixel's line of sight and the light. A shadow stays in that plane.
struct SceneSlice {
    Vec3 origin{0};  // The visible point, in render space.
    Vec3 right{0};
    Vec3 down{0};
    Vec2 eye{0};
    Vec3 light{0};  // Homogeneous: its z is 0 at infinity.
    double depth = 0;
    std::vector<std::vector<Cut>> casters;
    std::vector<Cut> others;

    [[nodiscard]] Vec2 flat(const Vec3& offset) const { return {glm::dot(offset, right), glm::dot(offset, down)}; }
};

/// Where the slice's plane cuts the instance's triangles.
std::vector<Cut> cuts_of(const Instance& instance, const SceneSlice& slice);

SceneSlice slice_through(const ShadingInputs& inputs, const Vec3& up);

/// How far along `direction` a line from `from` meets the cut, in lengths of that direction. Infinite if it does not.
double distance_to_cut(const Cut& cut, const Vec2& from, const Vec2& direction);

/// From a slice to the page, so that `seen` fills `area`.
struct SliceView {
    SliceView(const Box& seen, const Rect& area);

    [[nodiscard]] Vec2 operator()(const Vec2& flat) const { return origin + flat * scale; }

    double scale;
    Vec2 origin;
};

}  // namespace scanline
