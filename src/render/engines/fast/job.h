// What passes between the engine and the code that is compiled for each instruction set.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "base/limits.h"
#include "render/engines/fast/bins.h"
#include "render/world/clip.h"
#include "scanline/renderer.h"

namespace scanline::fast {

/// Each triangle that is seen gets a record. It starts with the first corner's x and y, the decal lift, and 1 if the
/// corners have the same normal. Then come groups of four varyings as twelve floats: their values at that corner, their
/// change per x, and per y. These are the places of the groups that a draw needs, or 0.
struct RecordLayout {
    int normal = 0;     // And the sagitta.
    int intensity = 0;  // The finished colour, in flat and Gouraud shading.
    int uv = 0;         // And q: see UvPlanes.
    int extras = 0;     // The second uv, q and the vertices' alpha.
    int vertex_color = 0;
    int tangent = 0;  // And the handedness.
    int position =
        0;  // Only where it cannot be had from depth: in screen-space interpolation, and for points and lines.
    int facet_normal = 0;  // And the bits of the primitive's index. Four floats, since neither varies.
    int reflections = 0;   // A group for each light, or for each colour of each if the surface colours it.
    int image_light = 0;   // Three groups.
    bool orients = false;  // Each pixel's point needs orient().
};

constexpr int record_header = 4;
constexpr int group_size = 12;

struct FrameJob {
    const World& world;
    const FrameShadows& shadows;
    Frame& frame;
    const Bins& bins;
    const std::vector<VolumeBins>& volume_bins;  // For each light.
    std::vector<RecordLayout> layouts;           // For each draw.
    int record_size = 0;                         // 0 if the frame needs no records.
    bool has_labels = false;
};

/// Whether a data buffer needs more of a pixel than its depth and its triangle's label.
inline bool wants_points(const Frame& frame) {
    return !frame.normal.empty() || !frame.position.empty() || !frame.uv.empty() || !frame.shadow.empty() ||
           !frame.stencil.empty() || !frame.albedo.empty();
}

struct MapJob {
    const World& world;
    const std::vector<Casting>& casting;
    ShadowMap& map;
    const Bins& bins;
};

/// Ids from `first` up to `end` belong to one draw.
struct IdRange {
    int draw = 0;
    int first = 0;
    int end = 0;
};

struct PixelPlace {
    std::uint16_t x = 0;
    std::uint16_t y = 0;
};

static_assert(limits::image_side <= UINT16_MAX);

/// The light gathered over samples and layers, one plane of the tile for each channel.
enum Channel {
    color_r = 0,
    alpha = 3,
    lit = 4,        // The part of alpha that is not unlit.
    uncovered = 5,  // This and the next are a Transmittance: see render/world/target_frame.h.
    through_glass_r = 6,
    most_left = 9,  // The largest channel of the two together. Only where there is glass.
    clear_r = 10,   // See PixelLight.
    ambient_r = 13,
    diffuse_r = 16,
    specular_r = 19,
    channel_count = 22
};

/// The translucent fragments of a tile: see layers.h. A cell is a vector of pixels, and an entry a vector of fragments.
struct FragmentStacks {
    PaddedArray<float> screen_z;  // By entry and lane, as are the ids.
    PaddedArray<std::int32_t> ids;
    std::vector<int> next;   // For each entry, the one after it in its cell, or -1.
    std::vector<int> first;  // For each cell.
    std::vector<int> cells;  // Those that have entries.
    std::vector<int> order;  // Of the cell being sorted.
    std::size_t most_entries = 0;
    std::size_t refused = 0;  // Entries past that.
};

struct ScreenZRange {
    float low = 0;
    float high = 0;
};

/// What is known of each pixel of a tile, at one place within it.
struct Planes {
    PaddedArray<float> screen_z;
    PaddedArray<std::int32_t> ids;
    std::vector<float> coarse_z;       // See hidden.h.
    PaddedArray<std::int32_t> counts;  // A plane for each light.
    PaddedArray<float> gathered;       // A plane for each Channel.
};

/// In multisampling, the fragments of the vectors of pixels that edges cross: see multisample.h.
struct EdgeList {
    /// Its fragments run from `first` up to `end`. Those of sample 0 come first, as a whole vector.
    struct Vector {
        int x = 0;
        int y = 0;
        int first = 0;
        int end = 0;
    };

    std::vector<Vector> vectors;
    Planes planes;
    PaddedArray<float> columns, rows;   // Of the centroids.
    PaddedArray<float> weights;         // How many samples each stands for.
    PaddedArray<std::int32_t> sources;  // Sample x widest_vector + lane, of the first of those.
    int size = 0;
};

/// One thread's, reused from tile to tile. An id is an index into `orders`, `labels` and `records`; 0 is the
/// background.
struct alignas(64) TileMemory {
    std::array<Planes, limits::multisamples> planes;  // Only multisampling uses more than the first.
    EdgeList edges;
    PaddedArray<std::int32_t> overdraw;

    std::vector<std::int32_t> count_changes;  // All zero between uses.
    std::vector<ScreenZRange> blocks;         // For each run of the widest vector's columns.

    PaddedArray<std::int32_t> orders;
    PaddedArray<float> labels;  // Four words for each id: its face, its instance, its decal lift and a spare.
    PaddedArray<float> records;
    std::vector<IdRange> ranges;
    std::vector<int> range_of_vector;                // By id / lane count.
    std::vector<std::vector<PixelPlace>> set_aside;  // For each range, its first pixel in each vector outside a run.
    std::vector<int> waiting_ranges;                 // Those with anything set aside.
    FragmentStacks stacks;
    pipeline::ClipPolygon clipped;

    bool has_drawn = false;
    double visibility_ms = 0;
    double stencil_ms = 0;
    double shading_ms = 0;
};

/// 0, 1, 2, ... up to past the widest frame.
alignas(64) extern const std::array<float, limits::image_side + 2 * widest_vector> integers;

struct Kernels {
    std::string_view name;
    void (*draw_tile)(const FrameJob& job, int tile, TileMemory& memory);
    void (*draw_map_tile)(const MapJob& job, int tile, TileMemory& memory);
};

/// Those that this processor can run, best first.
const std::vector<const Kernels*>& usable_kernels();

}  // namespace scanline::fast
