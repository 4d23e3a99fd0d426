// Every key of a material. The defaults are those of the structs in scanline/material.h.
#include "schema/material_prerequisites.h"
#include "schema/setting_builder.h"

namespace scanline {
namespace {

namespace need = material_prerequisites;

constexpr Range slope_range{0.001, 10};
constexpr Range exponent_range{0, 1e5};

const Names& filter_names() {
    static const Names names{"nearest", "bilinear", "trilinear", "blocky"};
    return names;
}

// Each name follows that of the texture's slot.
std::vector<Setting<Texture>> texture_settings(std::string_view help) {
    using T = Texture;
    using Make = SettingBuilder<T>;
    const Names wraps{"repeat", "clamp", "mirror"};
    Setting<T> source = Make::field<&T::source>("", help);
    source.kind = Kind::file;
    // A new source drops the picture of the old one; Assets reads the new.
    source.put = [](T& texture, const Value& value) {
        texture.source = value.text;
        texture.image.reset();
    };
    return {
        source,
        Make::one_or_each<&T::scale>("_scale", "Multiplies u and v", {-1e6, 1e6}),
        Make::field<&T::rotation>("_rotation", "Turns u and v counter-clockwise after scaling, in degrees",
                                  {-1e6, 1e6}),
        Make::one_or_each<&T::offset>("_offset", "Is added to u and v after scaling and turning", {-1e6, 1e6}),
        Make::choice<&T::wrap>("_wrap", "What the texture does where u or v is outside 0 to 1", wraps),
        Make::choice<&T::wrap_v>("_wrap_v", "The wrap mode for v, if it differs from that for u", wraps),
        Make::field<&T::second_uv>("_second_uv", "Use the mesh's second set of coordinates"),
        Make::choice<&T::filter>("_filter", "Takes the place of the material's filter", filter_names()),
    };
}

// A setting of a part of the material, which `part_of` gives. Its name follows the part's.
template <class Part, class PartOf>
Setting<Material> nested(const std::string& name, const Setting<Part>& own, const PartOf& part_of) {
    Setting<Material> setting{own, {}, {}};
    setting.name = name + own.name;
    setting.get = [part_of, get = own.get](const Material& material) { return get(part_of(material)); };
    setting.put = [part_of, put = own.put](Material& material, const Value& value) { put(part_of(material), value); };
    return setting;
}

// The texture's own key, and then those that say how it is laid on.
template <class... Each>
std::vector<Setting<Material>> texture_keys(Texture Material::*member, std::string_view group, const Each&... needed) {
    const TextureSlot& slot = *ranges::find(texture_slots, member, &TextureSlot::member);
    const auto texture_of = [&slot](auto& material) -> auto& {
        return slot.of(material);
    };
    const Prerequisite<Material> that_texture{
        "that texture",
        [&slot](const Scene& /*scene*/, const Material& material) { return is_present(slot.of(material)); }};
    std::vector<Setting<Material>> settings;
    for (const Setting<Texture>& own : texture_settings(slot.help)) {
        Setting<Material> setting = nested(slot.name, own, texture_of).in(group).needs(needed...);
        if (!own.name.empty()) setting.prerequisites.push_back(that_texture);
        settings.push_back(std::move(setting));
    }
    return settings;
}

std::vector<Setting<Material>> all_texture_keys() {
    using M = Material;
    std::vector<Setting<M>> settings = one_after_another<M>({
        texture_keys(&M::texture, "Textures"),
        texture_keys(&M::specular_texture, "Textures", need::model_that_reads("metallic"), need::some_ks),
        texture_keys(&M::emission_texture, "Textures", need::some_emission),
        texture_keys(&M::alpha_texture, "Textures"),
        texture_keys(&M::bump_texture, "Textures"),
        texture_keys(&M::normal_texture, "Textures"),
        texture_keys(&M::occlusion_texture, "Textures"),
        texture_keys(&M::roughness_texture, "Textures", need::pbr_model),
        texture_keys(&M::metallic_texture, "Textures", need::pbr_model, need::some_metal),
        texture_keys(&M::specular_weight_texture, "Highlight", need::pbr_model),
        texture_keys(&M::anisotropy_texture, "Highlight", need::pbr_model, need::some_anisotropy),
        texture_keys(&M::clearcoat_texture, "Clear coat", need::pbr_model, need::some_clearcoat),
        texture_keys(&M::clearcoat_roughness_texture, "Clear coat", need::pbr_model, need::some_clearcoat),
        texture_keys(&M::clearcoat_normal_texture, "Clear coat", need::pbr_model, need::some_clearcoat),
        texture_keys(&M::transmission_texture, "Mirror and glass", need::pbr_model, need::some_transmission),
        texture_keys(&M::thickness_texture, "Mirror and glass", need::pbr_model, need::some_transmission,
                     need::some_thickness, raster_engine),
    });
    settings[0].group.clear();  // `texture` itself is a common setting.
    return settings;
}

Setting<Material> brdf_setting() {
    Setting<Material> brdf = SettingBuilder<Material>::field<&Material::brdf>(
                                 "brdf", "measured: a table in MERL's layout, or a preset to make one from")
                                 .in("Highlight")
                                 .needs(need::measured_model);
    brdf.kind = Kind::file;
    brdf.put = [](Material& material, const Value& value) {
        material.brdf = value.text;
        material.brdf_table.reset();
    };
    return brdf;
}

std::vector<Setting<Material>> layer_settings(int index) {
    using Make = SettingBuilder<Layer>;
    const auto layer_of = [index](auto& material) -> auto& {
        return material.layer[index];
    };
    const Prerequisite<Material> that_layer{
        concat("layers = ", index + 1),
        [index](const Scene& /*scene*/, const Material& material) { return material.layers > index; }};
    const Prerequisite<Material> some_tint{"a tint", [layer_of](const Scene& /*scene*/, const Material& material) {
                                               return layer_of(material).tint != Color{1};
                                           }};
    const auto row = [&](const Setting<Layer>& own) -> Setting<Material> {
        return nested(concat("layer", index + 1), own, layer_of).in("Layers").needs(need::lit_model, that_layer);
    };
    return {
        row(Make::field<&Layer::roughness>("_roughness", "RMS slope of the layer's top", {0.001, 10})),
        row(Make::field<&Layer::ior>("_ior", "The layer's index of refraction", {1, 100})),
        row(Make::color<&Layer::tint>("_tint", "The light that is left after a thickness of 1", fraction)),
        row(Make::field<&Layer::thickness>("_thickness", "A thicker layer deepens its tint", {0, 1000}))
            .needs(some_tint),
    };
}

std::vector<Setting<Material>> all_layer_settings() {
    constexpr int most = std::tuple_size_v<decltype(Material::layer)>;
    std::vector<Setting<Material>> settings{
        SettingBuilder<Material>::field<&Material::layers>(
            "layers", "How many clear or tinted layers lie on the surface; the first is on top", {0, most})
            .in("Layers")
            .needs(need::lit_model)};
    for (int i = 0; i < most; ++i) ranges::copy(layer_settings(i), std::back_inserter(settings));
    return settings;
}

std::vector<Setting<Material>> pbr_settings() {
    using M = Material;
    using Make = SettingBuilder<M>;
    return {
        Make::field<&M::specular_weight>("specular_weight", "pbr: multiplies all that a non-metal mirrors")
            .in("Highlight")
            .needs(need::pbr_model),
        Make::color<&M::specular_color>("specular_color", "pbr: multiplies what a non-metal mirrors head on")
            .in("Highlight")
            .needs(need::pbr_model),
        Make::field<&M::anisotropy>("anisotropy", "pbr: how far the highlight is stretched along the tangent")
            .in("Highlight")
            .needs(need::pbr_model),
        Make::field<&M::anisotropy_rotation>("anisotropy_rotation",
                                             "pbr: degrees by which that is turned, from u towards v", {-1e6, 1e6})
            .in("Highlight")
            .needs(need::pbr_model, need::some_anisotropy),
        Make::field<&M::clearcoat>("clearcoat", "pbr: how much of a clear coat it has")
            .in("Clear coat")
            .needs(need::pbr_model),
        Make::field<&M::clearcoat_roughness>("clearcoat_roughness", "pbr: the coat's roughness")
            .in("Clear coat")
            .needs(need::pbr_model, need::some_clearcoat),
        Make::field<&M::clearcoat_normal_strength>("clearcoat_normal_strength",
                                                   "pbr: multiplies the tilt of the coat's normal texture", {-1e3, 1e3})
            .in("Clear coat")
            .needs(need::pbr_model, need::some_clearcoat, need::coat_normals),
        Make::field<&M::transmission>("transmission", "pbr: how much of a non-metal is glass, tinted by its colour")
            .in("Mirror and glass")
            .needs(need::pbr_model),
        Make::field<&M::thickness>("thickness",
                                   "pbr: above 0 that glass is solid; the raster engines take it to be this deep",
                                   {0, limits::coordinate})
            .in("Mirror and glass")
            .needs(need::pbr_model, need::some_transmission),
    };
}

std::vector<Setting<Material>> term_settings() {
    using M = Material;
    using Make = SettingBuilder<M>;
    return {
        Make::choice<&M::model>("model", "How the surface reflects light", model_names()),
        Make::color<&M::color>("color", "The surface's colour"),
        Make::color<&M::ka>("ka", "Weight of the ambient term").in("Other terms").needs(need::lit_model),
        Make::color<&M::kd>("kd", "Weight of the diffuse term").in("Other terms").needs(need::model_that_reads("kd")),
        Make::color<&M::ks>("ks", "Weight of the specular term").needs(need::model_that_reads("ks")),
        Make::color<&M::emission>("emission", "Light of its own").in("Other terms"),
    };
}

std::vector<Setting<Material>> highlight_settings() {
    using M = Material;
    using Make = SettingBuilder<M>;
    Setting<M> weights =
        Make::field<&M::roughness_weights>("roughness_weights", "The weight of each roughness; equal when absent");
    weights.optional = true;
    return {
        Make::field<&M::shininess>("shininess", "Exponent of the Phong and Blinn highlights", exponent_range)
            .needs(need::model_that_reads("shininess"), need::exponent_distribution, need::some_ks),
        Make::field<&M::metallic>("metallic", "Highlights take the light's colour at 0 and the surface's at 1")
            .in("Highlight")
            .needs(need::model_that_reads("metallic"), need::some_ks),
        Make::field<&M::roughness>(
            "roughness", "Cook-Torrance: RMS slope of the facets; several are summed. pbr: from 0 to 1", {0, 10})
            .needs(need::model_that_reads("roughness"), need::slope_distribution, need::some_ks),
        std::move(weights)
            .in("Highlight")
            .needs(need::model_that_reads("roughness_weights"), need::slope_distribution, need::some_ks),
        Make::choice<&M::distribution>("distribution", "Cook-Torrance: how the facets' slopes are spread",
                                       {"beckmann", "blinn", "ggx"})
            .in("Highlight")
            .needs(need::model_that_reads("distribution"), need::some_ks),
        Make::one_or_each<&M::ior>("ior", "Index of refraction, or one for each of red, green and blue", {0.1, 100})
            .in("Highlight")
            .needs(need::fresnel_or_refraction),
        Make::one_or_each<&M::sigma>("sigma", "Ward: roughness along and across the tangent", slope_range)
            .in("Highlight")
            .needs(need::model_that_reads("sigma"), need::some_ks),
        Make::one_or_each<&M::exponents>("exponents", "Ashikhmin: exponents along and across the tangent",
                                         exponent_range)
            .in("Highlight")
            .needs(need::model_that_reads("exponents"), need::some_ks),
        Make::field<&M::tangent>("tangent", "A world direction for the tangent; the texture's u when absent",
                                 any_number)
            .in("Highlight")
            .needs(need::model_that_reads("tangent"), need::stretched_highlight, need::some_ks),
    };
}

std::vector<Setting<Material>> coat_and_glass_settings() {
    using M = Material;
    using Make = SettingBuilder<M>;
    return {
        Make::field<&M::varnish>("varnish", "Add a clear coat, which dims the base by what it reflects")
            .in("Varnish")
            .needs(need::lit_model),
        Make::field<&M::varnish_roughness>("varnish_roughness", "RMS slope of the coat", slope_range)
            .in("Varnish")
            .needs(need::some_varnish, need::lit_model),
        Make::field<&M::varnish_ior>("varnish_ior", "Index of refraction of the coat", {1, 100})
            .in("Varnish")
            .needs(need::some_varnish, need::lit_model),
        Make::field<&M::opacity>("opacity", "Below 1, what lies behind shows through").in("Other terms"),
        Make::field<&M::double_sided>("double_sided", "Whether it is seen from behind; it casts shadows either way")
            .in("Other terms"),
        Make::field<&M::shadow_only>("shadow_only",
                                     "Only the shadows that fall on it show; its other settings are not used")
            .in("Other terms"),
        Make::color<&M::kr>("kr", "How much it mirrors: without rays, only an environment", fraction)
            .in("Mirror and glass")
            .needs(need::something_to_mirror),
        Make::color<&M::kt>("kt", "Rays: how much it refracts, as glass", fraction)
            .in("Mirror and glass")
            .needs(need::rays_through_glass),
        Make::field<&M::fresnel>("fresnel", "Rays: glass reflects more at grazing angles")
            .in("Mirror and glass")
            .needs(ray_engine, need::some_kt),
        Make::color<&M::transmittance>("transmittance", "The light that is left inside glass", fraction)
            .in("Mirror and glass")
            .needs(need::some_glass, need::inside_of_glass),
        Make::field<&M::transmittance_distance>(
            "transmittance_distance", "The distance inside the material over which 'transmittance' is measured",
            positive)
            .in("Mirror and glass")
            .needs(need::some_glass, need::inside_of_glass),
        Make::field<&M::blur>("blur", "Degrees by which reflections and refractions scatter", {0, 60})
            .in("Mirror and glass")
            .needs(need::something_to_mirror, need::some_kr_or_kt),
    };
}

std::vector<Setting<Material>> texture_use_settings() {
    using M = Material;
    using Make = SettingBuilder<M>;
    return {
        Make::choice<&M::filter>("filter", "How textures are read; blocky is nearest from close by, and else trilinear",
                                 filter_names())
            .in("Textures")
            .needs(need::any_texture),
        Make::field<&M::alpha_cutoff>("alpha_cutoff", "A texture's alpha, times a vertex's, cuts a hole below this")
            .in("Textures")
            .needs(need::some_alpha),
        Make::field<&M::alpha_blend>("alpha_blend",
                                     "The texture's alpha multiplies the opacity, and cuts holes only in shadow maps")
            .in("Textures")
            .needs(need::some_alpha),
        Make::field<&M::bump_height>("bump_height", "Height of white in the bump texture, in tiles", {-100, 100})
            .in("Textures")
            .needs(need::bump_map),
        Make::field<&M::normal_strength>("normal_strength", "Multiplies the tilt of the normal texture", {-1e3, 1e3})
            .in("Textures")
            .needs(need::normal_map),
        Make::field<&M::occlusion_strength>("occlusion_strength", "How much the occlusion texture counts")
            .in("Textures")
            .needs(need::occlusion_map),
    };
}

}  // namespace

template <>
const std::vector<Setting<Material>>& settings_of() {
    static const auto settings = one_after_another<Material>({term_settings(),
                                                              highlight_settings(),
                                                              coat_and_glass_settings(),
                                                              texture_use_settings(),
                                                              pbr_settings(),
                                                              {brdf_setting()},
                                                              all_layer_settings(),
                                                              all_texture_keys()});
    return settings;
}

}  // namespace scanline
