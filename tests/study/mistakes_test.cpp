// The table of mistakes, and their forms.
#include "study/diagnose/diagnosis.h"
#include "study/lessons/lesson.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

using namespace diagnosis;

// Something of everything, so that each form applies.
Scene homework_scene(const std::string& more_render) {
    Scene scene = scene_of(concat("render = { size = [48, 36], background = 0.2, ", more_render, R"( }
        camera = { eye = [0.3, 1.6, 3.4], target = [0, 0.5, 0], near = 2.6, far = 30 }
        light = [{ direction = [0.5, -0.7, -0.5] }, { type = "point", position = [1, 2, -3], attenuation = [0, 0.2, 0.02] }]
        material.ball = { color = [0.9, 0.4, 0.1], ks = 0.8, shininess = 4 }
        material.floor = { texture = "wood", model = "phong", ks = 0.2 }
        object = [
          { shape = "sphere", segments = 6, material = "ball", scale = [1.2, 0.6, 0.9], rotate = [0, 20, 30], translate = [0, 0.9, 0], normals = "computed", crease = 70, weighting = "area" },
          { shape = "plane", material = "floor", scale = 5 }])"));
    place_camera_and_lights(scene);
    return scene;
}

TEST_CASE("each mistake has a lesson, a line in the docs, and a form that changes some picture") {
    const std::string docs = read_file(source_folder() / "docs/homework.md");
    std::set<const Mistake*> shown;
    for (const std::string more : {"shadows = 'map'", "shadows = 'volume', samples = 4, polygons = 'whole'"}) {
        FaultInjector injector(shared_renderer(), homework_scene(more));
        const Submission right = injector.draw();
        const Grader grader(injector.scene(), right);
        for (Form form : forms_for(injector.scene(), {true, true, true, Color{0}})) {
            if (shown.contains(form.mistake)) continue;
            if (form.refit) form = form.with({0.3, 0});
            const Pixels wrong = grader.wrong_among(lattice(right.size()), *injector.faulty_renderer_of({form}),
                                                    injector.output_of({form}));
            if (wrong.size() > stray_pixels(injector.scene().render)) shown.insert(form.mistake);
        }
    }
    for (const Mistake& mistake : known_mistakes()) {
        INFO(mistake.name);
        CHECK(find_lesson(mistake.lesson).name == mistake.lesson);
        CHECK(docs.find(concat('`', mistake.name, '`')) != std::string::npos);
        CHECK(shown.contains(&mistake) != (mistake.name == "coarse-scan"));  // That is only a tolerance.
    }
}

TEST_CASE("with no fault, the faulty stages and program draw what the engines draw") {
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        for (const std::string more : {"interpolation = 'screen'", "samples = 9", "cull = 'back', tone = 'neutral'"}) {
            INFO(shading << ", " << more);
            FaultInjector injector(shared_renderer(),
                                   homework_scene(concat("shadows = 'ray', shading = '", shading, "', ", more)));
            const Submission engine = injector.draw();
            const Submission faulty =
                written_by(*injector.faulty_renderer_of({}), injector.output_of({}), engine.size());
            CHECK(share_differing(engine.picture, faulty.picture, 2) < 0.01);
            CHECK(largest_difference(engine.depth, faulty.depth) < 1e-4);
        }
    }
}

}  // namespace
}  // namespace scanline::test
