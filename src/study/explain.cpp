#include "study/explain.h"

#include "core/color.h"
#include "core/text.h"
#include "scene/materials.h"
#include "scene/validate.h"

namespace scanline {
namespace {

class PixelWatcher : public Observer {
public:
    PixelWatcher(Explanation& explanation, int samples) : explanation_(explanation), samples_(samples) {}

    void begin_pass(const PassStep& step) override {
        finish_pass();
        pass_ = step;
    }

    void polygon(const PolygonStep& step) override {
        if (pass_.kind != PassKind::color || step.fate != Fate::drawn) return;
        current_ = {pass_.sample,
                    pass_.layer,
                    step.object,
                    step.face,
                    step.front_facing,
                    step.was_clipped,
                    {step.clipped.begin(), step.clipped.end()}};
    }

    void span(const SpanStep& step) override {
        if (step.y == explanation_.pixel.y) current_.span = step;
    }

    void fragment(const FragmentStep& step) override {
        if (!follows(step.x, step.y) || !is_at_centre()) return;
        if (pass_.kind == PassKind::color) explanation_.fragments.push_back({current_.object, current_.face, step});
        if (step.count != 0) explanation_.volume_steps.emplace_back(pass_.light, step.count);
    }

    void shaded(const ShadingStep& step) override {
        if (!follows(step.x, step.y)) return;
        nearest_ = current_;
        nearest_->shading = step;
        nearest_->shading.lights = {};
        nearest_->lights.assign(step.lights.begin(), step.lights.end());
    }

    bool follows(int x, int y) override { return glm::ivec2(x, y) == explanation_.pixel; }

    void ray(const RayStep& step) override { explanation_.rays.push_back(step); }

    void finish_pass() {
        if (!nearest_) return;
        if (pass_.layer == 0) transmittance_ = 1;
        nearest_->share = transmittance_ * nearest_->shading.opacity / (pass_.sample < 0 ? 1 : samples_);
        transmittance_ *= 1 - nearest_->shading.opacity;
        if (is_at_centre()) explanation_.winner = nearest_;
        if (pass_.sample >= 0) explanation_.contributions.push_back(*nearest_);
        nearest_.reset();
    }

private:
    [[nodiscard]] bool is_at_centre() const { return pass_.layer == 0 && pass_.sample == (samples_ > 1 ? -1 : 0); }

    Explanation& explanation_;
    int samples_;
    PassStep pass_;
    Winner current_;
    std::optional<Winner> nearest_;
    double transmittance_ = 1;
};

}  // namespace

Vec4 viewport_position(const CornerStep& corner, glm::ivec2 size) {
    const Vec4& clip = corner.clip_position;
    return {(clip.w + clip.x) * size.x / 2 - clip.w / 2, (clip.w - clip.y) * size.y / 2 - clip.w / 2, clip.z, clip.w};
}

void check_pixel(glm::ivec2 pixel, glm::ivec2 size) {
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < size.x && pixel.y < size.y) return;
    fail<UsageError>("pixel ", pixel.x, ',', pixel.y, " is outside the frame, which runs from 0,0 to ", size.x - 1, ',',
                     size.y - 1);
}

std::string material_name(const Scene& scene, int object, int face) {
    const Object& owner = scene.objects[object];
    if (!owner.material.empty()) return owner.material;
    const int own = owner.mesh ? owner.mesh->faces[face].material : -1;
    return own < 0 ? unnamed_material : owner.mesh->materials[own].name;
}

std::vector<double> corner_weights(const Winner& winner) {
    std::vector<double> weights(winner.corners.size(), 0);
    const auto add = [&](const SpanEnd& end, double share) {
        weights[end.edge.top_corner] += share * (1 - end.weight);
        weights[end.edge.bottom_corner] += share * end.weight;
    };
    add(winner.span.left, 1 - winner.shading.weight);
    add(winner.span.right, winner.shading.weight);
    return weights;
}

std::string_view ray_kind_name(RayKind kind) {
    constexpr std::array names{"primary", "reflected", "refracted", "continued"};
    return names[static_cast<int>(kind)];
}

Explanation explain_pixel(Renderer& renderer, const Scene& scene, glm::ivec2 pixel) {
    check_pixel(pixel, scene.render.size);
    if (draws_lines(scene.render))
        fail<UsageError>("a line drawing has no shaded pixels to explain; use --visibility zbuffer");
    Explanation explanation;
    explanation.pixel = pixel;
    PixelWatcher watcher(explanation, scene.render.samples);
    const Frame& frame =
        renderer.render(scene, {Buffer::picture, Buffer::color, Buffer::object, Buffer::face, Buffer::depth}, &watcher);
    watcher.finish_pass();
    explanation.color = color_at(frame.color, pixel.x, pixel.y);
    explanation.bytes = color_at(frame.picture, pixel.x, pixel.y);
    if (!explanation.rays.empty() && frame.object.at(pixel.x, pixel.y) >= 0) {
        const double depth = frame.depth.at(pixel.x, pixel.y);
        explanation.fragments.push_back({frame.object.at(pixel.x, pixel.y),
                                         frame.face.at(pixel.x, pixel.y),
                                         {pixel.x, pixel.y, depth, depth, false, true}});
    }
    return explanation;
}

}  // namespace scanline
