// The lighting equation at each point that was lit for a pixel.
#include "base/ranges.h"
#include "base/text.h"
#include "render/world/vertex.h"
#include "schema/setting.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

constexpr int most_worked_lights = 8;

class Lighting {
public:
    explicit Lighting(Derivation& derivation)
        : derivation_(derivation),
          sheet_(derivation.sheet),
          world_(derivation.world),
          surface_(derivation.surface),
          colors_(derive_surface(derivation)) {}

    std::vector<LitPoint> work() {
        if (surface_.model == Model::unlit) {
            sheet_.heading(surface_.catches_shadows
                               ? "It shows only shadows: it is black, and as opaque as they are dark"
                               : "No lighting: it shows its plain colour");
            sheet_.work("I", "emission + S", Figure::color(to_glm(reflectance_.emission)));
            return {};
        }
        const Material& material = material_of(derivation_.scene, derivation_.inputs.object, derivation_.inputs.face);
        give_material(derivation_, colors_);
        sheet_.name("ambient_light", Figure::color(world_.settings.ambient));
        sheet_.name("ka", Figure::color(material.ka));
        if (!surface_.layers().empty())
            sheet_.given("layers", Figure::color(surface_.through_layers), "what they pass, straight in and out");
        sheet_.work("ambient",
                    concat("ambient_light*ka*S", derivation_.has_occlusion() ? "*occlusion" : "",
                           surface_.transmits() ? "*(1 - glass)" : "", surface_.layers().empty() ? "" : "*layers"),
                    Figure::color(to_glm(reflectance_.ambient)));
        derive_points();
        int worked = 0;
        for (std::size_t i = 0; i < world_.lights.size(); ++i) {
            const bool is_first_part = i == 0 || world_.lights[i - 1].light != world_.lights[i].light;
            if (world_.lights[i].color == glm::vec3{0}) continue;
            if (world_.lights[i].environment != nullptr) {
                derive_environment(world_.lights[i]);
                continue;
            }
            if (is_first_part && ++worked <= most_worked_lights) {
                derive_light(i);
                continue;
            }
            has_rest_ = true;
            for (Point& point : points_) point.rest += add_light(point, i);
        }
        derive_sum();
        if (surface_.transmits() && derivation_.winner != nullptr) derive_glass(derivation_, points_[0].at, colors_);
        std::vector<LitPoint> lit;
        lit.reserve(points_.size());
        for (const Point& point : points_) lit.push_back(point.lit);
        return lit;
    }

private:
    struct Point {
        std::string suffix;  // Of its symbols.
        SurfacePoint<float> at;
        LitPoint lit;
        Color rest{0};  // From the lights that are not worked out.
    };

    [[nodiscard]] bool needs_eye() const { return surface_.model != Model::lambert || surface_.has_fresnel(); }

    // Then the corners' colours are finished, and nothing is worked out at the pixel.
    [[nodiscard]] bool interpolates_color() const {
        return derivation_.winner != nullptr &&
               world_.interpolates_color(world_.instances[derivation_.inputs.object], surface_);
    }

    [[nodiscard]] bool needs_position() const {
        return (needs_eye() && world_.view.perspective) || !ranges::all_of(world_.lights, &LightSource::is_directional);
    }

    // Goes on from P and N.
    void add_point(int corner, const Varyings& values, const glm::vec3& to_eye, const Footprints<float>& footprint) {
        const std::string suffix = corner >= 0 ? concat('_', corner_name(corner)) : "";
        if (surface_.tilts_normal()) derive_tilted_normal(derivation_, values, footprint);
        const bool is_towards_eye = world_.view.perspective &&
                                    (derivation_.winner != nullptr ||
                                     (derivation_.shading() != Shading::phong && derivation_.inputs.is_seen_by_camera));
        sheet_.name("eye", derivation_.place({}));
        if (needs_eye() && is_towards_eye) sheet_.work("V", "normalise(eye - P)", Figure::direction(to_eye));
        if (needs_eye() && !is_towards_eye)
            sheet_.given("V", Figure::direction(to_eye), "back along the line of sight");
        const SurfacePoint<float> at = surface_point(surface_, values, vector_of<float>(to_eye), footprint);
        if (surface_.model == Model::pbr) derive_pbr_parameters(derivation_, at, footprint);
        points_.push_back({suffix, at, {corner, world_.space.to_world(values.position), to_glm(at.normal), to_eye}});
        points_.back().lit.intensity = to_glm(reflectance_.emission + reflectance_.ambient);
    }

    void derive_corner(int corner, int named, const char* normal) {
        const Varyings values = lit_point(world_, derivation_.inputs.corners[corner]);
        if (needs_position()) sheet_.given("P", derivation_.place(values.position));
        sheet_.given("N", Figure::direction(values.normal), normal);
        for (int i = 0; surface_.orients_by_maps() && i < (surface_.reads_second_uv ? 4 : 2); ++i)
            sheet_.given(uv_symbol(i % 2, i > 1), {(i > 1 ? values.second_uv : values.uv)[i % 2], 7});
        const glm::vec3 to_camera = to_glm(direction_to_eye(world_.view, vector_of<float>(values.position)));
        add_point(named, values, derivation_.inputs.is_seen_by_camera ? to_camera : derivation_.inputs.at.to_eye,
                  values.point_footprints());
    }

    void derive_points() {
        const ShadedPoint& at = derivation_.inputs.at;
        if (derivation_.shading() == Shading::flat) {
            sheet_.heading(concat("Flat shading lights one point of the polygon: its ",
                                  world_.settings.flat_at == FlatAt::centre ? "middle" : "first corner"));
            return derive_corner(0, -1, "the face's normal");
        }
        if (derivation_.shading() == Shading::gouraud) {
            sheet_.heading("Gouraud shading lights the corners");
            if (!world_.interpolates_color(world_.instances[derivation_.inputs.object], surface_))
                sheet_.note("Textures and shadows apply at the pixel, so every corner is lit with this pixel's.");
            for (const int corner : counted_corners(derivation_)) {
                sheet_.note(concat("Corner ", corner_name(corner), ':'));
                derive_corner(corner, corner, "the vertex normal");
            }
            return;
        }
        sheet_.heading(derivation_.inputs.corners.empty()
                           ? "The point that is lit"
                           : "Phong shading interpolates the normal, and lights this point");
        derive_stored(
            derivation_, "normal", [](const Varyings& values) { return Vec3(values.normal); }, Figure::direction);
        sheet_.work("N", "normalise(normal)", Figure::direction(glm::normalize(at.values.normal)));
        if (needs_position())
            derive_stored(
                derivation_, "P", [](const Varyings& values) { return Vec3(values.position); },
                [&](const Vec3& p) { return derivation_.place(p); });
        add_point(-1, at.values, at.to_eye, at.footprint);
    }

    // Returns what it adds.
    Color add_light(Point& point, std::size_t index) const {
        const LightSource& light = world_.lights[index];
        const ColoredReflection<float> reflection = light_point(light, surface_, point.at);
        LightSum<float> sum{};
        sum.add(vector_of<float>(light.color * derivation_.inputs.at.visible[index]), reflection, true);
        const Color added = to_glm(diffuse_light(reflectance_, sum) + specular_light(reflectance_, sum, true));
        point.lit.intensity += added;
        point.lit.lights.push_back({light.light, to_glm(incidence(light, point.at.position).to_light), added});
        return added;
    }

    // From P to L and E.
    void derive_incidence(const LightSource& source, const Point& point) {
        const Light& light = derivation_.scene.lights[source.light];
        const Incidence<float> arriving = incidence(source, point.at.position);
        sheet_.work("L", "normalise(position - P)", Figure::direction(to_glm(arriving.to_light)));
        if (source.fades) {
            const double distance = glm::distance(source.position, to_glm(point.at.position)) * world_.space.unit;
            const Vec3& c = light.attenuation;
            std::string formula = concat("1/(", c[0], " + ", c[1], "*d + ", c[2], "*d^2)");
            if (light.clamp_attenuation) formula = "min(" + formula + ", 1)";
            if (light.range) formula += concat("*max(1 - (d/", *light.range, ")^4, 0)");
            LightSource without_cone = source;
            without_cone.is_spot = false;
            sheet_.work("d", "length(position - P)", distance);
            sheet_.work("attenuation", formula, incidence(without_cone, point.at.position).strength);
        }
        if (source.is_spot) {
            const float cosine = -glm::dot(to_glm(arriving.to_light), source.direction);
            sheet_.work("cosine", "-L . axis", {cosine, 6},
                        concat("the cone ends at ", format_number(source.cos_cutoff, 5)));
            const std::string rim =
                concat("*min((cosine - ", format_number(source.cos_cutoff, 6), ")/", source.rim, ", 1)^2");
            LightSource unfaded = source;
            unfaded.fades = false;
            cosine >= source.cos_cutoff
                ? sheet_.work("cone", concat("max(cosine, 0)^", light.exponent, source.rim > 0 ? rim : ""),
                              incidence(unfaded, point.at.position).strength)
                : sheet_.given("cone", 0, "the point is outside it");
        }
        if (source.fades || source.is_spot)
            sheet_.work("E", concat("E0", source.fades ? "*attenuation" : "", source.is_spot ? "*cone" : ""),
                        Figure::color(source.color * arriving.strength));
    }

    void give_light(const LightSource& source) {
        const Light& light = derivation_.scene.lights[source.light];
        const Setting<Light>& type = find_setting<Light>("type");
        sheet_.heading(concat("Light ", source.light, ", ", format_value(type, type.get(light)),
                              source.part_count > 1 ? concat(": the first of its ", source.part_count, " parts") : ""));
        sheet_.name("color", Figure::color(light.color));
        sheet_.name("intensity", light.intensity);
        sheet_.work(!source.is_directional && (source.fades || source.is_spot) ? "E0" : "E",
                    concat(light.type == LightType::sky ? "2*" : "", "color*intensity",
                           source.part_count > 1 ? concat('/', source.part_count) : ""),
                    Figure::color(source.color));
        if (source.is_directional)
            return sheet_.given("L", Figure::direction(-source.direction), "against the way it shines");
        sheet_.given("position", derivation_.place(source.position));
        if (source.is_spot) sheet_.given("axis", Figure::direction(source.direction));
    }

    void derive_light(std::size_t index) {
        const LightSource& light = world_.lights[index];
        const bool is_tested = world_.settings.shadows != Shadows::none && light.casts_shadow;
        give_light(light);
        if (is_tested) derive_shadow(derivation_, index);
        terms_.push_back(concat("light", light.light));
        for (Point& point : points_) {
            const std::string symbol = terms_.back() + point.suffix;
            const Figure added = Figure::color(add_light(point, index));
            if (derivation_.inputs.at.visible[index] == glm::vec3{0}) {
                sheet_.given(symbol, added, "none of it arrives");
                continue;
            }
            if (point.lit.corner >= 0) sheet_.note(concat("At corner ", corner_name(point.lit.corner), ':'));
            sheet_.name("P", derivation_.place(to_glm(point.at.position)));
            sheet_.name("N", Figure::direction(point.lit.normal));
            sheet_.name("V", Figure::direction(point.lit.to_eye));
            light.is_directional ? sheet_.name("L", Figure::direction(-light.direction))
                                 : derive_incidence(light, point);
            const std::string reflected =
                derive_reflection(derivation_, point.at, incidence(light, point.at.position).to_light, colors_);
            reflected.empty() ? sheet_.given(symbol, added)
                              : sheet_.work(symbol, (is_tested ? "visible*E*" : "E*") + reflected, added);
        }
    }

    void derive_environment(const LightSource& light) {
        sheet_.heading(
            concat("Light ", light.light, ", environment. Its means are looked up in blurred copies of its picture"));
        const bool is_interpolated = derivation_.shading() == Shading::gouraud && !interpolates_color();
        if (is_interpolated) sheet_.note("They are looked up at the corners, and these are interpolated to the pixel.");
        terms_.push_back(concat("light", light.light));
        for (Point& point : points_) {
            const ImageBasedLight<float> around = is_interpolated ? derivation_.inputs.at.values.image_light.value()
                                                                  : image_light_at(light, surface_, point.at);
            const EnvironmentTerms<float> terms = environment_terms(surface_, colors_, around);
            const Color added = to_glm(terms.diffuse + terms.specular);
            point.lit.intensity += added;
            if (is_interpolated && &point != points_.data()) {
                sheet_.given(terms_.back() + point.suffix, Figure::color(added), "the same");
                continue;
            }
            if (point.lit.corner >= 0 && !is_interpolated)
                sheet_.note(concat("At corner ", corner_name(point.lit.corner), ':'));
            sheet_.work(terms_.back() + point.suffix, derive_image_light(derivation_, around, colors_),
                        Figure::color(added));
        }
    }

    void derive_sum() {
        const bool is_interpolated = derivation_.shading() == Shading::gouraud;
        sheet_.heading(is_interpolated ? "The intensity at each corner, and interpolated to the pixel"
                                       : "The intensity");
        std::map<int, Color> intensities;
        for (const Point& point : points_) {
            std::string sum = "emission + ambient";
            for (const std::string& term : terms_) sum += concat(" + ", term, point.suffix);
            if (has_rest_)
                sheet_.given("rest" + point.suffix, Figure::color(point.rest),
                             "the other lights and parts, each worked likewise");
            sheet_.work("I" + point.suffix, has_rest_ ? concat(sum, " + rest", point.suffix) : sum,
                        Figure::color(point.lit.intensity));
            intensities[point.lit.corner] = point.lit.intensity;
        }
        if (is_interpolated)
            derive_interpolation(derivation_, {"I", [&](int corner) { return intensities.at(corner); }, Figure::color});
    }

    Derivation& derivation_;
    Worksheet& sheet_;
    const World& world_;
    const Surface& surface_;
    SurfaceColors<float> colors_;
    Reflectance<float> reflectance_ = reflectance_of(surface_, colors_);
    std::vector<Point> points_;
    std::vector<std::string> terms_;
    bool has_rest_ = false;
};

}  // namespace

std::vector<LitPoint> derive_lighting(Derivation& derivation) {
    return Lighting(derivation).work();
}

}  // namespace scanline
