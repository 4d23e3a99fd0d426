// Stage 2: which of a cluster's packets need drawing. Those outside the tile, those that wholly face the culled way and
// those behind what is already drawn are dropped without a look at their triangles. None of this changes a pixel.
#pragma once

#include "render/engines/fast/bounds.h"
#include "render/engines/fast/hidden.h"
#include "render/engines/fast/points_and_lines.h"

SCANLINE_TARGET_BEGIN

SCANLINE_INLINE Vector<Float> load_vector(const std::array<LaneRow<float>, 3>& axes, int first) {
    return {load(&axes[0][first]), load(&axes[1][first]), load(&axes[2][first])};
}

/// For a triangle with unit normal n through p, and the eye at homogeneous e, twice its area on the screen is
///
///   twice its own area x n . (e.xyz - e.w p) / (w0 w1 w2)
///
/// A packet's cone bounds that from above. It must be too far below zero for snapping to turn any triangle over.
SCANLINE_INLINE Mask faces_away(const PacketBounds& packets, int first, const ScreenBounds<Float>& screen,
                                const glm::vec4& eye) {
    const Vector<Float> to_eye = vector_of<Float>(eye) - load_vector(packets.centre, first) * eye.w;
    const Float most_facing = dot(load_vector(packets.axis, first), to_eye) * load(&packets.cos_spread[first]) +
                              sqrt(length_squared(to_eye)) * load(&packets.sin_spread[first]) +
                              load(&packets.thickness[first]) * abs(eye.w);
    const Float shift = mul_add(screen.right + screen.bottom, 1e-6F, 1.0F / subpixels);
    const Float snapping = shift * mul_add(screen.half_extent, 4.0F, 1.0F);
    return screen.is_inside &&
           most_facing * load(&packets.least_twice_area[first]) < -snapping * square(screen.most_w) * screen.most_w;
}

/// A box beside the eye has no bounds on the screen, but can still lie wholly outside one of the tile's sides.
SCANLINE_INLINE Mask is_beside_tile(const ClusterPass& pass, const Vector<Float>& centre,
                                    const Vector<Float>& half_size) {
    Mask beside = first_lanes(0);
    for (const glm::vec4& side : pass.sides) {
        const Float inmost = dot(centre, vector_of<Float>(side)) +
                             dot(half_size, {abs(Float(side.x)), abs(Float(side.y)), abs(Float(side.z))});
        beside = beside || inmost < -side.w;
    }
    return beside;
}

/// Bit i is for a cluster's packet i.
struct PacketChoice {
    unsigned drawn = 0;
    unsigned inside = 0;  // Needs no clipping.
};

/// Those of each of the tile's z-buffers; none if hidden packets must be drawn too.
using Depths = std::span<const Occluders>;

SCANLINE_INLINE PacketChoice choose_packets(const ClusterPass& pass, const PacketBounds& packets, int count,
                                            Depths depths) {
    const Tile& tile = pass.tile;
    PacketChoice choice;
    for (int first = 0; first < count; first += lane_count) {
        const Vector<Float> centre = load_vector(packets.centre, first);
        const Vector<Float> half_size = load_vector(packets.half_size, first);
        Mask wanted = first_lanes(count - first) && !is_beside_tile(pass, centre, half_size);
        if (!any(wanted)) continue;
        const ScreenBounds<Float> screen =
            screen_bounds(tile.view, pass.clip_from_normalized.rounded, centre, half_size, pass.pen);
        const Int left = max(to_int(screen.left), tile.bin.left);
        const Int right = min(to_int(screen.right), tile.bin.right);
        const Int top = max(to_int(screen.top), tile.first_row);
        const Int bottom = min(to_int(screen.bottom), tile.end_row);
        wanted = wanted && left < right && top < bottom;
        if (pass.cull != Cull::none) wanted = wanted && !faces_away(packets, first, screen, pass.eye);

        unsigned drawn = lane_bits(wanted);
        const std::array sides{spill(left), spill(right), spill(top), spill(bottom)};
        const Spilled<float> nearest = spill(screen.nearest);
        for (unsigned untested = depths.empty() ? 0 : drawn; untested != 0;) {
            const int i = take_lane(untested);
            const PixelBox box{sides[0][i], sides[1][i], sides[2][i], sides[3][i]};
            std::size_t hiding = 0;
            while (hiding < depths.size() && depths[hiding].hide(box, nearest[i])) ++hiding;
            if (hiding == depths.size()) drawn &= ~(1U << i);
        }
        choice.drawn |= drawn << first;
        choice.inside |= lane_bits(screen.is_inside) << first;
    }
    return choice;
}

/// Calls `target.draw(triangles, source)` for each vector of the cluster that has something to draw in the tile.
template <bool OfPointsAndLines = false, class Target>
void draw_cluster(const ClusterPass& pass, const Instance& instance, int index, Depths depths, Target& target) {
    const Clusters& clusters = *instance.mesh->clusters;
    const Cluster& cluster = clusters.clusters[index];
    const Packet* packets = &clusters.packets[cluster.first_packet];
    const PacketNormals* normals = clusters.normals.empty() ? nullptr : &clusters.normals[cluster.first_packet];
    PacketChoice choice =
        choose_packets(pass, clusters.bounds[index], padded(cluster.triangle_count) / widest_vector, depths);
    while (choice.drawn != 0) {
        const int packet = take_lane(choice.drawn);
        if (choice.drawn != 0) prefetch(&packets[std::countr_zero(choice.drawn)], sizeof(Packet::positions));
        const int count = min(cluster.triangle_count - packet * widest_vector, widest_vector);
        for (int first = 0; first < count; first += lane_count) {
            const TriangleSource source{instance, instance.first_draw + cluster.submesh, &packets[packet],
                                        normals != nullptr ? normals + packet : nullptr, first};
            if constexpr (OfPointsAndLines) {
                place_and_draw(pass.tile, source, count - first, target);
            } else {
                transform_and_draw(pass, source, first_lanes(count - first), (choice.inside >> packet & 1) != 0,
                                   target);
            }
        }
    }
}

SCANLINE_TARGET_END
