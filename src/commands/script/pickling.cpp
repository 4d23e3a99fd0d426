#include "commands/script/pickling.h"

#include <cstring>

#include "base/parallel.h"
#include "base/text.h"
#include "render/mesh/polygons.h"
#include "render/scene/mesh_source.h"
#include "schema/validate.h"

namespace scanline::script {
namespace {

Bundle& bundle_for(const std::shared_ptr<const MeshSource>& source) {
    static std::map<std::weak_ptr<const MeshSource>, Bundle, std::owner_less<>> bundles;
    std::erase_if(bundles, [](const auto& entry) { return entry.first.expired(); });
    return bundles[source];
}

}  // namespace

const Bundle& packed_source(const Mesh& mesh) {
    Bundle& bundle = bundle_for(mesh.source);
    if (bundle.file.empty()) bundle = bundle_of(mesh);
    return bundle;
}

std::shared_ptr<const Mesh> unpacked_source(Bundle bundle) {
    auto mesh = std::make_shared<const Mesh>(mesh_in(bundle));
    bundle_for(mesh->source) = std::move(bundle);
    return mesh;
}

void set_even_faces(Mesh& mesh, std::string_view indices, int corners_each) {
    if (corners_each < 1) fail<UsageError>("a face needs corners");
    lay_out_faces(mesh, indices.size() / sizeof(int) / corners_each, corners_each);
    Blocks(mesh.corners.size()).for_each_index([&](int i) {
        std::memcpy(&mesh.corners[i].position, &indices[i * sizeof(int)], sizeof(int));
    });
}

void check_unpickled(const Mesh& mesh) {
    for (const NamedMaterial& own : mesh.materials) validate(own.material);
    check_mesh(mesh);
}

}  // namespace scanline::script
