#include "render/engines/hidden_line/lines.h"

#include <atomic>

#include <algorithm>

#include "base/parallel.h"
#include "base/ranges.h"
#include "render/engines/hidden_line/appel.h"
#include "render/engines/hidden_line/roberts.h"
#include "schema/setting.h"

namespace scanline::lines {
namespace {

// Cuts the edge into stretches that are by turns seen and hidden.
std::vector<Segment> split(const DrawnEdge& edge, std::vector<Interval> hidden) {
    const Vec2 from = Vec2(edge.on_screen[0]) + 0.5;
    const Vec2 to = Vec2(edge.on_screen[1]) + 0.5;
    const double least = shortest / glm::distance(from, to);
    std::vector<Segment> segments;
    double reached = 0;
    const auto extend = [&](double end, bool is_hidden) {
        if (end - reached < least) return;
        if (segments.empty() || segments.back().hidden != is_hidden)
            segments.push_back({glm::mix(from, to, reached), {}, is_hidden, edge.object});
        segments.back().to = glm::mix(from, to, reached = end);
    };
    ranges::sort(hidden, {}, &Interval::from);
    for (const Interval& interval : hidden) {
        extend(interval.from, false);
        extend(interval.to, true);
    }
    extend(1, false);
    if (!segments.empty()) segments.back().to = to;
    return segments;
}

template <class Algorithm>
std::vector<Segment> segments_by(const World& world) {
    const std::vector<DrawnEdge> edges = edges_to_draw(world);
    const Algorithm algorithm(world);
    std::vector<std::vector<Segment>> parts(edges.size());
    std::atomic<int> done = 0;
    parallel_for(static_cast<int>(edges.size()), [&](int i) {
        parts[i] = split(edges[i], algorithm.hidden_parts(edges[i]));
        world.report_progress(++done / static_cast<double>(edges.size()));
    });
    std::vector<Segment> segments;
    for (const std::vector<Segment>& part : parts) segments.insert(segments.end(), part.begin(), part.end());
    return segments;
}

}  // namespace

std::vector<Segment> find_segments(const Scene& scene, const World& world) {
    if (world.settings.visibility == Visibility::appel) return segments_by<Appel>(world);
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        const PreparedMesh& mesh = *world.instances[i].mesh;
        // A copy is convex if its original is all of a convex mesh.
        const auto is_whole = [&](const PreparedMesh& original) {
            return original.geometry.triangles.size() == mesh.geometry.triangles.size();
        };
        if (is_convex(world.instances[i]) && ranges::all_of(mesh.originals, is_whole)) continue;
        const Object& object = scene.objects[i];
        const Setting<Object>& shape = find_setting<Object>("shape");
        fail("object ", i, " (", object.shape ? format_value(shape, shape.get(object)) : object.mesh_file,
             ") is not a closed convex polyhedron, which Roberts' algorithm needs; Appel's takes any mesh: use "
             "visibility = appel");
    }
    return segments_by<Roberts>(world);
}

}  // namespace scanline::lines
