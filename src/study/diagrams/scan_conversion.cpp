// Scan conversion on a grid so coarse that each pixel can be seen. The spans are the textbook engine's own.
#include "base/ranges.h"
#include "io/image/buffers.h"
#include "render/scene/camera.h"
#include "study/diagrams/canvas.h"
#include "study/explain/explain.h"
#include "study/steps/trace.h"

namespace scanline {
namespace {

constexpr glm::ivec2 grid_size{16, 12};
constexpr double cell = 20;
constexpr std::array edge_inks{slope_ink, response_ink, green_ink};

Vec2 on_grid(const Vec2& in_frame) {
    return Vec2(8, 8) + in_frame * cell;
}

void fill_cell(Canvas& canvas, glm::ivec2 pixel, const Color& ink) {
    canvas.page.fill({on_grid(pixel), Vec2(cell)}, ink);
}

void draw_grid(Canvas& canvas) {
    for (int x = 0; x <= grid_size.x; ++x)
        canvas.page.line({on_grid({x, 0}), on_grid({x, grid_size.y})}, {edge_ink, 1, 0.25});
    for (int y = 0; y <= grid_size.y; ++y)
        canvas.page.line({on_grid({0, y}), on_grid({grid_size.x, y})}, {edge_ink, 1, 0.25});
    for (int i = 0; i < grid_size.x * grid_size.y; ++i)
        canvas.page.dot(on_grid(Vec2(i % grid_size.x, i / grid_size.x) + 0.5), 1.5, label_ink);
}

Color pale(int polygon) {
    return glm::mix(id_color(polygon), Color{1}, 0.35);
}

// The scene's polygons, on that grid.
struct CoarseFrame {
    explicit CoarseFrame(Canvas& canvas, Polygons polygons = Polygons::split)
        : pixel(canvas.pixel * grid_size / canvas.scene.render.size) {
        Scene scene = traceable(canvas.sampled_once());
        resize(scene, grid_size);
        scene.render.polygons = polygons;
        scene.render.shadows = Shadows::none;
        pass = record_trace(canvas.renderer, scene).color_pass();
        for (int i = 0; i < std::ssize(pass.polygons); ++i) {
            if (pass.polygons[i].fate == Fate::drawn && pass.corners_of(i).size() > 2) drawn.push_back(i);
        }
        if (drawn.empty() || drawn.size() > 24) fail("the scene must show from 1 to 24 polygons, not ", drawn.size());
    }

    void outline(Canvas& canvas, int polygon) const {
        const std::span<const TraceCorner> corners = pass.corners_of(polygon);
        for (std::size_t i = 0; i < corners.size(); ++i)
            canvas.page.line_within(on_grid(corners[i].screen), on_grid(corners[(i + 1) % corners.size()].screen),
                                    {intensity_ink, 1.4});
    }

    void name_corners(Canvas& canvas, int polygon) const {
        const std::span<const TraceCorner> corners = pass.corners_of(polygon);
        for (int i = 0; i < std::ssize(corners); ++i) {
            const Vec2 at = corners[i].screen;
            const Vec2 outward = glm::normalize(at - Vec2(grid_size) / 2.0 + 1e-9);
            canvas.write(glm::clamp(on_grid(at) + 11.0 * outward, 9.0, 391.0), corner_name(i), intensity_ink,
                         Anchor::middle, true);
        }
    }

    glm::ivec2 pixel;
    TracePass pass;
    std::vector<int> drawn;
};

// Twice the area of a, b and p. It is positive on the inside of a side that runs counter-clockwise as seen.
double edge_function(const Vec2& a, const Vec2& b, const Vec2& p) {
    return (b.y - a.y) * (p.x - a.x) - (b.x - a.x) * (p.y - a.y);
}

// For each corner, the edge function of the side across from it.
struct EdgeValues {
    Vec3 values{0};
    bool is_inside = true;

    EdgeValues(std::span<const TraceCorner> corners, glm::ivec2 pixel) {
        const bool is_clockwise = edge_function(corners[0].screen, corners[1].screen, corners[2].screen) < 0;
        for (int i = 0; i < 3; ++i) {
            const Vec2 a = corners[(i + (is_clockwise ? 2 : 1)) % 3].screen;
            const Vec2 b = corners[(i + (is_clockwise ? 1 : 2)) % 3].screen;
            values[i] = edge_function(a, b, Vec2(pixel) + 0.5) + 0;
            const bool is_top_or_left = b.y > a.y || (b.y == a.y && b.x < a.x);
            is_inside = is_inside && (values[i] > 0 || (values[i] == 0 && is_top_or_left));
        }
    }
};

}  // namespace

// Bresenham (1965): along the longer axis, an integer error says when to step along the other.
void draw_line_pixels(Canvas& canvas) {
    const Vec2 way{std::sin(glm::radians(canvas.angle)), std::cos(glm::radians(canvas.angle))};
    const glm::ivec2 run = glm::round(way * std::min(13 / std::max(way.x, 1e-9), 9 / way.y));
    const int major = run.x >= run.y ? 0 : 1;
    const auto place = [](glm::ivec2 step) { return glm::ivec2(1 + step.x, grid_size.y - 2 - step.y); };
    std::vector<std::pair<glm::ivec2, int>> steps;
    glm::ivec2 step{0};
    for (int error = 0; step[major] <= run[major]; ++step[major]) {
        steps.emplace_back(place(step), error);
        error += 2 * run[1 - major];
        if (error <= run[major]) continue;
        ++step[1 - major];
        error -= 2 * run[major];
    }
    for (const auto& [pixel, error] : steps) fill_cell(canvas, pixel, pale(0));
    draw_grid(canvas);
    canvas.page.line({on_grid(Vec2(place({0, 0})) + 0.5), on_grid(Vec2(place(run)) + 0.5)}, {response_ink, 1.6});
    for (const auto& [pixel, error] : steps)
        canvas.page.text(on_grid(Vec2(pixel) + (major == 0 ? Vec2(0.5, -0.25) : Vec2(-0.5, 0.7))),
                         std::to_string(error), {10, intensity_ink, Anchor::middle});
    canvas.caption(concat(run.x, " across and ", run.y, " up. Each pixel adds ", 2 * run[1 - major],
                          " to the error. Past ", run[major], ", the line steps ", major == 0 ? "up" : "right", " and ",
                          2 * run[major], " is taken off."));
}

void draw_edge_table(Canvas& canvas) {
    const CoarseFrame frame(canvas, Polygons::whole);
    const int polygon = frame.drawn[0];
    const int row = frame.pixel.y;
    std::string spans;
    for (const TraceSpan& span : frame.pass.spans) {
        if (span.polygon != polygon || span.y > row) continue;
        for (int x = span.first_x; x < span.end_x; ++x)
            fill_cell(canvas, {x, span.y}, span.y == row ? band_ink : pale(0));
        if (span.y == row) spans += concat(spans.empty() ? "" : " and ", span.first_x, " to ", span.end_x - 1);
    }
    draw_grid(canvas);
    frame.outline(canvas, polygon);
    canvas.page.line({on_grid({0, row + 0.5}), on_grid({grid_size.x, row + 0.5})}, {light_ink, 1.2});
    Vec2 entry{334, 16};
    canvas.write(entry, "edge: rows", label_ink, Anchor::start);
    std::string crossings;
    std::multimap<double, std::string> active;
    for (const EdgeStep& edge : frame.pass.edges_of(polygon)) {
        const std::string name = corner_name(edge.top_corner) + corner_name(edge.bottom_corner);
        const bool is_active = edge.first_row <= row && row < edge.end_row;
        canvas.write(entry += Vec2(0, 18), concat(name, ": ", edge.first_row, "–", edge.end_row - 1),
                     is_active ? response_ink : label_ink, Anchor::start);
        if (!is_active) continue;
        const std::span<const TraceCorner> corners = frame.pass.corners_of(polygon);
        const double x = edge.x + (row - edge.first_row) * edge.slope;
        canvas.page.line_within(on_grid(corners[edge.top_corner].screen), on_grid(corners[edge.bottom_corner].screen),
                                {response_ink, 2.4});
        canvas.page.dot(on_grid({x, row + 0.5}), 3.5, response_ink);
        active.emplace(x, name);
    }
    frame.name_corners(canvas, polygon);
    for (const auto& [x, name] : active) crossings += concat(crossings.empty() ? "" : ", ", format_fixed(x, 1));
    canvas.caption(active.empty() ? concat("No edge is active in row ", row, '.')
                                  : concat("Row ", row, " has ", active.size(), " active edges, at x = ", crossings,
                                           ". In pairs, they hold ",
                                           spans.empty() ? "no pixel's centre" : "pixels " + spans, '.'));
}

void draw_spans(Canvas& canvas) {
    const CoarseFrame frame(canvas);
    Image<int> times(grid_size.x, grid_size.y);
    for (const TraceSpan& span : frame.pass.spans) {
        for (int x = span.first_x; x < span.end_x; ++x) {
            fill_cell(canvas, {x, span.y}, pale(span.polygon));
            ++times.at(x, span.y);
        }
    }
    draw_grid(canvas);
    int ties = 0;
    for (const int polygon : frame.drawn) frame.outline(canvas, polygon);
    for (int i = 0; i < grid_size.x * grid_size.y; ++i) {
        const glm::ivec2 pixel{i % grid_size.x, i / grid_size.x};
        const auto is_on_side = [&](int polygon) {
            const Vec3 values = EdgeValues(frame.pass.corners_of(polygon), pixel).values;
            return std::min({values.x, values.y, values.z}) == 0;
        };
        if (ranges::none_of(frame.drawn, is_on_side)) continue;
        canvas.page.dot(on_grid(Vec2(pixel) + 0.5), 3.5, response_ink);
        ++ties;
    }
    const auto twice = ranges::count_if(times.values(), [](int count) { return count > 1; });
    canvas.caption(concat(
        "The spans cover ", count_of(std::ssize(times.values()) - ranges::count(times.values(), 0), "pixel"), ", and ",
        twice == 0 ? "none" : std::to_string(twice), " twice. Centres that lie exactly on a side (red): ", ties, '.'));
}

void draw_edge_functions(Canvas& canvas) {
    const CoarseFrame frame(canvas);
    int inside = 0;
    int unlike = 0;
    int chosen = frame.drawn[0];
    for (const int polygon : frame.drawn) {
        for (int i = 0; i < grid_size.x * grid_size.y; ++i) {
            const glm::ivec2 pixel{i % grid_size.x, i / grid_size.x};
            const auto is_own = [&](int fragment) {
                return frame.pass.spans[frame.pass.span_of_fragment(fragment)].polygon == polygon;
            };
            const EdgeValues edges(frame.pass.corners_of(polygon), pixel);
            unlike += edges.is_inside != ranges::any_of(frame.pass.fragments_at(pixel), is_own) ? 1 : 0;
            if (!edges.is_inside) continue;
            ++inside;
            if (pixel == frame.pixel) chosen = polygon;
            const Vec3 weights = edges.values / (edges.values.x + edges.values.y + edges.values.z);
            fill_cell(canvas, pixel,
                      glm::mix(weights.x * edge_inks[0] + weights.y * edge_inks[1] + weights.z * edge_inks[2], Color{1},
                               0.35));
        }
    }
    draw_grid(canvas);
    for (const int polygon : frame.drawn) frame.outline(canvas, polygon);
    frame.name_corners(canvas, chosen);
    canvas.page.outline({on_grid(frame.pixel), Vec2(cell)}, {intensity_ink, 2.5});
    const EdgeValues own(frame.pass.corners_of(chosen), frame.pixel);
    const double sum = own.values.x + own.values.y + own.values.z;
    for (int i = 0; i < 3; ++i) {
        canvas.write({334, 22 + 62 * i}, concat("E for ", corner_name(i)), edge_inks[i], Anchor::start);
        canvas.write({334, 38 + 62 * i}, format_fixed(own.values[i], 1), edge_inks[i], Anchor::start, true);
        if (own.is_inside)
            canvas.write({334, 54 + 62 * i}, concat("w = ", format_fixed(own.values[i] / sum, 2)), edge_inks[i],
                         Anchor::start);
    }
    canvas.caption(
        concat("The marked pixel is ", own.is_inside ? "inside" : "outside", ". Edge functions cover ",
               count_of(inside, "pixel"), ", and ",
               unlike == 0 ? "the spans cover the very same ones." : concat(unlike, " differ from the spans'.")));
}

}  // namespace scanline
