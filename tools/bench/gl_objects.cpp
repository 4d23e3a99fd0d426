#include "bench/gl_objects.h"

#include <glm/gtc/type_ptr.hpp>

#include "base/text.h"
#include "render/scene/patterns.h"

namespace scanline::bench {
namespace {

template <glm::length_t Size>
GLuint add_attribute(GLuint location, const std::vector<Vertex>& vertices, glm::vec<Size, float> Vertex::*field) {
    std::vector<glm::vec<Size, float>> values;
    values.reserve(vertices.size());
    for (const Vertex& vertex : vertices) values.push_back(vertex.*field);
    const GLuint buffer = generate(glGenBuffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    upload(GL_ARRAY_BUFFER, values);
    glVertexAttribPointer(location, Size, GL_FLOAT, GL_FALSE, 0, nullptr);
    glEnableVertexAttribArray(location);
    return buffer;
}

}  // namespace

GLuint generate(void (*make)(GLsizei, GLuint*)) {
    GLuint name = 0;
    make(1, &name);
    return name;
}

GLuint link_program(const ShaderSource& source) {
    const GLuint program = glCreateProgram();
    for (const GLenum stage : {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER}) {
        const GLuint shader = glCreateShader(stage);
        const char* text = (stage == GL_VERTEX_SHADER ? source.vertex : source.fragment).c_str();
        glShaderSource(shader, 1, &text, nullptr);
        glCompileShader(shader);
        GLint compiled = 0;
        glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
        std::array<char, 2000> log{};
        glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
        if (compiled == 0) fail("the peer's shader does not compile: ", log.data(), '\n', text);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    return program;
}

GLuint make_texture(const Material& material, Gamma gamma) {
    const Picture& picture = material.texture.image ? *material.texture.image : *pattern(material.texture.source);
    const GLuint texture = generate(glGenTextures);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, gamma == Gamma::srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, picture.width(), picture.height(),
                 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    for (int y = 0; y < picture.height(); ++y) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, picture.height() - 1 - y, picture.width(), 1, GL_RGBA, GL_UNSIGNED_BYTE,
                        &picture.at(0, y));
    }
    glGenerateMipmap(GL_TEXTURE_2D);
    const GLint magnify = material.filter == Filter::nearest ? GL_NEAREST : GL_LINEAR;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magnify);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    material.filter == Filter::trilinear ? GL_LINEAR_MIPMAP_LINEAR : magnify);
    for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) {
        glTexParameteri(GL_TEXTURE_2D, axis, material.texture.wrap == Wrap::repeat ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    }
    return texture;
}

namespace {

// Visits the submesh's triangles in the order of scanline's own clusters, which suits llvmpipe's vertex cache and its
// tiles better than a file's order.
template <class Visit>
Part start_part(const Geometry& geometry, int submesh, const Visit& visit) {
    constexpr int chunk_indices = 3 * 1024;
    const Clusters clusters = build_clusters(geometry);
    Part part{generate(glGenVertexArrays)};
    for (const Cluster& cluster : clusters.clusters) {
        for (int i = 0; cluster.submesh == submesh && i < cluster.triangle_count; ++i) {
            const Triangle& triangle =
                geometry
                    .triangles[clusters.packets[cluster.first_packet + i / widest_vector].triangles[i % widest_vector]];
            if (part.index_count % chunk_indices == 0) part.chunks.push_back({{}, part.index_count});
            for (const int vertex : triangle.vertices)
                part.chunks.back().bounds.add(Vec3(geometry.vertices[vertex].position));
            part.chunks.back().index_count += 3;
            part.index_count += 3;
            visit(triangle);
        }
    }
    glBindVertexArray(part.array);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, generate(glGenBuffers));
    return part;
}

}  // namespace

// A triangle is turned so that its last vertex is free or has its number already. Only if none is does it get a copy.
Part make_id_part(const Instance& instance, int submesh) {
    const Geometry& geometry = instance.geometry();
    std::vector<Vertex> vertices;
    std::vector<GLint> faces;
    std::vector<GLuint> indices;
    std::map<int, GLuint> index_of_point;
    const auto add_vertex = [&](const Vertex& vertex) {
        vertices.push_back(vertex);
        faces.push_back(-1);
        return static_cast<GLuint>(faces.size() - 1);
    };
    Part part = start_part(geometry, submesh, [&](const Triangle& triangle) {
        const int face = geometry.polygons[triangle.polygon].face;
        std::array<GLuint, 3> own{};
        for (int i = 0; i < 3; ++i) {
            const auto [entry, added] = index_of_point.try_emplace(geometry.points[triangle.vertices[i]]);
            if (added) entry->second = add_vertex(geometry.vertices[triangle.vertices[i]]);
            own[i] = entry->second;
        }
        const auto serves = [&] { return faces[own[2]] < 0 || faces[own[2]] == face; };
        for (int turn = 0; turn < 2 && !serves(); ++turn) std::rotate(own.begin(), own.begin() + 1, own.end());
        if (!serves()) own[2] = add_vertex(Vertex(vertices[own[2]]));
        faces[own[2]] = face;
        indices.insert(indices.end(), own.begin(), own.end());
    });
    add_attribute(0, vertices, &Vertex::position);
    glBindBuffer(GL_ARRAY_BUFFER, generate(glGenBuffers));
    upload(GL_ARRAY_BUFFER, faces);
    glVertexAttribIPointer(1, 1, GL_INT, 0, nullptr);
    glEnableVertexAttribArray(1);
    upload(GL_ELEMENT_ARRAY_BUFFER, indices);
    return part;
}

Part make_part(const Instance& instance, int submesh) {
    const Geometry& geometry = instance.geometry();
    const bool flat = !instance.flat_vertices.empty();
    std::vector<Vertex> vertices;
    std::vector<Vertex> lit_points;
    std::vector<GLuint> indices;
    std::map<std::pair<int, int>, GLuint> index_of;
    Part part = start_part(geometry, submesh, [&](const Triangle& triangle) {
        for (const int vertex : triangle.vertices) {
            const auto [entry, added] = index_of.try_emplace({vertex, flat ? triangle.polygon : 0}, vertices.size());
            indices.push_back(entry->second);
            if (added) vertices.push_back(geometry.vertices[vertex]);
            if (!added || !flat) continue;
            lit_points.push_back(instance.flat_vertices[triangle.polygon]);
            vertices.back().normal = lit_points.back().normal;
        }
    });
    part.buffers = {add_attribute(0, vertices, &Vertex::position), add_attribute(1, vertices, &Vertex::normal)};
    part.sources.resize(vertices.size());
    for (const auto& [key, index] : index_of) part.sources[index] = key.first;
    add_attribute(2, vertices, &Vertex::uv);
    add_attribute(3, vertices, &Vertex::color);
    add_attribute(4, vertices, &Vertex::tangent);
    if (flat) add_attribute(5, lit_points, &Vertex::position);
    upload(GL_ELEMENT_ARRAY_BUFFER, indices);
    return part;
}

void set_matrix(GLuint program, const std::string& name, const glm::mat4& matrix) {
    glUniformMatrix4fv(glGetUniformLocation(program, name.c_str()), 1, GL_FALSE, glm::value_ptr(matrix));
}

}  // namespace scanline::bench
