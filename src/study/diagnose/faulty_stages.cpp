// pipeline::draw hands each stage the target's `state`. Here that is a FaultyState, so the overloads below take the
// place of the pipeline's own.
#include "study/diagnose/faulty_stages.h"

#include "base/ranges.h"
#include "pipeline/pipeline.h"

namespace scanline::diagnosis {
namespace {

using pipeline::ClipCorner;
using pipeline::ClipPolygon;
using pipeline::RasterState;
using pipeline::ScreenPolygon;
using ActiveEdges = StageFaults::ActiveEdges;
using Near = StageFaults::Near;
using Shares = pipeline::Point<glm::vec3>;

struct FaultyState : RasterState {
    const StageFaults& faults;
    const PixelSet& pixels;
    const Perturbation& perturbation;
    std::vector<std::vector<int>> pieces;  // Of the polygon that was clipped last.
};

// Stage 2 left out: the corners are divided as they are. Only the guard band still cuts, on the screen.
void divide_unclipped(ClipPolygon& polygon, const RasterState& state) {
    for (ClipCorner& corner : polygon.corners) {
        const double w = std::copysign(std::max(std::abs(corner.position.w), 1e-9), corner.position.w);
        corner = {glm::dvec4(glm::dvec3(corner.position) / w, 1)};
    }
    for (const glm::dvec2 side : {glm::dvec2(1, 0), {-1, 0}, {0, 1}, {0, -1}}) clip_at(polygon, {side, 0, guard_band});
    for (ClipCorner& cut : polygon.corners) {
        if (cut.from < 0 || !state.corrects_perspective) continue;
        cut.weight = pipeline::perspective_weight(cut.weight, polygon.corners[cut.from].position.z,
                                                  polygon.corners[cut.to].position.z);
    }
}

bool is_dropped(const ClipPolygon& polygon, Near near, const RasterState& state) {
    return ranges::any_of(polygon.corners, [&](const ClipCorner& corner) {
        return (near == Near::drop_crossing && corner.position.z > state.near_z * corner.position.w) ||
               (near == Near::drop_behind && corner.position.w <= 0);
    });
}

void round_corner(glm::vec4& corner, const StageFaults::Rounding& rounding) {
    const glm::vec2 rounded = glm::floor(glm::vec2(corner) / corner.w + rounding.before) + rounding.after;
    corner = {rounded * corner.w, corner.z, corner.w};
}

// Stage 2 as most books have it: the near plane's cut is weighed in clip space, and split at once.
std::vector<std::vector<int>> clip_and_split(ClipPolygon& polygon, int fan_start, const RasterState& state) {
    clip_at(polygon, {0, 0, -1, state.near_z});
    if (polygon.outline.size() == 4)
        std::rotate(polygon.outline.begin(), polygon.outline.begin() + fan_start, polygon.outline.end());
    std::vector<std::vector<int>> pieces;
    for (const std::vector<int>& triangle : pipeline::pieces_of(polygon.outline, state)) {
        polygon.outline = triangle;
        pipeline::clip(polygon, state);
        ranges::copy(pipeline::pieces_of(polygon.outline, state), std::back_inserter(pieces));
    }
    return pieces;
}

// Stage 2.
void clip(ClipPolygon& polygon, FaultyState& state) {
    const StageFaults& faults = state.faults;
    if (is_dropped(polygon, faults.near, state)) {
        state.pieces.clear();
    } else if (faults.near != Near::clip) {
        divide_unclipped(polygon, state);
        state.pieces = pipeline::pieces_of(polygon.outline, state);
    } else if (state.perturbation.fan_start) {
        state.pieces = clip_and_split(polygon, *state.perturbation.fan_start, state);
    } else {
        pipeline::clip(polygon, state);
        state.pieces = pipeline::pieces_of(polygon.outline, state);
    }
    for (ClipCorner& corner : polygon.corners) {
        if (faults.swaps_cut_shares) corner.weight = 1 - corner.weight;
        if (faults.rounding) round_corner(corner.as_floats, *faults.rounding);
    }
}

const std::vector<std::vector<int>>& pieces_of(const std::vector<int>& /*outline*/, const FaultyState& state) {
    return state.pieces;
}

// The edges jump to the row, as most rows are not wanted.
void find_active_edges(const std::vector<pipeline::Edge>& edges, int y, ActiveEdges fault,
                       std::vector<pipeline::Edge>& active) {
    active.clear();
    for (pipeline::Edge edge : edges) {
        if (y < edge.first_row || y >= edge.end_row) continue;
        if (fault != ActiveEdges::unmoved) edge.numerator += (y - edge.first_row) * edge.step;
        active.push_back(edge);
    }
    if (fault != ActiveEdges::unsorted) ranges::sort(active, {}, &pipeline::Edge::x);
    if (fault == ActiveEdges::unpaired && !active.empty()) active = {active.front(), active.back()};
}

// Stage 6. Each run of wanted pixels is a span of its own.
std::vector<pipeline::Span> scan(const std::vector<pipeline::Edge>& edges, const FaultyState& state) {
    if (edges.empty()) return {};
    const PixelSet& pixels = state.pixels;
    const glm::ivec2 extra = state.faults.span_ends;
    const int end_row = ranges::max(edges, {}, &pipeline::Edge::end_row).end_row;
    std::vector<pipeline::Span> spans;
    std::vector<pipeline::Edge> active;
    for (int y = pixels.row_from(edges[0].first_row); y < end_row; y = pixels.row_from(y + 1)) {
        find_active_edges(edges, y, state.faults.active_edges, active);
        for (std::size_t i = 0; i + 1 < active.size(); i += 2) {
            const auto [first, end] = pixels.in_span(y, active[i].ceil_x() + extra.x, active[i + 1].ceil_x() + extra.y);
            for (int index = first; index < end; ++index) {
                const int x = pixels[index].x;
                if (index == first || spans.back().end_x != x) spans.push_back({y, x, x, active[i], active[i + 1]});
                ++spans.back().end_x;
            }
        }
    }
    return spans;
}

// Stage 7.
Shares interpolate(const Shares& a, const Shares& b, double fraction, const FaultyState& state) {
    using Weights = StageFaults::Weights;
    if (!std::isfinite(fraction)) return a;  // A faulty span can have pixels, and yet no width.
    const Weights weights = state.corrects_perspective ? state.faults.weights : Weights::right;
    Shares point = pipeline::interpolate(a, b, fraction, state);
    if (weights == Weights::by_w || weights == Weights::barycentric_w) {
        const Shares by_w =
            pipeline::interpolate(Shares{1 / a.z, a.values}, Shares{1 / b.z, b.values}, fraction, state);
        point.values = by_w.values;
        if (weights == Weights::barycentric_w) point.z = 1 / by_w.z;
    }
    if (weights == Weights::corrected_z) point.z = a.z + (b.z - a.z) * point.weight;
    return point;
}

struct SharedCorner {
    glm::vec3 position{0};
    glm::vec3 shares{0};  // Of the triangle's three corners in this one.
};

// A program whose corners carry just their shares.
struct CarryShares {
    Mat4 clip_from_object{1};

    static glm::vec3 corner(const SharedCorner& corner, bool /*is_front*/) { return corner.shares; }
    static glm::vec3 pixel(const pipeline::Fragment<glm::vec3>& fragment) { return fragment.values; }
};

// The triangle's corners, or else all those of its polygon, by where they lie in the triangle's plane.
void find_corners(const Geometry& geometry, const Triangle& triangle, bool is_whole,
                  std::vector<SharedCorner>& corners) {
    const glm::vec3 a = geometry.vertices[triangle.vertices[0]].position;
    const glm::vec3 b = geometry.vertices[triangle.vertices[1]].position;
    const glm::vec3 c = geometry.vertices[triangle.vertices[2]].position;
    corners = {{a, {1, 0, 0}}, {b, {0, 1, 0}}, {c, {0, 0, 1}}};
    if (!is_whole) return;
    corners.clear();
    const glm::mat3 to_plane = glm::inverse(glm::mat3(b - a, c - a, glm::cross(b - a, c - a)));
    const Polygon& polygon = geometry.polygons[triangle.polygon];
    for (const int vertex : std::span(geometry.corners).subspan(polygon.first_corner, polygon.corner_count)) {
        const glm::vec3 position = geometry.vertices[vertex].position;
        const glm::vec3 along = to_plane * (position - a);
        corners.push_back({position, {1 - along.x - along.y, along.x, along.y}});
    }
}

// The pipeline's target, with stage 8. It is the pipeline's `watch` too, to learn which piece and pixel are at hand.
class FaultyTarget {
public:
    FaultyState state;
    VisibilityBuffer buffer;
    Piece piece;

    FaultyTarget(const View& view, FaultyState faulty) : state(std::move(faulty)), view_(view) {
        buffer.pixels.resize(state.pixels.size());
    }

    void operator()(const ClipPolygon& /*polygon*/, const ScreenPolygon& /*screen*/) const {}

    void operator()(const ScreenPolygon& screen, const std::vector<Shares>& corners,
                    const std::vector<pipeline::Edge>& /*edges*/) {
        screen_ = &screen;
        corners_ = &corners;
        piece.is_front = screen.is_front;
        is_kept_ = false;
        if (!state.faults.depth_is_linear) return;
        with_linear_depth_ = screen;
        for (glm::vec3& point : with_linear_depth_.points) point.z = 1 / point.z;
    }

    void operator()(const pipeline::Span& span, const Shares& /*left*/, const Shares& /*right*/) {
        row_offset_ = state.pixels.in_span(span.y, span.first_x, span.first_x).first - span.first_x;
    }

    [[nodiscard]] bool passes(const pipeline::Fragment<glm::vec3>& fragment) const {
        const StageFaults& faults = state.faults;
        const Visible& stored = buffer.pixels[row_offset_ + fragment.x];
        if (faults.short_box && !is_in_box(fragment, *faults.short_box)) return false;
        const float depth = depth_of(fragment);
        const bool keeps_any = faults.near == Near::divide_to_back || faults.near == Near::divide_to_front;
        if (!keeps_any && ((depth < 0 && view_.perspective) || depth >= depth_at(view_, view_.farthest))) return false;
        if (stored.piece < 0 || faults.depth_test == StageFaults::DepthTest::none) return true;
        const Perturbation::Tie tie = state.perturbation.tie;
        if (tie != Perturbation::Tie::first && std::abs(depth - stored.depth) < 2e-4F * std::abs(depth))
            return tie == Perturbation::Tie::last || piece.is_front == (tie == Perturbation::Tie::front);
        const auto key = [&](float of) { return faults.near == Near::divide_to_back ? 1 / of : -of; };
        return faults.depth_test == StageFaults::DepthTest::nearest ? key(depth) > key(stored.depth)
                                                                    : key(depth) < key(stored.depth);
    }

    void write(const pipeline::Fragment<glm::vec3>& fragment, const glm::vec3& shares) {
        if (!std::exchange(is_kept_, true)) keep_piece();
        buffer.pixels[row_offset_ + fragment.x] = {static_cast<int>(buffer.pieces.size()) - 1, depth_of(fragment),
                                                   reordered(fragment, shares)};
    }

private:
    [[nodiscard]] bool is_in_box(const pipeline::Fragment<glm::vec3>& fragment,
                                 const StageFaults::ShortBox& box) const {
        const auto is_before_last = [&](int axis, int way, int pixel) {
            return ranges::any_of(screen_->points, [&](const glm::vec3& point) {
                return to_float(way * pixel + 1) <= to_float(way) * point[axis] + box.sample_at;
            });
        };
        return (!box.lacks_column || is_before_last(0, 1, fragment.x)) &&
               (box.row == 0 || is_before_last(1, box.row, fragment.y));
    }

    [[nodiscard]] bool orders_early() const { return state.faults.orders_early && screen_->points.size() == 3; }

    // The pixel's barycentric weights on the screen, as the corners get them.
    [[nodiscard]] glm::vec3 early_weights(const pipeline::Fragment<glm::vec3>& fragment) const {
        const std::vector<glm::vec3>& points = screen_->points;
        glm::vec3 weights;
        for (int i = 0; i < 3; ++i) {
            const int own = state.faults.order[i];
            const glm::vec2 pixel(fragment.x, fragment.y);
            weights[i] = static_cast<float>(pipeline::twice_area(pixel, points[(own + 1) % 3], points[(own + 2) % 3]) /
                                            screen_->twice_area);
        }
        return weights;
    }

    [[nodiscard]] glm::vec3 screen_zs() const {
        return {screen_->points[0].z, screen_->points[1].z, screen_->points[2].z};
    }

    [[nodiscard]] glm::vec3 reordered(const pipeline::Fragment<glm::vec3>& fragment, const glm::vec3& shares) const {
        const glm::ivec3& order = state.faults.order;
        if (!orders_early()) return {shares[order.x], shares[order.y], shares[order.z]};
        const glm::vec3 weights = early_weights(fragment) * (state.corrects_perspective ? screen_zs() : glm::vec3{1});
        const std::vector<Shares>& corners = *corners_;
        return glm::mat3(corners[0].values, corners[1].values, corners[2].values) * weights /
               (weights.x + weights.y + weights.z);
    }

    [[nodiscard]] float depth_of(const pipeline::Fragment<glm::vec3>& fragment) const {
        if (orders_early()) return depth_at(view_, glm::dot(early_weights(fragment), screen_zs()));
        if (state.faults.depth_is_linear && screen_->points.size() == 3)
            return pipeline::z_on_plane(with_linear_depth_, fragment.x, fragment.y);
        return depth_at(view_, static_cast<float>(fragment.z));
    }

    // With the plane of its shares, through three corners that are not in a line.
    void keep_piece() {
        const std::vector<glm::vec3>& points = screen_->points;
        std::size_t last = 2;
        while (last + 1 < points.size() && pipeline::twice_area(points[0], points[last - 1], points[last]) == 0) ++last;
        const auto over_w = [&](std::size_t i) {
            return (*corners_)[i].values * (state.corrects_perspective ? points[i].z : 1);
        };
        const glm::dmat2 sides(glm::dvec2(points[last - 1] - points[0]), glm::dvec2(points[last] - points[0]));
        const glm::mat2x3 slopes =
            glm::mat2x3(over_w(last - 1) - over_w(0), over_w(last) - over_w(0)) * glm::mat2(glm::inverse(sides));
        piece.origin = glm::vec2(points[0]) + state.sample;
        piece.at_origin = over_w(0);
        piece.per_x = slopes[0];
        piece.per_y = slopes[1];
        buffer.pieces.push_back(piece);
    }

    const View& view_;
    const ScreenPolygon* screen_ = nullptr;
    const std::vector<Shares>* corners_ = nullptr;
    ScreenPolygon with_linear_depth_;
    bool is_kept_ = false;  // The piece is among the buffer's.
    int row_offset_ = 0;    // From a pixel's x in the span at hand to its index in the set.
};

}  // namespace

VisibilityBuffer find_visible(const World& world, const StageFaults& faults,
                              const std::vector<std::vector<int>>& triangles, const PixelSet& pixels, glm::vec2 sample,
                              const Perturbation& perturbation) {
    FaultyTarget target(world.view, {world.view.state(world.settings.interpolation), faults, pixels, perturbation});
    FaultyState& state = target.state;
    state.sample = sample;
    state.scans_whole = faults.active_edges != ActiveEdges::right;
    std::vector<SharedCorner> corners;
    for (const Instance& instance : world.instances) {
        const Geometry& geometry = instance.geometry();
        const CarryShares program{world.view.clip_from_world * instance.world_from_normalized};
        state.is_mirrored = instance.mirrored;
        int last_polygon = -1;
        for (const int index : triangles[instance.index]) {
            const Triangle& triangle = geometry.triangles[index];
            if (std::exchange(last_polygon, triangle.polygon) == triangle.polygon && state.scans_whole) continue;
            const Surface& surface = world.surface_of(instance, geometry.polygons[triangle.polygon].submesh);
            state.culls_back = surface.cull(world.settings.cull) == Cull::back;
            state.culls_front = surface.cull(world.settings.cull) == Cull::front;
            target.piece = {&instance, &triangle, &surface};
            find_corners(geometry, triangle, state.scans_whole, corners);
            pipeline::draw(corners, program, target, target);
        }
    }
    return std::move(target.buffer);
}

}  // namespace scanline::diagnosis
