// Stage 3: transform, clip and cull, with one triangle in each lane.
#pragma once

#include <bit>
#include <glm/matrix.hpp>

#include "render/engines/fast/project.h"
#include "render/engines/fast/tile.h"
#include "render/raster/plane.h"

SCANLINE_TARGET_BEGIN

/// Up to this many pixels across, a triangle's arithmetic is exact in 32-bit lanes.
constexpr int small_extent = 63;

struct Triangles {
    ScreenTriangle<Float> corners;
    Mask active;
    Mask large;
    Float left;       // An integer, at or left of every corner.
    Float first_row;  // Within the tile.
    Float end_row;
    Float twice_area;
};

SCANLINE_INLINE Int in_subpixels(Float pixels) {
    return to_int(pixels * float{subpixels});
}

/// The corners one triangle at a time, for what lanes cannot do exactly.
struct SpilledCorners {
    std::array<Spilled<float>, 3> x, y;

    explicit SpilledCorners(const ScreenTriangle<Float>& c)
        : x{spill(c[0].x), spill(c[1].x), spill(c[2].x)}, y{spill(c[0].y), spill(c[1].y), spill(c[2].y)} {}

    [[nodiscard]] ScreenTriangle<float> of(int lane) const {
        return {{{x[0][lane], y[0][lane], 0}, {x[1][lane], y[1][lane], 0}, {x[2][lane], y[2][lane], 0}}};
    }
};

/// Takes the lowest set bit out of `bits`, and returns its place.
SCANLINE_INLINE int take_lane(unsigned& bits) {
    const int lane = std::countr_zero(bits);
    bits &= bits - 1;
    return lane;
}

/// From `corners`, finds where the triangles lie. Drops those whose bounds are more than `reach` from every pixel
/// centre of the tile, and returns whether any are left.
SCANLINE_INLINE bool find_bounds(const Tile& tile, Triangles& t, float reach) {
    const auto& [a, b, c] = t.corners;
    const Float top = min(min(a.y, b.y), c.y) - reach;
    const Float bottom = max(max(a.y, b.y), c.y) + reach;
    const Float left = min(min(a.x, b.x), c.x) - reach;
    const Float right = max(max(a.x, b.x), c.x) + reach;
    t.first_row = max(ceil(top), to_float(tile.first_row));
    t.end_row = min(ceil(bottom), to_float(tile.end_row));
    t.active = t.active && t.first_row < t.end_row &&
               max(ceil(left), to_float(tile.bin.left)) < min(right, to_float(tile.bin.right));
    t.left = floor(left);
    t.large = max(right - left, bottom - top) > float{small_extent};
    return any(t.active);
}

/// From `corners` and `active`, fills in the rest. Returns whether any may cover a sample.
SCANLINE_INLINE bool set_up(const Tile& tile, Triangles& t) {
    if (!find_bounds(tile, t, tile.multisamples.empty() ? 0.0F : 0.5F)) return false;
    const auto& [a, b, c] = t.corners;
    const Int area =
        in_subpixels(b.x - a.x) * in_subpixels(c.y - a.y) - in_subpixels(c.x - a.x) * in_subpixels(b.y - a.y);
    t.twice_area = to_float(area) * (1.0F / (subpixels * subpixels));
    if (any(t.large && t.active)) {
        const SpilledCorners corners(t.corners);
        Spilled<float> areas = spill(t.twice_area);
        for (unsigned bits = lane_bits(t.large && t.active); bits != 0;) {
            const int lane = take_lane(bits);
            areas[lane] = twice_area(corners.of(lane));
        }
        t.twice_area = load(areas.data());
    }
    t.active = t.active && !(t.twice_area == 0.0F);
    return true;
}

/// Where a vector of triangles came from.
struct TriangleSource {
    const Instance& instance;
    int draw = 0;
    const Packet* packet = nullptr;
    const PacketNormals* normals = nullptr;
    int first_lane = 0;                  // Of the packet, which may be wider than a vector.
    const glm::mat3* weights = nullptr;  // If clipped: column i holds corner i's share of the original corners.

    [[nodiscard]] SCANLINE_INLINE Vector<Float> position(int corner) const {
        const auto& axes = packet->positions[corner];
        return {load(&axes[0][first_lane]), load(&axes[1][first_lane]), load(&axes[2][first_lane])};
    }
    [[nodiscard]] SCANLINE_INLINE Quad normal_and_sagitta(int corner) const {
        const auto& parts = normals->corners[corner];
        return {load(&parts[0][first_lane]), load(&parts[1][first_lane]), load(&parts[2][first_lane]),
                load(&parts[3][first_lane])};
    }
    /// Indices into Geometry::vertices. A packet's primitives are all triangles or all points and lines, and so lie in
    /// one array.
    [[nodiscard]] SCANLINE_INLINE std::array<Int, 3> vertices() const {
        static_assert(sizeof(Triangle) == 4 * sizeof(float));
        const int first = packet->triangles[0];
        const Quad words =
            gather4(&instance.geometry().primitive(first), shift_left<2>(load(&packet->triangles[first_lane]) - first));
        return {bits_of(words[0]), bits_of(words[1]), bits_of(words[2])};
    }
    [[nodiscard]] SCANLINE_INLINE Mask front_facing(const Triangles& t) const {
        return instance.mirrored ? t.twice_area > 0.0F : t.twice_area < 0.0F;
    }
};

struct ClusterPass {
    const Tile& tile;
    const ClipTransform& clip_from_normalized;
    glm::vec4 eye;  // See InstanceView. Reversed if front faces are culled.
    Cull cull = Cull::none;
    Interpolation interpolation = Interpolation::perspective;
    float pen = 0;
    const std::array<glm::vec4, 4>& sides;  // See sides_of.
};

/// The planes through the eye and the tile's sides, among the normalised vertices. Where dot(side, (point, 1)) < 0, a
/// point is more than `margin` pixels outside, however it is rounded.
inline std::array<glm::vec4, 4> sides_of(const Tile& tile, const ClipTransform& transform, float margin) {
    const glm::mat4 rows = glm::transpose(transform.rounded);
    const auto side = [&](int axis, int pixel, float inwards) {
        const float at = to_float(pixel) - inwards * margin;
        glm::vec4 plane = (rows[axis] - rows[3] * at) * inwards;
        plane.w += 2 * (transform.rounding[axis] + transform.rounding.w * abs(at));
        return plane;
    };
    const PixelBox box = tile.drawn_box();
    return {side(0, box.left, 1), side(0, box.right - 1, -1), side(1, box.top, 1), side(1, box.bottom - 1, -1)};
}

template <class Target>
SCANLINE_INLINE void cull_and_draw(const ClusterPass& pass, Triangles& triangles, const TriangleSource& source,
                                   Target& target) {
    if (!set_up(pass.tile, triangles)) return;
    if (pass.cull == Cull::back) triangles.active = triangles.active && source.front_facing(triangles);
    if (pass.cull == Cull::front) triangles.active = triangles.active && !source.front_facing(triangles);
    if (any(triangles.active)) target.draw(triangles, source);
}

/// Few triangles cross the near plane or the guard band, so each piece of one is simply drawn alone in its lane.
template <class Target>
[[gnu::noinline]] void clip_and_draw(const ClusterPass& pass, int lane, TriangleSource source, Target& target) {
    pipeline::ClipPolygon& polygon = pass.tile.memory.clipped;
    std::array<glm::vec3, 3> normalized{};
    for (int corner = 0; corner < 3; ++corner) {
        for (int axis = 0; axis < 3; ++axis)
            normalized[corner][axis] = source.packet->positions[corner][axis][source.first_lane + lane];
    }
    clip_triangle(pass.tile.view, pass.interpolation, pass.clip_from_normalized.exact, normalized, polygon);

    const std::vector<int>& outline = polygon.outline;
    for (std::size_t i = 2; i < outline.size(); ++i) {
        const std::array piece{outline[0], outline[i - 1], outline[i]};
        Triangles triangles;
        glm::mat3 weights{};
        for (int corner = 0; corner < 3; ++corner) {
            const glm::vec3 point = pipeline::to_screen(polygon.corners[piece[corner]], pass.tile.sample);
            triangles.corners[corner] = {point.x, point.y, point.z};
            weights[corner] = triangle_weights(polygon, piece[corner]);
        }
        triangles.active = lane_indices() == lane;
        source.weights = &weights;
        cull_and_draw(pass, triangles, source, target);
    }
}

/// In an interior, most of what would go to the clipper lies wholly outside one of the tile's sides.
SCANLINE_INLINE Mask is_beside_tile(const ClusterPass& pass, const TriangleSource& source) {
    Mask beside = first_lanes(0);
    for (const glm::vec4& side : pass.sides) {
        const auto inwards = [&](int corner) { return dot(source.position(corner), vector_of<Float>(side)); };
        beside = beside || max(max(inwards(0), inwards(1)), inwards(2)) < -side.w;
    }
    return beside;
}

/// Calls `target.draw(triangles, source)` if any of those `present` has something to draw in the tile.
template <class Target>
SCANLINE_INLINE void transform_and_draw(const ClusterPass& pass, const TriangleSource& source, Mask present,
                                        bool is_inside, Target& target) {
    Triangles triangles;
    triangles.active = present;
    std::array<ClipPoint<Float>, 3> clip;
    for (int corner = 0; corner < 3; ++corner) {
        clip[corner] = to_clip(pass.clip_from_normalized.rounded, source.position(corner));
        triangles.corners[corner] = to_screen(clip[corner], pass.tile.sample);
    }
    unsigned to_be_clipped = 0;
    if (!is_inside) {
        for (const ClipPoint<Float>& corner : clip)
            triangles.active = triangles.active && needs_no_clipping(pass.tile.view, corner.w, divided_by_w(corner));
        if (any(present && !triangles.active))
            to_be_clipped =
                lane_bits(present && !triangles.active && !is_beside_tile(pass, source) &&
                          max(max(clip[0].w, clip[1].w), clip[2].w) >= -pass.clip_from_normalized.rounding.w);
    }
    cull_and_draw(pass, triangles, source, target);
    while (to_be_clipped != 0) clip_and_draw(pass, take_lane(to_be_clipped), source, target);
}

SCANLINE_TARGET_END
