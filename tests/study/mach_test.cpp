#include "base/ranges.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "study/brdf/material_plots.h"
#include "study/lessons/lesson.h"
#include "study/sheets/comparison.h"
#include "study/sheets/sheet.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

double band_of(const std::function<double(double)>& curve) {
    std::vector<double> profile(80);
    for (int x = 0; x < 80; ++x) profile[x] = curve(x - 39.5);
    return band_at(profile, 40);
}

TEST_CASE("a ramp and a smooth curve have no band, a kink has one, and a step a greater") {
    CHECK(band_of([](double x) { return 0.5 + 0.01 * x; }) < 1e-12);
    CHECK(band_of([](double x) { return 1 - 1e-3 * x * x; }) < 1e-12);
    // Blurring |x| with a Gaussian gives sigma sqrt(2 / pi) at its corner.
    const double kink = band_of([](double x) { return 0.005 * std::abs(x + 0.5); });
    CHECK(kink == Approx(0.005 * (4 - 1) * std::sqrt(2 / pi)).epsilon(0.03));
    const double step = band_of([](double x) { return x > 0 ? 0.4 : 0; });
    CHECK(step == Approx(0.4 * 0.29).epsilon(0.04));  // The most by which the two Gaussians' integrals differ.
    CHECK(step > kink);
}

TEST_CASE("the response has gain 1 on a constant") {
    for (const double value : eye_response(std::vector<double>(9, 0.3)).response) CHECK(value == Approx(0.3));
}

std::vector<PanelRow> measured(const std::string& shape, const std::string& vary, std::vector<Override> common) {
    common.push_back({"size", "400x320"});
    Assets assets;
    Renderer renderer;
    std::vector<PanelRow> rows{{"", make_panels(open_input(shape, assets), common, parse_vary(vary), assets)}};
    render_panels(renderer, rows);
    measure_panels(renderer, rows, std::nullopt);
    return rows;
}

bool falls(const std::vector<PanelRow>& rows) {
    const std::vector<Panel>& p = rows[0].panels;
    UNSCOPED_INFO(p[0].profile.strength << ' ' << p[1].profile.strength << ' ' << p[2].profile.strength);
    return p[0].profile.strength > p[1].profile.strength && p[1].profile.strength > p[2].profile.strength;
}

TEST_CASE("bands fall from flat to Gouraud to Phong, and as a matte mesh gets finer") {
    for (const char* shape : {"sphere", "cylinder"}) {
        for (const char* segments : {"10", "16"})
            CHECK(falls(measured(shape, "shading=flat,gouraud,phong", {{"segments", segments}})));
        for (const char* shading : {"flat", "gouraud"})
            CHECK(falls(measured(shape, "segments=8,20,48", {{"ks", "0"}, {"shading", shading}})));
    }
}

TEST_CASE("the whole picture's bands fall with better shading, and with a finer mesh") {
    for (const char* shape : {"sphere", "torus", "cylinder"}) {
        const std::vector<Panel> coarse = measured(shape, "shading=flat,gouraud,phong", {{"segments", "12"}})[0].panels;
        const std::vector<Panel> fine = measured(shape, "shading=flat,gouraud,phong", {{"segments", "48"}})[0].panels;
        for (int i = 0; i < 3; ++i) {
            CAPTURE(shape, i);
            CHECK(fine[i].bands.strength < coarse[i].bands.strength);
            if (i == 0) continue;
            CHECK(coarse[i].bands.strength < coarse[i - 1].bands.strength);
            CHECK(fine[i].bands.strength < fine[i - 1].bands.strength);
        }
    }
}

TEST_CASE("a quad's diagonal is measured if it was scanned") {
    // One corner is white and the others black, so the slope along a row jumps by 1/40 at the diagonal.
    Mesh quad = mesh_of({{0, 0, 0}, {0, -40, 0}, {40, -40, 0}, {40, 0, 0}}, {{0, 1, 2, 3}});
    quad.colors = {Color{0}, Color{1}, Color{0}, Color{0}};
    Scene scene = pixel_scene(40, 40);
    scene.objects = {object_of(quad, "plain")};
    scene.materials["plain"] = {Model::unlit, Color{1}};
    scene.render.shading = Shading::gouraud;
    Renderer renderer;
    Cache cache;
    const PictureBands split = measure_picture(band_images(renderer, cache, scene));
    CHECK(split.crossings >= 2 * 34);
    CHECK(split.strength == Approx(1.0 / 40 / 2 * (4 - 1) * std::sqrt(2 / pi)).epsilon(0.05));
    scene.render.polygons = Polygons::whole;
    CHECK(measure_picture(band_images(renderer, cache, scene)).crossings == 0);
}

TEST_CASE("silhouettes and creases are no bands") {
    CHECK(measured("cube", "shading=flat", {})[0].panels[0].profile.measured_edges == 0);
}

TEST_CASE("a texture's edges are no bands") {
    const std::vector<Override> only_paint{
        {"texture", "checker"}, {"filter", "nearest"}, {"kd", "0"}, {"ks", "0"}, {"ambient", "1"}};
    const Panel panel = measured("sphere", "shading=gouraud", only_paint)[0].panels[0];
    CHECK(panel.bands.crossings > 1000);
    CHECK(*ranges::max_element(panel.bands.map.values()) < 1e-6);
}

TEST_CASE("a panel is what render draws, and its profile that picture's luminance") {
    const Panel panel = measured("torus", "segments=8,12", {{"shading", "gouraud"}})[0].panels[1];
    const Frame frame = render(load_scene("torus", {{"size", "400x320"}, {"segments", "12"}, {"shading", "gouraud"}}),
                               {Buffer::picture, Buffer::color});
    CHECK(panel.picture == frame.picture);
    REQUIRE(panel.profile.luminance.size() == 400);
    const Color color = color_at(frame.color, 200, panel.line.from.y);
    CHECK(panel.profile.luminance[200] == Approx(0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b));
}

TEST_CASE("a lobe's label names its peak only if it has one") {
    const auto labels = [](const Material& material) {
        Drawing drawing{{400, 240}};
        draw_lobes(drawing, {{0, 0}, {400, 240}}, material, 1);
        return svg_of(drawing);
    };
    CHECK_THAT(labels({Model::lambert}), holds("No highlight") && !holds("peaks at"));
    CHECK_THAT(labels({Model::phong, Color{1}, Color{1}, Color{1}, Color{1}}), holds(">peaks at 50&#176;"));
}

TEST_CASE("values to vary may hold commas") {
    CHECK(parse_vary("color=[1,0,0],0.5").at(0).overrides[0].value == "[1,0,0]");
    CHECK(parse_vary("eye=1,2,3;4,5,6").at(1).overrides[0].value == "4,5,6");
    CHECK_FAILS(parse_vary("shading"), "expected KEY=A,B");
}

TEST_CASE("differences are measured against the first panel") {
    std::vector<PanelRow> rows{{"", std::vector<Panel>(2)}};
    rows[0].panels[0].picture = picture_of(2, {{0, 0, 0, 255}, {9, 9, 9, 255}});
    rows[0].panels[1].picture = picture_of(2, {{6, 0, 0, 255}, {9, 9, 9, 255}});
    add_differences(rows);
    const Difference& difference = rows[0].panels[1].difference.value();
    CHECK(difference.largest == 6);
    CHECK(difference.share == 0.5);
    CHECK(difference.rms == Approx(std::sqrt(6.0)));
}

TEST_CASE("labels stay text in SVG, JSON and CSV") {
    std::vector<PanelRow> rows = measured("sphere", "shading=flat", {});
    rows[0].panels[0].label = "=<b>&\"";
    CHECK_THAT(svg_of(draw_sheet({"", "", rows})), holds(">=&lt;b&gt;&amp;&quot;</text>"));
    CHECK_THAT(comparison_report(rows, ".json"), holds(R"("=<b>&\"")"));
    CHECK_THAT(comparison_report(rows, ".csv"), holds(R"("'=<b>&""",)"));
}

// The band strengths of a figure's panels, with one slider moved.
std::vector<double> strengths_with(const ArticleFigure& figure, const std::string& key, int value) {
    static Cache cache;
    Assets assets{&model_files()};
    std::vector<double> strengths;
    for (Panel panel : figure.row.panels) {
        change_panel(panel, {{key, std::to_string(value)}}, assets);
        strengths.push_back(measure_picture(band_images(shared_renderer(), cache, panel.scene)).strength);
    }
    return strengths;
}

// Flat is over Gouraud over Phong all the way. One more side moves the first two by under a fifth, and from 24 they
// fall.
void check_sweep(const ArticleFigure& figure, const std::vector<int>& counts) {
    std::vector<double> last;
    int last_count = 0;
    for (const int count : counts) {
        const std::vector<double> now = strengths_with(figure, "segments", count);
        CAPTURE(count, now, last);
        CHECK(now[0] > now[1]);
        CHECK(now[1] > now[2]);
        for (int i = 0; i < 2; ++i) {
            if (count == last_count + 1) CHECK(now[i] == Approx(last[i]).epsilon(0.2));
            if (count >= 24) CHECK(now[i] < last[i]);
        }
        last_count = count;
        last = now;
    }
}

TEST_CASE("the Mach figures bear out their captions over each slider's range") {
    const ArticleFigure drum = open_article(find_lesson("mach-bands")).passages.at(1).figure.value();
    check_sweep(drum, {6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 19, 24, 37, 60, 101, 192});
    CHECK(strengths_with(drum, "segments", 192)[1] == Approx(strengths_with(drum, "segments", 12)[2]).epsilon(0.15));

    const fs::path front = source_folder() / "tools/web/front.toml";
    const ArticleFigure ball = read_article(front, read_file(front)).passages.at(0).figure.value();
    check_sweep(ball, {8, 12, 16, 20, 24, 32, 48, 72, 96});
    for (const int shininess : {2, 10, 60, 400}) {
        const std::vector<double> strengths = strengths_with(ball, "shininess", shininess);
        CAPTURE(shininess, strengths);
        CHECK(strengths[0] > strengths[1]);
        CHECK(strengths[1] > strengths[2]);
    }
}

}  // namespace
}  // namespace scanline::test
