#include "io/mesh/assimp.h"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "base/box.h"
#include "base/limits.h"
#include "base/ranges.h"
#include "base/text.h"
#include "io/mesh/assimp/material.h"
#include "io/mesh/mesh_parts.h"

namespace scanline {
namespace {

Vec3 vector_of(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

Mat4 transform_of(const aiNode& node) {
    return glm::transpose(glm::make_mat4(&node.mTransformation.a1));
}

// Assimp gives the root of a Collada or 3DS file the turn to +Y up, with the unit. For FBX its versions
// differ in what they apply, so we work both out from the file's settings.
Mat4 root_transform(const aiScene& scene, MeshFormat format) {
    const Mat4 given = transform_of(*scene.mRootNode);
    if (format != MeshFormat::fbx || scene.mMetaData == nullptr) return given;
    const auto get = [&](const std::string& key, auto absent) {
        scene.mMetaData->Get(key, absent);
        return absent;
    };
    const auto axis = [&](const std::string& name, int absent) {
        return glm::dmat3{1}[std::clamp(get(name, absent), 0, 2)] * (get(name + "Sign", 1) < 0 ? -1.0 : 1.0);
    };
    const glm::dmat3 turn = glm::transpose(glm::dmat3(axis("CoordAxis", 0), axis("UpAxis", 1), axis("FrontAxis", 2)));
    const double metres = get("UnitScaleFactor", static_cast<float>(get("UnitScaleFactor", 1.0))) / 100.0;
    return metres > 0 && glm::determinant(turn) != 0 ? Mat4(turn * metres) : Mat4{1};
}

class Converter {
public:
    Converter(const aiScene& scene, MeshFormat format, Reading& reading, std::size_t file_size)
        : scene_(scene), format_(format), reading_(reading), corners_(allowances::corners, file_size) {}

    Mesh convert() {
        spare_textures(scene_, reading_);
        if (scene_.mRootNode == nullptr) fail("has no meshes");
        const Mat4 root = root_transform(scene_, format_);
        if (!is_gltf(format_) && std::isnormal(glm::determinant(root)))
            mesh_.file_from_mesh =
                glm::transpose(glm::dmat3(glm::normalize(root[0]), glm::normalize(root[1]), glm::normalize(root[2])));
        // Nodes may nest to any depth, so there is no recursion.
        std::vector<std::pair<const aiNode*, Mat4>> waiting{{scene_.mRootNode, root}};
        while (!waiting.empty()) {
            const auto [node, transform] = waiting.back();
            waiting.pop_back();
            if (node->mNumMeshes > 0) mesh_.parts.push_back({node->mName.C_Str()});
            for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes)) {
                if (index < scene_.mNumMeshes) add_part(*scene_.mMeshes[index], transform);
            }
            for (unsigned i = node->mNumChildren; i > 0; --i)
                waiting.emplace_back(node->mChildren[i - 1], transform * transform_of(*node->mChildren[i - 1]));
        }
        if (mesh_.faces.empty()) fail("has no meshes");
        if (!mesh_.colors.empty()) mesh_.colors.resize(mesh_.positions.size(), Color{1});
        if (format_ == MeshFormat::fbx && !mesh_.colors.empty())
            set_vertex_colors(mesh_, std::move(mesh_.colors), 1);  // As sRGB.
        put_polygons_first(mesh_);
        warn_of_the_rest();
        return std::move(mesh_);
    }

private:
    void add_vertices(const aiMesh& part, const Mat4& transform) {
        const glm::dmat3 normal_matrix = glm::transpose(glm::inverse(glm::dmat3(transform)));
        if (part.HasVertexColors(0)) mesh_.colors.resize(mesh_.positions.size(), Color{1});
        for (unsigned i = 0; i < part.mNumVertices; ++i) {
            mesh_.positions.push_back(transform_point(transform, vector_of(part.mVertices[i])));
            if (part.HasNormals()) mesh_.normals.push_back(normal_matrix * vector_of(part.mNormals[i]));
            if (part.HasTextureCoords(0)) mesh_.uvs.emplace_back(vector_of(part.mTextureCoords[0][i]));
            if (!part.HasVertexColors(0)) continue;
            const aiColor4D& color = part.mColors[0][i];
            has_alpha_ = has_alpha_ || color.a < 1;
            mesh_.colors.push_back(glm::min(color_of_levels(color.r, color.g, color.b), 1.0));
        }
    }

    void add_part(const aiMesh& part, const Mat4& transform) {
        if (!part.HasPositions() || !part.HasFaces()) return;
        const Corner first{static_cast<int>(mesh_.positions.size()), static_cast<int>(mesh_.uvs.size()),
                           static_cast<int>(mesh_.normals.size())};
        corners_.spend(std::max<double>(part.mNumVertices, 3.0 * part.mNumFaces));
        add_vertices(part, transform);
        const int material = material_index(part.mMaterialIndex);
        const bool is_mirrored = glm::determinant(transform) < 0;
        std::vector<Corner> corners;
        for (const aiFace& face : std::span(part.mFaces, part.mNumFaces)) {
            corners.clear();
            for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
                if (index >= part.mNumVertices)
                    fail("face ", mesh_.faces.size(), ": vertex index ", index, " is out of range");
                const auto i = static_cast<int>(index);
                corners.push_back({first.position + i, part.HasTextureCoords(0) ? first.uv + i : -1,
                                   part.HasNormals() ? first.normal + i : -1});
            }
            if (is_mirrored) ranges::reverse(corners);
            Face& added = add_by_count(mesh_, corners);
            added.material = material;
            added.part = static_cast<int>(mesh_.parts.size()) - 1;
        }
        deforms_ = deforms_ || part.HasBones() || part.mNumAnimMeshes > 0;
    }

    int material_index(unsigned index) {
        const auto [entry, added] = materials_.try_emplace(index, -1);
        if (!added) return entry->second;
        if (std::optional<NamedMaterial> material = convert_material(scene_, index, reading_)) {
            entry->second = static_cast<int>(mesh_.materials.size());
            mesh_.materials.push_back(std::move(*material));
        }
        return entry->second;
    }

    void warn_of_the_rest() {
        std::vector<std::string> parts;
        if (scene_.HasCameras()) parts.push_back(count_of(scene_.mNumCameras, "camera"));
        if (scene_.HasLights()) parts.push_back(count_of(scene_.mNumLights, "light"));
        if (scene_.HasAnimations()) parts.push_back(count_of(scene_.mNumAnimations, "animation"));
        if (has_alpha_) parts.emplace_back("vertices' alpha");
        if (deforms_) parts.emplace_back("skins or morph targets");
        if (!parts.empty()) reading_.warn("left out its " + join({parts.begin(), parts.end()}, ", "));
    }

    const aiScene& scene_;
    MeshFormat format_;
    Reading& reading_;
    Budget corners_;
    Mesh mesh_;
    std::map<unsigned, int> materials_;
    bool has_alpha_ = false;
    bool deforms_ = false;
};

}  // namespace

Mesh read_with_assimp(Reading& reading, MeshFormat format, std::string bytes) {
    return with_context(reading.file.string(), [&] {
        const std::size_t size =
            is_gltf(format) ? limits::mesh_corners : bytes.size();  // Its data may lie in other files.
        return Converter(*import_scene(reading, format, std::move(bytes)), format, reading, size).convert();
    });
}

}  // namespace scanline
