// Shadow volumes (Crow, 1977). A caster's silhouette is drawn out to infinity, away from the light, and the polygons
// that this makes enclose its shadow. Each pixel then counts how many such volumes its visible point is inside.
//
// Points have four coordinates here. (x, y, z, 1) is a place, and (x, y, z, 0) lies infinitely far in that direction.
// So one formula serves a lamp and the sun.
#pragma once

#include <array>
#include <map>

#include "pipeline/depth_only.h"

namespace scanline::pipeline {

using Caster = std::array<int, 3>;                // A triangle's vertices, counter-clockwise as the light sees them.
using ShadowPolygon = std::array<glm::dvec4, 3>;  // Counter-clockwise as seen from outside the volume.

inline bool faces_light(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c, const glm::dvec4& light) {
    const glm::dvec3 to_light = glm::dvec3(light) - light.w * a;
    return glm::dot(glm::cross(b - a, c - a), to_light) > 0;
}

/// The edges at which the casters end. Where two of them meet, they run along their edge in opposite ways, and cancel.
inline std::vector<std::array<int, 2>> silhouette(const std::vector<Caster>& casters) {
    std::map<std::array<int, 2>, int> uses;
    for (const Caster& caster : casters) {
        for (int i = 0; i < 3; ++i) {
            const int from = caster[i];
            const int to = caster[(i + 1) % 3];
            ++uses[{from, to}];
            --uses[{to, from}];
        }
    }
    std::vector<std::array<int, 2>> edges;
    for (const auto& [edge, count] : uses) {
        if (count > 0) edges.insert(edges.end(), count, edge);
    }
    return edges;
}

/// Where the light's ray through a point ends.
inline glm::dvec4 at_infinity(const glm::dvec4& point, const glm::dvec4& light) {
    return {light.w * glm::dvec3(point) - glm::dvec3(light), 0};
}

/// The wall that a silhouette edge from a to b sweeps out: a quad, as two triangles.
inline std::array<ShadowPolygon, 2> extrude(const glm::dvec4& a, const glm::dvec4& b, const glm::dvec4& light) {
    const glm::dvec4 far_a = at_infinity(a, light);
    const glm::dvec4 far_b = at_infinity(b, light);
    return {{{b, a, far_a}, {b, far_a, far_b}}};
}

/// Z-fail needs a closed volume. The casters themselves cap one end, and their images at infinity cap the other.
inline std::vector<ShadowPolygon> shadow_volume(const std::vector<glm::dvec4>& points,
                                                const std::vector<Caster>& casters, const glm::dvec4& light,
                                                bool with_caps) {
    std::vector<ShadowPolygon> volume;
    for (const auto& [a, b] : silhouette(casters)) {
        for (const ShadowPolygon& half : extrude(points[a], points[b], light)) {
            volume.push_back(half);
        }
    }
    if (!with_caps) return volume;
    for (const auto& [a, b, c] : casters) {
        volume.push_back({points[a], points[b], points[c]});
        volume.push_back({at_infinity(points[c], light), at_infinity(points[b], light), at_infinity(points[a], light)});
    }
    return volume;
}

/// The target of the shadow polygons. It reads the scene's finished z-buffer, and never writes depth.
///
/// Z-pass counts from the eye to the visible point: +1 on entering a volume, and -1 on leaving one. That is wrong if
/// the eye itself is inside. Z-fail counts from infinity back to the point, where the signs are reversed, and is always
/// right.
struct Stencil {
    RasterState state;
    const std::vector<float>& z_buffer;
    bool is_z_fail = true;
    std::vector<int> counts = std::vector(z_buffer.size(), 0);  // Not 0 means shadow.
    bool is_front = true;                                       // Whether the polygon at hand faces the eye.

    [[nodiscard]] bool passes(const Fragment<Nothing>& fragment) const {
        const float visible = z_buffer[fragment.y * state.width + fragment.x];
        if (visible <= state.far_z) return false;  // The background has no shadow.

        // A polygon that starts on the visible surface must count as behind it, in spite of rounding.
        const bool is_before = fragment.z > visible + std::abs(visible) * 4e-6F;
        return is_before != is_z_fail;
    }

    void write(const Fragment<Nothing>& fragment, Nothing /*color*/) {
        counts[fragment.y * state.width + fragment.x] += is_front != is_z_fail ? 1 : -1;
    }
};

/// One shadow polygon, through the pipeline's stages. The far plane cuts nothing, so even infinity is drawn.
inline void count_polygon(const ShadowPolygon& corners, const glm::dmat4& clip_from_object, Stencil& stencil) {
    ClipPolygon polygon;
    for (const glm::dvec4& corner : corners) {
        const bool is_place = corner.w != 0;
        polygon.add(is_place ? transform(clip_from_object, corner, stencil.state)
                             : ClipCorner{clip_from_object * corner});
    }
    clip(polygon, stencil.state);
    for (const std::vector<int>& triangle : pieces_of(polygon.outline, stencil.state)) {
        const ScreenPolygon piece = project(polygon, triangle, stencil.state);
        if (piece.twice_area == 0) continue;
        stencil.is_front = piece.is_front;
        fill_depths(piece, stencil);
    }
}

}  // namespace scanline::pipeline
