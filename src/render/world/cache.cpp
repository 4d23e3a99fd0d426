#include "render/world/cache.h"

#include "base/color.h"
#include "base/text.h"
#include "render/mesh/shapes.h"
#include "render/mesh/tangents.h"
#include "render/scene/mesh_source.h"
#include "schema/validate.h"

namespace scanline {
namespace {

void undo_decoding(Geometry& geometry) {
    for (Vertex& vertex : geometry.vertices) {
        for (int c = 0; c < 3; ++c) vertex.color[c] = encode_srgb(vertex.color[c]);
    }
}

void add_copies(const Mesh& mesh, const std::function<Geometry(const Mesh&)>& prepare, PreparedMesh& whole) {
    std::map<int, int> places;
    Mesh alone;
    for (const auto& [part, faces] : copied_faces(mesh)) {
        alone = {.materials = alone.materials.empty() ? mesh.materials : std::vector(std::move(alone.materials))};
        alone.is_machined = mesh.is_machined;
        append_faces(mesh, faces, Mat4{1}, alone);
        for (Face& face : alone.faces) face.part = -1;
        places[part] = static_cast<int>(whole.originals.size());
        Geometry& geometry = whole.originals.emplace_back().geometry = prepare(alone);
        for (Polygon& polygon : geometry.polygons) polygon.face = faces[polygon.face];
    }
    whole.copies = copies_of(mesh);
    long long positions = std::ssize(mesh.positions);
    for (PartCopy& copy : whole.copies) {
        copy.original = places.at(copy.original);
        copy.first_position = positions;
        positions += whole.originals[copy.original].geometry.point_count;
    }
}

}  // namespace

std::shared_ptr<const Mesh> mesh_of(const Object& object) {
    if (!object.shape) return object.mesh;
    const int segments = object.segments.value_or(default_segments(*object.shape));
    return std::make_shared<const Mesh>(make_shape(*object.shape, segments, object.roundness));
}

PreparedMesh& Cache::mesh(const Object& object, const RenderSettings& render, MeshUse use) {
    const bool takes_colors_raw = object.mesh && object.mesh->colors_were_srgb &&
                                  (object.vertex_colors == Gamma::linear || render.gamma == Gamma::linear);
    const bool projects_uvs = use.is_textured && object.mesh && object.mesh->uvs.empty();
    const std::shared_ptr<const Mesh> shown = shown_mesh(object, render);
    const bool by_the_book = render.engine == Engine::textbook;
    const MeshKey key{shown,
                      object.shape.value_or(Shape{}),
                      object.segments.value_or(0),
                      object.roundness.x,
                      object.roundness.y,
                      object.normals,
                      object.crease,
                      object.weighting,
                      projects_uvs,
                      takes_colors_raw,
                      use.needs_tangents,
                      by_the_book};
    return meshes_.get(key, [&] {
        const std::shared_ptr<const Mesh> mesh = shown ? shown : mesh_of(object);
        for (const NamedMaterial& own : mesh->materials)
            with_context("the mesh's material " + quote(own.name), [&] { validate(own.material); });
        const auto prepare = [&](const Mesh& faces) {
            Geometry geometry = build_geometry(faces, {object.normals, object.crease, object.weighting, by_the_book});
            if (projects_uvs) project_uvs(geometry);
            if (use.needs_tangents) add_tangents(faces, geometry);
            if (takes_colors_raw) undo_decoding(geometry);
            return geometry;
        };
        PreparedMesh prepared{prepare(*mesh)};
        add_copies(*mesh, prepare, prepared);
        return prepared;
    });
}

const Mipmap& Cache::mipmap(const std::shared_ptr<const Picture>& picture, TexelKind kind) {
    return mipmaps_.get({picture, kind}, [&] { return build_mipmap(*picture, kind); });
}

const Environment& Cache::environment(const Light& light) {
    return environments_.get({light.radiance, light.image}, [&] { return prepare_environment(light); });
}

void Cache::begin_frame() {
    meshes_.begin_frame();
    mipmaps_.begin_frame();
    environments_.begin_frame();
}

}  // namespace scanline
