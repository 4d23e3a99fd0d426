#include "render/renderer/overlay.h"

#include "base/color.h"
#include "pipeline/depth_only.h"
#include "render/shadows/shadow_volume.h"
#include "render/world/clip.h"

namespace scanline {
namespace {

constexpr Color edge_ink{0.05, 0.06, 0.1};
constexpr Color crease_ink{1, 0.2, 0.15};
constexpr Color border_ink{0.1, 0.85, 1};
constexpr Color normal_ink{0.35, 1, 0.45};
constexpr Color silhouette_ink{1, 0.9, 0.1};

// Collects how much of each pixel the lines of one colour cover, so that they do not darken where they meet.
class Pen {
public:
    Pen(const World& world, const Image<float>& depth, double width)
        : world_(world),
          depth_(depth),
          half_width_(width * std::max(1.0, depth.height() / 900.0) / 2),
          coverage_(depth.width(), depth.height()) {}

    void line(const Vec3& from, const Vec3& to) {
        if (world_.camera.is_curved()) return curved_line(from, to);
        if (const auto seen = clip_line(world_.view, from, to, 2)) screen_line(seen->on_screen[0], seen->on_screen[1]);
    }

    void edge(const Instance& instance, const std::array<int, 2>& vertices) {
        const auto place = [&](int i) {
            return transform_point(instance.world_from_normalized, instance.geometry().vertices[vertices[i]].position);
        };
        line(place(0), place(1));
    }

    void paint(Picture& picture, const Color& ink, double opacity) const {
        for (int y = 0; y < picture.height(); ++y) {
            for (int x = 0; x < picture.width(); ++x) blend_pixel(picture, x, y, ink, coverage_.at(x, y) * opacity);
        }
    }

private:
    // A fisheye's depths are below 0 behind its eye, so only their sizes are compared.
    void curved_line(const Vec3& from, const Vec3& to) {
        for (const LinePiece& piece : world_.camera.pieces_of(from, to)) {
            const auto end = [&](int i) {
                const double depth = std::abs(world_.camera.depth_of(glm::mix(from, to, piece.shares[i])));
                return Vec3(piece.pixels[i], 1 / std::max(depth, 1e-12));
            };
            screen_line(end(0), end(1));
        }
    }

    // A line lies on its surface, so it is compared with the farthest of the pixels around it, and given a little
    // slack.
    [[nodiscard]] bool is_visible(const Vec3& point) const {
        const double depth = depth_at(world_.view, static_cast<float>(point.z));
        const double pixel_size = (world_.view.perspective ? depth : 1) / world_.view.lens.focal.y;
        for (int i = 0; i < 4; ++i) {
            const int x = std::clamp(static_cast<int>(std::floor(point.x)) + i % 2, 0, depth_.width() - 1);
            const int y = std::clamp(static_cast<int>(std::floor(point.y)) + i / 2, 0, depth_.height() - 1);
            if (depth_.at(x, y) == 0 || depth - 2 * pixel_size <= std::abs(depth_.at(x, y)) / world_.space.unit)
                return true;
        }
        return false;
    }

    // Steps along the longer axis, and covers the pixels across it by their distance from the line.
    void screen_line(Vec3 a, Vec3 b) {
        const int along = std::abs(b.x - a.x) > std::abs(b.y - a.y) ? 0 : 1;
        const int across = 1 - along;
        if (a[along] > b[along]) std::swap(a, b);
        const double length = std::max(b[along] - a[along], 1e-9);
        const double cosine = length / std::max(glm::distance(Vec2(a), Vec2(b)), 1e-9);
        const int reach = static_cast<int>(half_width_ / cosine) + 1;
        glm::ivec2 pixel{};
        for (pixel[along] = static_cast<int>(std::ceil(a[along])); pixel[along] <= b[along]; ++pixel[along]) {
            const Vec3 point = glm::mix(a, b, (pixel[along] - a[along]) / length);
            if (!is_visible(point)) continue;
            const auto middle = static_cast<int>(std::lround(point[across]));
            for (pixel[across] = middle - reach; pixel[across] <= middle + reach; ++pixel[across]) {
                if (pixel.x < 0 || pixel.y < 0 || pixel.x >= depth_.width() || pixel.y >= depth_.height()) continue;
                const double covered =
                    std::min(half_width_ + 0.5 - std::abs(pixel[across] - point[across]) * cosine, 1.0);
                coverage_.at(pixel.x, pixel.y) = std::max(coverage_.at(pixel.x, pixel.y), static_cast<float>(covered));
            }
        }
    }

    const World& world_;
    const Image<float>& depth_;
    double half_width_;
    Image<float> coverage_;
};

void draw_edges(const World& world, const Image<float>& depth, Overlay overlay, Picture& picture) {
    const bool with_smooth = overlay != Overlay::creases;
    const bool with_diagonals = overlay == Overlay::triangles && world.settings.polygons == Polygons::split;
    Pen smooth(world, depth, 0.9);
    Pen creases(world, depth, 1.8);
    Pen borders(world, depth, 1.8);
    for (const Instance& instance : world.instances) {
        for (const PolygonEdge& edge : instance.geometry().edges) {
            const bool is_border = edge.other_corner < 0;
            const bool is_sharp = instance.geometry().is_shaded_sharp(edge);
            if (is_border || is_sharp || with_smooth)
                (is_border ? borders : (is_sharp ? creases : smooth)).edge(instance, instance.geometry().ends_of(edge));
        }
        if (!with_diagonals) continue;
        for (const Triangle& triangle : instance.geometry().triangles) {
            for (int i = 0; i < 3; ++i) smooth.edge(instance, {triangle.vertices[i], triangle.vertices[(i + 1) % 3]});
        }
    }
    smooth.paint(picture, edge_ink, 0.75);
    creases.paint(picture, crease_ink, 1);
    borders.paint(picture, border_ink, 1);
}

// The normals that shading starts from. On a dense mesh, only one in each small square of the screen.
void draw_normals(const World& world, const Image<float>& depth, Picture& picture) {
    const View& view = world.view;
    const int cell = std::max(6, view.height / 50);
    Image<int> taken(view.width / cell + 1, view.height / cell + 1, 1, -1);
    Pen pen(world, depth, 1.5);
    for (const Instance& instance : world.instances) {
        const bool flat = world.settings.shading == Shading::flat;
        const std::span<const Vertex> vertices =
            flat ? instance.flat_vertices : std::span(instance.geometry().vertices);
        const double length = view.height * std::clamp(1.2 / std::sqrt(vertices.size()), 0.035, 0.14);  // In pixels.
        for (int i = 0; i < std::ssize(vertices); ++i) {
            if (vertices[i].normal == glm::vec3{0}) continue;
            const Vec3 foot = transform_point(instance.world_from_normalized, vertices[i].position);
            const Vec2 at = world.camera.pixel_of(foot).value_or(Vec2{-1}) + 0.5;
            if (!(at.x >= 0 && at.y >= 0 && at.x < view.width && at.y < view.height)) continue;
            const glm::ivec2 pixel(at);
            const double pixel_size = (view.perspective ? world.camera.range_of(foot) : 1) / view.lens.focal.y;
            const double stored = depth.at(pixel.x, pixel.y) / world.space.unit;
            if (stored > 0 && stored < world.camera.depth_of(foot) - 8 * pixel_size) continue;
            // A vertex on a crease keeps all of its normals.
            int& owner = taken.at(pixel.x / cell, pixel.y / cell);
            const int point = flat ? i : instance.geometry().points[i];
            if (owner >= 0 && owner != point) continue;
            owner = point;
            pen.line(foot,
                     foot + glm::normalize(Vec3(instance.normal_matrix * vertices[i].normal)) * (length * pixel_size));
        }
    }
    pen.paint(picture, normal_ink, 1);
}

// A target that counts the fragments which lie before each pixel's visible point.
struct LayerCounter {
    const World& world;
    const Image<float>& depth;
    pipeline::RasterState state = world.view.state();
    Image<int> counts{depth.width(), depth.height()};

    [[nodiscard]] bool passes(const pipeline::Fragment<pipeline::Nothing>& fragment) const {
        const double seen = depth.at(fragment.x, fragment.y) / world.space.unit;
        return fragment.z > just_before(seen > 0 ? static_cast<float>(world.view.screen_z_at(seen)) : state.far_z);
    }
    void write(const pipeline::Fragment<pipeline::Nothing>& fragment, pipeline::Nothing /*color*/) {
        ++counts.at(fragment.x, fragment.y);
    }
};

// Tints each pixel by how many sides of the volumes lie before its visible point.
void draw_volumes(const World& world, const Image<float>& depth, const std::vector<Casting>& casting,
                  Picture& picture) {
    std::vector<ShadowTriangle> volume;
    build_shadow_volume(world, world.lights[0], casting, volume);
    LayerCounter layers{world, depth};
    for (const ShadowTriangle& triangle : volume) {
        if (!triangle.is_cap) pipeline::fill_depths(triangle.on_screen({0, 0}), layers);
    }
    for (int y = 0; y < depth.height(); ++y) {
        for (int x = 0; x < depth.width(); ++x)
            blend_pixel(picture, x, y, volume_ink, 0.6 * (1 - std::pow(0.7, layers.counts.at(x, y))));
    }
}

void draw_silhouettes(const World& world, const Image<float>& depth, bool with_volumes, Picture& picture) {
    const std::vector<Casting> casting = casting_for(world, world.lights[0]);
    if (with_volumes) draw_volumes(world, depth, casting, picture);
    Pen pen(world, depth, 1.8);
    for (std::size_t i = 0; i < casting.size(); ++i) {
        if (casting[i] == Casting::none) continue;
        const Instance& instance = world.instances[i];
        for (const SilhouetteEdge& edge : silhouette_of(instance, world.lights[0], casting[i]))
            pen.edge(instance, edge.vertices);
    }
    pen.paint(picture, silhouette_ink, 1);
}

}  // namespace

void draw_overlay(const World& world, const Image<float>& depth, Overlay overlay, Picture& picture) {
    switch (overlay) {
        case Overlay::none:
            break;
        case Overlay::wireframe:
        case Overlay::triangles:
        case Overlay::creases:
            draw_edges(world, depth, overlay, picture);
            break;
        case Overlay::normals:
            draw_normals(world, depth, picture);
            break;
        case Overlay::silhouettes:
        case Overlay::volumes:
            draw_silhouettes(world, depth, overlay == Overlay::volumes, picture);
            break;
    }
}

}  // namespace scanline
