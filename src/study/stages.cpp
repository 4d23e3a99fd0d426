#include "study/stages.h"

#include <algorithm>

#include "core/color.h"
#include "core/ranges.h"
#include "figures/drawing.h"
#include "formats/buffers.h"
#include "world/cache.h"

namespace scanline {
namespace {

constexpr Color night{0.07, 0.08, 0.1};
constexpr Color green{0.35, 0.85, 0.5};
constexpr Color red{1, 0.35, 0.3};
constexpr Color amber{1, 0.75, 0.2};
constexpr Color grey{0.45, 0.47, 0.52};

std::string sentence(std::initializer_list<std::string> parts) {
    return join({parts.begin(), parts.end()}, ", ");
}

// To at most the frame's height, by picking pixels.
Picture shrunk(Picture picture, glm::ivec2 size) {
    const double scale = std::min(1.0 * size.x / picture.width(), 1.0 * size.y / picture.height());
    const Vec2 fitted = Vec2(picture.width(), picture.height()) * scale;
    Drawing page{size, night};
    page.pixels({(Vec2(size) - fitted) / 2.0, fitted}, std::move(picture));
    return paint(page);
}

class StageMaker {
public:
    StageMaker(Renderer& renderer, const Scene& scene, const Trace& trace, const Frame& frame)
        : renderer_(renderer),
          scene_(scene),
          trace_(trace),
          pass_(trace.color_pass()),
          frame_(frame),
          size_(scene.render.size) {}

    std::vector<Stage> make() {
        add_mesh();
        add_culling();
        add_clipping();
        add_projection();
        add_spans();
        add_depth();
        scene_.render.shading == Shading::phong ? add_normals() : add_lit_vertices();
        add_shadows();
        add_terms();
        add("result", "The result", "The terms are added in linear light, and only then clamped and encoded in 8 bits.",
            concat(size_.x, " x ", size_.y, " pixels, ", count_of(covered_pixels(), ""), " covered"),
            renderer_.render(scene_).picture);
        return std::move(stages_);
    }

private:
    void add(std::string name, std::string title, std::string text, std::string counts, Picture picture) {
        stages_.push_back({std::move(name), std::move(title), std::move(text), std::move(counts), std::move(picture)});
    }

    template <class Test>
    [[nodiscard]] long long count_polygons(const Test& test) const {
        return ranges::count_if(pass_.polygons,
                                [&](const TracePolygon& polygon) { return polygon.piece == 0 && test(polygon); });
    }

    [[nodiscard]] long long covered_pixels() const {
        return ranges::count_if(frame_.object.values(), [](int id) { return id >= 0; });
    }

    [[nodiscard]] std::string unit() const {
        const auto has_marks = [](const Object& object) {
            return object.mesh && ranges::count(object.mesh->faces, Primitive::polygon, &Face::primitive) <
                                      std::ssize(object.mesh->faces);
        };
        if (ranges::any_of(scene_.objects, has_marks)) return "primitive";
        return scene_.render.polygons == Polygons::whole ? "polygon" : "triangle";
    }

    // The objects in plain grey under a head light, to carry an overlay.
    Picture clay(Shading shading, Overlay overlay) {
        Scene scene = scene_;
        scene.render = {scene_.render.size};
        scene.render.shading = shading;
        scene.render.overlay = overlay;
        scene.render.background = Color{decode_srgb(night.g)};
        scene.lights = {{LightType::head}};
        scene.materials = {{"clay", {Model::lambert, Color{overlay == Overlay::wireframe ? 0.6 : 0.22}}}};
        for (Object& object : scene.objects) {
            object.material = "clay";
            object.materials.clear();
        }
        return renderer_.render(scene).picture;
    }

    void add_mesh() {
        std::array<long long, 6> totals{};
        Cache cache;
        for (const Object& object : scene_.objects) {
            const Geometry& geometry = cache.mesh(object, scene_.render).geometry;
            const auto edges = [&](EdgeKind kind) { return ranges::count(geometry.edges, kind, &PolygonEdge::kind); };
            const std::array<long long, 6> own{
                geometry.surface_polygon_count(),
                std::ssize(geometry.triangles),
                std::ssize(geometry.edges),
                std::ssize(geometry.vertices),
                ranges::count_if(geometry.edges,
                                 [&](const PolygonEdge& edge) { return geometry.is_shaded_sharp(edge); }),
                edges(EdgeKind::open)};
            for (std::size_t i = 0; i < totals.size(); ++i) totals[i] += own[i];
        }
        const auto [polygons, triangles, edges, vertices, creases, borders] = totals;
        add("mesh", "The mesh",
            "Flat polygons that share corners and edges. Each is split into triangles, and remembers the polygon it "
            "came from.",
            sentence({count_of(polygons, "polygon"), count_of(triangles, "triangle"), count_of(edges, "edge")}),
            clay(Shading::flat, Overlay::wireframe));
        add("face-normals", "Face normals",
            "Each polygon has one normal, at right angles to it. Flat shading needs no more. Where they would crowd, "
            "only some are drawn.",
            count_of(polygons, "face normal"), clay(Shading::flat, Overlay::normals));

        Picture picture = clay(Shading::phong, Overlay::normals);
        const Picture plain = clay(Shading::phong, Overlay::none);
        const Picture creased = clay(Shading::phong, Overlay::creases);
        for (std::size_t i = 0; i < plain.values().size(); ++i) {
            if (creased.values()[i] != plain.values()[i]) picture.values()[i] = creased.values()[i];
        }
        add("vertex-normals", "Vertex normals and creases",
            "A corner's normal is the file's, or a weighted mean of the face normals around it. The mean stops at "
            "creases (red) and open edges (blue).",
            sentence(
                {count_of(vertices, "vertex normal"), count_of(creases, "crease"), count_of(borders, "open edge")}),
            picture);
    }

    // Fainter where polygons are small, so that a dense mesh does not become a solid patch.
    template <class InkOf>
    void draw_outlines(Drawing& page, const InkOf& ink_of, double zoom = 1) const {
        const Vec2 middle = Vec2(size_) / 2.0;
        for (int i = 0; i < std::ssize(pass_.polygons); ++i) {
            const std::optional<Color> ink = ink_of(i);
            if (!ink || pass_.corners_of(i).empty()) continue;
            std::vector<Vec2> points;
            for (const TraceCorner& corner : pass_.corners_of(i))
                points.push_back(middle + (Vec2(corner.screen) - middle) * zoom);
            points.push_back(points[0]);
            const double size =
                glm::distance(points[0], points[1]) + glm::distance(points[1], points[2 % points.size()]);
            page.line(std::move(points), {*ink, 1, std::clamp(size / 70, 0.03, 0.75)});
        }
    }

    void add_culling() {
        Drawing page{size_, night};
        for (const bool front : {false, true}) {
            draw_outlines(page, [&](int i) {
                const TracePolygon& polygon = pass_.polygons[i];
                return polygon.fate != Fate::outside && polygon.front_facing == front
                           ? std::optional(front ? green : red)
                           : std::nullopt;
            });
        }
        const auto facing = [&](bool front) {
            return count_polygons(
                [&](const TracePolygon& p) { return p.fate <= Fate::culled && p.front_facing == front; });
        };
        add("culling", "Culling",
            concat(
                "Corners that run counter-clockwise on the screen face the eye (green); the others face away (red). ",
                scene_.render.cull == Cull::none
                    ? "With cull = back those would be dropped here; now the z-buffer has to hide them."
                    : "One kind is dropped here."),
            sentence({count_of(facing(true), unit()) + " facing the eye", count_of(facing(false), "") + " facing away",
                      count_of(count_polygons([](const TracePolygon& p) { return p.fate == Fate::culled; }), "") +
                          " culled"}),
            paint(page));
    }

    [[nodiscard]] bool crosses_frame(int polygon) const {
        return ranges::any_of(pass_.corners_of(polygon), [&](const TraceCorner& corner) {
            return glm::clamp(corner.screen, glm::vec2{0}, glm::vec2(size_)) != corner.screen;
        });
    }

    void add_clipping() {
        constexpr double zoom = 0.6;
        Drawing page{size_, night};
        long long crossing = 0;
        draw_outlines(
            page,
            [&](int i) {
                const TracePolygon& polygon = pass_.polygons[i];
                if (polygon.fate == Fate::outside) return std::optional(grey);
                if (polygon.was_clipped) return std::optional(red);
                crossing += crosses_frame(i) ? 1 : 0;
                return std::optional(crosses_frame(i) ? amber : green);
            },
            zoom);
        page.outline({Vec2(size_) * (1 - zoom) / 2.0, Vec2(size_) * zoom}, {Color{1}, 2});
        add("clipping", "Clipping",
            "The white box is the frame. What lies outside is dropped (grey), and what crosses the near plane is cut "
            "(red). What only crosses the "
            "frame's edge (amber) needs no cutting: its spans stop there.",
            sentence({count_of(count_polygons([](const TracePolygon& p) { return p.fate == Fate::outside; }), unit()) +
                          " outside",
                      count_of(count_polygons([](const TracePolygon& p) { return p.was_clipped; }), "") + " cut",
                      count_of(crossing, "") + " over the edge"}),
            paint(page));
    }

    void add_projection() {
        Drawing page{size_, night};
        draw_outlines(page, [&](int i) {
            return pass_.polygons[i].fate == Fate::drawn ? std::optional(Color{0.75, 0.85, 1}) : std::nullopt;
        });
        add("projected", "Projected polygons",
            "Dividing by w puts each corner on the screen, where it snaps to 1/256 of a pixel. Nothing is hidden yet.",
            sentence({count_of(ranges::count(pass_.polygons, Fate::drawn, &TracePolygon::fate), unit()) + " to draw",
                      count_of(count_polygons([](const TracePolygon& p) { return p.fate == Fate::no_area; }), "") +
                          " with no area"}),
            paint(page));
    }

    void add_spans() {
        Picture picture = paint({size_, night});
        for (const TraceSpan& span : pass_.spans) {
            const Color ink = id_color(span.polygon);
            for (int x = span.first_x; span.y % 4 < 2 && x < span.end_x; ++x) {
                if (pass_.fragments[span.first_fragment + x - span.first_x].passed)
                    set_pixel(picture, x, span.y, span.y % 4 == 0 ? ink : ink * 0.55);
            }
        }
        add("spans", "Spans",
            "On each row, the pixels between a polygon's left and right edges make a span. Here each polygon has a "
            "colour, and half of the rows are left out.",
            sentence({count_of(std::ssize(pass_.spans), "span"), count_of(std::ssize(pass_.fragments), "fragment")}),
            picture);
    }

    void add_depth() {
        const long long passed = ranges::count(pass_.fragments, true, &TraceFragment::passed);
        add("depth", "Depth",
            "Each fragment is compared with the depth already stored at its pixel, and the nearer one stays. White is "
            "near.",
            sentence({count_of(passed, "fragment") + " passed",
                      count_of(std::ssize(pass_.fragments) - passed, "") + " failed",
                      count_of(covered_pixels(), "") + " remain"}),
            readable_picture(frame_, Buffer::depth));
    }

    void add_normals() {
        add("normals", "Interpolated normals",
            "Phong shading interpolates the normal down the edges and along each span, and makes it unit length again. "
            "Red, green and blue show x, y and z.",
            count_of(ranges::count(pass_.fragments, true, &TraceFragment::passed), "fragment") + " lit",
            readable_picture(frame_, Buffer::normal));
    }

    void add_lit_vertices() {
        const bool flat = scene_.render.shading == Shading::flat;
        std::vector<bool> is_seen(pass_.polygons.size());
        for (const TraceSpan& span : pass_.spans) {
            for (int x = span.first_x; x < span.end_x; ++x) {
                if (pass_.fragments[span.first_fragment + x - span.first_x].depth == frame_.depth.at(x, span.y))
                    is_seen[span.polygon] = true;
            }
        }
        Drawing page{size_, night};
        draw_outlines(page, [&](int i) { return is_seen[i] ? std::optional(grey) : std::nullopt; });
        const double spacing =
            std::sqrt(static_cast<double>(covered_pixels()) / static_cast<double>(ranges::count(is_seen, true) + 1));
        for (int i = 0; i < std::ssize(is_seen); ++i) {
            const std::span<const TraceCorner> corners = pass_.corners_of(i);
            Vec2 middle{0};
            for (const TraceCorner& corner : corners)
                middle += Vec2(corner.screen) / static_cast<double>(corners.size());
            for (const TraceCorner& corner : corners.first(is_seen[i] ? corners.size() : 0)) {
                page.dot(flat ? middle : Vec2(corner.screen), std::clamp(spacing / 4, 1.0, 10.0),
                         shown_color(corner.values.intensity, scene_.render.gamma));
            }
        }
        add("lit-vertices", flat ? "Lit polygons" : "Lit vertices",
            flat ? "Flat shading lights one point of each polygon, and gives all its pixels that colour."
                 : "Gouraud shading lights only the corners. Their colours are then interpolated down the edges and "
                   "along each span.",
            count_of(ranges::count(is_seen, true), "visible " + unit()), paint(page));
    }

    void add_shadows() {
        if (scene_.render.shadows == Shadows::none) return;
        for (const TracePass& pass : trace_.passes) {
            const bool is_map = pass.step.kind == PassKind::shadow_map;
            if (!is_map && pass.step.kind != PassKind::shadow_volume) continue;
            TraceBuffers buffers = replay(pass, static_cast<int>(pass.fragments.size()), night);
            Frame shown;
            shown.shadowmap = std::move(buffers.depth);
            shown.stencil = std::move(buffers.count);
            const std::string counts = sentence(
                {count_of(std::ssize(pass.polygons), "triangle"), count_of(std::ssize(pass.fragments), "fragment")});
            if (is_map) {
                add("shadow-map", "Shadow map",
                    "Before the frame is drawn, the same stages draw depth as the first light sees it.",
                    concat(pass.step.width, " x ", pass.step.height, " texels, ", counts),
                    shrunk(readable_picture(shown, Buffer::shadowmap), size_));
                continue;
            }
            Scene with_volumes = scene_;
            with_volumes.render.overlay = Overlay::volumes;
            add("shadow-volumes", "Shadow volumes",
                "The first light's silhouette edges (yellow) are drawn out to infinity, away from it.", counts,
                renderer_.render(with_volumes).picture);
            add("shadow-counts", "Shadow counts",
                "Each pixel counts the volumes that its line of sight enters and leaves. Where that is not 0, the "
                "point is inside one.",
                count_of(ranges::count_if(shown.stencil.values(), [](int count) { return count != 0; }), "pixel") +
                    " not 0",
                readable_picture(shown, Buffer::stencil));
        }
        add("shadow-test", "The shadow test",
            "How much of the first light reaches each pixel. It multiplies that light's diffuse and specular terms.",
            count_of(ranges::count_if(frame_.shadow.values(), [](float share) { return share < 1; }), "pixel") +
                " in shadow",
            readable_picture(frame_, Buffer::shadow));
    }

    void add_terms() {
        const std::string lights = count_of(std::ssize(scene_.lights), "light");
        add("ambient", "Ambient light",
            "ambient x ka x S stands in for light that has bounced around. It is the same whichever way the surface "
            "faces.",
            "no light is needed", readable_picture(frame_, Buffer::ambient));
        add("diffuse", "Diffuse light",
            "kd x S x max(N.L, 0): a surface is brighter the more squarely it faces a light, from wherever it is seen.",
            "summed over " + lights, readable_picture(frame_, Buffer::diffuse));
        add("specular", "Specular light",
            "The highlight is brightest where the surface would mirror a light into the eye, so it moves when the eye "
            "does.",
            "summed over " + lights, readable_picture(frame_, Buffer::specular));
    }

    Renderer& renderer_;
    const Scene& scene_;
    const Trace& trace_;
    const TracePass& pass_;
    const Frame& frame_;
    glm::ivec2 size_;
    std::vector<Stage> stages_;
};

}  // namespace

Buffers stage_buffers() {
    return {Buffer::picture, Buffer::depth,   Buffer::normal,   Buffer::object, Buffer::face,
            Buffer::ambient, Buffer::diffuse, Buffer::specular, Buffer::shadow};
}

std::vector<Stage> make_stages(Renderer& renderer, const Scene& scene, const Trace& trace, const Frame& frame) {
    return StageMaker(renderer, scene, trace, frame).make();
}

}  // namespace scanline
