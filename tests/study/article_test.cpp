#include "study/inspect/navigation.h"
#include "study/lessons/lesson.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

Article article_of(const std::string& sections) {
    return read_article("a.toml", "[[row]]\nscene = \"cube\"\nvary = \"ks=0,1\"\n[[section]]\n" + sections);
}

std::set<const DiagramKind*> diagrams_in(const std::vector<PanelRow>& rows) {
    std::set<const DiagramKind*> kinds;
    for (const Panel* panel : all_panels(rows)) {
        if (panel->diagram) kinds.insert(panel->diagram->kind);
    }
    return kinds;
}

TEST_CASE("each lesson's article has its sheet's diagrams, and a caption under each figure") {
    for (const LessonEntry& entry : lessons()) {
        CAPTURE(entry.name);
        const Article article = open_article(entry);
        std::vector<PanelRow> figures;
        for (const Passage& passage : article.passages) {
            if (!passage.figure) continue;
            CHECK(!passage.figure->caption.empty());
            figures.push_back(passage.figure->row);
        }
        CHECK(figures.size() >= 2);
        CHECK(!article.chapter.empty());
        for (const DiagramKind* kind : diagrams_in(open_lesson(entry.name).rows))
            CHECK(diagrams_in(figures).contains(kind));
    }
}

TEST_CASE("a section takes a row by its number, and counts its controls from 1") {
    const Article article = article_of(
        "row = 1\ndrag = \"light\"\ncontrols = [{ key = \"rotate\", component = 3, panel = 2, range = [0, 90] }]");
    const ArticleFigure& figure = article.passages.at(0).figure.value();
    CHECK(figure.row.panels.at(1).label == "ks = 1");
    CHECK(figure.drag == Drag::light);
    CHECK(figure.controls.at(0).component == 2);
    CHECK(figure.controls.at(0).panel == 1);
    CHECK(figure.controls.at(0).range.value().high == 90);
}

TEST_CASE("a section's mistakes are named with their lines") {
    CHECK_FAILS(article_of("row = 2"), "a.toml:5: row must be from 1 to 1");
    CHECK_FAILS(article_of("row = 1\nvary = \"kd=0,1\""), "a.toml:6: unknown key 'vary'");
    CHECK_FAILS(article_of("caption = \"of nothing\""), "a.toml:5: unknown key 'caption'");
    CHECK_FAILS(article_of("vary = \"kd=0,1\""), "a.toml:4: a figure needs a scene");
    CHECK_FAILS(article_of("row = 1\ncontrols = [{ key = \"shinyness\" }]"), "a.toml:6: unknown key 'shinyness'");
    CHECK_FAILS(article_of("row = 1\ncontrols = [{ key = \"crease\", range = [0, 200] }]"), "a.toml:6: range");
    CHECK_FAILS(article_of("row = 1\ncontrols = [{ key = \"crease\", range = [9, 1] }]"), "from low to high");
    CHECK_FAILS(article_of("row = 1\ndrag = \"moon\""), "unknown drag 'moon'");
}

TEST_CASE("TeX in a long string is left as it is") {
    const std::string tex = "the image = \\frac{a'}{b}\n" + std::string(200, '{');
    CHECK(article_of("text = '''\n" + tex + "'''").passages.at(0).text == tex);
}

TEST_CASE("a cropped frame has the whole one's pixels") {
    for (const char* projection : {"perspective", "orthographic"}) {
        const Scene scene = load_scene("torus", {{"size", "90x60"}, {"projection", projection}});
        const Frame whole = render(scene, {Buffer::face, Buffer::color});
        const Frame part = render(cropped(scene, {11, 31}, {50, 4}), {Buffer::face, Buffer::color});
        CAPTURE(projection);
        CHECK(count_pixels({50, 4}, [&](int x, int y) { return part.face.at(x, y) >= 0; }) > 100);
        CHECK(count_pixels({50, 4}, [&](int x, int y) {
                  return part.face.at(x, y) != whole.face.at(x + 11, y + 31) ||
                         std::abs(part.color.at(x, y) - whole.color.at(x + 11, y + 31)) > 1e-3;
              }) == 0);
    }
}

TEST_CASE("turning the objects looks like moving the eye the other way") {
    Scene turned =
        load_scene("torus", {{"size", "60x40"}, {"rotate", "30,0,20"}, {"eye", "1,2,5"}, {"target", "0.2,0,0"}});
    Scene orbited = turned;
    turn_objects(turned, {0.2, 0.1});
    orbit(orbited, {0.2, 0.1}, false);
    CHECK(share_differing(render(turned, {Buffer::depth}).depth, render(orbited, {Buffer::depth}).depth, 1e-3) < 0.003);
}

TEST_CASE("turning the objects leaves the floor under them level") {
    Scene scene = load_scene("torus", {{"floor", "true"}});
    turn_objects(scene, {0.2, 0.1});
    CHECK(scene.objects[0].transform.has_value());
    CHECK(!scene.objects[1].transform.has_value());

    scene.objects[1] = {.shape = Shape::cube};
    turn_objects(scene, {0.2, 0.1});
    CHECK(scene.objects[1].transform.has_value());
}

}  // namespace
}  // namespace scanline::test
