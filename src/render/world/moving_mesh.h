// A mesh whose vertices move: by Object::vertices, or by a glTF file's skins, morphs and nodes. Each pose is made from
// the mesh at rest alone, so a frame does not depend on those before it.
#pragma once

#include <list>

#include "render/mesh/deformation.h"
#include "render/world/prepared_mesh.h"

namespace scanline {

class MovingMesh {
public:
    /// It refers to the mesh, and to the geometry that the recipe gave it.
    MovingMesh(const Mesh& mesh, const Geometry& rest, const Recipe& recipe)
        : mesh_(mesh), rest_(rest), recipe_(recipe), deformation_(mesh, rest, recipe.normals.weighting) {}

    /// Valid until another `frame` is given. Null if the pose has other faces, or parts what was joined.
    PreparedMesh* in_pose(const Object& object, const RenderSettings& render, long long frame);

private:
    // Objects that share the mesh each need one. A later frame takes over its memory and its clusters.
    struct Posed {
        PreparedMesh mesh;
        std::shared_ptr<const void> pose;  // The vertices, or the file's mesh at that time.
        long long frame = 0;
        bool has_sagittas = false;
    };

    Posed* take_pose(const Object& object, const RenderSettings& render, long long frame);

    const Mesh& mesh_;
    const Geometry& rest_;
    Recipe recipe_;
    Deformation deformation_;
    std::list<Posed> posed_;
};

}  // namespace scanline
