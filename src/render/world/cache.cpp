#include "render/world/cache.h"

#include "base/text.h"
#include "render/mesh/shapes.h"
#include "render/scene/mesh_source.h"
#include "schema/validate.h"

namespace scanline {
namespace {

Recipe recipe_for(const Object& object, const RenderSettings& render, MeshUse use) {
    return {{object.normals, object.crease, object.weighting, render.engine == Engine::textbook},
            use.is_textured && object.mesh && object.mesh->uvs.empty(),
            use.needs_tangents,
            object.mesh && object.mesh->colors_were_srgb &&
                (object.vertex_colors == Gamma::linear || render.gamma == Gamma::linear)};
}

void check_materials(const Mesh& mesh) {
    for (const NamedMaterial& own : mesh.materials)
        with_context("the mesh's material " + quote(own.name), [&] { validate(own.material); });
}

PreparedMesh prepare_checked(const Mesh& mesh, const Recipe& recipe) {
    check_materials(mesh);
    return prepare(mesh, recipe);
}

PreparedMesh prepare_cloud(const std::shared_ptr<const Mesh>& mesh) {
    PreparedMesh prepared;
    if (!is_point_cloud(*mesh)) return prepared;
    check_materials(*mesh);
    prepared.cloud = build_point_cloud(mesh, prepared.geometry, prepared.clusters.emplace());
    return prepared;
}

}  // namespace

std::shared_ptr<const Mesh> mesh_of(const Object& object) {
    if (!object.shape) return object.mesh;
    const int segments = object.segments.value_or(default_segments(*object.shape));
    return std::make_shared<const Mesh>(make_shape(*object.shape, segments, object.roundness));
}

PreparedMesh& Cache::mesh(const Object& object, const RenderSettings& render, MeshUse use, FrameUse frame_use) {
    Recipe recipe = recipe_for(object, render, use);
    const std::shared_ptr<const Mesh> shown = shown_mesh(object, render);
    if (object.vertices || showing_of(object, render).time) {
        if (PreparedMesh* in_pose = moved(object, render, recipe)) return *in_pose;
    }
    const bool is_plain =
        use.is_opaque && !use.is_textured && !use.needs_tangents && !recipe.takes_colors_raw && !object.decal;
    if (frame_use.takes_clouds && is_plain && shown && !object.vertices) {
        PreparedMesh& as_cloud = clouds_.get(shown, [&] { return prepare_cloud(shown); });
        if (as_cloud.cloud) return as_cloud;
    }
    recipe.detail = frame_use.detail;
    const MeshKey key{shown,
                      object.vertices,
                      object.shape.value_or(Shape{}),
                      object.segments.value_or(0),
                      object.roundness.x,
                      object.roundness.y,
                      recipe.key(),
                      false};
    const auto make = [&] { return prepare_checked(*(shown ? moved_mesh(object, render) : mesh_of(object)), recipe); };
    PreparedMesh& prepared = meshes_.get(key, make);
    if (prepared.geometry.detail < recipe.detail) prepared = make();
    return prepared;
}

// Null if the pose is too unlike the mesh at rest.
PreparedMesh* Cache::moved(const Object& object, const RenderSettings& render, const Recipe& recipe) {
    const std::shared_ptr<const Mesh> rest = shown_mesh(object, {});
    const MeshKey key{rest, nullptr, Shape{}, 0, 0, 0, recipe.key(), true};
    // Both are asked for together, so the one that is referred to is not forgotten first.
    const PreparedMesh& at_rest = meshes_.get(key, [&] { return prepare_checked(*rest, recipe); });
    MovingMesh& moving =
        *moving_meshes_.get(key, [&] { return std::make_unique<MovingMesh>(*rest, at_rest.geometry, recipe); });
    return moving.in_pose(object, render, frame_);
}

const Mipmap& Cache::mipmap(const std::shared_ptr<const Picture>& picture, TexelKind kind) {
    return mipmaps_.get({picture, kind}, [&] { return build_mipmap(*picture, kind); });
}

const Environment& Cache::environment(const Light& light) {
    return environments_.get({light.radiance, light.image}, [&] { return prepare_environment(light); });
}

std::shared_ptr<const Backdrop> Cache::backdrop(const RenderSettings& render) {
    const Color& behind = render.background;
    return backdrops_.get(
        {render.background_picture, render.size.x, render.size.y, render.gamma, behind.r, behind.g, behind.b},
        [&] { return std::make_shared<const Backdrop>(render); });
}

void Cache::begin_frame() {
    ++frame_;
    moving_meshes_.begin_frame();
    meshes_.begin_frame();
    clouds_.begin_frame();
    mipmaps_.begin_frame();
    environments_.begin_frame();
    backdrops_.begin_frame();
}

}  // namespace scanline
