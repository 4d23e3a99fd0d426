// A whole renderer. It reads a plain OBJ file, averages its normals, and writes a Gouraud-shaded picture:
//   g++ -std=c++20 -Isrc -Iinclude tools/minimal/main.cpp && ./a.out models/pawn.obj pawn.ppm
#include <array>
#include <filesystem>
#include <fstream>
#include <glm/gtc/color_space.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <iostream>
#include <sstream>

#include "pipeline/framebuffer.h"
#include "pipeline/gouraud.h"

using namespace scanline::pipeline;
constexpr int width = 640, height = 480;
const glm::vec3 eye{0, 1, 4};

struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<std::array<int, 3>> triangles;
};

// Only "v x y z" and "f a b c ..." are read. A face is split into a fan of triangles, so it must be convex.
Mesh read_obj(const std::string& name) {
    Mesh mesh;
    std::ifstream file(name);
    std::string line, word;
    for (int number = 1; std::getline(file, line); ++number) {
        const auto require = [&](bool holds, const char* what) {
            if (!holds) throw std::runtime_error(name + ':' + std::to_string(number) + ": expected " + what);
        };
        std::istringstream words(line.substr(0, line.find('#')));
        if (!(words >> word)) continue;
        if (word == "v") {
            glm::vec3& p = mesh.vertices.emplace_back().position;
            require(!(words >> p.x >> p.y >> p.z).fail(), "three numbers");
        } else if (word == "f") {
            std::vector<int> face;
            for (const long count = std::ssize(mesh.vertices); words >> word;) {
                const long index = std::strtol(word.c_str(), nullptr, 10);  // Of "7/2/5", the 7. -1 is the last.
                require(index != 0 && index >= -count && index <= count, "the number of an earlier vertex");
                face.push_back(static_cast<int>(index > 0 ? index - 1 : count + index));
            }
            require(face.size() >= 3, "three corners");
            for (std::size_t i = 2; i < face.size(); ++i) mesh.triangles.push_back({face[0], face[i - 1], face[i]});
        }
    }
    if (mesh.triangles.empty()) throw std::runtime_error(name + ": no faces could be read");
    return mesh;
}

// Moves the mesh into the unit ball. Each vertex then gets the mean of its triangles' normals, weighted by their areas.
void fit_and_average_normals(Mesh& mesh) {
    glm::vec3 low{INFINITY}, high{-INFINITY};
    for (const Vertex& v : mesh.vertices) low = glm::min(low, v.position), high = glm::max(high, v.position);
    for (Vertex& v : mesh.vertices) v.position = (2.0F * v.position - low - high) / (glm::distance(low, high) + 1e-30F);
    for (const auto& [a, b, c] : mesh.triangles) {
        const glm::vec3 first = mesh.vertices[a].position;
        const glm::vec3 normal = glm::cross(mesh.vertices[b].position - first, mesh.vertices[c].position - first);
        for (const int corner : {a, b, c}) mesh.vertices[corner].normal += normal;  // Its length is twice the area.
    }
    for (Vertex& v : mesh.vertices) v.normal /= std::max(glm::length(v.normal), 1e-18F);
}

// glm takes a matrix column by column.
glm::dmat4 clip_from_object() {
    const glm::dmat4 view = glm::lookAt(glm::dvec3(eye), glm::dvec3(0), glm::dvec3(0, 1, 0));
    // (x, y, z, 1) becomes (f x / aspect, f y, 1, -z), so x/w and y/w run from -1 to 1 across the frame.
    const double f = 1 / std::tan(glm::radians(30.0) / 2), aspect = double{width} / height;
    const glm::dmat4 projection{{f / aspect, 0, 0, 0}, {0, f, 0, 0}, {0, 0, 0, -1}, {0, 0, 1, 0}};
    // From there to pixels, with y running down and centres at integers. `half` fills two places.
    const glm::dvec2 half{width / 2.0, height / 2.0};
    const glm::dmat4 viewport{{half.x, 0, 0, 0}, {0, -half.y, 0, 0}, {0, 0, 1, 0}, {half - 0.5, 0, 1}};
    return viewport * projection * view;
}

// Ambient light, Lambert's diffuse term N.L, and Blinn's highlight (N.H)^n.
glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 clay{0.7, 0.35, 0.15}, to_light = glm::normalize(glm::vec3(-2, 3, 4));
    const glm::vec3 halfway = glm::normalize(to_light + glm::normalize(eye - position));
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    const float specular = diffuse > 0 ? std::pow(std::max(glm::dot(normal, halfway), 0.0F), 30.0F) : 0;
    return clay * (0.1F + diffuse) + 0.3F * specular;
}

void write_ppm(const std::vector<glm::vec3>& colors, const std::string& name) {
    std::ofstream file(name + ".partial", std::ios::binary);  // So that a failure leaves an old picture whole.
    file << "P6\n" << width << ' ' << height << "\n255\n";
    for (const glm::vec3& linear : colors) {
        const glm::ivec3 level = glm::round(glm::convertLinearToSRGB(linear) * 255.0F);
        file.put(char(level.r)).put(char(level.g)).put(char(level.b));
    }
    if (file.close(); !file) throw std::runtime_error(name + ": cannot write");
    std::filesystem::rename(name + ".partial", name);
}

int main(int argc, char** argv) try {
    if (std::error_code no_file; argc != 3 || std::filesystem::equivalent(argv[1], argv[2], no_file))
        throw std::runtime_error("usage: minimal MESH.obj OUT.ppm, which must be two files");
    Mesh mesh = read_obj(argv[1]);
    fit_and_average_normals(mesh);
    const Gouraud<decltype(&light)> program{clip_from_object(), light};
    Framebuffer target{{.width = width, .height = height, .near_z = 1 / 0.1F, .far_z = 1 / 100.0F}};  // 1/depth
    for (const auto& [a, b, c] : mesh.triangles)
        draw(std::array{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]}, program, target);
    write_ppm(target.colors, argv[2]);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
