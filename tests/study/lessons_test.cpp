#include "render/shading/illumination.h"
#include "render/shading/make_surface.h"
#include "render/shading/tabulate.h"
#include "study/brdf/brdf_fit.h"
#include "study/lessons/lesson.h"
#include "support/catch.h"

namespace scanline::test {
namespace {

// A lesson's panels, rendered on demand.
class Lesson {
public:
    explicit Lesson(const std::string& name) : sheet_(open_lesson(name, {{"samples", "1"}})) {}

    [[nodiscard]] const Scene& scene(int row, int column) const { return sheet_.rows.at(row).panels.at(column).scene; }
    [[nodiscard]] glm::ivec2 size() const { return scene(0, 0).render.size; }

    [[nodiscard]] Frame frame(int row, int column,
                              const Buffers& buffers = {Buffer::color, Buffer::picture, Buffer::object}) const {
        return render(scene(row, column), buffers);
    }
    [[nodiscard]] Image<float> color(int row, int column) const { return frame(row, column).color; }
    [[nodiscard]] Image<float> specular(int row, int column) const {
        return frame(row, column, {Buffer::specular}).specular;
    }
    [[nodiscard]] Image<float> shadow(int row, int column) const { return frame(row, column, {Buffer::shadow}).shadow; }
    [[nodiscard]] Image<int> ids(int row, int column) const { return frame(row, column, {Buffer::object}).object; }

private:
    Sheet sheet_;
};

float peak(const Image<float>& image) {
    return std::ranges::max(image.values());
}

int area_between(const Image<float>& image, double low, double high = INFINITY) {
    return count_pixels({image.width(), image.height()},
                        [&](int x, int y) { return image.at(x, y) > low && image.at(x, y) < high; });
}

int highlight_area(const Image<float>& specular) {
    return area_between(specular, peak(specular) / 2);
}

int area_of(const Image<int>& ids, int object) {
    return static_cast<int>(std::ranges::count(ids.values(), object));
}

// Pixels that differ sharply from the next one, on the same object.
int sharp_pixels(const Frame& frame, double jump) {
    return count_pixels({frame.color.width() - 1, frame.color.height()}, [&](int x, int y) {
        return frame.object.at(x, y) == frame.object.at(x + 1, y) &&
               std::abs(frame.color.at(x, y) - frame.color.at(x + 1, y)) > jump;
    });
}

// The sum of squared steps between neighbours, which any blur lowers.
double roughness(const Image<float>& color) {
    double sum = 0;
    count_pixels({color.width() - 1, color.height()}, [&](int x, int y) {
        sum += std::pow(color.at(x, y) - color.at(x + 1, y), 2);
        return false;
    });
    return sum;
}

TEST_CASE("terms: the terms differ and add up") {
    Frame frame = Lesson("terms").frame(0, 3, {Buffer::color, Buffer::ambient, Buffer::diffuse, Buffer::specular});
    CHECK(area_between(frame.ambient, 0, 0.999 * peak(frame.ambient)) == 0);
    CHECK(highlight_area(frame.specular) * 5 < highlight_area(frame.diffuse));
    CHECK(Lesson("terms").scene(0, 0).lights.size() == 1);
    for (std::size_t i = 0; i < frame.color.values().size(); ++i)
        frame.ambient.values()[i] += frame.diffuse.values()[i] + frame.specular.values()[i];
    CHECK(largest_difference(frame.ambient, frame.color) < 1e-5);
}

TEST_CASE("lights: each light lights the floor its own way") {
    const Lesson lesson("lights");
    const auto corner_share = [&](int row, int column) {
        const Image<float> color = lesson.color(row, column);
        return color.at(295, 225) / color.at(120, 150);
    };
    CHECK(corner_share(0, 0) == Approx(1));
    CHECK(corner_share(0, 1) < 0.7);
    CHECK(corner_share(1, 1) < corner_share(1, 0));
    CHECK(corner_share(1, 2) < corner_share(1, 1));
    CHECK(area_between(lesson.color(0, 2), 0.1) * 3 < area_between(lesson.color(0, 1), 0.1));
    CHECK(peak(lesson.color(1, 3)) < peak(lesson.color(1, 2)));
}

TEST_CASE("shininess: highlights shrink with the exponent, and a metal's has its colour") {
    const Lesson lesson("shininess");
    for (int i = 1; i < 5; ++i)
        CHECK(highlight_area(lesson.specular(0, i)) * 2 < highlight_area(lesson.specular(0, i - 1)));
    CHECK(highlight_area(lesson.specular(1, 1)) > 3 * highlight_area(lesson.specular(1, 0)));
    CHECK(highlight_area(lesson.specular(1, 2)) == Approx(highlight_area(lesson.specular(1, 0))).epsilon(0.2));
    const Color plastic = color_at(lesson.specular(1, 3), 95, 80);
    const Color metal = color_at(lesson.specular(1, 4), 95, 80);
    CHECK(plastic.b == plastic.r);
    CHECK(metal.b < 0.1 * metal.r);
}

TEST_CASE("cook-torrance: roughness spreads the highlight past the mirror direction, and Fresnel brightens it") {
    const Lesson lesson("cook-torrance");
    CHECK(highlight_area(lesson.specular(0, 2)) > 5 * highlight_area(lesson.specular(0, 0)));
    CHECK(peak(lesson.specular(1, 2)) > 8 * peak(lesson.specular(1, 0)));
    const Surface rough = make_surface(lesson.scene(0, 2).materials.at("paint"), {}, {});
    const auto seen_from = [&](float angle) {
        return reflect<float>(rough, {{}, {0, 1, 0}, {std::sin(angle), std::cos(angle), 0}, {}},
                              {-std::sin(0.9F), std::cos(0.9F), 0})
            .lobe;
    };
    CHECK(seen_from(1.1F) > seen_from(0.9F));
}

TEST_CASE("anisotropy: the highlight stretches across the grooves") {
    const Lesson lesson("anisotropy");
    const auto tallness = [&](int row, int column) {
        const Image<float> specular = lesson.specular(row, column);
        const float half = peak(specular) / 2;
        Box bright;
        count_pixels(lesson.size(), [&](int x, int y) {
            if (specular.at(x, y) > half) bright.add(Vec3(x, y, 0));
            return false;
        });
        return bright.size().y / bright.size().x;
    };
    for (const int row : {0, 1}) {
        CHECK(tallness(row, 0) == Approx(1).epsilon(0.2));
        CHECK(tallness(row, 1) > 3);
        CHECK(tallness(row, 2) < 1.0 / 3);
    }
}

TEST_CASE("mach-bands: bands weaken with better shading and a finer mesh") {
    Sheet sheet = open_lesson("mach-bands");
    Renderer renderer;
    render_lesson(renderer, sheet);
    const auto band = [&](int row, int column) { return sheet.rows[row].panels[column].bands.strength; };
    for (const int row : {0, 1}) {
        CHECK(band(row, 0) > 4 * band(row, 1));
        CHECK(band(row, 1) > 1.5 * band(row, 2));
    }
    for (const int column : {0, 1}) CHECK(band(1, column) < 0.7 * band(0, column));
    const Image<int> ids = Lesson("mach-bands").ids(0, 0);  // The whole cylinder is in the frame.
    CHECK(count_pixels({400, 250}, [&](int x, int y) { return ids.at(x, y) >= 0 && (x % 399 == 0 || y % 249 == 0); }) ==
          0);
}

TEST_CASE("lost-highlight: Gouraud loses a highlight inside a face and smears one on a corner") {
    const Lesson lesson("lost-highlight");
    CHECK(peak(lesson.specular(0, 2)) > 0.85);
    CHECK(peak(lesson.specular(0, 1)) < 0.01);
    CHECK(highlight_area(lesson.specular(1, 1)) > 4 * highlight_area(lesson.specular(1, 2)));
}

TEST_CASE("creases: a wider crease angle leaves fewer sharp edges, and only angle weights are even") {
    const Lesson lesson("creases");
    CHECK(sharp_pixels(lesson.frame(0, 0), 0.015) > 2 * sharp_pixels(lesson.frame(0, 2), 0.015));
    CHECK(share_differing(lesson.color(0, 2), lesson.color(0, 3), 0.05) > 0.03);
    const auto lean_at_corner = [&](int column) {
        const Frame frame = lesson.frame(1, column, {Buffer::normal, Buffer::position});
        Vec3 normal{0};
        count_pixels(lesson.size(), [&](int x, int y) {
            if (glm::distance(color_at(frame.position, x, y), Vec3(1, 0.5, 0.5)) < 0.02)
                normal += color_at(frame.normal, x, y);
            return false;
        });
        return glm::distance(glm::normalize(normal), glm::normalize(Vec3{1}));
    };
    CHECK(lean_at_corner(1) > 0.5);
    CHECK(lean_at_corner(2) > 0.2);
    CHECK(lean_at_corner(3) < 0.03);
}

TEST_CASE("zigzag: averaged normals hide the folds") {
    const Lesson lesson("zigzag");
    CHECK(sharp_pixels(lesson.frame(0, 0), 0.05) == 0);
    CHECK(sharp_pixels(lesson.frame(0, 2), 0.05) > 500);
}

TEST_CASE("silhouette: shading does not change the silhouette, which falls short of the sphere's") {
    const Lesson lesson("silhouette");
    CHECK(lesson.ids(0, 0) == lesson.ids(0, 1));
    CHECK(area_of(lesson.ids(0, 1), 0) < 0.95 * area_of(lesson.ids(0, 3), 0));
    CHECK(area_of(lesson.ids(0, 1), 0) < area_of(lesson.ids(0, 2), 0));
    CHECK(area_of(lesson.ids(0, 2), 0) < area_of(lesson.ids(0, 3), 0));
}

TEST_CASE("perspective: screen interpolation is wrong, and less so on small polygons") {
    const Lesson lesson("perspective");
    const auto error = [&](int column) {
        return largest_difference(lesson.frame(0, column, {Buffer::uv}).uv, lesson.frame(0, 2, {Buffer::uv}).uv);
    };
    CHECK(error(0) > 0.15);
    CHECK(error(1) < error(0) / 4);
}

TEST_CASE("turning-quad: a whole quad's middle changes colour as it turns, and a split one's does not") {
    const Lesson lesson("turning-quad");
    const auto red = [&](int row, int column) { return lesson.color(row, column).at(150, 130); };
    CHECK(red(0, 1) < 0.1);
    CHECK(red(0, 3) > 0.9);
    CHECK(red(1, 1) == Approx(red(1, 3)).margin(0.02));
}

TEST_CASE("shadow-maps: resolution, acne, detachment and filtering") {
    const Lesson lesson("shadow-maps");
    CHECK(share_differing(lesson.shadow(0, 1), lesson.shadow(0, 3)) >
          2 * share_differing(lesson.shadow(0, 2), lesson.shadow(0, 3)));
    const auto dark = [&](int column) { return area_between(lesson.shadow(1, column), -1, 0.5); };
    CHECK(dark(0) > 2 * dark(2));
    // The floor that is lit just beside the board's foot, on the side away from the light.
    const auto lit_at_foot = [&](int column) {
        const Frame frame = lesson.frame(1, column, {Buffer::shadow, Buffer::position, Buffer::object});
        return count_pixels(lesson.size(), [&](int x, int y) {
            const Vec3 at = color_at(frame.position, x, y);
            return frame.object.at(x, y) == 1 && at.x > -0.3 && at.x < -0.1 && std::abs(at.z) < 0.45 &&
                   frame.shadow.at(x, y) == 1;
        });
    };
    CHECK(lit_at_foot(2) == 0);
    CHECK(lit_at_foot(3) > 200);
    CHECK(area_between(lesson.shadow(3, 0), 0, 1) == 0);
    CHECK(area_between(lesson.shadow(3, 3), 0.05, 0.95) > 2 * area_between(lesson.shadow(3, 1), 0.05, 0.95));
}

TEST_CASE("shadow-volumes: a count of 2 wraps, and z-pass is one short") {
    const Lesson lesson("shadow-volumes");
    const Image<int> counts = lesson.frame(0, 1, {Buffer::stencil}).stencil;
    const Image<float> wrapped = lesson.shadow(0, 2);
    CHECK(count_pixels(lesson.size(), [&](int x, int y) { return counts.at(x, y) == 2 && wrapped.at(x, y) == 1; }) >
          300);
    const Image<int> z_pass = lesson.frame(1, 0, {Buffer::stencil}).stencil;
    const Frame z_fail = lesson.frame(1, 2, {Buffer::stencil, Buffer::object});
    CHECK(count_pixels(lesson.size(), [&](int x, int y) {
              return z_fail.object.at(x, y) >= 0 && z_pass.at(x, y) != z_fail.stencil.at(x, y) - 1;
          }) == 0);
}

TEST_CASE("soft-shadows: the methods agree, and only an area has a penumbra") {
    const Lesson lesson("soft-shadows");
    for (const int row : {0, 1}) {
        for (const int column : {0, 2})
            CHECK(share_differing(lesson.color(row, column), lesson.color(row, 1), 0.1) < 0.015);
    }
    CHECK(area_between(lesson.shadow(0, 1), 0, 1) == 0);
    CHECK(area_between(lesson.shadow(1, 1), 0, 1) > 2000);
}

TEST_CASE("ambient-occlusion: local ambient light shows no shape, and occlusion reaches as far as it is told") {
    const Lesson lesson("ambient-occlusion");
    CHECK(area_between(lesson.color(0, 0), 0.05, 0.79) == 0);
    const int near = area_between(lesson.color(0, 1), 0.05, 0.7);
    CHECK(near > 500);
    CHECK(area_between(lesson.color(0, 2), 0.05, 0.7) > 2 * near);
}

TEST_CASE("visibility: z-fighting, the painter's failures and hidden lines") {
    const Lesson lesson("visibility");
    CHECK(area_of(lesson.ids(0, 0), 0) == 0);
    CHECK(area_of(lesson.ids(0, 3), 0) == 0);
    CHECK(area_of(lesson.ids(0, 1), 0) > 2000);
    CHECK(area_of(lesson.ids(0, 2), 0) > 2000);
    for (const int column : {0, 2}) CHECK(share_differing(lesson.ids(1, column), lesson.ids(1, column + 1)) > 0.005);
    CHECK(area_between(lesson.color(2, 1), -1, 0.9) > area_between(lesson.color(2, 0), -1, 0.9) + 150);
}

TEST_CASE("textures: mipmaps end aliasing, bumps leave the outline, and a decal does not fight") {
    const Lesson lesson("textures");
    const auto far_contrast = [&](int column) {
        const Image<float> color = lesson.color(0, column);
        return count_pixels({360, 6}, [&](int x, int y) { return std::abs(color.at(x, y + 58) - 0.5) > 0.1; });
    };
    CHECK(far_contrast(0) > 1500);
    CHECK(far_contrast(2) == 0);
    Scene smooth = lesson.scene(2, 0);
    smooth.materials.at("body").bump_texture = {};
    CHECK(render(smooth, {Buffer::object}).object == lesson.ids(2, 0));
    CHECK(share_differing(render(smooth, {Buffer::color}).color, lesson.color(2, 0), 0.05) > 0.05);
    CHECK(area_of(lesson.ids(2, 1), 1) < 0.9 * area_of(lesson.ids(2, 2), 1));
}

TEST_CASE("rays: a mirror needs one bounce and glass two, and each distribution blurs") {
    const Lesson lesson("rays");
    const auto blue = [&](int column, int x, int y) { return lesson.color(0, column).at(x, y, 2); };
    CHECK(blue(0, 85, 70) < 0.1);
    CHECK(blue(1, 85, 70) > 0.5);
    CHECK(blue(1, 222, 140) < 0.2);
    CHECK(blue(2, 222, 140) > 0.4);
    for (int column = 0; column < 4; ++column) {
        Scene blurred = lesson.scene(2, column);
        Scene sharp = lesson.scene(0, 3);
        blurred.render.size = sharp.render.size = {100, 73};
        blurred.render.samples = sharp.render.samples = 16;
        CAPTURE(column);
        CHECK(roughness(render(blurred, {Buffer::color}).color) < roughness(render(sharp, {Buffer::color}).color));
    }
}

TEST_CASE("a copied lesson can be changed, and its errors name the line") {
    const Folder folder;
    const std::string source(find_lesson("shininess").source);
    CHECK(open_lesson(folder.write("mine.toml", replace_all(source, "2,8,32,128,512", "5,50")))
              .rows[0]
              .panels.at(1)
              .label == "shininess = 50");
    CHECK_FAILS(
        open_lesson(folder.write("mine.toml", "title = 'x'\n[[row]]\nscene = 'cube'\npanels = [{ shadng = 'flat' }]")),
        "mine.toml:4: unknown key 'shadng'");
    CHECK_FAILS(find_lesson("zigzg"), "did you mean 'zigzag'");
}

TEST_CASE("metal-and-roughness: smooth metal is black under one light but not under a sky, and a non-metal is never") {
    const Lesson lesson("metal-and-roughness");
    const auto lit_share = [&](int row, int column) {
        const Frame frame = lesson.frame(row, column);
        const int lit = count_pixels(
            lesson.size(), [&](int x, int y) { return frame.object.at(x, y) == 0 && frame.color.at(x, y) > 0.05; });
        return 1.0 * lit / area_of(frame.object, 0);
    };
    CHECK(lit_share(0, 0) < 0.03);
    CHECK(lit_share(0, 4) > 0.6);
    CHECK(lit_share(1, 0) > 0.95);
    for (const int row : {2, 3}) CHECK(lit_share(row, 0) > 0.6);
    CHECK(sharp_pixels(lesson.frame(1, 0), 0.05) > 10 * sharp_pixels(lesson.frame(1, 3), 0.05));
}

TEST_CASE("two-sided: each way of lighting a back, and emission that lights nothing") {
    const Lesson lesson("two-sided");
    const auto lit = [&](int row, int column) {
        const Image<float> color = lesson.color(row, column);
        return std::pair(color.at(85, 115) > 0.3, color.at(215, 115) > 0.3);
    };
    CHECK(lit(0, 1) == std::pair(true, false));
    CHECK(lit(1, 1) == std::pair(false, true));
    CHECK(lit(0, 2) == std::pair(true, true));
    CHECK(lit(1, 2) == std::pair(false, false));
    CHECK(lit(1, 3) == std::pair(true, true));
    const auto floor = [&](int column) { return lesson.color(2, column).at(150, 165); };
    CHECK(floor(2) == floor(0));
    CHECK(floor(3) > 2 * floor(0));
}

TEST_CASE("shading-and-lighting: Gouraud shading is nearest to Phong's on a matte surface") {
    const Lesson lesson("shading-and-lighting");
    const auto gap = [&](int row) { return largest_difference(lesson.color(row, 1), lesson.color(row, 2)); };
    for (const int row : {1, 2, 3}) CHECK(gap(row) > 1.5 * gap(0));
}

TEST_CASE("antialiasing: multisampling smooths edges as supersampling does, and a pattern not at all") {
    const Sheet sheet = open_lesson("antialiasing");
    const auto color = [&](int row, int column) {
        return render(sheet.rows[row].panels[column].scene, {Buffer::color}).color;
    };
    CHECK(largest_difference(color(0, 2), color(0, 3)) < 1e-5);
    CHECK(roughness(color(0, 2)) < 0.8 * roughness(color(0, 0)));
    CHECK(roughness(color(1, 2)) < 0.5 * roughness(color(1, 0)));
    CHECK(roughness(color(1, 3)) > 0.9 * roughness(color(1, 0)));
}

// At a quarter of its width.
Frame small_frame(Scene scene, const Buffers& buffers) {
    scene.render.size /= 4;
    return render(scene, scene.render.engine, buffers);
}

TEST_CASE("glass: a denser medium shows less sky, thicker glass less red, and only dispersion colours a grey scene") {
    const Lesson lesson("glass");
    const auto count = [&](int row, int column, const std::function<bool(const Color&)>& test) {
        const Image<float> color = small_frame(lesson.scene(row, column), {Buffer::color}).color;
        return count_pixels({color.width(), color.height()}, [&](int x, int y) { return test(color_at(color, x, y)); });
    };
    const auto is_blue = [](const Color& color) { return color.b > 1.5 * color.r; };
    CHECK(count(1, 0, is_blue) > 2 * count(1, 1, is_blue));
    CHECK(count(1, 1, is_blue) > 100);
    CHECK(count(2, 0, is_blue) == 0);
    CHECK(count(2, 2, is_blue) > count(2, 1, is_blue));
    CHECK(count(3, 0, is_blue) == 0);
    CHECK(count(3, 1, is_blue) > 30);
}

TEST_CASE("accelerators: what saves tests, and that a wide floor hurts the grid") {
    const Lesson lesson("accelerators");
    const auto tests = [&](int row, int column) {
        Scene scene = lesson.scene(row, column);
        scene.render.size /= 3;
        return small_frame(scene, {Buffer::tests}).intersection_tests.value();
    };
    CHECK(tests(0, 1) > 20 * tests(0, 2));
    CHECK(tests(0, 2) > tests(0, 3));
    CHECK(tests(1, 0) < tests(0, 1));
    CHECK(tests(1, 1) < tests(0, 2));
    CHECK(tests(1, 3) > 5 * tests(1, 2));
    CHECK(tests(3, 1) > 2 * tests(3, 3));
}

TEST_CASE("layers: a thicker lacquer passes less blue") {
    const Lesson lesson("layers");
    const auto blue = [&](int column) {
        return small_frame(lesson.scene(1, column), {Buffer::diffuse}).diffuse.at(37, 42, 2);
    };
    for (const int column : {1, 2, 3}) CHECK(blue(column) < 0.6 * blue(column - 1));
}

TEST_CASE("measured: its two materials are those that are fitted to its table") {
    const std::map<std::string, Material> materials = Lesson("measured").scene(0, 0).materials;
    for (const BrdfFit& fit : fit_models(table_of(materials.at("table")))) {
        const Material& shown = materials.at(lower_case(fit.name));
        for (const Vec3& to_eye : {Vec3(0, 0, 1), Vec3(0.6, 0, 0.8)}) {
            const auto light = [&](const Material& material) {
                return reflected_light(plain_surface(material), {-0.6, 0, 0.8}, to_eye).total();
            };
            CHECK(glm::distance(light(shown), light(fit.material)) < 0.01 * glm::length(light(shown)));
        }
    }
}

TEST_CASE("camera-to-file: sizes go by the vertical angle, and culling leaves what it says") {
    const Lesson lesson("camera-to-file");
    const auto rows_of_ball = [&](int column) {
        const Image<int> ids = lesson.ids(0, column);
        return count_pixels({1, ids.height()}, [&](int /*x*/, int y) {
            return count_pixels({ids.width(), 1}, [&](int x, int /*y*/) { return ids.at(x, y) == 0; }) > 0;
        });
    };
    CHECK(rows_of_ball(1) == Approx(rows_of_ball(0) * std::tan(glm::radians(16.0)) / std::tan(pi / 6)).margin(2));
    CHECK(rows_of_ball(2) == rows_of_ball(0));
    CHECK(3 * area_of(lesson.ids(1, 1), 0) < area_of(lesson.ids(1, 0), 0));
    CHECK(area_of(lesson.ids(1, 2), 0) >= area_of(lesson.ids(1, 0), 0));
    CHECK(area_of(lesson.ids(1, 2), 2) == 0);
    CHECK(peak(lesson.color(2, 2)) > 2);
}

TEST_CASE("lessons are numbered from 1 in the course's order") {
    CHECK(find_lesson("1").name == "terms");
    CHECK(find_lesson("3").name == "two-sided");
    CHECK(find_lesson("32").name == "camera-to-file");
    CHECK_FAILS(find_lesson("33"), "unknown lesson");
}

TEST_CASE("ray-acne: no epsilon speckles the lit floor, and a large one shrinks the shadows") {
    const Lesson lesson("ray-acne");
    const auto dark = [&](int column) {
        const Frame frame = lesson.frame(0, column, {Buffer::shadow, Buffer::object});
        return count_pixels(lesson.size(),
                            [&](int x, int y) { return frame.object.at(x, y) == 2 && frame.shadow.at(x, y) == 0; });
    };
    CHECK(dark(0) > 2 * dark(1));
    CHECK(dark(2) < 0.8 * dark(1));
}

}  // namespace
}  // namespace scanline::test
