// The minimal renderer with creases and shadows. It stands a mesh on a floor, and draws it with Phong shading:
//   g++ -std=c++20 -Isrc -Iinclude tools/minimal/shadows.cpp && ./a.out models/pawn.obj volume pawn.ppm
#include <map>

#include "pipeline/normals.h"
#include "pipeline/phong.h"
#include "pipeline/shadow_map.h"
#include "pipeline/shadow_volume.h"

#define MINIMAL_WITHOUT_MAIN
#include "main.cpp"  // NOLINT(bugprone-suspicious-include): its files, its camera and its light.

using Triangle = std::array<Vertex, 3>;

const glm::vec3 towards_light = glm::normalize(glm::vec3(-2, 3, 4));  // As in light().
constexpr double crease_angle = 50;

// Corners at one place become one vertex, so that faces can find their neighbours.
PolygonMesh welded(const Mesh& mesh) {
    PolygonMesh polygons;
    std::map<std::array<float, 3>, int> numbers;
    for (const std::array<int, 3>& triangle : mesh.triangles) {
        std::vector<int>& face = polygons.faces.emplace_back();
        for (const int index : triangle) {
            const glm::vec3 p = mesh.vertices[index].position;
            const auto [entry, is_new] = numbers.insert({{p.x, p.y, p.z}, static_cast<int>(numbers.size())});
            if (is_new) polygons.positions.emplace_back(p);
            face.push_back(entry->second);
        }
    }
    return polygons;
}

// Each corner has its own normal, so a vertex on a crease has several.
std::vector<Triangle> with_normals(const PolygonMesh& mesh, double crease) {
    const std::vector<std::vector<glm::dvec3>> normals = corner_normals(mesh, crease, Weight::angle);
    std::vector<Triangle> triangles(mesh.faces.size());
    for (std::size_t f = 0; f < triangles.size(); ++f) {
        for (int i = 0; i < 3; ++i) {
            triangles[f][i] = {mesh.positions[mesh.faces[f][i]], normals[f][i]};
        }
    }
    return triangles;
}

// Phong shading that first asks how much of the light arrives. In full shadow, only the ambient term is left.
template <class Visibility>
struct Shadowed : Phong<decltype(&::light)> {
    Visibility visibility;  // visibility(fragment) runs from 0 to 1.

    [[nodiscard]] glm::vec3 pixel(const Fragment<Vertex>& fragment) const {
        const glm::vec3 in_shadow = light(fragment.values.position, -towards_light);
        return glm::mix(in_shadow, Phong::pixel(fragment), visibility(fragment));
    }
};

template <class Visibility>
void draw_lit(const std::vector<Triangle>& triangles, const Visibility& visibility, Framebuffer& frame) {
    const Shadowed<Visibility> program{{clip_from_object(), light}, visibility};
    for (const Triangle& triangle : triangles) {
        draw(triangle, program, frame);
    }
}

// Two passes: depth from the light, and then the picture. The scene must lie within 2 units of the origin.
void draw_with_map(const std::vector<Triangle>& triangles, int filter, Framebuffer& frame) {
    constexpr int side = 1024;
    constexpr float radius = 2;
    constexpr float texel = 2 * radius / side;
    ShadowMap map = distant_map(side, radius);
    const glm::dmat4 map_from_object = distant_view(towards_light, side, radius);
    for (const Triangle& triangle : triangles) {
        draw_caster(triangle, map_from_object, map);
    }
    const auto visibility = [&](const Fragment<Vertex>& fragment) {
        const Vertex point{fragment.values.position, renormalized(fragment.values.normal)};
        return lit_share(map, place_in_map(map_from_object, point, texel * static_cast<float>(filter + 1)), filter);
    };
    draw_lit(triangles, visibility, frame);
}

// Three passes: depth from the eye, the count of the shadow polygons, and then the picture.
void draw_with_volumes(const PolygonMesh& mesh, const std::vector<Triangle>& triangles, Framebuffer& frame) {
    Framebuffer depths{frame.state};
    draw_lit(
        triangles, [](const Fragment<Vertex>& /*fragment*/) { return 1.0F; }, depths);

    const glm::dvec4 sun{towards_light, 0};
    std::vector<glm::dvec4> points;
    points.reserve(mesh.positions.size());
    for (const glm::dvec3& position : mesh.positions) {
        points.emplace_back(position, 1);
    }
    std::vector<Caster> casters;
    for (const std::vector<int>& face : mesh.faces) {
        const Caster caster{face[0], face[1], face[2]};
        if (faces_light(points[caster[0]], points[caster[1]], points[caster[2]], sun)) casters.push_back(caster);
    }
    Stencil stencil{frame.state, depths.z_buffer};
    for (const ShadowPolygon& polygon : shadow_volume(points, casters, sun, stencil.is_z_fail)) {
        count_polygon(polygon, clip_from_object(), stencil);
    }

    const auto visibility = [&](const Fragment<Vertex>& fragment) {
        return stencil.counts[fragment.y * width + fragment.x] == 0 ? 1.0F : 0.0F;
    };
    draw_lit(triangles, visibility, frame);
}

// A square at the height of the mesh's lowest point.
void add_floor(PolygonMesh& mesh) {
    double y = INFINITY;
    for (const glm::dvec3& position : mesh.positions) {
        y = std::min(y, position.y);
    }
    const int first = static_cast<int>(mesh.positions.size());
    mesh.positions.insert(mesh.positions.end(), {{-1.1, y, 0.7}, {1.1, y, 0.7}, {1.1, y, -1.4}, {-1.1, y, -1.4}});
    mesh.faces.push_back({first, first + 1, first + 2});
    mesh.faces.push_back({first, first + 2, first + 3});
}

#ifndef SHADOWS_WITHOUT_MAIN  // The handout's exercises use the functions above.
int main(int argc, char** argv) try {
    const std::string method = argc == 4 ? argv[2] : "";
    require(method == "none" || method == "map" || method == "volume",
            "usage: shadows MESH.obj none|map|volume OUT.ppm");
    std::error_code no_file;
    require(!std::filesystem::equivalent(argv[1], argv[3], no_file), "the mesh and the picture must be two files");

    Mesh given = read_obj(argv[1]);
    fit_in_unit_ball(given);
    for (Vertex& vertex : given.vertices) {
        vertex.position *= 0.8F;  // To leave room for its shadow.
    }
    PolygonMesh mesh = welded(given);
    add_floor(mesh);
    const std::vector<Triangle> triangles = with_normals(mesh, crease_angle);

    Framebuffer frame{{.width = width, .height = height, .near_z = 1 / 0.1F, .far_z = 1 / 100.0F}};
    if (method == "none")
        draw_lit(
            triangles, [](const Fragment<Vertex>& /*fragment*/) { return 1.0F; }, frame);
    if (method == "map") draw_with_map(triangles, 2, frame);
    if (method == "volume") draw_with_volumes(mesh, triangles, frame);
    write_ppm(frame.colors, argv[3]);
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
#endif
