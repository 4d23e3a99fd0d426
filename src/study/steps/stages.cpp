// The pipeline's own stages, from a recording.
#include "study/steps/stages.h"

#include "base/color.h"
#include "base/ranges.h"
#include "draw/inks.h"
#include "io/image/buffers.h"
#include "study/explain/explain.h"
#include "study/steps/normal_steps.h"
#include "study/steps/shading_stages.h"

namespace scanline {
namespace {

class PipelineStages {
public:
    PipelineStages(StageBook& book, const Recording& recording)
        : book_(book),
          scene_(recording.scene),
          pass_(recording.trace.color_pass()),
          frame_(recording.frame),
          choice_(recording.choice) {
        for (const int piece : pieces_of_face(pass_, choice_)) {
            if (chosen_ < 0 || span_count(piece) > span_count(chosen_)) chosen_ = piece;
        }
    }

    void add() {
        book_.add_transform(true);
        add_clipping();
        add_projection();
        add_culling();
        if (scene_.render.shading != Shading::phong) add_lit_points();
        add_edge_table();
        add_spans();
        add_interpolation();
        add_depth();
    }

private:
    [[nodiscard]] int span_count(int polygon) const {
        return pass_.end_span(polygon) - pass_.polygons[polygon].first_span;
    }

    template <class Test>
    [[nodiscard]] std::string count_polygons(const Test& test, const std::string& noun = "") const {
        return count_of(
            ranges::count_if(pass_.polygons,
                             [&](const TracePolygon& polygon) { return polygon.piece == 0 && test(polygon); }),
            noun);
    }

    [[nodiscard]] std::string count_fate(Fate fate, const std::string& noun = "") const {
        return count_polygons([&](const TracePolygon& polygon) { return polygon.fate == fate; }, noun);
    }

    [[nodiscard]] long long covered_pixels() const {
        return ranges::count_if(frame_.object.values(), [](int id) { return id >= 0; });
    }

    [[nodiscard]] std::string unit() const {
        const auto has_points_or_lines = [](const Instance& instance) {
            return !instance.geometry().points_and_lines.empty();
        };
        if (ranges::any_of(book_.world.instances, has_points_or_lines)) return "primitive";
        return scene_.render.polygons == Polygons::whole ? "polygon" : "triangle";
    }

    // Fainter where polygons are small, so that a dense mesh does not become a solid patch.
    template <class InkOf>
    void draw_outlines(Drawing& page, const InkOf& ink_of, double shrink = 1) const {
        const Vec2 middle = Vec2(book_.size) / 2.0;
        for (int i = 0; i < std::ssize(pass_.polygons); ++i) {
            const std::optional<Color> ink = ink_of(pass_.polygons[i], i);
            if (!ink || pass_.corners_of(i).empty()) continue;
            std::vector<Vec2> points;
            for (const TraceCorner& corner : pass_.corners_of(i))
                points.push_back(middle + (Vec2(corner.screen) * Vec2(book_.zoom) - middle) * shrink);
            if (points.size() == 1) page.dot(points[0], 1, *ink);
            points.push_back(points[0]);
            const double size =
                glm::distance(points[0], points[1]) + glm::distance(points[1], points[2 % points.size()]);
            page.line(std::move(points), {*ink, 1, std::clamp(size / 70, 0.03, 0.75)});
        }
    }

    [[nodiscard]] bool crosses_frame(int polygon) const {
        return ranges::any_of(pass_.corners_of(polygon), [&](const TraceCorner& corner) {
            return glm::clamp(corner.screen, glm::vec2{0}, glm::vec2(scene_.render.size)) != corner.screen;
        });
    }

    void add_clipping() {
        constexpr double shrink = 0.6;
        Drawing page{book_.size, glow::night};
        long long crossing = 0;
        const auto ink_of = [&](const TracePolygon& polygon, int i) {
            if (polygon.fate == Fate::outside) return std::optional(glow::grey);
            if (polygon.was_clipped) return std::optional(glow::red);
            if (!crosses_frame(i)) return std::optional(glow::green);
            ++crossing;
            return std::optional(glow::amber);
        };
        draw_outlines(page, ink_of, shrink);
        page.outline({Vec2(book_.size) * (1 - shrink) / 2.0, Vec2(book_.size) * shrink}, {glow::white, 2});
        book_.add(2,
                  "The white box is the frame. What lies wholly outside the frustum is dropped (grey). What crosses "
                  "the near plane, or reaches "
                  "very far past the frame, is cut (red). What only crosses the frame's edge (amber) needs no cutting: "
                  "its spans stop there.",
                  {count_fate(Fate::outside, unit()) + " outside",
                   count_polygons([](const TracePolygon& p) { return p.was_clipped; }) + " cut",
                   count_of(crossing, "") + " over the edge"},
                  paint(page));
    }

    void add_projection() {
        Drawing page{book_.size, glow::night};
        const auto is_left = [](const TracePolygon& polygon) { return polygon.fate != Fate::outside; };
        draw_outlines(page, [&](const TracePolygon& polygon, int) {
            return is_left(polygon) ? std::optional(Color{0.75, 0.85, 1}) : std::nullopt;
        });
        book_.add(
            3,
            "Dividing by w puts each corner on the screen, where it snaps to 1/256 of a pixel. Nothing is hidden yet.",
            {count_polygons(is_left, unit())}, paint(page));
    }

    void add_culling() {
        Drawing page{book_.size, glow::night};
        const auto faces = [](const TracePolygon& polygon, bool front) {
            return polygon.fate <= Fate::culled && polygon.front_facing == front;
        };
        for (const bool front : {false, true}) {
            draw_outlines(page, [&](const TracePolygon& polygon, int) {
                return faces(polygon, front) ? std::optional(front ? glow::green : glow::red) : std::nullopt;
            });
        }
        constexpr std::array endings{"With cull = back those would be dropped here; now the z-buffer has to hide them.",
                                     "The red ones are dropped here.", "The green ones are dropped here."};
        book_.add(
            4,
            concat(
                "Corners that run counter-clockwise on the screen face the eye (green); the others face away (red). ",
                scene_.render.cull == Cull::none && !ranges::all_of(book_.world.instances, &Instance::double_sided)
                    ? "Back faces are dropped where their material is not double-sided."
                    : endings[static_cast<int>(scene_.render.cull)]),
            {count_polygons([&](const TracePolygon& p) { return faces(p, true); }, unit()) + " facing the eye",
             count_polygons([&](const TracePolygon& p) { return faces(p, false); }) + " facing away",
             count_fate(Fate::culled) + " culled", count_fate(Fate::no_area) + " with no area"},
            paint(page));
    }

    // In flat shading, a corner's position is not where it was lit.
    [[nodiscard]] std::optional<Vec2> flat_point(const TracePolygon& polygon) const {
        const Instance& instance = book_.world.instances[polygon.object];
        const Bulk<Polygon>& all = instance.geometry().polygons;
        auto own = ranges::upper_bound(all, polygon.face - 1, {}, &Polygon::face);
        if (own == all.end() || own->face != polygon.face) own = ranges::find(all, polygon.face, &Polygon::face);
        const Vec4 clip = instance.clip_from_normalized(book_.world.view).exact *
                          Vec4(instance.flat_vertices[own - all.begin()].position, 1);
        return clip.w > 0 ? std::optional(Vec2(clip) / clip.w + 0.5) : std::nullopt;
    }

    void add_lit_points() {
        const bool flat = scene_.render.shading == Shading::flat;
        std::vector<bool> is_seen(pass_.polygons.size());
        for (const TraceSpan& span : pass_.spans) {
            for (int x = span.first_x; x < span.end_x; ++x) {
                if (pass_.fragments[span.first_fragment + x - span.first_x].depth == frame_.depth.at(x, span.y))
                    is_seen[span.polygon] = true;
            }
        }
        Drawing page{book_.size, glow::night};
        draw_outlines(
            page, [&](const TracePolygon&, int i) { return is_seen[i] ? std::optional(glow::grey) : std::nullopt; });
        const double spacing = book_.zoom * std::sqrt(static_cast<double>(covered_pixels()) /
                                                      static_cast<double>(ranges::count(is_seen, true) + 1));
        for (int i = 0; i < std::ssize(is_seen); ++i) {
            if (!is_seen[i]) continue;
            const bool has_one_point = flat && pass_.corners_of(i).size() > 2;
            for (const TraceCorner& corner : pass_.corners_of(i)) {
                const std::optional<Vec2> at = has_one_point ? flat_point(pass_.polygons[i]) : Vec2(corner.screen);
                if (at)
                    page.dot(*at * Vec2(book_.zoom), std::clamp(spacing / 4, 1.0, 10.0),
                             shown_color(corner.values.intensity, scene_.render.gamma));
            }
        }
        book_.add(flat ? "lit-polygons" : "lit-corners", flat ? "The polygons are lit" : "The corners are lit",
                  concat(flat ? "Flat shading lights one point of each polygon, and gives all its corners that colour."
                              : "Gouraud shading lights only the corners, and from here on carries just their colours.",
                         " Only those that will be seen are shown, before any texture or shadow."),
                  {count_of(ranges::count(is_seen, true), "visible " + unit())}, paint(page));
    }

    [[nodiscard]] std::string chosen_name() const {
        return concat(unit() == "polygon" ? "face " : "a triangle of face ", choice_.face, " of object ",
                      choice_.object);
    }

    void add_without_polygon(int number) {
        book_.add(
            number,
            "No polygon covers a pixel here. Lines and points need no edge table: each is walked from pixel to pixel.",
            {"no polygon"}, frame_.picture);
    }

    void add_edge_table() {
        if (chosen_ < 0) return add_without_polygon(5);
        const bool is_wide = book_.size.x > book_.size.y;
        const double s = book_.scale;
        const std::span<const EdgeStep> edges =
            pass_.edges_of(chosen_).first(std::min<std::size_t>(pass_.edges_of(chosen_).size(), 8));
        const Vec2 table{std::min<double>(330 * s, book_.size.x), (2.0 + static_cast<double>(edges.size())) * 24 * s};
        const glm::ivec2 left =
            glm::max(Vec2(book_.size) - table * (is_wide ? Vec2(1, 0) : Vec2(0, 1)), Vec2(book_.size) / 3.0 + 1.0);
        Drawing page{book_.size, glow::night};
        page.place({0, 0}, draw_polygon(scanned_polygon(pass_, chosen_, -1),
                                        Picture(pass_.step.width, pass_.step.height, 4), left, s));
        Vec2 at = is_wide ? Vec2(left.x, (book_.size.y - table.y) / 2) : Vec2((book_.size.x - table.x) / 2, left.y);
        const auto write = [&](const std::array<std::string, 4>& cells, const Color& ink) {
            constexpr std::array ends{50, 160, 245, 318};
            at.y += 24 * s;
            for (int i = 0; i < 4; ++i) page.text(at + Vec2(ends[i] * s, 0), cells[i], {15 * s, ink, Anchor::end});
        };
        write({"edge", "rows", "first x", "dx/dy"}, glow::amber);
        for (const EdgeStep& edge : edges) {
            write({corner_name(edge.top_corner) + corner_name(edge.bottom_corner),
                   concat(edge.first_row, " to ", edge.end_row - 1), format_fixed(edge.x, 2),
                   format_fixed(edge.slope, 3)},
                  glow::white);
        }
        book_.add(5,
                  concat("For each side of a polygon: the rows whose centres it crosses, where it crosses the first, "
                         "and how far that moves for each row. This is ",
                         chosen_name(), ", magnified."),
                  {count_of(std::ssize(pass_.edges), "edge") + " in all the frame's tables"}, paint(page));
    }

    void add_spans() {
        const bool has_room = book_.zoom >= 4;
        Picture picture = paint({book_.size, glow::night});
        for (const TraceSpan& span : pass_.spans) {
            const Color ink = id_color(span.polygon) * (has_room || span.y % 4 == 0 ? 1 : 0.55);
            for (int x = span.first_x; (has_room || span.y % 4 < 2) && x < span.end_x; ++x) {
                if (!pass_.fragments[span.first_fragment + x - span.first_x].passed) continue;
                for_pixels(picture, Vec2(x, span.y) * Vec2(book_.zoom),
                           Vec2(x + 1, span.y + (has_room ? 0.75 : 1)) * Vec2(book_.zoom),
                           [&](int i, int j) { set_pixel(picture, i, j, ink); });
            }
        }
        book_.add(
            6,
            concat("On each row, the pixels between a polygon's left and right edges make a span. Here each ", unit(),
                   " has a colour, and only the nearest is shown", has_room ? "." : ", on half of the rows."),
            {count_of(std::ssize(pass_.spans), "span"), count_of(std::ssize(pass_.fragments), "pixel") + " in them"},
            picture);
    }

    void add_interpolation() {
        if (chosen_ < 0) return add_without_polygon(7);
        const int first = pass_.polygons[chosen_].first_span;
        const auto merit = [&](const TraceSpan& span) {
            return (span.end_x - span.first_x) *
                   std::min(&span - &pass_.spans[first] + 1, std::ptrdiff_t{span_count(chosen_) / 2});
        };
        const int span = static_cast<int>(
            &*ranges::max_element(std::span(pass_.spans).subspan(first, span_count(chosen_)), {}, merit) -
            pass_.spans.data());
        constexpr std::array carried{"In flat shading every corner has the same colour, so that stays as it is.",
                                     "In Gouraud shading they carry colours.",
                                     "In Phong shading they carry normals. Each arrow is one pixel's, leaning left or "
                                     "right as that normal does."};
        book_.add(7,
                  concat("What the corners carry is interpolated down the left edge (blue) and the right one (orange), "
                         "and then along the span (yellow). ",
                         carried[static_cast<int>(scene_.render.shading)]),
                  {concat("scanline ", pass_.spans[span].y, " of ", chosen_name()),
                   count_of(std::ssize(pass_.fragments), "fragment") + " in the frame"},
                  paint(draw_scanning(
                      scene_, pass_,
                      pass_.spans[span].first_fragment + pass_.spans[span].end_x - pass_.spans[span].first_x - 1,
                      book_.size, book_.scale)));
    }

    void add_depth() {
        const long long passed = ranges::count(pass_.fragments, true, &TraceFragment::passed);
        book_.add(
            8,
            concat(
                scene_.render.visibility == Visibility::painter
                    ? "The painter's algorithm compares nothing: polygons come farthest first, and the last stays."
                    : "Each fragment is compared with the depth already stored at its pixel, and the nearer one stays.",
                " White is near."),
            {count_of(passed, "fragment") + " passed", count_of(std::ssize(pass_.fragments) - passed, "") + " failed",
             count_of(covered_pixels(), "") + " remain"},
            readable_picture(frame_, Buffer::depth));
    }

    StageBook& book_;
    const Scene& scene_;
    const TracePass& pass_;
    const Frame& frame_;
    FaceChoice choice_;
    int chosen_ = -1;  // The tallest piece of that face.
};

}  // namespace

Recording::Recording(Renderer& renderer, const Scene& drawn, FaceChoice wanted) : scene(traceable(drawn)) {
    trace = record_trace(renderer, scene,
                         {Buffer::picture, Buffer::depth, Buffer::normal, Buffer::object, Buffer::face, Buffer::ambient,
                          Buffer::diffuse, Buffer::specular, Buffer::shadow},
                         &frame);
    choice = choose_face(trace.color_pass(), frame, wanted);
}

std::vector<int> replayed_fragments(const Recording& recording, std::size_t most) {
    const TracePass& pass = recording.trace.color_pass();
    std::vector<int> all;
    for (const int piece : pieces_of_face(pass, recording.choice)) {
        for (int span = pass.polygons[piece].first_span; span < pass.end_span(piece); ++span)
            all.push_back(typical_fragment(pass, span));
    }
    if (all.size() <= most) return all;
    std::vector<int> spread(most);
    for (std::size_t i = 0; i < most; ++i) spread[i] = all[i * (all.size() - 1) / std::max<std::size_t>(most - 1, 1)];
    return spread;
}

std::vector<Stage> make_stages(Renderer& renderer, const Recording& recording) {
    StageBook book(renderer, recording.scene);
    book.add_mesh();
    book.add_normals();
    if (book.stages.back().name == "vertex-normals") add_normal_steps(book, recording.choice);
    PipelineStages(book, recording).add();
    add_shading_stages(book, recording);
    return std::move(book.stages);
}

}  // namespace scanline
