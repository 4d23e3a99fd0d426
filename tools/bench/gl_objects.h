// Hands programs, meshes and textures to OpenGL. They last as long as its context.
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "bench/shaders.h"

namespace scanline::bench {

/// Triangles that lie together, and follow one another in the indices.
struct Chunk {
    Box bounds;
    GLsizei first_index = 0;
    GLsizei index_count = 0;
};

/// The triangles of a mesh that have one material.
struct Part {
    GLuint array = 0;
    GLsizei index_count = 0;
    std::vector<Chunk> chunks;
    std::array<GLuint, 2> buffers{};  // Of its positions and its normals.
    std::vector<int> sources;         // For each of its vertices, the geometry's.
};

GLuint generate(void (*make)(GLsizei, GLuint*));
GLuint link_program(const ShaderSource& source);
GLuint make_texture(const Material& material, Gamma gamma);
Part make_part(const Instance& instance, int submesh);

/// With positions and face numbers alone. Each triangle takes its number from its last vertex.
Part make_id_part(const Instance& instance, int submesh);

void set_matrix(GLuint program, const std::string& name, const glm::mat4& matrix);

template <class T>
void upload(GLenum target, const std::vector<T>& values, GLenum usage = GL_STATIC_DRAW) {
    glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(), usage);
}

}  // namespace scanline::bench
