#include "commands/view/viewer.h"
#include <thread>
#include "commands/view/edits.h"
#include "commands/view/places.h"
#include "commands/view/snapshot.h"
#include "io/scene/scene_file.h"
#include "render/scene/camera.h"
#include "study/inspect/navigation.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

using namespace viewer;

Picture picture_of(const Scene& scene) {
    return render(scene, {Buffer::picture}).picture;
}

TEST_CASE("orbiting keeps its distance and stops short of the pole") {
    Scene scene = load_scene("cube", {{"eye", "0,0,5"}, {"target", "0,0,0"}});
    const Vec3 light = scene.lights[0].direction;
    orbit(scene, {pi / 8, 0}, true);
    CHECK(glm::distance(*scene.camera.eye, Vec3(-5, 0, 0)) < 1e-9);
    CHECK(glm::distance(scene.lights[0].direction, Vec3(-light.z, light.y, light.x)) < 1e-9);
    orbit(scene, {0, 99}, false);
    CHECK(glm::length(*scene.camera.eye) == Approx(5));
    CHECK(scene.camera.eye->y > 4.99);
    CHECK(scene.camera.eye->y < 5);
}

TEST_CASE("panning follows the pointer, and zooming and moving a light do what they say") {
    Scene scene = load_scene("cube", {{"eye", "0,0,5"}, {"target", "0,0,0"}, {"fov", "90"}});
    pan(scene.camera, {0.1, 0.2}, scene.render.size);  // The view is 10 high at the target.
    CHECK(glm::distance(*scene.camera.target, Vec3(-1, 2, 0)) < 1e-9);
    zoom(scene.camera, 3);
    CHECK(scene.camera.eye->z < 4);
    CHECK(scene.camera.eye->x == Approx(-1));
    Light light{LightType::directional, Color{1}, 1, {0, 0, -1}};
    move_light(light, scene.camera, {pi / 8, 0});
    CHECK(glm::distance(light.direction, Vec3(-1, 0, 0)) < 1e-9);  // From the right, where it was dragged.
}

TEST_CASE("panes share a camera and have their own settings") {
    Session session("sphere", {});
    session.set_layout(Layout::two);
    session.set_layout(Layout::three);
    CHECK(session.pane_label(0) == "flat");
    CHECK(session.pane_label(1) == "gouraud");
    CHECK(session.pane_label(2) == "phong");
    session.edited_pane = 1;
    session.edit([](Pane& pane) { pane.scene.objects[0].segments = 8; });
    session.edit_camera([](Scene& scene) { zoom(scene.camera, 1); });
    CHECK(session.pane_label(1) == "gouraud, segments 8");
    CHECK(!session.panes()[0].scene.objects[0].segments);
    CHECK(session.panes()[0].scene.camera.eye == session.panes()[1].scene.camera.eye);
}

TEST_CASE("an edit that is not valid is undone and explained") {
    Session session("sphere", {});
    session.edit([](Pane& pane) { pane.scene.render.samples = 3; });
    CHECK(session.current().scene.render.samples == 1);
    CHECK_THAT(session.error(), holds("must be a square"));
}

TEST_CASE("the saved scene and the command line draw the same picture") {
    Session session("torus", {{"size", "64x48"}, {"segments", "9"}});
    session.set_floor(true);
    session.edit_camera([](Scene& scene) { orbit(scene, {0.3, 0.1}, true); });
    session.edit([](Pane& pane) {
        pane.scene.render.shadows = Shadows::volume;
        pane.scene.materials.at("body").model = Model::ward;
        pane.scene.materials.at("floor").color = {1, 0, 0};
        pane.scene.objects[0].crease = 10;
        pane.scene.lights.push_back({LightType::head, Color{0.2}});
    });
    const Scene& scene = session.current().scene;
    const Folder folder;
    CHECK(picture_of(load_scene(folder.write("saved.toml", write_scene(scene, folder / "")))) == picture_of(scene));

    std::vector<Override> overrides;
    const std::string command = session.command_line();
    for (std::string_view word : split(command, " ")) {
        if (word.starts_with("--")) word.remove_prefix(2);
        if (const std::size_t equals = word.find('='); equals != std::string_view::npos)
            overrides.push_back({std::string(word.substr(0, equals)), std::string(word.substr(equals + 1))});
    }
    CHECK(picture_of(load_scene("torus", overrides)) == picture_of(scene));
    CHECK(render_command("it's.obj", {{"material.a b.ks", "1"}}, Buffer::depth) ==
          R"(scanline render 'it'\''s.obj' --set 'material.a b.ks=1' --dump depth=picture.png)");
}

TEST_CASE("a changed file is reloaded with the edits, and a broken one leaves the last good scene") {
    const Folder folder;
    int saves = 0;
    const auto save = [&](const std::string& name, const std::string& text) {
        fs::last_write_time(folder.write(name, text), fs::file_time_type::clock::now() + std::chrono::seconds(++saves));
    };
    const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\n";
    save("m.obj", triangle);
    save("s.toml", "[[object]]\nmesh = 'm.obj'\n");
    Session session((folder / "s.toml").string(), {});
    session.edit([](Pane& pane) { pane.scene.render.shading = Shading::flat; });
    const auto faces_after_reload = [&] {
        session.reload_if_changed();
        return session.current().scene.objects[0].mesh->faces.size();
    };
    save("m.obj", triangle + "f 1 2 9\n");
    CHECK(faces_after_reload() == 1);
    CHECK_THAT(session.error(), holds("m.obj:6"));
    save("m.obj", triangle + "f 2 4 3\n");
    CHECK(faces_after_reload() == 2);
    REQUIRE(session.error().empty());
    CHECK(session.current().scene.render.shading == Shading::flat);
    session.open((folder / "lost.obj").string());
    CHECK(faces_after_reload() == 2);
    CHECK(!session.error().empty());
}

TEST_CASE("stepping moves by whole pixels, scanlines, polygons and stages, both ways") {
    Scene scene = pixel_scene(8, 8);
    scene.objects = {object_of(mesh_of({{0, 0, 0}, {0, -4.1, 0}, {4.1, 0, 0}}, {{0, 1, 2}})),
                     card({4, 4}, {8, 8}, 0, "")};  // Rows of 4, 3, 2 and 1.
    Renderer renderer;
    Stepper stepper(renderer, scene);
    const auto after = [&](Unit unit, int count) {
        stepper.move(unit, count);
        return stepper.fragments_done();
    };
    CHECK(stepper.pictures()[0].at(1, 1) > 0);  // It opens on a picture that is partly drawn.
    CHECK(stepper.fragments_done() < 26);
    stepper.seek(0);
    CHECK_FALSE(stepper.move(Unit::pixel, -1));
    CHECK(after(Unit::pixel, 2) == 2);
    CHECK(stepper.pixel() == glm::ivec2(1, 0));
    CHECK(after(Unit::scanline, 2) == 7);
    CHECK_THAT(stepper.description(), holds("Scanline 1, pixels 0 to 2"));
    CHECK(stepper.pictures()[0].at(2, 1) > 0);
    CHECK(stepper.pictures()[0].at(0, 2) == 0);
    CHECK(after(Unit::polygon, 1) == 10);
    CHECK(after(Unit::scanline, -1) == 9);
    CHECK(after(Unit::polygon, -1) == 0);
    CHECK(after(Unit::polygon, 99) == 26);
    stepper.move(Unit::stage, 99);
    CHECK(stepper.title() == "The result");

    Stepper lines(renderer, load_scene("cube", {{"size", "40x30"}, {"visibility", "appel"}}));
    CHECK(lines.move(Unit::polygon, 4));
    CHECK(lines.title() == "Hidden parts, by Appel's algorithm");
}

TEST_CASE("a slow frame is refined up to the very picture, and nothing is drawn again until a change") {
    CHECK(refinements(load_scene("cube"), false).size() == 1);
    std::vector<int> samples;
    for (const Scene& version : refinements(load_scene("cube", {{"engine", "ray"}, {"samples", "36"}}), false))
        samples.push_back(version.render.samples);
    CHECK(samples == std::vector{1, 1, 4, 16, 36});

    Viewer viewer(Session("cone", {{"size", "50x40"}}), {}, [] {});
    const auto settle = [&] {
        const long long before = viewer.frame_number;
        while (viewer.frame_number == before || !viewer.frame.is_final) {
            viewer.update();
            std::this_thread::yield();
        }
    };
    settle();
    CHECK_FALSE(viewer.update());
    viewer.set_shading(Shading::flat);
    settle();
    CHECK(viewer.frame.pictures.at(0) == picture_of(load_scene("cone", {{"size", "50x40"}, {"shading", "flat"}})));
}

std::vector<std::string> labels_of(const Session& session) {
    std::vector<std::string> labels(session.panes().size());
    for (int i = 0; i < std::ssize(labels); ++i) labels[i] = session.pane_label(i);
    return labels;
}

TEST_CASE("a lesson shows all its panels, and a label lasts only while it is true") {
    using Labels = std::vector<std::string>;
    Session session("", {});
    session.open_lesson("terms");
    CHECK(labels_of(session) == Labels{"ambient", "+ diffuse", "+ specular", "= colour"});
    session.open_lesson("lost-highlight");
    session.edit_camera([](Scene& scene) { zoom(scene.camera, 1); });
    CHECK(session.pane_label(1) == "Gouraud: lost");
    CHECK_FALSE(session.is_as_lesson_has_it());
    session.edit([](Pane& pane) { pane.scene.render.shading = Shading::phong; });
    CHECK(labels_of(session) == Labels{"the mesh", "phong, overlay none", "Phong"});
    session.open_lesson("mach-bands");
    session.edit([](Pane& pane) { pane.scene.render.shading = Shading::flat; });
    CHECK(labels_of(session) == Labels{"flat", "flat", "flat"});
}

TEST_CASE("a diagram stays about the same point in a pane of another shape") {
    Session session("", {});
    session.open_lesson("terms", 1);
    const auto seen = [&] {
        const Pane& pane = session.panes()[0];
        const glm::ivec2 pixel = pane.diagram.value().point * Vec2(pane.scene.render.size);
        return color_at(render(pane.scene, {Buffer::position}).position, pixel.x, pixel.y);
    };
    const Vec3 before = seen();
    for (const glm::ivec2 size : {glm::ivec2(900, 200), {300, 700}}) {
        session.set_picture_size(size);
        CHECK(glm::distance(seen(), before) < 0.02);
    }
}

TEST_CASE("a lesson file of one's own opens, and is read again when it changes") {
    const Folder folder;
    const fs::path file = folder.write("mine.toml", "[[row]]\nscene = 'cone'\nvary = 'segments=4,5,6,7,8'");
    Session session(file.string(), {{"shading", "flat"}});
    CHECK(session.panes().size() == 5);
    fs::last_write_time(folder.write("mine.toml", "[[row]]\nscene = 'cone'\nvary = 'segments=4,9'"),
                        fs::file_time_type::clock::now() + std::chrono::seconds(5));
    session.reload_if_changed();
    CHECK(session.pane_label(1) == "segments = 9");
    CHECK(session.current().scene.render.shading == Shading::flat);
}

TEST_CASE("every lesson's panes fill the window without overlapping, and lose nothing at their sides") {
    const Rect window{{0, 20}, {950, 668}};
    Viewer viewer(Session("cube", {}), {}, [] {});
    for (const LessonEntry& lesson : lessons()) {
        viewer.session.open_lesson(lesson.name);
        viewer.follow_arrangement();
        const Places places = lay_out(viewer, window, window, 1);
        std::vector<Rect> all = places.panes;
        all.insert(all.end(), places.plots.begin(), places.plots.end());
        double area = 0;
        for (const Rect& rect : all) {
            area += rect.size.x * rect.size.y;
            CHECK(glm::clamp(rect.end(), window.corner, window.end()) == rect.end());
            CHECK(std::ranges::count_if(all, [&](const Rect& other) {
                      return glm::all(
                          glm::lessThan(glm::max(rect.corner, other.corner), glm::min(rect.end(), other.end())));
                  }) == 1);
        }
        CAPTURE(lesson.name);
        CHECK(area > 0.7 * window.size.x * window.size.y);  // Three wide panels leave one of four cells empty.

        const auto width_seen = [&] {
            const Scene& scene = viewer.session.current().scene;
            return scene.render.size.x / lens_of(scene.camera, scene.render.size).focal.x;
        };
        const double wanted = width_seen();
        viewer.session.set_picture_size(places.picture_size);
        CHECK(width_seen() > 0.999 * wanted);
    }
}

TEST_CASE("saving several panes gives a sheet that holds each one's pixels") {
    Viewer viewer(Session("sphere", {{"size", "130x40"}, {"background", "0.2"}}), {}, [] {});
    viewer.session.set_layout(Layout::three);
    viewer.plots = Plots::none;
    viewer.columns = 3;
    const Folder folder;
    Renderer renderer;
    snapshot_of(viewer)(renderer, folder / "shown.png");
    const Picture sheet = load_picture(folder / "shown.png");
    for (const Pane& pane : viewer.session.panes()) {
        const Picture wanted = picture_of(pane.scene);
        const auto row = wanted.values().subspan(4 * 130 * 20, 4 * 130);
        CHECK(std::search(sheet.values().begin(), sheet.values().end(), row.begin(), row.end()) !=
              sheet.values().end());
    }
}

TEST_CASE("an explanation follows a change, and the view from outside comes with it") {
    Viewer viewer(Session("sphere", {{"size", "50x40"}}), {}, [] {});
    const auto explanation = [&] {
        viewer.update();
        while (viewer.explanation.empty()) {
            viewer.update();
            std::this_thread::yield();
        }
        return text_of(viewer.explanation);
    };
    viewer.update();
    viewer.explain(0, {22, 16});
    CHECK_THAT(explanation(), holds("Phong shading interpolates"));
    viewer.set_shading(Shading::gouraud);
    viewer.toggle_outside();
    CHECK_THAT(explanation(), holds("Gouraud shading lights the corners"));
    CHECK(viewer.outside_picture.width() == viewer.outside->size.x);
}

}  // namespace
}  // namespace scanline::test
