// Parts that show another's faces again.
#pragma once

#include <map>

#include "scanline/mesh.h"

namespace scanline {

struct PartCopy {
    int part = 0;
    int original = 0;
    Mat4 from_original{1};         // Moves the original's faces to where the copy stands.
    long long first_position = 0;  // Where with_copies_stored would put its vertices. Only a PreparedMesh knows that.
};

/// Without any that is squashed flat.
std::vector<PartCopy> copies_of(const Mesh& mesh);

/// For each part that has copies, indices into Mesh::faces.
std::map<int, std::vector<int>> copied_faces(const Mesh& mesh);

/// Adds some of a mesh's faces, moved, to a mesh that has the same kinds of vertex data, or none yet.
void append_faces(const Mesh& from, std::span<const int> faces, const Mat4& transform, Mesh& to);

/// Gives each copy faces of its own, after all the others. Throws Error past the limit.
Mesh with_copies_stored(const Mesh& mesh);

/// Moves the positions, normals and tangents from these places onwards.
void move_vertices(Mesh& mesh, const Corner& first, const Mat4& transform);

}  // namespace scanline
