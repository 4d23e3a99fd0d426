#include "study/diagnose/trial_renderer.h"

#include <map>

#include "base/color.h"
#include "base/parallel.h"
#include "render/world/target_frame.h"
#include "schema/validate.h"

namespace scanline::diagnosis {
namespace {

// For samples up to so far from the pixels' centres.
Reach reach_of(const StageFaults& faults, float offset) {
    const float moved = (faults.rounding ? 1.0F : 0) + (faults.span_ends != glm::ivec2{0} ? 1.0F : 0);
    return {faults.active_edges == StageFaults::ActiveEdges::right ? offset + moved + 0.01F : guard_band,
            faults.near < StageFaults::Near::divide};
}

class FaultyRenderer : public TrialRenderer {
public:
    FaultyRenderer(const Attempt& attempt, Cache& cache) : frame_(attempt, cache), stages_(attempt.stages) {
        // Now, so that several trials can then work side by side.
        for (const Instance& instance : frame_.world.instances) instance.mesh->built_clusters();
    }

    std::vector<Seen> paint(const PixelSet& pixels, const Perturbation& perturbation) override {
        const World& world = frame_.world;
        const Reach reach = reach_of(stages_, glm::length(perturbation.sample) + (world.samples.size() > 1 ? 0.5F : 0));
        std::vector<std::vector<int>> triangles(world.instances.size());
        for (const Instance& instance : world.instances)
            triangles[instance.index] = triangles_near(pixels, reach, world.view, instance);
        std::vector<Resolved<float>> sums(pixels.size());
        VisibilityBuffer visible;
        for (const glm::vec2 sample : world.samples) {
            visible = find_visible(world, stages_, triangles, pixels, sample + perturbation.sample, perturbation);
            add_sample(pixels, visible, sample + perturbation.sample, perturbation, sums);
        }
        if (world.samples.size() > 1)
            visible = find_visible(world, stages_, triangles, pixels, perturbation.sample, perturbation);

        std::vector<Seen> seen(pixels.size());
        for (int i = 0; i < pixels.size(); ++i) {
            const Resolved<float> mean = resolve(world, to_float(pixels[i].x), to_float(pixels[i].y), sums[i]);
            seen[i] = {to_glm(for_picture(world, mean).color),
                       visible.pixels[i].depth * static_cast<float>(world.space.unit)};
        }
        return seen;
    }

private:
    void add_sample(const PixelSet& pixels, const VisibilityBuffer& visible, glm::vec2 sample,
                    const Perturbation& perturbation, std::vector<Resolved<float>>& sums) const {
        Blocks(visible.pixels.size(), 2048).for_each_block([&](int /*block*/, int first, int end) {
            FaultyProgram program(frame_, perturbation);
            for (int i = first; i < end; ++i) {
                if (visible.pixels[i].piece < 0) continue;
                const Piece& piece = visible.pieces[visible.pixels[i].piece];
                const glm::vec3 color =
                    program.color_at(piece, visible.pixels[i].shares, glm::vec2(pixels[i]) + sample);
                const float lit = piece.surface->is_lit() ? 1 : 0;
                sums[i] = {sums[i].color + vector_of<float>(color), sums[i].alpha + 1, sums[i].toned + lit};
            }
        });
    }

    FaultyWorld frame_;
    StageFaults stages_;
};

class EngineRenderer : public TrialRenderer {
public:
    EngineRenderer(Scene scene, Renderer& renderer) : scene_(std::move(scene)), renderer_(renderer) {}

    std::vector<Seen> paint(const PixelSet& pixels, const Perturbation& perturbation) override {
        std::vector<Seen> seen(pixels.size());
        const auto seen_at = [](const Frame& frame, glm::ivec2 p) {
            return Seen{color_at(frame.color, p.x, p.y), frame.depth.at(p.x, p.y)};
        };
        Frame& frame = frames_[{perturbation.sample.x, perturbation.sample.y}];
        // A ray engine's frame is slow, so a few pixels are each a frame of their own.
        const bool is_piecemeal =
            frame.color.empty() && pixels.size() <= 2000 && traces_rays(scene_) && !scene_.render.jitter;
        if (frame.color.empty() && !is_piecemeal) draw(frame, perturbation.sample, scene_.render.size);
        Frame single;
        for (int i = 0; i < pixels.size(); ++i) {
            if (is_piecemeal) draw(single, glm::vec2(pixels[i]) + perturbation.sample, {1, 1});
            seen[i] = is_piecemeal ? seen_at(single, {0, 0}) : seen_at(frame, pixels[i]);
        }
        return seen;
    }

private:
    void draw(Frame& frame, Vec2 first_pixel, glm::ivec2 size) {
        Scene moved = scene_;
        Lens lens = lens_of(moved.camera, moved.render.size);
        lens.centre -= first_pixel;
        moved.render.size = size;
        if (first_pixel != Vec2{0} || size != scene_.render.size) set_lens(moved, lens);
        // The colour buffer keeps what lies beyond white, but has no tone curve and no overlay.
        const bool needs_picture = Toning(moved.render) || moved.render.overlay != Overlay::none;
        renderer_.render_into(frame, moved, {needs_picture ? Buffer::picture : Buffer::color, Buffer::depth});
        if (needs_picture) frame.color = linear_colors(frame.picture, frame.gamma);
    }

    Scene scene_;
    Renderer& renderer_;
    std::map<std::pair<float, float>, Frame> frames_;
};

}  // namespace

std::unique_ptr<TrialRenderer> faulty_renderer(const Attempt& attempt, Cache& cache) {
    return std::make_unique<FaultyRenderer>(attempt, cache);
}

std::unique_ptr<TrialRenderer> engine_renderer(const Scene& scene, Renderer& renderer) {
    return std::make_unique<EngineRenderer>(scene, renderer);
}

void set_lens(Scene& scene, const Lens& lens) {
    Camera& camera = scene.camera;
    if (lens.perspective || camera.intrinsics) {
        camera.intrinsics = Vec4(lens.focal, lens.centre);
        camera.fov.reset();
        return;
    }
    Viewpoint viewpoint = viewpoint_of(camera);
    camera.height = scene.render.size.y / lens.focal.y;
    const Vec2 shift = (lens.centre - lens_of(camera, scene.render.size).centre) / lens.focal;
    viewpoint.eye += viewpoint.up * shift.y - viewpoint.right * shift.x;
    camera.pose = pose_of(viewpoint);
    camera.pose_axes = PoseAxes::opencv;
}

}  // namespace scanline::diagnosis
