#include "render/engines/textbook/programs.h"

#include "pipeline/phong.h"
#include "render/engines/textbook/plain_shadows.h"
#include "render/engines/textbook/report.h"
#include "render/shadows/cascades.h"
#include "render/shadows/inspector.h"
#include "render/shadows/shadow_volume.h"
#include "render/world/corner.h"
#include "render/world/target_frame.h"

namespace scanline::textbook {
namespace {

ShadingInputs inputs_of(const FullProgram& program, const Fragment& fragment, const ShadedPoint& point,
                        const glm::vec3& position) {
    const ActivePrimitive& primitive = program.primitive;
    const World& world = primitive.pass.world;
    ShadingInputs inputs{world,   primitive.instance.object, primitive.polygon.face, point, {}, &program.tests.shadows,
                         position};
    for (const int vertex : primitive.source.vertices)
        inputs.corners.push_back({primitive.instance, primitive.source.polygon, vertex, primitive.is_front});
    for (std::size_t light = 0; light < world.lights.size(); ++light)
        inputs.volume_counts.push_back(program.tests.count_at(world, light, fragment.x, fragment.y));
    return inputs;
}

}  // namespace

Varyings DepthProgram::corner(const MeshVertex& vertex, bool is_front) const {
    const World& world = primitive.pass.world;
    const CornerOf own{primitive.instance, primitive.source.polygon, vertex.index, is_front};
    Varyings values = place_corner(world, own);
    if (primitive.pass.kind == PassKind::color) light_corner(world, primitive.surface, own, values);
    return values;
}

int ShadowTests::count_at(const World& world, std::size_t light, int x, int y) const {
    return volume_counts[light].empty() ? 0 : volume_counts[light].at(x, y) & stencil_mask(world.settings);
}

// How much of the light reaches the point: 0 in shadow, 1 outside.
glm::vec3 FullProgram::visibility(std::size_t light, const Fragment& fragment, const glm::vec3& position) const {
    const World& world = primitive.pass.world;
    const LightShadows& shadows = tests.shadows[light];
    if (!shadows.enabled) return glm::vec3{1};
    const Receiver<float> receiver{vector_of<float>(position), normalize(vector_of<float>(fragment.values.normal)),
                                   fragment.values.sagitta};
    const Vector<float> to_light = incidence(world.lights[light], receiver.position).to_light;
    if (world.settings.shadows == Shadows::map) {
        const std::optional<float> plain = plain_map_test(shadows, receiver, to_light);
        return glm::vec3{plain ? *plain : cascaded_visibility(shadows, receiver, to_light)};
    }
    const Vector<float> facet = primitive.facet_normal();
    if (world.settings.shadows == Shadows::ray) {
        return trace_shadow(world, world.lights[light], *shadows.rays,
                            {position, to_glm(receiver.normal), to_glm(facet), receiver.sagitta,
                             facet_reach(primitive.instance, receiver.sagitta)});
    }
    const float count = to_float(tests.count_at(world, light, fragment.x, fragment.y));
    const Casting casting = shadows.casting[primitive.source.instance];
    const VolumeTest<float> test = test_count(count, casting, receiver, facet, to_light);
    const HiddenPoint point{primitive.source.polygon, position, to_glm(test.lift), to_glm(to_light), receiver.sagitta};
    const bool is_forgiven = test.is_doubtful && is_near_terminator(primitive.instance, point, to_int(test.excess),
                                                                    casting == Casting::both_sides);
    return glm::vec3{test.is_lit || is_forgiven ? 1.0F : 0.0F};
}

ShadedFragment FullProgram::pixel(const Fragment& fragment, glm::vec2 shift) const {
    const Pass& pass = primitive.pass;
    const World& world = pass.world;
    const glm::vec2 sample = glm::vec2(fragment.x, fragment.y) + pass.sample + shift;
    const float depth = depth_at(pass.view, primitive.lifted_z(fragment) - primitive.decal_lift);
    const glm::vec3 position = to_glm(unproject(pass.view, pixel_point(pass.view, sample.x, sample.y), depth));
    visible_.resize(world.lights.size());
    for (std::size_t light = 0; light < visible_.size(); ++light)
        visible_[light] = visibility(light, fragment, position);

    // Where nothing is added to a plain program, its very bits come out.
    Varyings values = fragment.values;
    values.normal = pipeline::renormalized(values.normal);
    const glm::vec3 to_eye = to_glm(direction_to_eye(pass.view, vector_of<float>(values.position)));
    std::vector<LightStep> steps;
    ShadedPoint point{primitive.surface, values, primitive.footprint(fragment, shift), to_eye, visible_};
    if (world.occludes(primitive.surface)) point.openness = world.occlusion->openness(position, values.normal);
    Shaded shaded = shade(world.lights, world.settings.shading, point, pass.observer != nullptr ? &steps : nullptr);
    if (world.interpolates_color(primitive.instance, primitive.surface)) shaded.color = values.intensity;
    report_shading(primitive, fragment, shaded, steps);
    if (auto* inspector = dynamic_cast<Inspector*>(pass.observer);
        inspector && inspector->follows(fragment.x, fragment.y))
        inspector->inspect(inputs_of(*this, fragment, point, position));
    return {shaded, position, first_light_share(world, visible_)};
}

}  // namespace scanline::textbook
