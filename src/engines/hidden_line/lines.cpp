#include "engines/hidden_line/lines.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

#include "core/color.h"
#include "engines/hidden_line/appel.h"
#include "engines/hidden_line/roberts.h"
#include "scene/setting.h"

namespace scanline::lines {
namespace {

constexpr double shortest = 0.01;  // In pixels. Shorter stretches are only rounding.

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
    std::ranges::sort(hidden, {}, &Interval::from);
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
    tbb::parallel_for(std::size_t{0}, edges.size(),
                      [&](std::size_t i) { parts[i] = split(edges[i], algorithm.hidden_parts(edges[i])); });
    std::vector<Segment> segments;
    for (const std::vector<Segment>& part : parts) segments.insert(segments.end(), part.begin(), part.end());
    return segments;
}

// Joins segments end to end, so that dashes run on along a curve of short edges.
std::vector<std::vector<Vec2>> chains_of(const std::vector<Segment>& segments, bool hidden) {
    using Place = std::pair<long, long>;
    const auto place = [](const Vec2& point) {
        return Place(std::lround(point.x / shortest), std::lround(point.y / shortest));
    };
    std::multimap<Place, std::size_t> ends;
    std::vector<bool> is_taken(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
        is_taken[i] = segments[i].hidden != hidden;
        if (!is_taken[i]) ends.insert({{place(segments[i].from), i}, {place(segments[i].to), i}});
    }
    const auto grow = [&](std::vector<Vec2>& chain) {
        for (auto next = ends.find(place(chain.back())); next != ends.end(); next = ends.find(place(chain.back()))) {
            const std::size_t i = next->second;
            ends.erase(next);
            if (is_taken[i]) continue;
            is_taken[i] = true;
            chain.push_back(place(segments[i].from) == place(chain.back()) ? segments[i].to : segments[i].from);
        }
    };
    std::vector<std::vector<Vec2>> chains;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (is_taken[i]) continue;
        is_taken[i] = true;
        std::vector<Vec2>& chain = chains.emplace_back(std::vector{segments[i].to, segments[i].from});
        grow(chain);
        std::ranges::reverse(chain);
        grow(chain);
    }
    return chains;
}

}  // namespace

std::vector<Segment> find_segments(const Scene& scene, const World& world) {
    if (world.settings.visibility == Visibility::appel) return segments_by<Appel>(world);
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        if (is_convex(world.instances[i])) continue;
        const Object& object = scene.objects[i];
        const Setting<Object>& shape = find_setting<Object>("shape");
        fail("object ", i, " (", object.shape ? format_value(shape, shape.get(object)) : object.mesh_file,
             ") is not a closed convex polyhedron, which Roberts' algorithm needs; Appel's takes any mesh: use "
             "--visibility appel");
    }
    return segments_by<Roberts>(world);
}

Drawing draw_segments(const std::vector<Segment>& segments, const RenderSettings& settings) {
    Drawing drawing{settings.size, shown_color(settings.background, settings.gamma), settings.transparent};
    const Color ink{luminance(drawing.paper) > 0.45 ? 0.0 : 1.0};
    const double scale = std::max(1.0, settings.size.y / 720.0) * (settings.lines == Lines::all ? 0.65 : 1);
    if (settings.hidden == Hidden::dashed) {
        for (std::vector<Vec2>& chain : chains_of(segments, true))
            drawing.line(std::move(chain), {glm::mix(ink, drawing.paper, 0.5), scale, 1, 5 * scale});
    }
    for (std::vector<Vec2>& chain : chains_of(segments, false)) drawing.line(std::move(chain), {ink, 1.7 * scale});
    return drawing;
}

}  // namespace scanline::lines
