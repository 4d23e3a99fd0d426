#include "study/diagnose/faulty_program.h"

#include <glm/matrix.hpp>

#include "render/engines/ray/ray.h"

#include "render/raster/plane.h"
#include "render/world/corner.h"
#include "render/world/vertex.h"

namespace scanline::diagnosis {
namespace {

using NormalLength = ProgramFaults::NormalLength;

// For each vertex, the sum of its faces' cross products in the object's own units; or just the last.
std::vector<glm::vec3> summed_normals(const Geometry& geometry, bool keeps_last) {
    std::vector<glm::vec3> sums(geometry.vertices.size(), glm::vec3{0});
    const auto scale = static_cast<float>(geometry.object_from_normalized[0][0]);
    for (const Triangle& triangle : geometry.triangles) {
        const auto corner = [&](int i) { return geometry.vertices[triangle.vertices[i]].position * scale; };
        const glm::vec3 normal = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        for (const int vertex : triangle.vertices) sums[vertex] = keeps_last ? normal : sums[vertex] + normal;
    }
    return sums;
}

Footprint<float> footprint_on(const Piece& piece, glm::vec2 place, const glm::vec3& shares, const glm::mat3x2& uvs,
                              float spacing) {
    const auto weighted = [&](const glm::vec3& by) { return vector_of<float>({uvs * by, by.x + by.y + by.z}); };
    Footprint<float> footprint =
        footprint_of(weighted(piece.shares_over_w(place)), weighted(piece.per_x), weighted(piece.per_y), spacing);
    footprint.u = (uvs * shares).x;
    footprint.v = (uvs * shares).y;
    return footprint;
}

}  // namespace

FaultyWorld::FaultyWorld(const Attempt& attempt, Cache& cache)
    : world(make_world(attempt.scene, cache)), faults(attempt.program) {
    if (world.settings.shadows != Shadows::none) rays = ray::make_shadow_rays(world);
    for (const Light& light : attempt.scene.lights)
        direction_lengths.push_back(static_cast<float>(glm::length(light.direction)));
    const glm::mat3 world_from_view = glm::transpose(glm::dmat3(world.view.viewpoint.view_from_world()));
    for (Instance& instance : world.instances) {
        const double to_world_units = world.space.unit / instance.geometry().object_from_normalized[0][0];
        const glm::dmat3 model = glm::dmat3(instance.world_from_normalized) * to_world_units;
        if (faults.normal_length == NormalLength::summed || faults.keeps_last_normal)
            own_normals.push_back(summed_normals(instance.geometry(), faults.keeps_last_normal));
        if (faults.normal_length == NormalLength::transformed)
            instance.normal_matrix = glm::transpose(glm::inverse(model));
        if (faults.normal_matrix == ProgramFaults::NormalMatrix::model) instance.normal_matrix = model;
        if (faults.normal_matrix == ProgramFaults::NormalMatrix::none) instance.normal_matrix = glm::mat3{1};
        if (faults.normal_matrix == ProgramFaults::NormalMatrix::without_view)
            instance.normal_matrix = world_from_view * instance.normal_matrix;
        if (faults.normal_matrix == ProgramFaults::NormalMatrix::none_in_view) instance.normal_matrix = world_from_view;
    }
}

void FaultyProgram::set_corners(const Piece& piece) {
    piece_ = &piece;
    const Instance& instance = *piece.instance;
    for (std::size_t i = 0; i < 3; ++i) {
        const CornerOf corner{instance, piece.triangle->polygon, piece.triangle->vertices[i], piece.is_front};
        const auto with_faults = [&](Varyings values) {
            if (faults_.keeps_last_normal) {
                const Vector<float> own =
                    normalize(vector_of<float>(frame_.own_normals[instance.index][corner.vertex]));
                values.normal =
                    to_glm(place_normal(instance, own, side_seen<float>(world_.settings.sides, corner.front_facing)));
            }
            if (faults_.normal_length == NormalLength::transformed)
                values.normal /= glm::length(glm::inverse(instance.normal_matrix) * values.normal);
            if (faults_.normal_length == NormalLength::summed)
                values.normal *= glm::length(frame_.own_normals[instance.index][corner.vertex]);
            return values;
        };
        corners_[i] = with_faults(place_corner(world_, corner));
        if (world_.settings.shading == Shading::phong) continue;
        const Varyings lit = with_faults(lit_point(world_, corner));
        light(*piece.surface, lit, lit.point_footprints(), corners_[i]);
    }
}

// Phong's or Blinn's, on either side of the surface.
float FaultyProgram::highlight_at(const Surface& surface, const SurfacePoint<float>& point,
                                  const Vector<float>& to_light) const {
    using Half = ProgramFaults::Half;
    if (surface.model == Model::phong) {
        const Vector<float> mirrored = mirrored_about(point.normal, to_light);
        return cosine_power(dot(faults_.renormalizes_r ? normalize(mirrored) : mirrored, point.to_eye),
                            surface.shininess);
    }
    Vector<float> half = normalize(to_light + point.to_eye);
    if (faults_.half == Half::sum || faults_.half == Half::mean)
        half = (to_light + point.to_eye) * (faults_.half == Half::sum ? 1.0F : 0.5F);
    if (faults_.half == Half::long_v)
        half = normalize(to_light - point.position * static_cast<float>(world_.space.unit));
    return cosine_power(dot(point.normal, half), surface.shininess);
}

ColoredReflection<float> FaultyProgram::reflect_light(const LightSource& light, const Surface& surface,
                                                      const SurfacePoint<float>& point) const {
    Incidence<float> arriving = incidence(light, point.position);
    if (faults_.lights == ProgramFaults::Reversed::all ||
        (faults_.lights == ProgramFaults::Reversed::directional && light.is_directional))
        arriving.to_light = arriving.to_light * -1.0F;
    ColoredReflection<float> reflection = reflect_colors(surface, point, arriving.to_light);

    using Length = ProgramFaults::LightLength;
    const float length = light.is_directional ? frame_.direction_lengths[light.light]
                                              : glm::distance(light.position, to_glm(point.position)) *
                                                    static_cast<float>(world_.space.unit);
    const auto length_in = [&](Length term) {
        return faults_.light_length == term || faults_.light_length == Length::everywhere ? length : 1;
    };
    const float n_l = dot(faults_.renormalizes_diffuse ? normalize(point.normal) : point.normal, arriving.to_light);
    const auto grey = [](float part) { return Vector<float>{part, part, part}; };
    const bool is_classic = surface.model == Model::blinn || surface.model == Model::phong;
    if (faults_.renormalizes_diffuse && is_classic && n_l > 0) reflection.diffuse = grey(n_l);
    if (!faults_.clamps_n_l && n_l < 0 && surface.is_lit()) reflection.diffuse = grey(n_l);
    reflection.diffuse = reflection.diffuse * length_in(Length::in_diffuse);
    if (is_classic && (n_l > 0 || faults_.shines_from_behind))
        reflection.lobe = grey(highlight_at(surface, point, arriving.to_light * length_in(Length::in_highlight)));
    return reflection * arriving.strength;
}

Vector<float> FaultyProgram::faulty_to_eye(const glm::vec3& position) const {
    using ToEye = ProgramFaults::ToEye;
    const glm::vec3 world_eye = world_.space.origin / world_.space.unit;
    const Viewpoint& axes = world_.view.viewpoint;
    if (faults_.to_eye == ToEye::from_origin) return normalize(vector_of<float>(world_eye));
    if (faults_.to_eye == ToEye::along_axis) return vector_of<float>(-world_.view.forward);
    if (faults_.to_eye == ToEye::to_origin) return normalize(vector_of<float>(-world_eye - position));
    if (faults_.to_eye == ToEye::to_world_eye)
        return normalize(vector_of<float>(glm::mat3(axes.right, axes.up, axes.back) * world_eye - position));
    return direction_to_eye(world_.view, vector_of<float>(position)) *
           (faults_.to_eye == ToEye::reversed ? -1.0F : 1.0F);
}

// Gives `lit` each light's part at a point.
void FaultyProgram::light(const Surface& surface, const Varyings& at, const Footprints<float>& footprint,
                          Varyings& lit) const {
    SurfacePoint<float> point = surface_point(surface, at, faulty_to_eye(at.position), footprint);
    const bool is_renormalized = faults_.normal_length == NormalLength::unit ||
                                 (faults_.normal_length == NormalLength::summed && &at == &values_);
    point.normal =
        point.normal * ((is_renormalized ? 1 : glm::length(at.normal)) * (faults_.reverses_normals ? -1 : 1));
    lit.reflections.clear();
    for (const LightSource& light : world_.lights) {
        const bool is_environment = light.environment != nullptr;
        lit.reflections.push_back(is_environment ? ColoredReflection<float>{} : reflect_light(light, surface, point));
        if (is_environment) lit.image_light = image_light_at(light, surface, point);
    }
}

// By rays, whichever way the scene asks for: they are exact, and need nothing drawn beforehand.
void FaultyProgram::test_shadows(const Piece& piece, glm::vec2 place) {
    const glm::vec3 normal = to_glm(normalize(vector_of<float>(values_.normal)));
    const auto stored = [&](int i) {
        return vector_of<float>(piece.instance->geometry().vertices[piece.triangle->vertices[i]].position);
    };
    const glm::vec3 facet =
        to_glm(facet_normal<float>(*piece.instance, {stored(0), stored(1), stored(2)}, piece.is_front));

    // Where the line of sight meets the triangle's plane, however the corners' values are interpolated.
    const glm::vec3 through = to_glm(pixel_point(world_.view, place.x, place.y));
    const glm::vec3 along = world_.view.perspective ? through : world_.view.forward;
    const glm::vec3 met = through + along * glm::dot(facet, values_.position - through) / glm::dot(facet, along);
    const glm::vec3 shares = piece.shares_over_w(place);
    const glm::vec3 position = faults_.shadows_interpolated_position || !(glm::length(met) < 2)
                                   ? glm::mat3(corners_[0].position, corners_[1].position, corners_[2].position) *
                                         (shares / (shares.x + shares.y + shares.z))
                                   : met;

    for (std::size_t i = 0; i < visible_.size(); ++i) {
        const LightSource& light = world_.lights[i];
        if (!light.casts_shadow) continue;
        const glm::vec3 to_light = to_glm(incidence(light, vector_of<float>(position)).to_light);
        const float n_l = glm::dot(normal, to_light), facet_l = glm::dot(facet, to_light);
        visible_[i] = perturbation_.grazed && std::min(n_l, facet_l) < 0.2F && std::max(n_l, facet_l) > -0.3F
                          ? glm::vec3{*perturbation_.grazed}
                          : trace_shadow(world_, light, *frame_.rays, {position, normal, facet, values_.sagitta});
        if (faults_.flips_shadow_map && light.is_directional) {
            const glm::vec3 up = glm::normalize(glm::vec3(0, 1, 1e-4) - to_light * to_light.y);
            const glm::vec3 from_middle = position - glm::vec3(world_.space.from_world(Vec3{0}));
            const glm::vec3 flipped = position - 2 * glm::dot(from_middle, up) * up;
            visible_[i] = trace_shadow(world_, light, *frame_.rays, {flipped, to_light, to_light});
        }
        if (faults_.reverses_shadows) visible_[i] = 1.0F - visible_[i];
    }
}

glm::vec3 FaultyProgram::color_at(const Piece& piece, const glm::vec3& shares, glm::vec2 place) {
    if (&piece != piece_) set_corners(piece);
    const auto& [a, b, c] = corners_;
    const Surface& surface = *piece.surface;
    // An unclipped triangle passes through infinity at its horizon. No texture or ray is asked about that.
    if (!(glm::length(shares) < 1e6F)) return glm::vec3{0};
    values_.interpolate(a, b, shares.y / (1 - shares.z + 1e-20F));
    values_.interpolate(values_, c, shares.z);
    const float spacing = world_.sample_spacing * perturbation_.blur;
    const Footprints<float> footprint{
        footprint_on(piece, place, shares, {a.uv, b.uv, c.uv}, spacing),
        footprint_on(piece, place, shares, {a.second_uv, b.second_uv, c.second_uv}, spacing)};
    if (world_.settings.shading == Shading::phong) light(surface, values_, footprint, values_);

    visible_.assign(world_.lights.size(), glm::vec3{1});
    if (frame_.rays) test_shadows(piece, place + perturbation_.shadow);
    // The light is already worked out, as in Gouraud shading.
    const glm::vec3 to_eye = to_glm(direction_to_eye(world_.view, vector_of<float>(values_.position)));
    const Shaded shaded =
        shade(world_.lights, Shading::gouraud, {surface, values_, footprint, to_eye, visible_}, nullptr);
    return faults_.shadows_ambient && !visible_.empty() ? shaded.color - shaded.ambient * (1.0F - visible_[0])
                                                        : shaded.color;
}

}  // namespace scanline::diagnosis
