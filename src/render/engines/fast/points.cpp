// What is known of a visible point before it is lit: where it is, which way it faces, and what shadows it.
#include "render/engines/fast/batch.h"
#include "render/shadows/cascades.h"

SCANLINE_TARGET_BEGIN
namespace {

SCANLINE_INLINE void find_normals(Batch& batch) {
    const VaryingPlanes normals(batch, batch.layout().normal);
    const bool has_shadows = batch.world.settings.shadows != Shadows::none;
    // Normalising takes out the division by w as well.
    if (batch.has_one_normal()) {
        const Vector<Float> normal = normalize(vector_in(batch.read(batch.front(), batch.layout().normal)));
        for (Pixels& p : batch) {
            p.point.normal = normal;
            if (has_shadows) p.sagitta = normals.at(p)[3];
        }
        return;
    }
    for (Pixels& p : batch) {
        const Quad normal = normals.over_w(p);
        p.point.normal = normalize(vector_in(normal));
        if (has_shadows) p.sagitta = normal[3] * batch.w(p);
    }
}

// The way to the eye does not depend on depth, so it need not wait for it.
SCANLINE_INLINE void find_positions(Batch& batch) {
    const View view = batch.view;
    const Vector<Float> step_x = vector_of<Float>(view.step_x);
    const Vector<Float> step_y = vector_of<Float>(view.step_y);
    const Vector<Float> first = pixel_point<Float>(view, batch.tile.sample.x, batch.tile.sample.y);
    for (Pixels& p : batch) {
        const Vector<Float> pixel = mul_add(step_x, p.column, mul_add(step_y, p.row, first));
        p.point.position = unproject(view, pixel, p.depth);
        p.point.to_eye = direction_to_eye(view, pixel);
    }
}

[[gnu::noinline]] void alter_points(Batch& batch) {
    const RecordLayout& layout = batch.layout();
    for (Pixels& p : batch) {
        p.own_position = p.point.position;
        p.own_normal = p.point.normal;
        if (layout.position != 0) {
            p.point.position = vector_in(VaryingPlanes(batch, layout.position).at(p));
            p.point.to_eye = direction_to_eye(batch.view, p.point.position);
        }
        if (!layout.orients) continue;
        const Quad tangent =
            layout.tangent != 0 ? VaryingPlanes(batch, layout.tangent).at(p) : Quad{0.0F, 0.0F, 0.0F, 0.0F};
        const Footprint<Float> nowhere = point_footprint<Float>(0.0F, 0.0F);
        const Footprints<Float> at = layout.uv != 0 ? footprints_at(batch, p) : Footprints<Float>{nowhere, nowhere};
        orient(p.point, batch.surface(), {vector_in(tangent), tangent[3]}, at);
    }
}

void test_map(Batch& batch, const LightSource light, const LightShadows& shadows) {
    const MapTest test = shadows.map_test;
    for (Pixels& p : batch) {
        const Receiver<Float> receiver = batch.receiver(p);
        p.scratch = biased_position(test, receiver, incidence(light, receiver.position).to_light);
    }
    const ShadowMap& map = shadows.maps[0];
    if (shadows.maps.size() > 1 || test.filter != 2 || !map.has_casters) {
        for (Pixels& p : batch) p.visible = map_visibility(test, shadows.maps, p.scratch);
        return;
    }
    // The usual case has its loops unrolled, and prefetches all its texels before it needs the first.
    std::array<MapPlace<Float>, Batch::capacity> places;
    for (int i = 0; i < batch.size(); ++i) places[i] = place_in(map, 2, batch[i].scratch);
    for (int i = 0; i < batch.size(); ++i) {
        if (!any(places[i].screen_z < INFINITY)) continue;
        const auto* firsts = lanes_of(places[i].first);
        for (int lane = 0; lane < lane_count; ++lane)
            __builtin_prefetch(map.screen_z.data() + firsts[lane] + lane % 2 * map.stride);
    }
    for (int i = 0; i < batch.size(); ++i) batch[i].visible = filtered_test(map, 2, places[i]);
}

[[gnu::noinline]] void test_cascades(Batch& batch, const LightSource& light, const LightShadows& shadows) {
    for (Pixels& p : batch) {
        const Receiver<Float> receiver = batch.receiver(p);
        p.visible = cascaded_visibility(shadows, receiver, incidence(light, receiver.position).to_light);
    }
}

// One point at a time. Each that is forgiven gets 1.
[[gnu::noinline]] Float forgive(const Batch& batch, const Pixels& p, const VolumeTest<Float>& test,
                                const Vector<Float>& to_light, Int primitives, Casting casting) {
    const Instance& instance = batch.world.instances[batch.instance()];
    const std::array vectors{spill_vector(batch.receiver(p).position), spill_vector(test.lift), spill_vector(to_light)};
    const Spilled<std::int32_t> primitive = spill(primitives);
    const Spilled<std::int32_t> excess = spill(to_int(test.excess));
    const Spilled<float> sagitta = spill(batch.receiver(p).sagitta);
    Spilled<float> forgiven{};
    for (unsigned bits = lane_bits(p.active && test.is_doubtful); bits != 0;) {
        const int lane = take_lane(bits);
        const int polygon = instance.geometry().primitive(primitive[lane]).polygon;
        const HiddenPoint point{polygon, in_lane(vectors[0], lane), in_lane(vectors[1], lane),
                                in_lane(vectors[2], lane), sagitta[lane]};
        forgiven[lane] = is_near_terminator(instance, point, excess[lane], casting == Casting::both_sides) ? 1 : 0;
    }
    return load(forgiven.data());
}

void test_volume(Batch& batch, int index) {
    const LightSource& light = batch.world.lights[index];
    const Casting casting = batch.job.shadows[index].casting[batch.instance()];
    for (Pixels& p : batch) {
        const Int count = count_at(batch, p, index);
        p.visible = 1.0F;
        if (all(count == 0)) continue;
        const Receiver<Float> receiver = batch.receiver(p);
        const Quad facet = batch.read(p, batch.layout().facet_normal);
        const Vector<Float> to_light = incidence(light, receiver.position).to_light;
        const VolumeTest<Float> test = test_count(to_float(count), casting, receiver, vector_in(facet), to_light);
        const Float forgiven =
            any(test.is_doubtful) ? forgive(batch, p, test, to_light, bits_of(facet[3]), casting) : 0.0F;
        p.visible = select(test.is_lit, Float(1.0F), forgiven);
    }
}

// One ray at a time. Glass tints a shadow, so each colour's share is left in `scratch`.
void test_rays(Batch& batch, const LightSource& light, const ShadowRays& rays) {
    batch.world.allow_stopping();
    for (Pixels& p : batch) {
        const Receiver<Float> receiver = batch.receiver(p);
        const std::array vectors{spill_vector(receiver.position), spill_vector(receiver.normal),
                                 spill_vector(vector_in(batch.read(p, batch.layout().facet_normal)))};
        const Spilled<float> sagitta = spill(receiver.sagitta);
        std::array<Spilled<float>, 3> passed{};
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int lane = take_lane(bits);
            const glm::vec3 share =
                trace_shadow(batch.world, light, rays,
                             {in_lane(vectors[0], lane), in_lane(vectors[1], lane), in_lane(vectors[2], lane),
                              sagitta[lane], facet_reach(batch.world.instances[batch.instance()], sagitta[lane])});
            for (int c = 0; c < 3; ++c) passed[c][lane] = share[c];
        }
        p.scratch = {load(passed[0].data()), load(passed[1].data()), load(passed[2].data())};
        p.visible = (p.scratch.x + p.scratch.y + p.scratch.z) / 3.0F;
    }
}

}  // namespace

void find_points(Batch& batch) {
    if (batch.has_points) return;
    find_positions(batch);
    find_normals(batch);
    if (batch.alters_points()) alter_points(batch);
    batch.has_points = !batch.alters_points();  // Bump mapping rounds otherwise once the batch has_texels.
}

void find_incidence(Batch& batch, const LightSource& light) {
    for (Pixels& p : batch) p.arriving = incidence(light, p.point.position);
}

void find_openness(Batch& batch) {
    find_points(batch);
    for (Pixels& p : batch) {
        const Receiver<Float> receiver = batch.receiver(p);
        const std::array vectors{spill_vector(receiver.position), spill_vector(receiver.normal)};
        Spilled<float> open{};
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int lane = take_lane(bits);
            open[lane] = batch.world.occlusion->openness(in_lane(vectors[0], lane), in_lane(vectors[1], lane));
        }
        p.openness = load(open.data());
    }
}

void test_shadows(Batch& batch, int light) {
    if (!batch.job.shadows[light].cascades.empty()) {
        test_cascades(batch, batch.world.lights[light], batch.job.shadows[light]);
    } else if (batch.world.settings.shadows == Shadows::map) {
        test_map(batch, batch.world.lights[light], batch.job.shadows[light]);
    } else if (batch.world.settings.shadows == Shadows::ray) {
        test_rays(batch, batch.world.lights[light], *batch.job.shadows[light].rays);
    } else {
        test_volume(batch, light);
    }
}

SCANLINE_TARGET_END
