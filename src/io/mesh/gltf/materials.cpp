#include "io/mesh/gltf/materials.h"

#include <glm/trigonometric.hpp>

#include "base/color.h"
#include "base/limits.h"
#include "base/text.h"
#include "io/mesh/gltf/pictures.h"
#include "render/scene/materials.h"

namespace scanline::gltf {
namespace {

Wrap wrap_of(int mode) {
    if (mode == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE) return Wrap::clamp;
    return mode == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Wrap::mirror : Wrap::repeat;
}

// A sampler has a filter for close by and one for far off. Where the latter takes mipmaps, ours is trilinear.
Filter filter_of(const tinygltf::Sampler& sampler) {
    const bool has_levels =
        sampler.minFilter != TINYGLTF_TEXTURE_FILTER_NEAREST && sampler.minFilter != TINYGLTF_TEXTURE_FILTER_LINEAR;
    if (sampler.magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST) return has_levels ? Filter::blocky : Filter::nearest;
    return has_levels ? Filter::trilinear : Filter::bilinear;
}

// glTF's t runs down the picture and our v up it: v = 1 - t, both before the transform and after.
void set_transform(Texture& texture, const Tree& transform) {
    const Vec2 offset = value_of(transform, "offset", Vec2{0});
    const double angle = std::remainder(value_of(transform, "rotation", 0.0), glm::radians(360.0));
    texture.scale = glm::clamp(value_of(transform, "scale", Vec2{1}), -1e6, 1e6);
    texture.rotation = glm::degrees(angle);
    texture.offset =
        glm::clamp(Vec2(offset.x + std::sin(angle) * texture.scale.y, 1 - offset.y - std::cos(angle) * texture.scale.y),
                   -1e6, 1e6);
}

class MaterialReader {
public:
    MaterialReader(const Document& document, Pictures& pictures, const Tree& json)
        : document_(document), pictures_(pictures), json_(json) {}

    // The order of the textures numbers the pictures inside the file, and scene files hold those numbers.
    Material read(double scale) {
        material_.model = Model::pbr;
        material_.double_sided = value_of(json_, "doubleSided", false);
        const Tree& gloss = extension(json_, "KHR_materials_pbrSpecularGlossiness");
        if (gloss.is_null()) read_metal_and_roughness(member(json_, "pbrMetallicRoughness"));
        material_.normal_texture = texture(json_, "normalTexture");
        material_.normal_strength = number(member(json_, "normalTexture"), "scale", 1, {-1e3, 1e3});
        material_.occlusion_texture = texture(json_, "occlusionTexture");
        material_.occlusion_strength = number(member(json_, "occlusionTexture"), "strength", 1);
        material_.emission_texture = texture(json_, "emissiveTexture");
        material_.emission =
            color(json_, "emissiveFactor", 0) *
            number(extension(json_, "KHR_materials_emissive_strength"), "emissiveStrength", 1, {0, 1e6});
        if (!gloss.is_null()) read_specular_and_gloss(gloss);
        read_coat(extension(json_, "KHR_materials_clearcoat"));
        read_glass(extension(json_, "KHR_materials_transmission"), extension(json_, "KHR_materials_volume"), scale);
        if (gloss.is_null()) read_specular(extension(json_, "KHR_materials_specular"));
        read_anisotropy(extension(json_, "KHR_materials_anisotropy"));
        if (!extension(json_, "KHR_materials_unlit").is_null()) make_unlit();
        return material_;
    }

    UvSets uv_sets{-1, -1};

private:
    double number(const Tree& owner, const char* key, double absent, const Vec2& range = {0, 1}) {
        const double given = value_of(owner, key, absent);
        if (given < range[0] || given > range[1])
            document_.reading.repair(concat("brought a material's ", key, " into its range"));
        return std::clamp(given, range[0], range[1]);
    }

    static Color color(const Tree& owner, const char* key, double absent) {
        return glm::clamp(value_of(owner, key, Color{absent}), 0.0, 1e3);
    }

    // Set 0 is the first, unless two others need both places.
    bool takes_second_uv(int set) {
        for (const int place : {set == 0 ? 0 : 1, set == 0 ? 1 : 0}) {
            if (uv_sets[1 - place] == set || (uv_sets[place] >= 0 && uv_sets[place] != set)) continue;
            uv_sets[place] = set;
            return place == 1;
        }
        document_.reading.warn("left out a material's third set of texture coordinates");
        return false;
    }

    Texture texture(const Tree& owner, const char* key) {
        const Tree& use = member(owner, key);
        if (!use.contains("index")) return {};
        const Tree& given = document_.json["textures"][use["index"].get<int>()];
        const int image = value_of(extension(given, "EXT_texture_webp"), "source", value_of(given, "source", -1));
        if (image < 0) {
            document_.reading.warn(
                scanline::concat("textures[", use["index"], "] has no picture that can be read; drawing without it"));
            return {};
        }
        const tinygltf::Sampler sampler =
            given.contains("sampler") ? document_.model.samplers[given["sampler"].get<int>()] : tinygltf::Sampler{};
        const Tree& transform = extension(use, "KHR_texture_transform");
        Texture texture{pictures_.source_of(image)};
        set_transform(texture, transform);
        texture.wrap = wrap_of(sampler.wrapS);
        if (sampler.wrapT != sampler.wrapS) texture.wrap_v = wrap_of(sampler.wrapT);
        if (uv_sets == UvSets{-1, -1}) material_.filter = filter_of(sampler);
        if (filter_of(sampler) != material_.filter) texture.filter = filter_of(sampler);
        texture.second_uv = takes_second_uv(value_of(transform, "texCoord", value_of(use, "texCoord", 0)));
        return texture;
    }

    void read_color(const Tree& owner, const char* factor_key, const char* texture_key) {
        material_.color = color(owner, factor_key, 1);
        material_.texture = texture(owner, texture_key);
        const double alpha = std::clamp(value_of(owner, factor_key, Vec4{1}).a, 0.0, 1.0);
        const int mode =
            require_name("alphaMode", value_of<std::string>(json_, "alphaMode", "OPAQUE"), {"OPAQUE", "MASK", "BLEND"});
        material_.alpha_blend = mode == 2;
        if (material_.alpha_blend) {
            material_.opacity = alpha;
            return;
        }
        // Our cutoff is for the texture's and the vertices' alpha alone.
        const double cutoff = mode == 1 ? number(json_, "alphaCutoff", 0.5, {0, 1e9}) : 0;
        material_.opacity = alpha < cutoff ? 0 : 1;
        material_.alpha_cutoff = cutoff > 0 && alpha >= cutoff ? cutoff / alpha : 0;
    }

    // Below 0.001 no roughness looks different, and the other models could not take it.
    void set_roughness(double roughness) { material_.roughness = {std::max(roughness, 0.001)}; }

    void read_metal_and_roughness(const Tree& given) {
        read_color(given, "baseColorFactor", "baseColorTexture");
        material_.metallic = number(given, "metallicFactor", 1);
        set_roughness(number(given, "roughnessFactor", 1));
        material_.metallic_texture = material_.roughness_texture = texture(given, "metallicRoughnessTexture");
        // An index of 0 stands for one without end.
        const double ior = number(extension(json_, "KHR_materials_ior"), "ior", 1.5, {0, 100});
        material_.ior = Color{ior == 0 ? 100 : std::max(ior, 1.0)};
    }

    // A non-metal whose F0 is the specular colour: see also take_roughness_from_gloss.
    void read_specular_and_gloss(const Tree& given) {
        read_color(given, "diffuseFactor", "diffuseTexture");
        material_.specular_color = color(given, "specularFactor", 1) / 0.04;
        material_.specular_texture = texture(given, "specularGlossinessTexture");
        set_roughness(1 - number(given, "glossinessFactor", 1));
    }

    void read_specular(const Tree& given) {
        material_.specular_weight = number(given, "specularFactor", 1);
        material_.specular_weight_texture = texture(given, "specularTexture");
        material_.specular_color = color(given, "specularColorFactor", 1);
        material_.specular_texture = texture(given, "specularColorTexture");
    }

    void read_coat(const Tree& given) {
        material_.clearcoat = number(given, "clearcoatFactor", 0);
        material_.clearcoat_texture = texture(given, "clearcoatTexture");
        material_.clearcoat_roughness = number(given, "clearcoatRoughnessFactor", 0);
        material_.clearcoat_roughness_texture = texture(given, "clearcoatRoughnessTexture");
        material_.clearcoat_normal_texture = texture(given, "clearcoatNormalTexture");
        material_.clearcoat_normal_strength = number(member(given, "clearcoatNormalTexture"), "scale", 1, {-1e3, 1e3});
    }

    void read_glass(const Tree& surface, const Tree& volume, double scale) {
        material_.transmission = number(surface, "transmissionFactor", 0);
        material_.transmission_texture = texture(surface, "transmissionTexture");
        material_.thickness =
            number(volume, "thicknessFactor", 0, {0, 1e30}) * (std::isnormal(scale) ? std::min(scale, 1e30) : 1);
        material_.thickness_texture = texture(volume, "thicknessTexture");
        if (!volume.contains("attenuationDistance")) return;
        material_.transmittance = glm::min(color(volume, "attenuationColor", 1), 1.0);
        material_.transmittance_distance = number(volume, "attenuationDistance", 1, {1e-30, limits::coordinate});
    }

    void read_anisotropy(const Tree& given) {
        material_.anisotropy = number(given, "anisotropyStrength", 0);
        material_.anisotropy_rotation = glm::degrees(number(given, "anisotropyRotation", 0, {-1e4, 1e4}));
        material_.anisotropy_texture = texture(given, "anisotropyTexture");
    }

    // All but its colour and its alpha is there for readers that lack the extension.
    void make_unlit() {
        material_.model = Model::unlit;
        material_.emission = Color{0};
        for (const TextureSlot& slot : texture_slots) {
            if (slot.member != &Material::texture) slot.of(material_) = {};
        }
    }

    const Document& document_;
    Pictures& pictures_;
    const Tree& json_;
    Material material_;
};

// roughness = 1 - factor x alpha, which no product of a factor and a texture can give. So it gets a picture of its own.
void take_roughness_from_gloss(Material& material, const std::string& source) {
    const double gloss = 1 - material.roughness[0];
    Picture picture = *material.specular_texture.image;
    const std::span<std::uint8_t> bytes = picture.values();
    for (std::size_t at = 0; at < bytes.size(); at += 4) {
        std::fill_n(&bytes[at], 3, static_cast<std::uint8_t>(std::lround(255 - gloss * bytes[at + 3])));
        bytes[at + 3] = 255;
    }
    material.roughness = {1};
    material.roughness_texture = material.specular_texture;
    material.roughness_texture.source = source;
    material.roughness_texture.image = std::make_shared<const Picture>(std::move(picture));
}

void add_pictures(const Pictures& pictures, Material& material) {
    const bool glows_in_part = is_present(material.emission_texture);
    for (const TextureSlot& slot : texture_slots) pictures.fill(slot.of(material));
    if (glows_in_part && !material.emission_texture.image) material.emission = Color{0};  // Or all of it would glow.
    // glTF reads its alpha even if that is all 1, where we would read its brightness.
    if (material.specular_weight_texture.image && !has_alpha(*material.specular_weight_texture.image))
        material.specular_weight_texture = {};
}

}  // namespace

Materials read_materials(const Document& document, const std::vector<MaterialUse>& uses) {
    const Tree none;
    const auto json_of = [&](int index) -> const Tree& { return index < 0 ? none : document.json["materials"][index]; };
    Pictures pictures(document);
    Materials materials;
    int count = 0;
    for (const MaterialUse& use : uses) {
        if (!materials.places.try_emplace(use.material, static_cast<int>(materials.list.size())).second) continue;
        MaterialReader reader(document, pictures, json_of(use.material));
        materials.list.push_back(
            {use.material < 0 ? unnamed_material : name_of(json_of(use.material), "material", count++),
             with_context(concat("materials[", use.material, ']'), [&] { return reader.read(use.scale); })});
        materials.uv_sets.push_back(reader.uv_sets);
    }
    pictures.decode();
    for (const auto& [index, place] : materials.places) {
        Material& material = materials.list[place].material;
        add_pictures(pictures, material);
        const Texture& gloss = material.specular_texture;
        if (!extension(json_of(index), "KHR_materials_pbrSpecularGlossiness").is_null() && gloss.image &&
            has_alpha(*gloss.image))
            take_roughness_from_gloss(material, concat(document.reading.file.string(), embedded_mark, "gloss-", index));
    }
    return materials;
}

}  // namespace scanline::gltf
