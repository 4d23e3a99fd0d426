#include "lighting/shade.h"

#include "raster/vertex.h"

namespace scanline {
namespace {

SurfacePoint<float> surface_point(const Surface& surface, const Varyings& values, const Vector<float>& to_eye,
                                  const Footprint<float>& footprint) {
    // Interpolation shortens a normal, so it is made unit length again.
    SurfacePoint<float> point{
        vector_of<float>(values.position), normalize(vector_of<float>(values.normal)), to_eye, {}};
    if (surface.needs_tangent())
        orient(point, surface, {vector_of<float>(values.tangent), values.handedness}, footprint);
    return point;
}

Varyings place_vertex(const World& world, const CornerOf& corner, const Vertex& vertex) {
    const float side = side_seen<float>(world.settings.sides, corner.front_facing);
    const Tangent<float> tangent =
        place_tangent<float>(corner.instance, {vector_of<float>(vertex.tangent), vertex.handedness}, side);
    Varyings values;
    values.position = to_glm(place_position(corner.instance, vector_of<float>(vertex.position)));
    values.normal = to_glm(place_normal(corner.instance, vector_of<float>(vertex.normal), side));
    values.tangent = to_glm(tangent.direction);
    values.handedness = tangent.handedness;
    values.uv = vertex.uv;
    values.color = vertex.color;
    values.bulge = vertex.bulge * corner.instance.scale * side;
    return values;
}

LightStep describe_light(const LightSource& light, const SurfacePoint<float>& point, const glm::vec3& visible,
                         const Reflection<float>& reflection, const Reflectance<float>& reflectance) {
    const Incidence<float> arriving = incidence(light, point.position);
    LightSum<float> alone{};
    alone.add(vector_of<float>(light.color * visible), reflection, true);
    return {light.light,
            to_glm(arriving.to_light),
            arriving.strength,
            dot(point.normal, arriving.to_light),
            visible,
            to_glm(diffuse_light(reflectance, alone)),
            to_glm(specular_light(reflectance, alone, true))};
}

}  // namespace

Varyings place_corner(const World& world, const CornerOf& corner) {
    Vertex vertex = corner.instance.geometry().vertices[corner.vertex];
    if (world.settings.shading == Shading::flat) {
        vertex.normal = corner.instance.flat_vertices[corner.polygon].normal;
        vertex.bulge = 0;
    }
    return place_vertex(world, corner, vertex);
}

void light_corner(const World& world, const Surface& surface, const CornerOf& corner, Varyings& values,
                  const glm::vec3* to_eye) {
    if (world.settings.shading == Shading::phong) return;
    const bool flat = world.settings.shading == Shading::flat;
    const Varyings lit = flat ? place_vertex(world, corner, corner.instance.flat_vertices[corner.polygon]) : values;
    light_values(world, surface, lit,
                 to_eye != nullptr ? *to_eye : to_glm(direction_to_eye(world.view, vector_of<float>(lit.position))),
                 values);
}

void light_values(const World& world, const Surface& surface, const Varyings& lit, const glm::vec3& to_eye,
                  Varyings& values) {
    const SurfacePoint<float> point =
        surface_point(surface, lit, vector_of<float>(to_eye), point_footprint(lit.uv.x, lit.uv.y));
    LightSum<float> sum{};
    for (const LightSource& light : world.lights) {
        values.reflections.push_back(light_point(light, surface, point));
        sum.add(vector_of<float>(light.color), values.reflections.back(), true);
    }
    values.intensity = to_glm(total_light(reflectance_of(surface, plain_colors<float>(surface)), sum, true));
}

Shaded shade(const World& world, const ShadedPoint& at, std::vector<LightStep>* steps) {
    const Surface& surface = at.surface;
    const SurfacePoint<float> point = surface_point(surface, at.values, vector_of<float>(at.to_eye), at.footprint);
    SurfaceColors<float> colors = textured_colors(surface, at.footprint);
    colors.color = colors.color * vector_of<float>(at.values.color);
    const Reflectance<float> reflectance = reflectance_of(surface, colors);

    LightSum<float> sum{};
    for (std::size_t i = 0; i < world.lights.size(); ++i) {
        const LightSource& light = world.lights[i];
        const bool lit_here = world.settings.shading == Shading::phong;
        const Reflection<float> reflection = lit_here ? light_point(light, surface, point) : at.values.reflections[i];
        sum.add(vector_of<float>(light.color * at.visible[i]), reflection, true);
        if (steps != nullptr) steps->push_back(describe_light(light, point, at.visible[i], reflection, reflectance));
    }
    return {to_glm(total_light(reflectance, sum, true)),
            to_glm(reflectance.emission),
            to_glm(reflectance.ambient),
            to_glm(diffuse_light(reflectance, sum)),
            to_glm(specular_light(reflectance, sum, true)),
            to_glm(colors.color),
            to_glm(point.normal)};
}

}  // namespace scanline
