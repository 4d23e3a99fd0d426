// A Material in the form the formulas read: floats, with constants worked out and textures made ready.
#pragma once

#include <array>

#include <span>
#include "render/texture/texture.h"
#include "scanline/scene.h"

namespace scanline {

struct Exponent {
    float value = 0;
    unsigned integer = 0;  // The same, if it is an integer from 1 to 1024; else 0.
    float least_base = 0;  // Smaller ones would give denormal numbers, which are slow.
};

constexpr float coat_f0 = 0.04F;  // Of a clear coat, whose index is 1.5.

/// What only the pbr model has.
struct PbrSurface {
    MappedNumber roughness;
    SurfaceMap metallic_map;
    MappedNumber specular_weight{1};
    MappedNumber anisotropy;
    glm::vec2 anisotropy_turn{1, 0};
    MappedNumber coat;
    MappedNumber coat_roughness;
    MappedNumber coat_normal;  // The number is its strength.
    MappedNumber transmission;
    MappedNumber thickness;  // In units of the distance at which `transmittance` is left.
    bool is_traced = false;  // Rays find what its glass mirrors, and how much its inside absorbs.
    float grazing_loss = 1;  // How much of the diffuse light Fresnel's term takes as it rises to its top.
};

/// A varnish or a layer: see layers.h.
struct Coat {
    float roughness = 0;
    float f0 = 0;
    bool is_varnish = false;     // So thin that it neither bends nor absorbs the light, and the rest is unused.
    float eta = 1;               // The index above it, over its own.
    glm::vec3 optical_depth{0};  // Absorption x thickness.
};

struct Surface {
    struct Lobe {
        float roughness = 0;
        float weight = 0;
    };

    Model model = Model::lambert;
    bool model_has_fresnel = false;
    bool model_has_tangent = false;  // Whatever its settings.
    bool lit_from_behind = false;    // sides = "absolute"
    bool double_sided = true;

    glm::vec3 color{0};
    glm::vec3 ambient{0};  // The scene's ambient light x ka.
    glm::vec3 kd{0};
    glm::vec3 ks{0};  // In pbr, specular_color.
    glm::vec3 emission{0};
    float metallic = 0;
    glm::vec3 plastic_highlight{1};  // A non-metal's highlight when seen head on: white, or Fresnel's F0.

    Exponent shininess;
    Distribution distribution = Distribution::beckmann;
    std::array<Lobe, 4> lobes{};
    int lobe_count = 0;
    glm::vec2 sigma{1};
    glm::vec2 exponents{1};
    std::optional<glm::vec3> tangent;

    std::vector<Coat> coats;      // From the top down: any varnish, and then the layers.
    glm::vec3 through_layers{1};  // What the layers pass of light that goes straight in and out.

    const Image<float>* table = nullptr;  // In the measured model.
    glm::vec3 matte{0};                   // What the table reflects evenly, as kd S does in the others.

    SurfaceMap color_map;
    SurfaceMap specular_map;
    SurfaceMap emission_map;
    SurfaceMap alpha_map;
    SurfaceMap bump_map;
    SurfaceMap normal_map;
    float normal_strength = 1;
    MappedNumber occlusion;  // The number is its strength.
    PbrSurface pbr;
    std::vector<SurfaceMap> maps;  // All but alpha_map. One that has several uses is here once.
    bool has_rarer_maps = false;   // Any that make its colours, beyond color_map.
    glm::vec2 bump_slope{0};       // Turns the bump map's rise per texel into a slope.
    bool reads_second_uv = false;

    bool reads_vertex_alpha = false;
    bool alpha_blend = false;  // Only if it has some alpha.
    float alpha_cutoff = 0;
    float opacity = 1;
    bool catches_shadows = false;  // It is black and unlit then: see shading/shadow_catcher.h.

    glm::vec3 kr{0};
    glm::vec3 kt{0};
    glm::vec3 ior{1};
    glm::vec3 transmittance{1};
    double transmittance_distance = 1;
    bool fresnel = false;
    float blur = 0;            // The tangent of the angle.
    float blur_roughness = 0;  // The pbr roughness that blurs about as much.
    glm::vec3 mirror{0};       // kr where there are no rays, and only an environment can be mirrored.

    /// What the camera leaves out of it, if that is what it leaves out of everything.
    [[nodiscard]] Cull cull(Cull of_all) const { return of_all == Cull::none && !double_sided ? Cull::back : of_all; }

    [[nodiscard]] bool is_lit() const { return model != Model::unlit; }
    [[nodiscard]] bool has_alpha() const { return alpha_map || reads_vertex_alpha; }
    [[nodiscard]] bool is_translucent() const { return opacity < 1 || alpha_blend || transmits() || catches_shadows; }
    [[nodiscard]] bool transmits() const { return pbr.transmission.value > 0; }
    [[nodiscard]] bool has_inside() const { return is_glass() || pbr.thickness.value > 0; }
    [[nodiscard]] bool is_glass() const { return kt != glm::vec3{0}; }

    [[nodiscard]] bool takes_occlusion() const { return catches_shadows || (is_lit() && opacity == 1 && !transmits()); }

    [[nodiscard]] bool is_anisotropic() const { return model_has_tangent || pbr.anisotropy.value > 0; }
    [[nodiscard]] bool has_fresnel() const { return model_has_fresnel || !coats.empty() || table != nullptr; }

    [[nodiscard]] bool has_varnish() const { return !coats.empty() && coats[0].is_varnish; }
    [[nodiscard]] std::span<const Coat> layers() const { return std::span(coats).subspan(has_varnish() ? 1 : 0); }

    /// Whether it needs a ColoredReflection.
    [[nodiscard]] bool colors_light() const { return table != nullptr || !layers().empty(); }
    [[nodiscard]] bool tilts_normal() const { return bump_map || normal_map; }
    [[nodiscard]] bool has_color_maps() const { return color_map || has_rarer_maps; }
    [[nodiscard]] bool needs_tangent() const { return is_anisotropic() || tilts_normal() || pbr.coat_normal.map; }

    /// Whether a point that is lit needs more than its place and its normal, and whether textures give it that.
    [[nodiscard]] bool needs_orienting() const { return needs_tangent() || model == Model::pbr; }
    [[nodiscard]] bool orients_by_maps() const {
        return tilts_normal() || pbr.roughness.map || pbr.anisotropy.map || pbr.coat.map || pbr.coat_roughness.map ||
               pbr.coat_normal.map;
    }
};

/// The fraction of light reflected head on, between air and a material of this index.
inline double head_on_reflectance(double ior) {
    return (ior - 1) * (ior - 1) / ((ior + 1) * (ior + 1));
}

}  // namespace scanline
