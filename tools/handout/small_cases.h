// Each exercise starts with a case that is small enough to work out by hand.
#pragma once

#include "handout/libraries.h"
#include "handout/texture.h"

#define SHADOWS_WITHOUT_MAIN
#include "minimal/shadows.cpp"  // NOLINT(bugprone-suspicious-include): the exercises use the minimal renderer's functions.

namespace small_cases {

// Lists what is wrong.
struct Checker {
    std::ostringstream wrong;

    void expect(const std::string& what, double value, double right) {
        if (!(std::abs(value - right) <= 2e-3 + 5e-4 * std::abs(right)))
            wrong << "\n    " << what << " is " << value << ", and should be " << right << '.';
    }

    void expect_true(const std::string& what, bool value, bool right) {
        if (value != right) wrong << "\n    " << what << (right ? " should be true." : " should be false.");
    }
};

// Counts how often each pixel of a frame of 6 x 4 is drawn.
struct Tally {
    RasterState state{.width = 6, .height = 4};
    std::map<std::pair<int, int>, int> counts;

    static bool passes(const auto& /*fragment*/) { return true; }
    void write(const auto& fragment, Nothing /*color*/) { ++counts[{fragment.y, fragment.x}]; }
};

inline void spans(Checker& check) {
    const std::array<std::string, 4> right{".####.", ".###..", ".##...", ".#...."};
    Tally tally;
    fill_depths({{0, 1, 2}, {{0.5, -0.5, 1}, {5.25, -0.5, 1}, {0.5, 4.25, 1}}, 1}, tally);
    for (int y = 0; y < 4; ++y) {
        for (int x = 0; x < 6; ++x) tally.counts[{y, x}] -= right[y][x] == '#' ? 1 : 0;
    }
    for (const auto& [pixel, extra] : tally.counts) {
        if (extra == 0) continue;
        check.wrong << "\n    In the triangle (0.5, -0.5), (5.25, -0.5), (0.5, 4.25), pixel " << pixel.second << ','
                    << pixel.first
                    << (extra < 0 ? " is missing." : " is drawn, but is outside it or has been drawn already.");
    }
}

inline void projection(Checker& check) {
    const auto on_screen = [](const glm::vec3& point) {
        return to_screen(transform(clip_from_object(), point, {}), {0, 0});
    };
    check.expect("The screen x of the origin", on_screen({0, 0, 0}).x, 319.5);
    check.expect("The screen y of the origin", on_screen({0, 0, 0}).y, 239.5);
    check.expect("The screen x of (1, 0, 0)", on_screen({1, 0, 0}).x, 536.74);
    check.expect("The screen y of (0, 1, 0)", on_screen({0, 1, 0}).y, 15.58);
}

inline void hidden_surfaces(Checker& check) {
    const Framebuffer one{{.width = 1, .height = 1, .far_z = 0.5}};
    check.expect_true("With 0.5 in the z-buffer, `passes` of z = 0.6", one.passes(Fragment<Nothing>{{0.6}}), true);
    check.expect_true("With 0.5 in the z-buffer, `passes` of z = 0.4", one.passes(Fragment<Nothing>{{0.4}}), false);
    check.expect_true("With 0.5 in the z-buffer, `passes` of z = 0.5", one.passes(Fragment<Nothing>{{0.5}}), false);
    check.expect_true("With culls_back, `is_culled` of a back face",
                      is_culled({.twice_area = 1, .is_front = false}, {.culls_back = true}), true);
}

inline void interpolation(Checker& check) {
    const Point<float> middle = interpolate<float>({1, 0}, {0.25, 1}, 0.5, {});
    check.expect("Halfway from z = 1 to z = 0.25, z", middle.z, 0.625);
    check.expect("Halfway from z = 1 to z = 0.25, a value that runs from 0 to 1", middle.values, 0.2);
}

inline void clipping(Checker& check) {
    ClipPolygon polygon;
    for (const glm::dvec4 corner : {glm::dvec4(-1, 0, 0, 1), {3, 0, 0, 1}, {3, 4, 0, 1}}) polygon.add({corner});
    clip_at(polygon, {1, 0, 0, 0});
    glm::dvec4 sum{0};
    for (const int corner : polygon.outline) sum += polygon.corners.at(corner).position;
    check.expect("Of (-1, 0), (3, 0), (3, 4) cut at x = 0, the number of corners",
                 static_cast<double>(polygon.outline.size()), 4);
    check.expect("The sum of the x of that cut triangle's corners", sum.x, 6);
    check.expect("The sum of the y of that cut triangle's corners", sum.y, 5);
    const auto starts_outside = [](const ClipCorner& corner) { return corner.from == 0; };
    check.expect_true("That each new corner's `from` is the kept end",
                      std::none_of(polygon.corners.begin(), polygon.corners.end(), starts_outside), true);
}

inline const glm::vec3 to_sun = glm::normalize(glm::vec3(-2, 3, 4));

inline void lighting(Checker& check) {
    check.expect("Where N = -L, the red", light({0, 0, 0}, -to_sun).r, 0.07);
    check.expect("Where N = L = V, the red", light(eye - to_sun, to_sun).r, 1.07);
}

// A light that shows the normal.
inline glm::vec3 as_color(const glm::vec3& /*position*/, const glm::vec3& normal) {
    return normal;
}

inline void gouraud(Checker& check) {
    Mesh roof{{{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 2}}}, {{0, 1, 2}, {0, 3, 1}}};
    average_normals(roof);
    check.expect("Between faces of area 1/2 along z and of area 1 along y, the normal's y", roof.vertices[0].normal.y,
                 0.8944);
    const Gouraud<decltype(&as_color)> program{{}, as_color};
    check.expect("With a light that returns N = (1, 0, 0), a corner's red",
                 program.corner(Vertex{{}, {1, 0, 0}}, true).r, 1);
}

inline void phong(Checker& check) {
    check.expect("The x of `renormalized` (0.3, 0, 0.4)", renormalized(glm::vec3(0.3, 0, 0.4)).x, 0.6);
}

inline void shadow_map(Checker& check) {
    ShadowMap map = distant_map(2, 1);
    map.z_buffer = {-1, -3, -1, -1};
    check.expect_true("Behind a texel's z of -1, `is_lit` at z = -2", is_lit(map, 0, 1, -2), false);
    check.expect_true("At x = 1, y = 0, where the map has -3, `is_lit` at z = -2", is_lit(map, 1, 0, -2), true);
}

inline void creases(Checker& check) {
    check.expect_true("With a crease angle of 50, `is_crease` at 45 degrees",
                      is_crease({1, 0, 0}, glm::normalize(glm::dvec3(1, 1, 0)), 50), false);
    check.expect_true("With a crease angle of 50, `is_crease` at 90 degrees", is_crease({1, 0, 0}, {0, 1, 0}, 50),
                      true);
    const auto face = [](int i, double degrees) {
        return FaceCorner{i,      0, i, i + 1, {std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)), 0},
                          1.0 + i};
    };
    const std::vector<FaceCorner> row{face(0, 0), face(1, 40), face(2, 80), face(3, 170)};
    check.expect("Of faces in a row at 0, 40, 80 and 170 degrees, the size of the first one's fan",
                 static_cast<double>(smooth_fan(row, 0, 50).size()), 3);
    check.expect("The x of the mean of the first two, with weights 1 and 2", mean_normal(row, {0, 1}).x, 0.8917);
}

inline void shadow_volumes(Checker& check) {
    check.expect("The number of edges in one triangle's silhouette",
                 static_cast<double>(silhouette({{0, 1, 2}}).size()), 3);
    const glm::dvec4 end = at_infinity({3, 0, 0, 1}, {0, 1, 0, 0});
    check.expect("Under a sun along +y, the y of `at_infinity`, made unit length,", glm::normalize(end).y, -1);
    const std::vector<float> visible{1};
    Stencil z_fail{{.width = 1, .height = 1}, visible};
    z_fail.write({{0.5}}, {});
    check.expect("In z-fail, the count after one front polygon", z_fail.counts[0], -1);
}

inline void textures(Checker& check) {
    const Texture texture{2, 2, {glm::vec3{0}, glm::vec3{1}, glm::vec3{2}, glm::vec3{4}}};
    check.expect("In a texture with 0 and 1 above 2 and 4, the sample at (0.25, 0.25)", texture.sample({0.25, 0.25}).r,
                 2);
    check.expect("The sample at (0.5, 0.75)", texture.sample({0.5, 0.75}).r, 0.5);
    check.expect("Left of the first texel's centre, the sample at (0.125, 0.75)", texture.sample({0.125, 0.75}).r,
                 0.25);
    check.expect("The sample at (1.75, -0.75)", texture.sample({1.75, -0.75}).r, 4);
}

}  // namespace small_cases
