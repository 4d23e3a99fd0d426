// Every key of a [[light]]. The defaults are those of Light in scanline/scene.h.
#include "schema/prerequisites.h"
#include "schema/setting_builder.h"

namespace scanline {
namespace {

constexpr Condition<Light> environment_light{"an environment",
                                             [](const Light& light) { return light.type == LightType::environment; }};
constexpr Condition<Light> no_environment{"a light other than an environment",
                                          [](const Light& light) { return light.type != LightType::environment; }};
constexpr Condition<Light> aimed_light{
    "a directional light, a spot or a sky", [](const Light& light) {
        return is_one_of(light.type, {LightType::directional, LightType::spot, LightType::sky});
    }};
constexpr Condition<Light> placed_light{
    "a point, spot or area light", [](const Light& light) {
        return is_one_of(light.type, {LightType::point, LightType::spot, LightType::area});
    }};
constexpr Condition<Light> nearby_light{
    "a light at some place", [](const Light& light) {
        return !is_one_of(light.type, {LightType::directional, LightType::sky, LightType::environment});
    }};
constexpr Condition<Light> some_attenuation{"attenuation",
                                            [](const Light& light) { return light.attenuation != Vec3(1, 0, 0); }};
constexpr Condition<Light> spot_light{"a spot", [](const Light& light) { return light.type == LightType::spot; }};
constexpr Condition<Light> area_light{"an area light",
                                      [](const Light& light) { return light.type == LightType::area; }};
constexpr Condition<Light> area_or_sky{"an area light or a sky", [](const Light& light) {
                                           return is_one_of(light.type, {LightType::area, LightType::sky});
                                       }};
constexpr Condition<Scene> any_shadows{"shadows",
                                       [](const Scene& scene) { return scene.render.shadows != Shadows::none; }};

std::vector<Setting<Light>> light_settings() {
    using L = Light;
    using Make = SettingBuilder<L>;
    return {
        Make::choice<&L::type>("type", "The kind of light; file stands for all those of the glTF files",
                               {"directional", "point", "spot", "head", "area", "sky", "environment", "file"}),
        Make::color<&L::color>("color", "The light's colour"),
        Make::field<&L::intensity>("intensity", "Multiplies the colour", brightness),
        Make::field<&L::direction>("direction", "The way a directional light, a spot or a sky shines", any_number)
            .needs(aimed_light),
        Make::field<&L::position>("position", "Where a point, spot or area light is", any_number).needs(placed_light),
        Make::field<&L::attenuation>("attenuation", "Divides the light by c0 + c1 d + c2 d^2", {0, limits::coordinate})
            .in("Attenuation")
            .needs(nearby_light),
        Make::field<&L::clamp_attenuation>("clamp_attenuation", "Never let attenuation brighten the light")
            .in("Attenuation")
            .needs(nearby_light, some_attenuation),
        Make::field<&L::range>("range", "Also multiplies the light by 1 - (d / range)^4, down to 0", positive)
            .in("Attenuation")
            .needs(nearby_light),
        Make::field<&L::cutoff>("cutoff", "A spot's half angle in degrees", {0.01, 180}).in("Spot").needs(spot_light),
        Make::field<&L::inner_cutoff>("inner_cutoff", "From this half angle a spot fades out towards its cutoff",
                                      {0, 180})
            .in("Spot")
            .needs(spot_light),
        Make::field<&L::exponent>("exponent", "A spot fades as this power of the cosine off its axis", {0, 1e5})
            .in("Spot")
            .needs(spot_light),
        Make::field<&L::edge_u>("edge_u", "One side of an area light, which is centred on its position", any_number)
            .in("Area and sky")
            .needs(area_light),
        Make::field<&L::edge_v>("edge_v", "An area light's second side; 0, 0, 0 makes it a line segment", any_number)
            .in("Area and sky")
            .needs(area_light),
        Make::field<&L::grid>("grid", "An area light or a sky is grid x grid simple lights", {1, 32})
            .in("Area and sky")
            .needs(area_or_sky),
        Make::field<&L::casts_shadow>("casts_shadow", "Whether anything can block this light")
            .needs(no_environment, any_shadows),
    };
}

std::vector<Setting<Light>> environment_settings() {
    using L = Light;
    using Make = SettingBuilder<L>;
    Setting<L> image =
        Make::field<&L::image>(
            "image", "An environment: a picture by latitude and longitude, or studio or sky; white when absent")
            .in("Environment")
            .needs(environment_light);
    image.kind = Kind::file;
    image.put = [](L& light, const Value& value) {
        light.image = value.text;
        light.radiance.reset();
    };
    return {
        image,
        Make::field<&L::rotation>("rotation", "Degrees by which an environment is turned about +Y", {-1e9, 1e9})
            .in("Environment")
            .needs(environment_light),
        Make::field<&L::as_background>("as_background", "Show the environment where nothing is drawn")
            .in("Environment")
            .needs(environment_light),
    };
}

}  // namespace

template <>
const std::vector<Setting<Light>>& settings_of() {
    static const auto settings = one_after_another<Light>({light_settings(), environment_settings()});
    return settings;
}

}  // namespace scanline
