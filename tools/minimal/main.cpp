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

constexpr int width = 640;
constexpr int height = 480;
const glm::vec3 eye{0, 1, 4};

struct Mesh {
    std::vector<Vertex> vertices;
    std::vector<std::array<int, 3>> triangles;
};

void require(bool holds, const std::string& complaint) {
    if (!holds) throw std::runtime_error(complaint);
}

// The vertices of a line such as "f 1 2 3", counted from 0.
std::vector<int> read_face(std::istream& words, long vertex_count, const std::string& place) {
    std::vector<int> face;
    std::string word;
    while (words >> word) {
        const long number = std::strtol(word.c_str(), nullptr, 10);          // Of "7/2/5", the 7.
        const long index = number > 0 ? number - 1 : vertex_count + number;  // -1 is the last vertex so far.
        require(index >= 0 && index < vertex_count, place + ": expected the number of an earlier vertex");
        face.push_back(static_cast<int>(index));
    }
    require(face.size() >= 3, place + ": expected three corners");
    return face;
}

// Only "v x y z" and "f a b c ..." are read. A face is split into a fan of triangles, so it must be convex.
Mesh read_obj(const std::string& name) {
    Mesh mesh;
    std::ifstream file(name);
    std::string line;
    for (int number = 1; std::getline(file, line); ++number) {
        const std::string place = name + ':' + std::to_string(number);
        std::istringstream words(line.substr(0, line.find('#')));
        std::string keyword;
        words >> keyword;
        if (keyword == "v") {
            glm::vec3 position{0};
            words >> position.x >> position.y >> position.z;
            require(!words.fail(), place + ": expected three numbers");
            mesh.vertices.push_back({position});
        } else if (keyword == "f") {
            const std::vector<int> face = read_face(words, std::ssize(mesh.vertices), place);
            for (std::size_t i = 2; i < face.size(); ++i) {
                mesh.triangles.push_back({face[0], face[i - 1], face[i]});
            }
        }
    }
    require(!mesh.triangles.empty(), name + ": no faces could be read");
    return mesh;
}

// Moves the middle of the mesh's box to the origin, and scales it to fit in a ball of radius 1.
void fit_in_unit_ball(Mesh& mesh) {
    glm::vec3 low{INFINITY};
    glm::vec3 high{-INFINITY};
    for (const Vertex& vertex : mesh.vertices) {
        low = glm::min(low, vertex.position);
        high = glm::max(high, vertex.position);
    }
    const glm::vec3 middle = (low + high) / 2.0F;
    const float radius = std::max(glm::distance(low, high) / 2, 1e-30F);
    for (Vertex& vertex : mesh.vertices) {
        vertex.position = (vertex.position - middle) / radius;
    }
}

// Each vertex gets the mean of its triangles' normals, weighted by their areas.
void average_normals(Mesh& mesh) {
    for (const auto& [a, b, c] : mesh.triangles) {
        const glm::vec3 to_b = mesh.vertices[b].position - mesh.vertices[a].position;
        const glm::vec3 to_c = mesh.vertices[c].position - mesh.vertices[a].position;
        const glm::vec3 normal = glm::cross(to_b, to_c);  // Its length is twice the area.
        mesh.vertices[a].normal += normal;
        mesh.vertices[b].normal += normal;
        mesh.vertices[c].normal += normal;
    }
    for (Vertex& vertex : mesh.vertices) {
        vertex.normal /= std::max(glm::length(vertex.normal), 1e-18F);
    }
}

// glm takes a matrix column by column.
glm::dmat4 clip_from_object() {
    const glm::dmat4 view = glm::lookAt(glm::dvec3(eye), glm::dvec3(0), glm::dvec3(0, 1, 0));
    // (x, y, z, 1) becomes (f x / aspect, f y, 1, -z), so x/w and y/w run from -1 to 1 across the frame.
    const double f = 1 / std::tan(glm::radians(30.0) / 2);
    const double aspect = double{width} / height;
    const glm::dmat4 projection{{f / aspect, 0, 0, 0}, {0, f, 0, 0}, {0, 0, 0, -1}, {0, 0, 1, 0}};
    // From there to pixels, with y running down and centres at integers.
    const glm::dvec2 half{width / 2.0, height / 2.0};
    const glm::dmat4 viewport{{half.x, 0, 0, 0}, {0, -half.y, 0, 0}, {0, 0, 1, 0}, {half.x - 0.5, half.y - 0.5, 0, 1}};
    return viewport * projection * view;
}

// Ambient light, Lambert's diffuse term N.L, and Blinn's highlight (N.H)^n.
glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 clay{0.7, 0.35, 0.15};
    const glm::vec3 to_light = glm::normalize(glm::vec3(-2, 3, 4));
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
    file.close();
    require(!file.fail(), name + ": cannot write");
    std::filesystem::rename(name + ".partial", name);
}

#ifndef MINIMAL_WITHOUT_MAIN  // Other programs use the functions above.
int main(int argc, char** argv) try {
    require(argc == 3, "usage: minimal MESH.obj OUT.ppm");
    std::error_code no_file;
    require(!std::filesystem::equivalent(argv[1], argv[2], no_file), "the mesh and the picture must be two files");

    Mesh mesh = read_obj(argv[1]);
    fit_in_unit_ball(mesh);
    average_normals(mesh);
    const Gouraud<decltype(&light)> program{clip_from_object(), light};
    Framebuffer target{{.width = width, .height = height, .near_z = 1 / 0.1F, .far_z = 1 / 100.0F}};  // 1/depth
    for (const auto& [a, b, c] : mesh.triangles) {
        const std::array triangle{mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
        draw(triangle, program, target);
    }
    write_ppm(target.colors, argv[2]);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
#endif
