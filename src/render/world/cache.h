// What a Renderer keeps between frames: all that comes from a mesh or a picture alone.
#pragma once

#include <optional>

#include "base/recent_map.h"

#include "render/shading/environment.h"
#include "render/texture/mipmap.h"
#include "render/world/backdrop.h"
#include "render/world/moving_mesh.h"

namespace scanline {

/// The object's mesh, or its shape made into one.
std::shared_ptr<const Mesh> mesh_of(const Object& object);

/// What some of an object's materials are.
struct MeshUse {
    bool is_textured = false;  // Then a mesh that has no texture coordinates is given some.
    bool needs_tangents = false;
    bool is_opaque = true;  // All of them are.
};

/// What a frame needs of its meshes. By default, everything.
struct FrameUse {
    Detail detail = Detail::edges;
    bool takes_clouds = false;  // See point_cloud.h.
};

class Cache {
public:
    PreparedMesh& mesh(const Object& object, const RenderSettings& render, MeshUse use = {}, FrameUse frame_use = {});
    const Mipmap& mipmap(const std::shared_ptr<const Picture>& picture, TexelKind kind);
    const Environment& environment(const Light& light);
    std::shared_ptr<const Backdrop> backdrop(const RenderSettings& render);

    /// Call before each frame. Forgets what the last few did not use.
    void begin_frame();

    /// Stands in for an object that is not visible.
    PreparedMesh nothing;

private:
    PreparedMesh* moved(const Object& object, const RenderSettings& render, const Recipe& recipe);

    // Keys own their mesh, vertices or picture, so its address cannot come back as another's.
    // The last part is whether it is the rest pose of a MovingMesh, which refers to it.
    using MeshKey = std::tuple<std::shared_ptr<const Mesh>, std::shared_ptr<const void>, Shape, int, double, double,
                               Recipe::Key, bool>;
    using BackdropKey = std::tuple<std::shared_ptr<const Picture>, int, int, Gamma, double, double, double>;
    using PictureKey = std::pair<std::shared_ptr<const Picture>, TexelKind>;

    RecentMap<MeshKey, PreparedMesh> meshes_;
    RecentMap<MeshKey, std::unique_ptr<MovingMesh>> moving_meshes_;
    RecentMap<std::shared_ptr<const Mesh>, PreparedMesh> clouds_;  // Empty for a mesh that is none.
    RecentMap<PictureKey, Mipmap> mipmaps_;
    RecentMap<std::pair<std::shared_ptr<const Image<float>>, std::string>, Environment> environments_;
    RecentMap<BackdropKey, std::shared_ptr<const Backdrop>> backdrops_;
    long long frame_ = 0;
};

}  // namespace scanline
