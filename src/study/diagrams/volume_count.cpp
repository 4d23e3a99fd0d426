#include "base/ranges.h"
#include "render/shadows/inspector.h"
#include "render/shadows/shadow_volume.h"
#include "study/diagrams/slice.h"

namespace scanline {
namespace {

// What the first light's shadow polygons add to the count of a frame's only pixel, by their depth.
class CountWatcher : public Observer {
public:
    void begin_pass(const PassStep& step) override {
        passes_ += static_cast<int>(step.kind == PassKind::shadow_volume || passes_ > 0);
    }
    void fragment(const FragmentStep& step) override {
        if (passes_ == 1 && step.count != 0) steps[step.depth] += step.count;
    }

    std::map<double, int> steps;

private:
    int passes_ = 0;
};

// Sutherland and Hodgman's clipping, to the figure.
std::vector<Vec2> within_figure(std::vector<Vec2> outline) {
    for (int side = 0; side < 4; ++side) {
        const auto inside = [&](const Vec2& p) {
            return side < 2 ? p[side] : Canvas::figure_area.size[side - 2] - p[side - 2];
        };
        std::vector<Vec2> kept;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Vec2& a = outline[i];
            const Vec2& b = outline[(i + 1) % outline.size()];
            if (inside(a) >= 0) kept.push_back(a);
            if ((inside(a) < 0) != (inside(b) < 0)) kept.push_back(glm::mix(a, b, inside(a) / (inside(a) - inside(b))));
        }
        outline = std::move(kept);
    }
    return outline;
}

class SideView {
public:
    SideView(Canvas& canvas, const SceneSlice& slice) : canvas_(canvas), slice_(slice) {
        Box seen{Vec3{0}, Vec3{0}};
        for (const std::vector<Cut>& cuts : slice.casters) {
            for (const Cut& cut : cuts) {
                for (const Vec2& end : cut)
                    seen.add({glm::clamp(end, -glm::length(slice.eye), glm::length(slice.eye)), 0});
            }
        }
        seen.add({slice.eye, 0});
        scale_ = std::min(300 / std::max(seen.size().x, 1e-30), 160 / std::max(seen.size().y, 1e-30));
        point_ = Vec2(185, 122) - Vec2(seen.centre()) * scale_;
    }

    void draw_scene() {
        const auto to_light = [&](const Vec2& from) {
            return glm::normalize(Vec2(slice_.light) - from * slice_.light.z + 1e-30);
        };
        for (const std::vector<Cut>& cuts : slice_.casters) {
            std::vector<std::vector<Vec2>> volume;
            for (auto [a, b] : cuts) {
                if ((b - a).x * to_light(a).y < (b - a).y * to_light(a).x) std::swap(a, b);
                volume.push_back(within_figure(
                    {on_page(a), on_page(b), on_page(b) - 1e5 * to_light(b), on_page(a) - 1e5 * to_light(a)}));
            }
            canvas_.page.area(std::move(volume), Color(0.25, 0.3, 0.55), 0.22);
            for (const Cut& cut : cuts) canvas_.page.line_within(on_page(cut[0]), on_page(cut[1]), {intensity_ink, 2});
        }
        for (const Cut& cut : slice_.others) canvas_.page.line_within(on_page(cut[0]), on_page(cut[1]), {edge_ink, 2});
        const Vec2 corner{352, 30};
        const Vec2 shine = -17.0 * to_light((corner - point_) / scale_);
        for (const double apart : {-0.5, 0.0, 0.5}) {
            const Vec2 beside = corner + apart * Vec2(shine.y, -shine.x);
            canvas_.page.arrow(beside - shine, beside + shine, {light_ink, 1.4});
        }
        canvas_.write(corner + Vec2(-24, 0), "light", light_ink, Anchor::end);
    }

    void draw_count(const std::map<double, int>& steps) {
        const Vec2 eye = on_page(slice_.eye);
        const Vec2 ahead = glm::normalize(point_ - eye);
        const Vec2 above = Vec2(ahead.y, -ahead.x) * 15.0;
        const bool counts_behind = canvas_.scene.render.volume_count != VolumeCount::z_pass;
        if (counts_behind) canvas_.page.line_within(point_, point_ + 600.0 * ahead, {slope_ink, 1.5, 1, 4});
        canvas_.page.arrow(eye, point_, {slope_ink, 2});
        canvas_.page.dot(eye, 4.5, slope_ink);
        canvas_.write(eye + Vec2(0, -14), "eye", slope_ink);
        int count = 0;
        int terms = 0;
        Vec2 last{INFINITY};
        std::string sum;
        std::string beyond;
        for (const auto& [depth, step] : steps) {
            if (step == 0) continue;
            const Vec2 at = glm::mix(eye, point_, std::min(depth / slice_.depth, 1e3));
            const std::string change = concat(step > 0 ? "+" : "−", std::abs(step));
            const Color ink = step > 0 ? response_ink : green_ink;
            if (glm::clamp(at, {8, 14}, {392, 244}) == at) {
                canvas_.page.dot(at, 4, ink);
                const bool is_crowded = glm::distance(at, last) < 22;
                canvas_.write(at + (is_crowded ? -above : above), change, ink, Anchor::middle, true);
                last = is_crowded ? Vec2{INFINITY} : at;
            } else if (beyond.size() < 30) {
                beyond += ' ' + change;  // As a cap at infinity is.
            }
            if (++terms <= 11) sum += terms == 11 ? "… " : change + ' ';
            count += step;
        }
        if (!beyond.empty()) canvas_.write({8, 244}, "Further on, off the page:" + beyond, slope_ink, Anchor::start);
        const bool is_zero = (count & stencil_mask(canvas_.scene.render)) == 0;
        const std::string side = counts_behind ? "behind the point" : "before the point";
        canvas_.caption(concat(sum.empty() ? "No shadow polygon lies " + side
                                           : concat("The shadow polygons ", side, " give ", sum, "= ", count),
                               is_zero && count != 0 ? ", which wraps to 0" : "",
                               is_zero ? ". That means lit." : ". That means shadow."));
    }

private:
    [[nodiscard]] Vec2 on_page(const Vec2& flat) const { return point_ + flat * scale_; }

    Canvas& canvas_;
    const SceneSlice& slice_;
    double scale_ = 1;
    Vec2 point_{0};
};

}  // namespace

void draw_volume_count(Canvas& canvas) {
    Scene scene = canvas.pixel_alone(canvas.sampled_once());
    scene.render.engine = Engine::textbook;
    scene.render.shadows = Shadows::volume;
    // Left to itself, the renderer would count each object's volume its own way.
    if (scene.render.volume_count == VolumeCount::automatic) scene.render.volume_count = VolumeCount::z_fail;
    if (scene.lights.at(0).type == LightType::environment || !scene.lights[0].casts_shadow)
        fail("the first light casts no shadows");
    SceneSlice slice;
    canvas.inspect(scene, [&](const ShadingInputs& inputs) {
        slice = slice_through(inputs, glm::normalize(canvas.scene.camera.up));
    });
    CountWatcher watcher;
    canvas.renderer.render(scene, {Buffer::color}, &watcher);
    SideView view(canvas, slice);
    view.draw_scene();
    view.draw_count(watcher.steps);
}

}  // namespace scanline
