// Shadows from the side: the two depths that a shadow map compares, and an area light's umbra and penumbra.
#include "base/color.h"
#include "study/diagrams/slice.h"

namespace scanline {
namespace {

std::vector<Cut> all_casters(const SceneSlice& slice) {
    std::vector<Cut> cuts;
    for (const std::vector<Cut>& own : slice.casters) cuts.insert(cuts.end(), own.begin(), own.end());
    return cuts;
}

double nearest_of(const std::vector<Cut>& cuts, const Vec2& from, const Vec2& direction) {
    double nearest = INFINITY;
    for (const Cut& cut : cuts) nearest = std::min(nearest, distance_to_cut(cut, from, direction));
    return nearest;
}

Box box_of(const std::vector<Cut>& cuts, double reach) {
    Box box;
    for (const Cut& cut : cuts) {
        for (const Vec2& end : cut) box.add({glm::clamp(end, -reach, reach), 0});
    }
    return box;
}

void draw_cuts(Canvas& canvas, const SceneSlice& slice, const SliceView& at) {
    for (const Cut& cut : slice.others) canvas.page.line_within(at(cut[0]), at(cut[1]), {edge_ink, 2.5});
    for (const Cut& cut : all_casters(slice)) canvas.page.line_within(at(cut[0]), at(cut[1]), {intensity_ink, 2.5});
}

// A bar beside the light's ray, from the light to a surface.
void draw_depth(Canvas& canvas, const std::array<Vec2, 2>& ends, double aside, const Color& ink,
                const std::string& name) {
    const Vec2 along = glm::normalize(ends[1] - ends[0] + 1e-9);
    const Vec2 shift = Vec2(along.y, -along.x) * (along.y < 0 ? -aside : aside);
    canvas.page.line({ends[0], ends[0] + shift, ends[1] + shift, ends[1]}, {ink, 1.6});
    canvas.write(glm::mix(ends[0], ends[1], aside > 0 ? 0.3 : 0.45) + 1.7 * shift, name, ink,
                 aside > 0 ? Anchor::start : Anchor::end, true);
}

// The share of a lamp, which runs between two ends, that a point can see.
double seen_share(const std::vector<Cut>& casters, const Cut& lamp, const Vec2& point) {
    constexpr int samples = 24;
    int seen = 0;
    for (int i = 0; i < samples; ++i)
        seen += nearest_of(casters, point, glm::mix(lamp[0], lamp[1], (i + 0.5) / samples) - point) >= 1 ? 1 : 0;
    return static_cast<double>(seen) / samples;
}

void name_zones(Canvas& canvas, const Image<float>& shares, int row, double cell) {
    const auto zone = [&](int x) { return shares.at(x, row) == 0 ? 0 : (shares.at(x, row) < 1 ? 1 : 2); };
    for (int first = 0, end = 0; first < shares.width(); first = end) {
        while (end < shares.width() && zone(end) == zone(first)) ++end;
        const double y = (row + 1) * cell + 8;
        canvas.page.line({{first * cell + 1, y}, {end * cell - 1, y}},
                         {std::array{intensity_ink, slope_ink, light_ink}[zone(first)], 3});
        if ((end - first) * cell > (zone(first) == 1 ? 48 : 24))
            canvas.write({(first + end) * cell / 2, y + 11}, std::array{"umbra", "penumbra", "lit"}[zone(first)],
                         std::array{intensity_ink, slope_ink, light_ink}[zone(first)]);
    }
}

}  // namespace

void draw_shadow_depths(Canvas& canvas) {
    Scene scene = canvas.pixel_alone(canvas.sampled_once());
    scene.render.engine = Engine::textbook;
    if (scene.lights.at(0).type == LightType::environment || !scene.lights[0].casts_shadow)
        fail("the first light casts no shadows");
    SceneSlice slice;
    double unit = 1;
    canvas.inspect(scene, [&](const ShadingInputs& inputs) {
        slice = slice_through(inputs, glm::normalize(canvas.scene.camera.up));
        unit = inputs.world.space.unit;
    });
    const std::vector<Cut> casters = all_casters(slice);
    Box seen = box_of(casters, glm::length(slice.eye));
    // A distant light's depths are measured from any plane above the casters.
    const Vec2 lamp =
        slice.light.z > 0 ? Vec2(slice.light) : glm::normalize(Vec2(slice.light)) * 0.7 * glm::length(slice.eye);
    for (const Vec2& point : {Vec2{0}, slice.eye, lamp}) seen.add({point, 0});
    const SliceView at(seen, {{50, 24}, {290, 205}});
    const double share = std::min(nearest_of(casters, lamp, -lamp), 1.0);
    const bool is_blocked = share < 1 - 1e-4;
    const Vec2 blocker = lamp * (1 - share);

    draw_cuts(canvas, slice, at);
    canvas.page.arrow(at(slice.eye), at({0, 0}), {slope_ink, 1.5});
    canvas.page.dot(at(slice.eye), 4.5, slope_ink);
    canvas.write(at(slice.eye) + Vec2(0, -14), "eye", slope_ink);
    canvas.page.line({at(blocker), at({0, 0})}, {light_ink, 1.5, 1, 4});
    canvas.page.arrow(at(lamp), at(blocker), {light_ink, 2.2});
    canvas.page.dot(at(lamp), 6, light_ink);
    canvas.write(at(lamp) + Vec2(0, -15), "light", light_ink);
    canvas.page.dot(at({0, 0}), 4, response_ink);
    draw_depth(canvas, {at(lamp), at(blocker)}, -11, green_ink, "stored");
    draw_depth(canvas, {at(lamp), at({0, 0})}, 11, response_ink, "own");
    const double own = glm::length(lamp) * unit;
    canvas.caption(concat(
        "The point is ", format_number(own, 3), " from the light. The nearest surface that way is at ",
        format_number(own * share, 3),
        is_blocked ? ". That is a blocker, so the point is in shadow." : ". That is the point itself, so it is lit."));
}

void draw_penumbra(Canvas& canvas) {
    if (canvas.scene.lights.at(0).type != LightType::area) fail("the first light is no area light");
    Cache cache;
    const World world = make_world(canvas.scene, cache);
    const Light& light = canvas.scene.lights[0];
    // The plane holds the lamp's first side, and is upright.
    const Vec3 up = glm::normalize(canvas.scene.camera.up);
    const Vec3 level = light.edge_u - up * glm::dot(light.edge_u, up);
    SceneSlice slice{world.space.from_world(light.position),
                     glm::length(level) > 0 ? glm::normalize(level) : perpendicular(up), -up};
    for (const Instance& instance : world.instances) {
        const std::vector<Cut> cuts = cuts_of(instance, slice);
        if (instance.casts_shadow) slice.casters.push_back(cuts);
        if (!instance.casts_shadow) slice.others.insert(slice.others.end(), cuts.begin(), cuts.end());
    }
    const Cut lamp{slice.flat(-light.edge_u / (2 * world.space.unit)),
                   slice.flat(light.edge_u / (2 * world.space.unit))};
    const std::vector<Cut> casters = all_casters(slice);
    const double floor = nearest_of(slice.others, {0, 0}, {0, 1});
    if (casters.empty() || floor == INFINITY)
        fail("under the lamp there must be a caster, and a floor that casts no shadow");

    constexpr double cell = 2;
    const double middle = box_of(casters, INFINITY).centre().x;
    const SliceView at({{middle, 0, 0}, {middle, floor, 0}}, {{0, 24}, {400, 200}});
    Image<float> shares(200, 112);
    Picture shade(shares.width(), shares.height(), 4);
    for (int y = 0; y < shares.height(); ++y) {
        for (int x = 0; x < shares.width(); ++x) {
            shares.at(x, y) =
                static_cast<float>(seen_share(casters, lamp, ((Vec2(x, y) + 0.5) * cell - at.origin) / at.scale));
            set_pixel(shade, x, y, glm::mix(Color(0.33, 0.37, 0.55), Color(1, 0.97, 0.86), double{shares.at(x, y)}));
        }
    }
    canvas.page.pixels({{0, 0}, Vec2(shares.width(), shares.height()) * cell}, shade);
    draw_cuts(canvas, slice, at);
    canvas.page.line({at(lamp[0]), at(lamp[1])}, {light_ink, 6});
    canvas.write(at({0, 0}) + Vec2(0, -13), "the lamp", light_ink);
    name_zones(canvas, shares, shares.height() - 1, cell);
    canvas.caption(
        "A point in the umbra sees none of the lamp. One in the penumbra sees a part, and is lit by that share.");
}

}  // namespace scanline
