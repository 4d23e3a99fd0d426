#include "render/world/prepared_mesh.h"

#include "base/color.h"
#include "render/mesh/tangents.h"

namespace scanline {
namespace {

void undo_decoding(Geometry& geometry) {
    for (Vertex& vertex : geometry.vertices) {
        for (int c = 0; c < 3; ++c) vertex.color[c] = encode_srgb(vertex.color[c]);
    }
}

Geometry geometry_of(const Mesh& mesh, const Recipe& recipe) {
    Geometry geometry = build_geometry(mesh, recipe.normals, recipe.detail);
    if (recipe.detail == Detail::coverage) return geometry;
    if (recipe.projects_uvs) project_uvs(geometry);
    if (recipe.adds_tangents) add_tangents(mesh, geometry);
    if (recipe.takes_colors_raw) undo_decoding(geometry);
    return geometry;
}

}  // namespace

const Clusters& PreparedMesh::built_clusters() {
    if (are_clusters_stale) {
        if (clusters) refit_clusters(geometry, *clusters);
        are_clusters_stale = false;
    }
    return clusters ? *clusters : clusters.emplace(build_clusters(geometry));
}

void prepare_copies(const Mesh& mesh, const Recipe& recipe, PreparedMesh& whole) {
    whole.originals.clear();
    std::map<int, int> places;
    Mesh alone;
    for (const auto& [part, faces] : copied_faces(mesh)) {
        alone = {.materials = alone.materials.empty() ? mesh.materials : std::vector(std::move(alone.materials))};
        alone.is_machined = mesh.is_machined;
        append_faces(mesh, faces, Mat4{1}, alone);
        for (Face& face : alone.faces) face.part = -1;
        places[part] = static_cast<int>(whole.originals.size());
        Geometry& geometry = whole.originals.emplace_back().geometry = geometry_of(alone, recipe);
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

PreparedMesh prepare(const Mesh& mesh, const Recipe& recipe) {
    PreparedMesh prepared{geometry_of(mesh, recipe)};
    prepare_copies(mesh, recipe, prepared);
    return prepared;
}

}  // namespace scanline
