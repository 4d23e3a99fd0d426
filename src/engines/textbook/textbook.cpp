// The frame as a whole: its passes, the depth test, and what becomes of a shaded fragment.
#include "engines/textbook/textbook.h"

#include "core/stopwatch.h"
#include "engines/textbook/shadow_passes.h"
#include "shadows/shadow_volume.h"
#include "world/target_frame.h"

namespace scanline::textbook {
namespace {

class Pipeline {
public:
    Pipeline(const World& world, const FrameShadows& shadows, Frame& frame, Observer* observer)
        : world_(world),
          view_(world.view),
          shadows_(shadows),
          frame_(frame),
          observer_(observer),
          z_buffer_(view_.width, view_.height, view_.farthest),
          layer_(view_.width, view_.height),
          gathered_(view_.width, view_.height),
          counts_(shadows.size()),
          visible_(shadows.size()) {}

    void draw_frame() {
        clear_data(frame_, 0, view_.height);
        // Antialiasing draws the frame once for each sample. Depth and ids must not blend, and come from the centre.
        const bool antialiased = world_.samples.size() > 1;
        if (antialiased && wants_data(frame_)) draw_layer({0, 0}, -1, 0, true);
        if (antialiased && !wants_color(frame_)) return;
        for (int sample = 0; sample < std::ssize(world_.samples); ++sample) {
            z_buffer_ = ZBuffer(view_.width, view_.height, view_.farthest);
            Image<float> transmittance(view_.width, view_.height, 1, 1);
            for (int layer = 0;; ++layer) {
                draw_layer(world_.samples[sample], sample, layer, !antialiased && layer == 0);
                if (!gather_layer(transmittance)) break;
                z_buffer_.peel();
            }
        }
        for (int y = 0; y < view_.height; ++y) {
            for (int x = 0; x < view_.width; ++x) resolve_pixel(frame_, world_.settings, x, y, gathered_.at(x, y));
        }
    }

    [[nodiscard]] bool has_drawn() const { return has_drawn_; }

private:
    // The nearest surface at each pixel that has not been peeled away.
    void draw_layer(glm::vec2 sample, int sample_index, int layer, bool writes_data) {
        if (world_.settings.shadows == Shadows::volume) count_volumes(sample, sample_index, layer);
        const Pass pass{world_, view_, PassKind::color, sample, observer_};
        report_pass(pass, -1, sample_index, layer);
        const std::vector<MeshPolygon> polygons = drawing_order(pass);
        for (const MeshPolygon& source : polygons) {
            const double done = static_cast<double>(&source - polygons.data()) / static_cast<double>(polygons.size());
            world_.report_progress((std::max(sample_index, 0) + done) / world_.settings.samples);
            for (const ScreenPolygon& polygon : assemble(pass, source, world_.settings.cull)) {
                rasterize(pass, polygon,
                          [&](const Fragment& fragment) { draw_fragment(pass, polygon, fragment, writes_data); });
            }
        }
    }

    void draw_fragment(const Pass& pass, const ScreenPolygon& polygon, const Fragment& fragment, bool writes_data) {
        const int x = fragment.x;
        const int y = fragment.y;
        if (writes_data && !frame_.overdraw.empty() && fragment.screen_z > view_.farthest) ++frame_.overdraw.at(x, y);

        // 6. The depth test.
        const float stored = z_buffer_.at(x, y).screen_z;
        const bool passed =
            !fragment.cut_out && z_buffer_.test(x, y, depth_of(pass, polygon.source, fragment.screen_z));
        report_fragment(pass, fragment, stored, passed);
        if (!passed) return;
        has_drawn_ = true;

        // 7. Interpolate along the span, test the shadows, and shade.
        values_.interpolate(fragment.left.values, fragment.right.values, static_cast<float>(fragment.weight));
        const glm::vec2 pixel = glm::vec2(x, y) + pass.sample;
        const float depth = depth_at(view_, fragment.screen_z - polygon.decal_lift);
        const glm::vec3 position = to_glm(unproject(view_, pixel_point(view_, pixel.x, pixel.y), depth));
        for (std::size_t i = 0; i < visible_.size(); ++i) {
            visible_[i] =
                visibility(world_, world_.lights[i], shadows_[i], {polygon, values_, position, count_at(i, x, y)});
        }
        Footprint<float> footprint =
            polygon.uv.at(fragment.from_first_point.x, fragment.from_first_point.y, world_.sample_spacing);
        if (polygon.points.size() > 3) {
            footprint.u = values_.uv.x;
            footprint.v = values_.uv.y;
        }
        const Instance& instance = world_.instances[polygon.source.object];
        const glm::vec3 to_eye = to_glm(direction_to_eye(view_, vector_of<float>(values_.position)));
        const ShadedPoint point{*polygon.surface, values_, footprint, to_eye, visible_};
        light_steps_.clear();
        const Shaded shaded =
            shade(world_.lights, world_.settings.shading, point, observer_ != nullptr ? &light_steps_ : nullptr);
        report_shading(pass, fragment, point, shaded, light_steps_);

        layer_.at(x, y) = {shaded.color, polygon.surface->opacity, shaded.ambient, shaded.diffuse, shaded.specular};
        if (!writes_data) return;
        const float held_depth =
            depth_at(view_, static_cast<float>(held_screen_z(pass, fragment.screen_z - polygon.decal_lift)));
        const int face = instance.geometry().polygons[polygon.source.polygon].face;
        write_data(frame_, world_.space, x, y,
                   {polygon.source.object, face, held_depth, position, shaded.normal, values_.uv,
                    first_light_share(world_, visible_), count_at(0, x, y)});
    }

    // Shadow volumes are counted against the visible points, so those must be found first.
    void count_volumes(glm::vec2 sample, int sample_index, int layer) {
        Pass pass{world_, view_, PassKind::depth, sample, observer_};
        report_pass(pass, -1, sample_index, layer);
        draw_depth(pass, drawing_order(pass), world_.settings.cull, z_buffer_);
        pass.kind = PassKind::shadow_volume;
        for (std::size_t i = 0; i < shadows_.size(); ++i) {
            if (!shadows_[i].enabled) continue;
            report_pass(pass, world_.lights[i].light, sample_index, layer);
            counts_[i] = count_shadow_volumes(pass, shadows_[i], z_buffer_);
        }
        z_buffer_.clear();
    }

    [[nodiscard]] int count_at(std::size_t light, int x, int y) const {
        return counts_[light].empty() ? 0 : counts_[light].at(x, y) & stencil_mask(world_.settings);
    }

    // Adds the layer, front to back: each gives its opacity's share of the light that those before it let through.
    // Returns whether anything can still be seen behind it.
    bool gather_layer(Image<float>& transmittance) {
        bool shows_through = false;
        for (int y = 0; y < view_.height; ++y) {
            for (int x = 0; x < view_.width; ++x) {
                const bool covered = z_buffer_.at(x, y).order >= 0;
                if (covered) {
                    const PixelLight& surface = layer_.at(x, y);
                    const float share = transmittance.at(x, y) * surface.alpha;
                    gathered_.at(x, y).add(surface, glm::vec3{share}, share);
                    transmittance.at(x, y) *= 1 - surface.alpha;
                }
                const bool is_open = covered && transmittance.at(x, y) > least_transmittance;
                if (!is_open) z_buffer_.close(x, y);
                shows_through = shows_through || is_open;
            }
        }
        return shows_through;
    }

    const World& world_;
    const View& view_;
    const FrameShadows& shadows_;
    Frame& frame_;
    Observer* observer_;
    ZBuffer z_buffer_;
    Image<PixelLight> layer_;
    Image<PixelLight> gathered_;
    std::vector<Image<int>> counts_;  // For each light.
    bool has_drawn_ = false;

    // The current fragment's; kept here only for their memory.
    Varyings values_;
    std::vector<glm::vec3> visible_;
    std::vector<LightStep> light_steps_;
};

}  // namespace

bool render(const World& world, FrameShadows& shadows, Frame& frame, Observer* observer) {
    Stopwatch stopwatch;
    draw_shadow_maps(world, shadows, observer);
    if (world.settings.shadows == Shadows::map) frame.times.push_back({"shadow maps", stopwatch.lap()});
    Pipeline pipeline(world, shadows, frame, observer);
    pipeline.draw_frame();
    frame.times.push_back({"polygons", stopwatch.lap()});
    return pipeline.has_drawn();
}

}  // namespace scanline::textbook
