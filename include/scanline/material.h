// How a surface reflects light. Each field is the scene key of the same name: see docs/settings.md.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scanline/image.h"
#include "scanline/types.h"

namespace scanline {

enum class Model { lambert, phong, blinn, normalized_blinn, cook_torrance, ward, ashikhmin, unlit, pbr, measured };
enum class Distribution { beckmann, blinn, ggx };
enum class Filter { nearest, bilinear, trilinear, blocky };
enum class Wrap { repeat, clamp, mirror };

/// A picture laid over a surface, read at uv * scale, turned by `rotation`, + offset.
struct Texture {
    /// The file that `image` came from. Without an image, one of the patterns "checker", "grid", "wood" and "dimples",
    /// or empty for no texture.
    std::string source;
    std::shared_ptr<const Picture> image;
    Vec2 scale{1};
    Vec2 offset{0};
    Wrap wrap = Wrap::repeat;
    std::optional<Wrap> wrap_v;    ///< Where v wraps otherwise than u.
    double rotation = 0;           ///< Degrees, counter-clockwise about the origin.
    std::optional<Filter> filter;  ///< The material's when absent.
    bool second_uv = false;        ///< Reads Mesh::second_uvs, if there are any.
};

/// A clear or tinted coat.
struct Layer {
    double roughness = 0.05;  ///< The RMS slope of its top.
    double ior = 1.5;
    Color tint{1};  ///< The light that is left after a thickness of 1.
    double thickness = 1;
};

struct Material {
    // The terms of the lighting equation.
    Model model = Model::blinn;
    Color color{0.8};
    Color ka{1};
    Color kd{1};
    Color ks{0};
    Color emission{0};

    // The highlight. Each model reads only some of these.
    double shininess = 32;
    double metallic = 0;
    std::vector<double> roughness{0.3};     ///< RMS slopes, one for each summed distribution. For pbr, a slope's root.
    std::vector<double> roughness_weights;  ///< Their weights; equal when empty.
    Distribution distribution = Distribution::beckmann;
    Color ior{1.5};
    Vec2 sigma{0.2};              ///< Ward's roughness along and across the tangent.
    Vec2 exponents{32};           ///< Ashikhmin's exponents along and across the tangent.
    std::optional<Vec3> tangent;  ///< A world direction; follows the texture's u when absent.

    // The highlight in pbr.
    double specular_weight = 1;
    Color specular_color{1};  ///< Times `specular_texture`, it multiplies a non-metal's F0.
    double anisotropy = 0;
    double anisotropy_rotation = 0;  ///< Degrees from u towards v.

    // The measured model.
    std::string brdf;  ///< The file that `brdf_table` came from. Without that, the name of a preset to make one from.
    /// 180 x 8100 pixels, in the order of a MERL file. Each has the red, green and blue of f, and then 1; or four zeros
    /// if it was not measured.
    std::shared_ptr<const Image<float>> brdf_table;

    // Coats, from the top down. The clear coat is pbr's alone.
    bool varnish = false;
    double varnish_roughness = 0.08;
    double varnish_ior = 1.5;
    int layers = 0;              ///< How many of these lie on the surface.
    std::array<Layer, 4> layer;  ///< The keys `layer1_tint` and so on are the first one's.
    double clearcoat = 0;
    double clearcoat_roughness = 0;

    // Where the surface is seen.
    double opacity = 1;
    double alpha_cutoff = 0.5;
    bool alpha_blend = false;  ///< Alpha multiplies `opacity`, and cuts holes only in shadow maps.
    bool double_sided = true;  ///< If not, it is not seen from behind.

    // Mirror and glass.
    Color kr{0};  ///< Mirror.
    Color kt{0};  ///< Glass, for rays.
    bool fresnel = false;
    Color transmittance{1};  ///< What is left after `transmittance_distance` inside.
    double transmittance_distance = 1;
    double blur = 0;          ///< Degrees by which reflected and refracted rays scatter.
    double transmission = 0;  ///< In pbr, the share of a non-metal's diffuse light that passes through instead.
    double thickness = 0;     ///< Above 0 that glass is solid. The raster engines take light to go this far in it.

    // Textures.
    Filter filter = Filter::trilinear;
    Texture texture;             ///< Multiplies `color`. Its alpha cuts holes.
    Texture specular_texture;    ///< Multiplies `ks`.
    Texture emission_texture;    ///< Multiplies `emission`.
    Texture alpha_texture;       ///< Cuts holes by its alpha, or by its brightness if it is opaque.
    Texture bump_texture;        ///< Heights.
    double bump_height = 0.02;   ///< Of white above black, as a fraction of one tile of the texture.
    Texture normal_texture;      ///< Tangent-space normals, green towards +v.
    double normal_strength = 1;  ///< Multiplies their tilt.
    Texture occlusion_texture;   ///< Its red dims ambient and environment light.
    double occlusion_strength = 1;

    // Textures in pbr. Each multiplies its number by one channel, which is red unless another is named.
    Texture roughness_texture;        ///< Green.
    Texture metallic_texture;         ///< Blue.
    Texture specular_weight_texture;  ///< Alpha, or brightness if it is opaque.
    Texture anisotropy_texture;       ///< Blue. Red and green are a direction.
    Texture clearcoat_texture;
    Texture clearcoat_roughness_texture;  ///< Green.
    Texture clearcoat_normal_texture;
    double clearcoat_normal_strength = 1;
    Texture transmission_texture;
    Texture thickness_texture;  ///< Green.

    bool shadow_only = false;  ///< Only the shadows that fall on it show, as a black veil over what is behind.
};

/// "plastic", "chalk", "gold", "copper", "brushed-steel", "varnished-wood", "glass", "car-paint" or "lacquered-metal";
/// nothing for any other name.
std::optional<Material> preset_material(std::string_view name);

}  // namespace scanline
