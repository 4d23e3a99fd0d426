// Draws the file "triangles" with the reader's light(), into the files "flat", "gouraud" and "phong", as floats.
// src/commands/site/triangles.cpp gives that file and the command line.
#include "own_light.h"

#include <array>
#include <filesystem>
#include <fstream>

#include <cstdio>
#include "pipeline/framebuffer.h"
#include "pipeline/gouraud.h"
#include "pipeline/phong.h"

using namespace scanline::pipeline;

namespace {

struct Triangle {
    std::array<Vertex, 3> corners;
    Vertex centre;  // Of the polygon that it is part of, with that polygon's normal.
};

glm::vec3 eye_position;
glm::vec3 light_direction;
bool has_met_nan = false;

// A colour that is no number is shown, and not hidden as black.
glm::vec3 checked_light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 color = light(position, normal);
    if (!glm::any(glm::isnan(color))) return glm::clamp(color, -1e6F, 1e6F);
    has_met_nan = true;
    return {1, 0, 1};
}

std::vector<Triangle> read_triangles() {
    const std::uintmax_t size = std::filesystem::file_size("triangles");
    std::vector<Triangle> triangles(size / sizeof(Triangle));
    std::ifstream("triangles", std::ios::binary).read(reinterpret_cast<char*>(triangles.data()), std::streamsize(size));
    return triangles;
}

// As a screen shows them, since the eye sees a band where a colour saturates too.
void write_colors(Framebuffer& frame, const char* name) {
    for (glm::vec3& color : frame.colors) {
        color = glm::clamp(color, 0.0F, 1.0F);
    }
    // In one write, which an ofstream would split. The sandbox copies the whole file at each.
    std::FILE* file = std::fopen(name, "wb");
    std::fwrite(frame.colors.data(), sizeof(glm::vec3), frame.colors.size(), file);
    std::fclose(file);
}

}  // namespace

const glm::vec3& eye = eye_position;
const glm::vec3& to_light = light_direction;

// own_light WIDTH HEIGHT NEAR_Z FAR_Z EYE(3) TO_LIGHT(3) MATRIX(16). It exits with 1 if light() gave a NaN.
int main(int /*argc*/, char** argv) {
    const auto next = [&] { return std::strtod(*++argv, nullptr); };
    const RasterState state{.width = int(next()),
                            .height = int(next()),
                            .near_z = float(next()),
                            .far_z = float(next()),
                            .culls_back = true};
    eye_position = {next(), next(), next()};
    light_direction = {next(), next(), next()};
    glm::dmat4 matrix;
    for (int i = 0; i < 16; ++i) {
        matrix[i / 4][i % 4] = next();
    }

    Framebuffer flat{state};
    Framebuffer gouraud{state};
    Framebuffer phong{state};
    for (const Triangle& triangle : read_triangles()) {
        // Flat shading is Gouraud's, with one point for all three corners.
        const auto at_centre = [&](const glm::vec3& /*position*/, const glm::vec3& normal) {
            return checked_light(triangle.centre.position, normal);
        };
        std::array facet = triangle.corners;
        for (Vertex& corner : facet) {
            corner.normal = triangle.centre.normal;
        }
        draw(facet, Gouraud<decltype(at_centre)>{matrix, at_centre}, flat);
        draw(triangle.corners, Gouraud<decltype(&checked_light)>{matrix, checked_light}, gouraud);
        draw(triangle.corners, Phong<decltype(&checked_light)>{matrix, checked_light}, phong);
    }
    write_colors(flat, "flat");
    write_colors(gouraud, "gouraud");
    write_colors(phong, "phong");
    return has_met_nan ? 1 : 0;
}
