// What a pickle needs beyond the plain fields of a mesh or a material.
#pragma once

#include "io/mesh/bundle.h"
#include "render/scene/texture_slots.h"

namespace scanline::script {

/// A glTF file's animations and variants live in its source, which is made again from the file's own bytes. These two
/// remember those bytes while the source lives, so that a mesh can be pickled again where its file is absent.
const Bundle& packed_source(const Mesh& mesh);
std::shared_ptr<const Mesh> unpacked_source(Bundle bundle);

/// Throws Error unless the mesh and its materials are valid.
void check_unpickled(const Mesh& mesh);

/// Gives a mesh its faces, from int32 indices of positions with the same number for each face.
void set_even_faces(Mesh& mesh, std::string_view indices, int corners_each);

}  // namespace scanline::script
