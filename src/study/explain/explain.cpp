#include "study/explain/explain.h"

#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "render/scene/materials.h"
#include "render/scene/mesh_source.h"
#include "render/world/target_frame.h"
#include "schema/buffer_table.h"
#include "schema/setting.h"
#include "schema/validate.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

constexpr int most_worked_hits = 3;

class PixelWatcher : public Inspector {
public:
    PixelWatcher(Explanation& explanation, const Scene& scene)
        : explanation_(explanation), scene_(scene), samples_(scene.render.samples) {}

    void begin_pass(const PassStep& step) override {
        finish_pass();
        pass_ = step;
    }

    void polygon(const PolygonStep& step) override {
        if (pass_.kind == PassKind::shadow_volume) crossing_ = {pass_.light, step.object, step.front_facing};
        if (pass_.kind != PassKind::color || step.fate != Fate::drawn) return;
        current_ = {pass_.sample,
                    pass_.layer,
                    step.object,
                    step.face,
                    step.front_facing,
                    {step.clipped.begin(), step.clipped.end()},
                    {step.corners.begin(), step.corners.end()}};
    }

    void piece(const pipeline::ClipPolygon& polygon, std::span<const int> corners) override {
        if (pass_.kind != PassKind::color) return;
        current_.cuts = polygon.corners;
        current_.indices.assign(corners.begin(), corners.end());
    }

    void span(const SpanStep& step) override {
        if (step.y == explanation_.pixel.y) current_.span = step;
    }

    void fragment(const FragmentStep& step) override {
        if (!follows(step.x, step.y) || !is_at_centre()) return;
        if (pass_.kind == PassKind::color) explanation_.fragments.push_back({current_.object, current_.face, step});
        if (pass_.kind == PassKind::shadow_volume)
            explanation_.crossings.push_back(
                {crossing_.light, crossing_.object, crossing_.is_front, step.passed, step.depth, step.count});
    }

    void shaded(const ShadingStep& step) override {
        if (!follows(step.x, step.y)) return;
        nearest_ = current_;
        nearest_->shading = step;
        nearest_->shading.lights = {};
        nearest_->lights.assign(step.lights.begin(), step.lights.end());
    }

    void inspect(const ShadingInputs& inputs) override {
        const glm::vec2 pixel = explanation_.pixel;
        explanation_.backdrop = to_glm(backdrop_at(inputs.world, pixel.x, pixel.y));
        is_lit_ = inputs.at.surface.is_lit();
        cover(inputs.coverage);
        if (!explanation_.rays.empty()) return inspect_hit(inputs);
        if (!is_at_centre()) return;
        Derivation derivation{scene_, inputs, &nearest_.value()};
        derive_corners(derivation);
        derive_weights(derivation);
        keep_lit(derive_lighting(derivation), inputs);
        explanation_.derivation = std::move(derivation.sheet.lines);
    }

    bool follows(int x, int y) override { return glm::ivec2(x, y) == explanation_.pixel; }

    void ray(const RayStep& step) override { explanation_.rays.push_back(step); }

    void finish_pass() {
        if (!nearest_) return;
        if (pass_.layer == 0) left_ = {};
        const Transmittance before = left_;
        const double opacity = nearest_->shading.opacity;
        left_.pass(static_cast<float>(opacity), nearest_->shading.transmitted);
        nearest_->share = Color(before.light()) * (opacity / (pass_.sample < 0 ? 1 : samples_));
        if (pass_.sample >= 0) {
            cover(before.uncovered * opacity);
            explanation_.backdrop_share -= Color(before.light() - left_.light()) / (1.0 * samples_);
        }
        if (is_at_centre()) explanation_.winner = nearest_;
        if (pass_.sample >= 0) explanation_.contributions.push_back(*nearest_);
        nearest_.reset();
    }

    void finish() {
        finish_pass();
        const auto is_shown = [](const Light& light) {
            return light.type == LightType::environment && light.as_background;
        };
        if (ranges::any_of(scene_.lights, is_shown) && !scene_.render.transparent && !scene_.render.background_picture)
            explanation_.toned += 1 - covered_;
    }

private:
    void cover(double share_of_sample) {
        covered_ += share_of_sample / samples_;
        if (is_lit_) explanation_.toned += share_of_sample / samples_;
    }

    void keep_lit(const std::vector<LitPoint>& lit, const ShadingInputs& inputs) {
        explanation_.lit = lit;
        explanation_.lit_object = inputs.object;
        explanation_.lit_face = inputs.face;
    }

    void inspect_hit(const ShadingInputs& inputs) {
        if (explanation_.rays.back().sample != 0 || ++worked_hits_ > most_worked_hits) return;
        Derivation derivation{scene_, inputs};
        derivation.sheet.heading(concat("The hit of ray ", explanation_.rays.size(), ": face ", inputs.face,
                                        " of object ", inputs.object, ", material ",
                                        quote(material_name(scene_, inputs.object, inputs.face))));
        if (inputs.corners.empty()) derivation.sheet.note("It is an exact shape, without corners.");
        for (int i = 0; i < std::ssize(inputs.corners); ++i)
            derivation.sheet.given("w_" + corner_name(i), {inputs.weights[i], 7},
                                   i == 0 ? "each corner's weight at the hit" : "");
        const std::vector<LitPoint> lit = derive_lighting(derivation);
        if (worked_hits_ == 1) keep_lit(lit, inputs);
        explanation_.derivation.insert(explanation_.derivation.end(), derivation.sheet.lines.begin(),
                                       derivation.sheet.lines.end());
    }

    [[nodiscard]] bool is_at_centre() const { return pass_.layer == 0 && pass_.sample == (samples_ > 1 ? -1 : 0); }

    Explanation& explanation_;
    const Scene& scene_;
    int samples_;
    int worked_hits_ = 0;
    PassStep pass_;
    Winner current_;
    VolumeCrossing crossing_;
    std::optional<Winner> nearest_;
    bool is_lit_ = false;  // The surface that was shaded last.
    Transmittance left_;
    double covered_ = 0;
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

const Material& material_of(const Scene& scene, int object, int face) {
    const Object& owner = scene.objects[object];
    return *material_slots(scene, owner)
                .at(owner.mesh ? shown_mesh(owner, scene.render)->faces.at(face).material + 1 : 0)
                .material;
}

std::string material_name(const Scene& scene, int object, int face) {
    const Object& owner = scene.objects[object];
    if (!owner.material.empty()) return owner.material;
    const int own = owner.mesh ? shown_mesh(owner, scene.render)->faces[face].material : -1;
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

std::string corner_name(int index) {
    return concat(static_cast<char>('A' + index % 26), index < 26 ? "" : std::to_string(index / 26));
}

std::string_view ray_kind_name(RayKind kind) {
    constexpr std::array names{"primary", "reflected", "refracted", "continued"};
    return names[static_cast<int>(kind)];
}

Explanation explain_pixel(Renderer& renderer, const Scene& scene, glm::ivec2 pixel, Buffer buffer) {
    check_pixel(pixel, scene.render.size);
    if (draws_lines(scene.render))
        fail<UsageError>("a line drawing has no shaded pixels to explain; set visibility to zbuffer");
    Explanation explanation;
    explanation.pixel = pixel;
    if (buffer == Buffer::shadowmap)
        fail<UsageError>("a shadow map holds only depths; choose a pixel of what the eye sees");
    explanation.buffer = info_of(buffer).display == BufferInfo::Display::as_is ? Buffer::color : buffer;
    explanation.backdrop_share = Color{1};
    PixelWatcher watcher(explanation, scene);
    const Frame& frame = renderer.render(
        scene, {Buffer::picture, Buffer::color, Buffer::object, Buffer::face, Buffer::depth, explanation.buffer},
        &watcher);
    watcher.finish();
    std::visit(
        [&](auto member) {
            const auto& image = frame.*member;
            for (int c = 0; c < image.channels(); ++c) explanation.value.push_back(image.at(pixel.x, pixel.y, c));
        },
        member_of(explanation.buffer));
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
