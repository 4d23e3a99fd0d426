#include "study/steps/volume_steps.h"

#include "base/ranges.h"
#include "base/text.h"
#include "draw/inks.h"
#include "draw/pictures.h"
#include "pipeline/shadow_volume.h"
#include "render/shadows/shadow_volume.h"
#include "study/explain/sketch.h"
#include "study/steps/scan_sums.h"

namespace scanline {
namespace {

constexpr std::size_t most_polygons = 12;

struct SweptEdge {
    std::array<Vec3, 2> ends;
    std::array<Vec3, 2> away;  // From the light, as long as the caster's radius.
};

std::vector<SweptEdge> silhouettes(const World& world) {
    const LightSource& light = world.lights[0];
    const std::vector<Casting> casting = casting_for(world, light);
    std::vector<SweptEdge> edges;
    for (const Instance& instance : world.instances) {
        if (casting[instance.index] == Casting::none) continue;
        for (const SilhouetteEdge& edge : silhouette_of(instance, light, casting[instance.index])) {
            SweptEdge& swept = edges.emplace_back();
            for (int i = 0; i < 2; ++i) {
                const Vec3 end = transform_point(instance.world_from_normalized,
                                                 instance.geometry().vertices[edge.vertices[i]].position);
                const Vec3 away = pipeline::at_infinity({end, 1}, light.place());
                swept.ends[i] = world.space.to_world(end);
                swept.away[i] = glm::normalize(away + 1e-30) * instance.bounds.radius() * world.space.unit;
            }
        }
    }
    return edges;
}

// The middle of the shadow, among the pixels where the counting has most to show but is still short.
std::optional<glm::ivec2> telling_pixel(const TracePass& pass) {
    Image<int> tallies(pass.step.width, pass.step.height, 3);  // Polygons met, those counted, and the count.
    for (const TraceSpan& span : pass.spans) {
        for (int x = span.first_x; x < span.end_x; ++x) {
            const int count = pass.fragments[span.first_fragment + x - span.first_x].count;
            ++tallies.at(x, span.y, 0);
            tallies.at(x, span.y, 1) += count != 0 ? 1 : 0;
            tallies.at(x, span.y, 2) += count;
        }
    }
    std::pair<double, std::optional<glm::ivec2>> best{0, std::nullopt};
    for (int y = 0; y < tallies.height(); ++y) {
        for (int first = 0, end = 0; first < tallies.width(); first = end) {
            while (end < tallies.width() && tallies.at(end, y, 1) == tallies.at(first, y, 1) &&
                   tallies.at(end, y, 2) == tallies.at(first, y, 2))
                ++end;
            const int x = (first + end) / 2;
            if (tallies.at(x, y, 2) == 0) continue;
            const double merit = (end - first) * std::pow(std::min(tallies.at(x, y, 1), 3), 2) /
                                 (static_cast<std::size_t>(tallies.at(x, y, 0)) > most_polygons ? 100 : 1);
            if (merit > best.first) best = {merit, glm::ivec2(x, y)};
        }
    }
    return best.second;
}

}  // namespace

void add_silhouette_steps(StageBook& book) {
    const std::vector<SweptEdge> edges = silhouettes(book.world);
    Scene model = in_clay(book.scene, 0.55);
    resize(model, book.size);
    model.render.shading = Shading::flat;
    model.render.ambient = Color{0.08};
    model.lights = {book.scene.lights[book.world.lights[0].light]};
    Sketch outlined(book.renderer, model, book.scale);
    for (const SweptEdge& edge : edges) outlined.line(edge.ends[0], edge.ends[1], {glow::yellow, 2.5});
    const std::string count = count_of(std::ssize(edges), "silhouette edge");
    book.add_step(
        "Each triangle either faces the light or does not. The silhouette (yellow) is the edges between the two kinds, "
        "and any open edge. It is faint where it is hidden.",
        count, paint(Sketch(outlined).finish()));

    for (const double length : {0.25, 1.0, 4.0}) {
        Sketch sketch = outlined;
        const double opacity = std::clamp(150.0 / static_cast<double>(edges.size() + 1), 0.1, 0.9);
        for (const SweptEdge& edge : edges) {
            const std::array far{edge.ends[0] + length * edge.away[0], edge.ends[1] + length * edge.away[1]};
            sketch.line(edge.ends[0], far[0], {glow::cyan, 1.2, opacity});
            sketch.line(far[0], far[1], {glow::cyan, 1.2});
        }
        book.add_step(length < 4 ? "Each of those edges is extruded: its two ends move straight away from the light, "
                                   "and it sweeps out a quad."
                                 : "The quads go on to infinity, through whatever lies in their way. They are the "
                                   "walls of the shadow volume.",
                      count + ", and as many quads", paint(sketch.finish()));
    }
    book.stages.back().text += " Step on to see them built.";
}

void add_counting_steps(StageBook& book, const TracePass& pass, const Picture& picture) {
    const std::optional<glm::ivec2> pixel = telling_pixel(pass);
    if (!pixel) return;
    std::vector<int> fragments = pass.fragments_at(*pixel);
    const auto all = static_cast<int>(fragments.size());
    if (fragments.size() > most_polygons) fragments.erase(fragments.begin() + most_polygons - 1, fragments.end() - 1);
    for (const int fragment : fragments) {
        const int polygon = pass.spans[pass.span_of_fragment(fragment)].polygon;
        const Color ink = pass.polygons[polygon].front_facing ? glow::green : glow::red;
        Drawing page{book.size, glow::night};
        page.pixels({{0, 0}, book.size}, picture);
        for (int span = pass.polygons[polygon].first_span; span < pass.end_span(polygon); ++span) {
            const TraceSpan& run = pass.spans[span];
            page.fill({Vec2(run.first_x, run.y) * Vec2(book.zoom), Vec2(run.end_x - run.first_x, 1) * Vec2(book.zoom)},
                      ink, 0.4);
        }
        const Vec2 at = (Vec2(*pixel) + 0.5) * Vec2(book.zoom);
        page.outline({at - 6 * book.scale, Vec2(12 * book.scale)}, {glow::white, 2.5 * book.scale});
        const auto number = ranges::count_if(pass.fragments_at(*pixel), [&](int other) { return other <= fragment; });
        book.add_step(
            concat("Each quad is drawn as triangles, green if they face the eye and red if not. At the marked pixel: ",
                   running_count_text(pass, fragment),
                   number == all ? " That is not 0, so the point is inside a volume." : ""),
            concat("polygon ", number, " of the ", all, " that cover pixel ", pixel->x, ',', pixel->y), paint(page));
    }
    book.stages.back().text += " Step on to follow one pixel's count.";
}

}  // namespace scanline
