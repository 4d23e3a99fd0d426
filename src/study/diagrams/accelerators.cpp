// A tree of boxes and a grid, in two dimensions: both are built around the scene's outline in one upright plane.
#include "base/ranges.h"
#include "study/diagrams/slice.h"

namespace scanline {
namespace {

// One pixel's ray, and what lies in its plane.
struct Section {
    std::vector<Cut> cuts;
    Box bounds;
    Vec2 eye{0};  // The ray ends at the origin.
    std::vector<bool> is_tested;
};

Box box_around(const Cut& cut) {
    return {{glm::min(cut[0], cut[1]), 0}, {glm::max(cut[0], cut[1]), 0}};
}

Section section_of(Canvas& canvas) {
    Section section;
    Scene scene = canvas.pixel_alone(canvas.sampled_once());
    scene.render.engine = Engine::textbook;
    scene.lights = {{LightType::directional, Color{1}, 1, -canvas.scene.camera.up}};  // This makes the plane upright.
    canvas.inspect(scene, [&](const ShadingInputs& inputs) {
        const SceneSlice slice = slice_through(inputs, glm::normalize(canvas.scene.camera.up));
        section = {slice.others, {}, slice.eye};
        for (const std::vector<Cut>& own : slice.casters)
            section.cuts.insert(section.cuts.end(), own.begin(), own.end());
    });
    for (const Cut& cut : section.cuts) section.bounds.add(box_around(cut));
    if (section.cuts.empty()) fail("the ray's plane cuts no polygon");
    section.bounds = section.bounds.grown(1e-3 * section.bounds.radius());
    section.is_tested.resize(section.cuts.size());
    return section;
}

// Whether the segment passes through the box: the slab test.
bool meets(const Cut& segment, const Box& box) {
    double enter = 0;
    double leave = 1 + 1e-9;
    for (int axis = 0; axis < 2; ++axis) {
        const double step = segment[1][axis] - segment[0][axis] + 1e-30;
        const double a = (box.low[axis] - 1e-9 - segment[0][axis]) / step;
        const double b = (box.high[axis] + 1e-9 - segment[0][axis]) / step;
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
}

class SectionFigure {
public:
    explicit SectionFigure(Canvas& canvas)
        : canvas_(canvas), section_(section_of(canvas)), at_(section_.bounds, {{14, 34}, {372, 206}}) {}

    // Each group is split in half along its longer side. The boxes that the ray misses are not opened.
    void draw_tree(std::vector<int> group) {
        Box box;
        for (const int index : group) box.add(box_around(section_.cuts[index]));
        const bool is_met = draw_box(box, 0.07);
        if (!is_met) return;
        if (group.size() <= 2) {
            for (const int index : group) section_.is_tested[index] = true;
            return;
        }
        const int axis = box.size().x >= box.size().y ? 0 : 1;
        ranges::stable_sort(group, {}, [&](int index) { return box_around(section_.cuts[index]).centre()[axis]; });
        const auto half = group.begin() + std::ssize(group) / 2;
        draw_tree({group.begin(), half});
        draw_tree({half, group.end()});
    }

    void draw_grid() {
        const Box& all = section_.bounds;
        const double side = std::max(all.size().x, all.size().y) / 12;
        const glm::ivec2 cells = glm::ceil(Vec2(all.size()) / side - 1e-9);
        for (int i = 0; i < cells.x * cells.y; ++i) {
            const Vec3 corner = all.low + Vec3(i % cells.x, i / cells.x, 0) * side;
            const Box cell{corner, corner + Vec3(side, side, 0)};
            if (!draw_box(cell, 0.25)) continue;
            for (std::size_t index = 0; index < section_.cuts.size(); ++index) {
                if (meets(section_.cuts[index], cell)) section_.is_tested[index] = true;
            }
        }
    }

    [[nodiscard]] std::vector<int> everything() const {
        std::vector<int> all(section_.cuts.size());
        for (int i = 0; i < std::ssize(all); ++i) all[i] = i;
        return all;
    }

    void finish(const std::string& what) {
        for (std::size_t i = 0; i < section_.cuts.size(); ++i)
            canvas_.page.line_within(at_(section_.cuts[i][0]), at_(section_.cuts[i][1]),
                                     section_.is_tested[i] ? Stroke{response_ink, 3.5} : Stroke{intensity_ink, 1.5});
        const Vec2 back = glm::normalize(section_.eye);
        canvas_.page.line_within(at_(section_.eye), at_({0, 0}), {slope_ink, 2});
        canvas_.page.arrow(at_({0, 0}) + 14.0 * back, at_({0, 0}), {slope_ink, 2});
        canvas_.caption(concat("Seen from the side, the ray passes through ", met_, ' ', what,
                               " (yellow). So it tests ", ranges::count(section_.is_tested, true), " of these ",
                               count_of(std::ssize(section_.cuts), "polygon"), " (red)."));
    }

private:
    bool draw_box(const Box& box, double opacity) {
        const bool is_met = meets({section_.eye, {0, 0}}, box);
        const Rect rect{at_(box.low), Vec2(box.size()) * at_.scale};
        if (is_met) canvas_.page.fill(rect, band_ink, 2 * opacity);
        canvas_.page.outline(rect, {is_met ? light_ink : edge_ink, 1, is_met ? 1 : 0.5});
        met_ += is_met ? 1 : 0;
        return is_met;
    }

    Canvas& canvas_;
    Section section_;
    SliceView at_;
    int met_ = 0;
};

}  // namespace

void draw_boxes(Canvas& canvas) {
    SectionFigure figure(canvas);
    figure.draw_tree(figure.everything());
    figure.finish("nested boxes");
}

void draw_cells(Canvas& canvas) {
    SectionFigure figure(canvas);
    figure.draw_grid();
    figure.finish("cells");
}

}  // namespace scanline
