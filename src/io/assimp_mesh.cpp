#include "io/assimp_mesh.h"

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <cstring>
#include <glm/gtc/type_ptr.hpp>

#include "core/box.h"
#include "core/limits.h"
#include "io/encoding.h"
#include "io/picture_reader.h"
#include "io/statements.h"
#include "mesh/polygons.h"
#include "scene/materials.h"
#include "scene/validate.h"

namespace scanline {
namespace {

Color color_of(const aiColor4D& color) {
    return glm::clamp(Color(color.r, color.g, color.b), 0.0, 1e9);
}

Vec3 vector_of(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

template <class T>
T get(const aiMaterial& material, const char* key, unsigned type, unsigned index, T absent) {
    material.Get(key, type, index, absent);
    return absent;
}

class Converter {
public:
    Converter(const aiScene& scene, Reading& reading, std::string type)
        : scene_(scene), reading_(reading), file_(reading.file), type_(std::move(type)) {}

    Mesh convert() {
        // Nodes may nest to any depth, so there is no recursion.
        std::vector<std::pair<const aiNode*, Mat4>> waiting{{scene_.mRootNode, Mat4{1}}};
        while (!waiting.empty()) {
            const auto [node, parent] = waiting.back();
            waiting.pop_back();
            const Mat4 transform = parent * Mat4(glm::transpose(glm::make_mat4(&node->mTransformation.a1)));
            for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes))
                add_part(*scene_.mMeshes[index], transform);
            for (unsigned i = node->mNumChildren; i > 0; --i) waiting.emplace_back(node->mChildren[i - 1], transform);
        }
        if (mesh_.faces.empty()) fail("has only points or lines, and no faces to draw");
        if (!mesh_.colors.empty()) mesh_.colors.resize(mesh_.positions.size(), Color{1});
        check_mesh(mesh_);
        return std::move(mesh_);
    }

private:
    [[nodiscard]] bool is_gltf() const { return type_.starts_with(".gl"); }

    void add_part(const aiMesh& part, const Mat4& transform) {
        if (std::ssize(mesh_.corners) + 3LL * part.mNumFaces > limits::mesh_corners)
            fail("has more than ", count_of(limits::mesh_corners, "corner"));
        const Corner first{static_cast<int>(mesh_.positions.size()), static_cast<int>(mesh_.uvs.size()),
                           static_cast<int>(mesh_.normals.size())};
        const bool has_normals = part.HasNormals() && type_ != ".stl";  // An STL's are only its facets'.
        const glm::dmat3 normal_matrix = glm::transpose(glm::inverse(glm::dmat3(transform)));
        if (part.HasVertexColors(0)) mesh_.colors.resize(mesh_.positions.size(), Color{1});
        for (unsigned i = 0; i < part.mNumVertices; ++i) {
            mesh_.positions.push_back(transform_point(transform, vector_of(part.mVertices[i])));
            if (has_normals) mesh_.normals.push_back(normal_matrix * vector_of(part.mNormals[i]));
            if (part.HasTextureCoords(0)) mesh_.uvs.emplace_back(vector_of(part.mTextureCoords[0][i]));
            if (part.HasVertexColors(0)) mesh_.colors.push_back(glm::min(color_of(part.mColors[0][i]), 1.0));
        }
        std::vector<Corner> corners;
        for (const aiFace& face : std::span(part.mFaces, part.mFaces != nullptr ? part.mNumFaces : 0)) {
            if (face.mNumIndices < 3) {
                reading_.warnings.add("left out points or lines, which are not drawn", file_.string());
                continue;
            }
            corners.clear();
            for (const unsigned index : std::span(face.mIndices, face.mNumIndices)) {
                if (index >= part.mNumVertices)
                    fail("face ", mesh_.faces.size(), ": vertex index ", index, " is out of range");
                const auto i = static_cast<int>(index);
                corners.push_back({first.position + i, part.HasTextureCoords(0) ? first.uv + i : -1,
                                   has_normals ? first.normal + i : -1});
            }
            if (glm::determinant(transform) < 0) std::ranges::reverse(corners);
            mesh_.add_face(corners).material = material_index(part.mMaterialIndex);
        }
    }

    // Assimp makes up a material where a file has none; STL and PLY have none unless they name a texture.
    int material_index(unsigned index) {
        const auto [entry, added] = materials_.try_emplace(index, -1);
        if (!added || index >= scene_.mNumMaterials) return entry->second;
        const aiMaterial& source = *scene_.mMaterials[index];
        const bool is_real =
            is_gltf() ? index + 1 < scene_.mNumMaterials : source.GetTextureCount(aiTextureType_DIFFUSE) > 0;
        if (!is_real) return -1;
        const std::string name =
            source.GetName().length > 0 ? decode_text(source.GetName().C_Str()).text : concat("material-", index);
        mesh_.materials.push_back({name, convert_material(source)});
        with_context("material " + name, [&] { validate(mesh_.materials.back().material); });
        return entry->second = static_cast<int>(mesh_.materials.size()) - 1;
    }

    Material convert_material(const aiMaterial& source) {
        Material material;
        material.color = Color{1};
        material.texture = texture(source, aiTextureType_DIFFUSE);
        if (!is_gltf()) return material;
        const aiColor4D base = get(source, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(1, 1, 1, 1));
        const std::string alpha_mode = get(source, AI_MATKEY_GLTF_ALPHAMODE, aiString()).C_Str();
        // A texture of metalness and roughness is not read, and its factors of 1 would make everything rough metal.
        const bool has_pbr_texture =
            source.GetTextureCount(aiTextureType_UNKNOWN) + source.GetTextureCount(aiTextureType_METALNESS) > 0;
        if (has_pbr_texture) reading_.warnings.add("ignored a metalness and roughness texture", file_.string());
        set_metal_and_roughness(material, has_pbr_texture ? 0 : get(source, AI_MATKEY_METALLIC_FACTOR, 0.0F),
                                has_pbr_texture ? 0.6 : get(source, AI_MATKEY_ROUGHNESS_FACTOR, 0.6F));
        if (get(source, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading) material.model = Model::unlit;
        material.color = color_of(base);
        material.emission = color_of(get(source, AI_MATKEY_COLOR_EMISSIVE, aiColor4D(0, 0, 0, 0)));
        material.emission_texture = texture(source, aiTextureType_EMISSIVE);
        material.normal_texture = texture(source, aiTextureType_NORMALS);
        material.opacity = alpha_mode == "BLEND" ? std::clamp(base.a, 0.0F, 1.0F) : 1;
        material.alpha_cutoff = alpha_mode == "BLEND" || alpha_mode == "MASK"
                                    ? std::clamp(get(source, AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F), 0.0F, 1.0F)
                                    : 0;
        return material;
    }

    Texture texture(const aiMaterial& source, aiTextureType type) {
        aiString name;
        std::array<aiTextureMapMode, 3> modes{};
        if (source.GetTexture(type, 0, &name, nullptr, nullptr, nullptr, nullptr, modes.data()) != AI_SUCCESS)
            return {};
        Texture texture;
        texture.wrap = modes[0] == aiTextureMapMode_Clamp ? Wrap::clamp : Wrap::repeat;
        try {
            if (const auto [inside, index] = scene_.GetEmbeddedTextureAndIndex(name.C_Str()); inside != nullptr) {
                std::shared_ptr<const Picture>& picture = embedded_[index];
                if (!picture) picture = shared_picture({reinterpret_cast<const char*>(inside->pcData), inside->mWidth});
                texture.source = concat(file_.string(), embedded_mark, index);
                texture.image = picture;
            } else {
                const Texture found = reading_.texture(name.C_Str(), file_);
                texture.source = found.source;
                texture.image = found.image;
            }
        } catch (const Error& error) {
            reading_.warnings.add(concat(error.what(), "; drawing without this texture"), file_.string());
            return {};
        }
        return texture;
    }

    const aiScene& scene_;
    Reading& reading_;
    fs::path file_;
    std::string type_;
    Mesh mesh_;
    std::map<int, std::shared_ptr<const Picture>> embedded_;
    std::map<unsigned, int> materials_;
};

}  // namespace

Mesh read_with_assimp(Reading& reading, MeshFormat format, std::string bytes) {
    const fs::path& file = reading.file;
    return with_context(file.string(), [&] {
        const std::string type(usual_extension(format));
        Assimp::Importer importer;
        const aiScene* scene = type == extension_of(file)
                                   ? importer.ReadFile(file.string(), 0)
                                   : importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, type.substr(1).c_str());
        if (scene == nullptr) fail(importer.GetErrorString());
        if (scene->mRootNode == nullptr || scene->mNumMeshes == 0) fail("has no meshes");
        return Converter(*scene, reading, type).convert();
    });
}

}  // namespace scanline
