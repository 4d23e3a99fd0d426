#include "study/lessons/lesson.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

std::string words_of(const Drawing& drawing) {
    std::string words;
    for (const auto& item : drawing.items) {
        if (const auto* text = std::get_if<Drawing::Text>(&item)) words += text->text + ' ';
    }
    return words;
}

Drawing drawn(const char* name, const Scene& scene, double angle = 50) {
    return draw_diagram(shared_renderer(), scene, {&find_diagram(name), Vec2{0.5}, angle});
}

std::string said(const char* name, const std::string& input, std::vector<Override> options, double angle = 50) {
    options.insert(options.begin(), {"size", "41x31"});
    return words_of(drawn(name, load_scene(input, options), angle));
}

std::string said_in(const std::string& lesson, int row, int column) {
    const Panel panel = open_lesson(lesson).rows.at(row).panels.at(column);
    return words_of(draw_diagram(shared_renderer(), panel.scene, panel.diagram.value()));
}

// The height of the plot's widest curve at a share of its width, as a share of that curve's top.
double height_at(const Drawing& drawing, double across) {
    const Polyline* widest = nullptr;
    for (const auto& item : drawing.items) {
        const auto* line = std::get_if<Polyline>(&item);
        if (line != nullptr && line->points.size() > 700 &&
            (widest == nullptr || line->stroke.width > widest->stroke.width))
            widest = line;
    }
    REQUIRE(widest != nullptr);
    const auto axes = std::ranges::find_if(drawing.items, [](const auto& item) {
        return std::holds_alternative<Polyline>(item) && std::get<Polyline>(item).points.size() == 3;
    });
    const double bottom = std::get<Polyline>(*axes).points[1].y;
    const double top = std::ranges::min(widest->points, {}, [](const Vec2& point) { return point.y; }).y;
    return (bottom - widest->points[std::lround(across * 720)].y) / (bottom - top);
}

TEST_CASE("the numbers on the diagrams of light are those of the closed forms") {
    // The eye is 45 degrees to one side of the normal, and the light 30 to the other.
    CHECK_THAT(
        said("vectors", "plane",
             {{"eye", "0,3,3"}, {"target", "0,0,0"}, {"light.0.direction", "0,-1.732,1"}, {"light.1.intensity", "0"}}),
        holds("N·L = 0.87") && holds("R·V = 0.97") && holds("N·H = 0.99"));
    CHECK_THAT(said("cosine", "cube", {}, 60), holds("2.00 times"));
    CHECK_THAT(said("lobe", "cube", {{"model", "lambert"}, {"color", "0.8"}}, 60), holds("0.4 from every one"));
    CHECK_THAT(said("fresnel", "cube", {{"ior", "3"}}), holds("reflects 25%"));
    // 2 N.H N.V / V.H, for the eye at 80 degrees and the light at 24 to the other side.
    CHECK_THAT(said("groove-masking", "cube", {}, 80), holds("G = 0.50"));
    CHECK_THAT(said("groove-shadowing", "cube", {}, 40), holds("G = 1."));
    CHECK_THAT(said("layers", "cube", {{"layers", "1"}, {"layer1_tint", "1,0.5,0"}}, 0),
               holds("92% of its red, 23% of its green"));
}

TEST_CASE("the plots follow the settings") {
    const Scene scene = load_scene("cube", {{"light.0.type", "spot"},
                                            {"light.0.exponent", "4"},
                                            {"light.0.cutoff", "40"},
                                            {"light.0.position", "0,4,0"},
                                            {"target", "0,0,0"},
                                            {"light.0.attenuation", "1,0,1"},
                                            {"shininess", "6"},
                                            {"roughness", "0.5"}});
    CHECK(height_at(drawn("spot", scene), 0.75) == Approx(9.0 / 16).epsilon(1e-3));  // At 30 degrees.
    CHECK(height_at(drawn("spot", scene), 0.9) == Approx(0).margin(1e-6));
    CHECK(height_at(drawn("cosine-powers", scene), 0.75) == Approx(1.0 / 8).epsilon(1e-3));
    CHECK(height_at(drawn("distribution", scene), 0.875) == Approx(4 * std::exp(-4)).epsilon(1e-3));  // At 45.
    CHECK(height_at(drawn("masking", scene), 17.0 / 18) ==
          Approx(2 * std::cos(pi / 6) * std::cos(4 * pi / 9) / std::cos(5 * pi / 18)).epsilon(1e-3));
    Scene clamped = scene;
    clamped.lights[0].attenuation = {8, 0, 0.08};
    CHECK(height_at(drawn("attenuation", clamped), 1) == Approx(0.5).epsilon(1e-3));  // At a distance of 10.
}

TEST_CASE("so are those on the diagrams of rays") {
    CHECK_THAT(said("snell", "cube", {{"ior", "1.732"}}, 60), holds("sin 30°"));
    CHECK_THAT(said("snell-inside", "cube", {{"ior", "2"}}, 31), holds("critical: 30°") && holds("All of the light"));
    CHECK_THAT(said("ray-sphere", "sphere", {{"scale", "3"}, {"eye", "0,0,5"}}), holds("t = 4 "));
    CHECK_THAT(said("ray-tree", "cube", {{"eye", "0,0,5"}, {"kt", "0.8"}}),
               holds("3 rays") && holds("80%") && holds("64%"));
    // A ray's weight is not its surface's opacity.
    CHECK_THAT(said("ray-tree", "cube", {{"eye", "0,0,2"}, {"kt", "0.8"}, {"opacity", "0.5"}}), holds("80%"));
    // With nothing but the first rays, the tests grow just as the triangles do: from 8 to 3,480.
    CHECK_THAT(said("tests", "sphere", {{"size", "24x2"}}), holds("435 times the triangles take 435 times"));
}

TEST_CASE("the side views count what the shadow tests count") {
    CHECK_THAT(said_in("shadow-volumes", 2, 0), holds("before the point give +1 −1 +1 −1 = 0"));
    CHECK_THAT(said_in("shadow-volumes", 2, 1), holds("+1 −1 +1 = 1"));
    CHECK_THAT(said_in("shadow-volumes", 2, 2), holds("behind the point give +1 = 1"));
    const auto dark_percent = [](int column) {
        const std::string words = said_in("shadow-maps", 2, column);
        return std::stod(words.substr(words.rfind(": ") + 2));
    };
    CHECK(dark_percent(0) == Approx(50).margin(5));
    CHECK(dark_percent(1) > 5);
    CHECK(dark_percent(2) == 0);
}

TEST_CASE("Appel's counts, a vertex's faces and a pixel's footprint") {
    CHECK_THAT(said_in("visibility", 3, 1), holds("0 2 4 2 0 "));
    CHECK_THAT(said_in("creases", 2, 0), holds("6 face normals"));
    CHECK_THAT(said_in("creases", 2, 2), holds("3 faces into 3 groups"));
    // The plane is 2 wide and has 512 texels, and a pixel is 1/32 wide. It is seen from 60 degrees.
    CHECK_THAT(
        said("footprint", "plane",
             {{"texture", "checker"}, {"size", "32x32"}, {"height", "1"}, {"eye", "0,2,3.4641"}, {"target", "0,0,0"}}),
        holds("8 by 16 texels") && holds("level 4.0"));
}

TEST_CASE("each diagram has a lesson, and with any scene is drawn on its page or says why not") {
    for (const DiagramKind& kind : diagram_kinds()) {
        CAPTURE(kind.name);
        CHECK(usual_diagram(kind).diagram.value().kind == &kind);
        if (kind.name == std::string_view("fit") || kind.name == std::string_view("tests")) continue;  // They are slow.
        for (unsigned seed = 0; seed < 3; ++seed) {
            Scene scene = random_scene(seed);
            scene.render.size = {40, 30};
            scene.render.shadow_size = 64;
            const std::string error = error_of([&] {
                const std::string svg = svg_of(drawn(kind.name, scene, 44.0 * seed));
                CHECK_THAT(svg, !holds("nan\"") && !holds("nan ") && !holds("inf\"") && !holds("inf "));
            });
            CHECK_THAT(error, holds("no error") || holds(concat("the diagram '", kind.name, "': ")));
        }
    }
}

TEST_CASE("a lesson's mistake with a diagram names its line") {
    const Folder folder;
    const auto draw = [&](const std::string& panel) {
        Sheet sheet = open_lesson(folder.write("mine.toml", "\n[[row]]\nscene = 'cube'\npanels = [{ " + panel + " }]"));
        render_lesson(shared_renderer(), sheet);
    };
    CHECK_FAILS(draw("diagram = 'snel'"), "mine.toml:2: unknown diagram 'snel'; did you mean 'snell'");
    CHECK_FAILS(draw("diagram = 'snell', point = [0, 0]"), "point needs a diagram that takes one");
    CHECK_FAILS(draw("diagram = 'snell', angle = 120"), "angle");
    CHECK_FAILS(draw("diagram = 'spot'"), "mine.toml:2: the diagram 'spot': the first light is not a spot");
}

TEST_CASE("an area covers each pixel by its share, once however its outlines overlap") {
    Drawing drawing{{20, 20}};
    const std::vector<Vec2> triangle{{1.5, 2}, {18, 4.25}, {7, 17}};
    drawing.area({triangle, triangle}, Color{0});
    const Picture picture = scanline::paint(drawing);
    double ink = 0;
    for (int i = 0; i < 400; ++i) ink += 1 - picture.at(i % 20, i / 20) / 255.0;
    CHECK(ink == Approx((16.5 * 15 - 2.25 * 5.5) / 2).epsilon(0.005));
}

TEST_CASE("spans and edge functions cover the same pixels, wherever the triangles are") {
    Panel panel = open_lesson("scan-conversion").rows.at(1).panels.at(1);
    for (int quarter = -4; quarter <= 4; ++quarter) {
        panel.scene.objects[0].translate = {quarter / 4.0, quarter / 8.0, 0};
        CHECK_THAT(words_of(drawn("edge-functions", panel.scene)), holds("the very same ones"));
        CHECK_THAT(words_of(drawn("spans", panel.scene)), holds("none twice"));
    }
}

TEST_CASE("the albedo is the closed form's") {
    // Head on, Phong's lobe holds 2 ks / (n + 2).
    CHECK_THAT(said("albedo", "sphere", {{"model", "lambert"}, {"color", "0.7"}}),
               holds("gives out 0.70") && holds("never"));
    CHECK_THAT(said("albedo", "sphere", {{"model", "phong"}, {"color", "0.9"}, {"ks", "1"}, {"shininess", "8"}}),
               holds("gives out 1.10"));
}

TEST_CASE("a shadow map's two depths are the distances from the light") {
    // The slab's top is 2.52 of the 4 units from the lamp down to the floor.
    const std::string words = said_in("shadow-maps", 4, 1);
    const double own = std::stod(words.substr(words.find("The point is ") + 13));
    CHECK(std::stod(words.substr(words.find("is at ") + 6)) == Approx(own * 2.52 / 4).epsilon(0.01));
    CHECK_THAT(words, holds("in shadow"));
    CHECK_THAT(said_in("shadow-maps", 4, 2), holds("it is lit"));
}

TEST_CASE("a lamp that is wide enough leaves no umbra") {
    // The slab is 1.4 wide, and 1.8 of 4 units up. Its umbra ends at a lamp of 1.4 x 4 / 1.8 = 3.1.
    CHECK_THAT(said_in("soft-shadows", 2, 1), holds("penumbra umbra penumbra"));
    CHECK_THAT(said_in("soft-shadows", 2, 2), !holds("penumbra umbra"));
}

TEST_CASE("weighted by angle, a box's corner leans equally from its three sides") {
    Panel panel = open_lesson("creases").rows.at(2).panels.at(1);
    panel.scene.objects[0].weighting = Weighting::angle;
    CHECK_THAT(words_of(draw_diagram(shared_renderer(), panel.scene, panel.diagram.value())),
               holds("54.7°, 54.7° and 54.7°"));
}

}  // namespace
}  // namespace scanline::test
