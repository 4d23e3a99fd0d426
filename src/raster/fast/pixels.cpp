// What is known of a visible point before it is lit: where it is, which way it faces, and what shadows it.
#include "raster/fast/pixels.h"

#include "core/color.h"
#include "raster/target_frame.h"

SCANLINE_TARGET_BEGIN
namespace {

[[gnu::noinline]] void orient_points(Batch& batch) {
    const RecordLayout& layout = batch.layout();
    for (Pixels& p : batch) {
        const Quad tangent = batch.interpolate(p, layout.tangent);
        const Footprint<Float> at = layout.uv != 0 ? batch.footprint(p) : point_footprint<Float>(0.0F, 0.0F);
        orient(p.point, batch.surface(), {vector_in(tangent), tangent[3]}, at);
    }
}

void test_map(Batch& batch, const LightSource light, const LightShadows& shadows) {
    const MapTest test = shadows.map_test;
    for (Pixels& p : batch)
        p.scratch = biased_position(test, p.receiver, incidence(light, p.receiver.position).to_light);
    for (Pixels& p : batch) p.visible = map_visibility(test, shadows.maps, p.scratch);
}

void test_volume(Batch& batch, int index) {
    const LightSource& light = batch.world.lights[index];
    const Casting casting = batch.job.shadows[index].casting[batch.object()];
    for (Pixels& p : batch) {
        const Int count = count_at(batch, p, index);
        p.visible = 1.0F;
        if (all(count == 0)) continue;
        const Vector<Float> facet = vector_in(batch.read(p, batch.layout().facet_normal));
        p.visible = volume_visibility(to_float(count), casting, p.receiver, facet,
                                      incidence(light, p.receiver.position).to_light);
    }
}

// One ray at a time. Glass tints a shadow, so each colour's share is left in `scratch`.
void test_rays(Batch& batch, const LightSource& light, const ShadowRays& rays) {
    for (Pixels& p : batch) {
        const std::array vectors{spill_vector(p.receiver.position), spill_vector(p.receiver.normal),
                                 spill_vector(vector_in(batch.read(p, batch.layout().facet_normal)))};
        const Spilled<float> bulge = spill(p.receiver.bulge);
        std::array<Spilled<float>, 3> passed{};
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int lane = take_lane(bits);
            const auto pick = [&](int i) {
                return glm::vec3(vectors[i][0][lane], vectors[i][1][lane], vectors[i][2][lane]);
            };
            const glm::vec3 share = trace_shadow(batch.world, light, rays, {pick(0), pick(1), pick(2), bulge[lane]});
            for (int c = 0; c < 3; ++c) passed[c][lane] = share[c];
        }
        p.scratch = {load(passed[0].data()), load(passed[1].data()), load(passed[2].data())};
        p.visible = (p.scratch.x + p.scratch.y + p.scratch.z) / 3.0F;
    }
}

class DataWriter {
public:
    explicit DataWriter(Frame& frame) : frame_(frame) {}

    void operator()(Batch& batch) {
        const bool has_shadows = batch.job.shadows[0].enabled;
        if (batch.layout().normal != 0) find_points(batch);
        if (!frame_.shadow.empty() && has_shadows) write_shadow(batch);
        for (Pixels& p : batch) {
            const int y = batch.y;
            write_pixels(frame_.object, p.x, y, p.active, Int(batch.object()));
            write_pixels(frame_.depth, p.x, y, p.active, p.depth * static_cast<float>(batch.world.space.unit));
            if (!frame_.normal.empty())
                write_pixels(frame_.normal, p.x, y, p.active, p.point.normal.x, p.point.normal.y, p.point.normal.z);
            if (!frame_.uv.empty()) {
                const Footprint<Float> at = batch.footprint(p);
                write_pixels(frame_.uv, p.x, y, p.active, at.u, at.v);
            }
            if (!frame_.stencil.empty() && has_shadows && batch.world.settings.shadows == Shadows::volume) {
                write_pixels(frame_.stencil, p.x, y, p.active, count_at(batch, p, 0));
            }
            if (!frame_.position.empty()) write_position(batch, p);
            if (!frame_.face.empty()) write_face(batch, p);
        }
    }

private:
    // The mean over the first light's parts.
    void write_shadow(Batch& batch) {
        const int parts = batch.world.lights[0].part_count;
        std::array<Float, Batch::capacity> sums;
        sums.fill(0.0F);
        for (int part = 0; part < parts; ++part) {
            test_shadows(batch, part);
            for (Pixels& p : batch) sums[&p - batch.begin()] = sums[&p - batch.begin()] + p.visible;
        }
        for (Pixels& p : batch)
            write_pixels(frame_.shadow, p.x, batch.y, p.active, sums[&p - batch.begin()] / to_float(parts));
    }

    // In doubles, since the eye may be far from the origin.
    void write_position(const Batch& batch, const Pixels& p) {
        const std::array axes = spill_vector(batch.position(p));
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int lane = take_lane(bits);
            set_color(frame_.position, p.x + lane, batch.y,
                      batch.world.space.to_world({axes[0][lane], axes[1][lane], axes[2][lane]}));
        }
    }

    void write_face(const Batch& batch, const Pixels& p) {
        const Instance& instance = batch.world.instances[batch.object()];
        const BandMemory& memory = batch.band.memory;
        for (unsigned bits = lane_bits(p.active); bits != 0;) {
            const int x = p.x + take_lane(bits);
            const int triangle = memory.orders[memory.ids[batch.band.row_start(batch.y) + x]] - instance.first_order;
            frame_.face.at(x, batch.y) =
                instance.geometry().polygons[instance.geometry().triangles[triangle].polygon].face;
        }
    }

    Frame& frame_;
};

}  // namespace

void find_points(Batch& batch) {
    const RecordLayout& layout = batch.layout();
    const bool has_shadows = batch.world.settings.shadows != Shadows::none;
    const int place = layout.normal;
    for (Pixels& p : batch) {
        // Normalising takes out the division by w as well.
        const Quad normal = batch.evaluate(p, place);
        p.point.normal = normalize(vector_in(normal));
        if (has_shadows) {
            p.receiver.normal = p.point.normal;
            p.receiver.bulge = normal[3] * batch.w(p);
        }
    }
    for (Pixels& p : batch) {
        const Vector<Float> position = batch.position(p);
        p.point.position = position;
        p.point.to_eye = direction_to_eye(batch.view, position);
        if (has_shadows) p.receiver.position = position;
    }
    if (layout.position != 0) {
        for (Pixels& p : batch) {
            p.point.position = vector_in(batch.interpolate(p, layout.position));
            p.point.to_eye = direction_to_eye(batch.view, p.point.position);
        }
    }
    if (layout.tangent != 0) orient_points(batch);
}

void find_incidence(Batch& batch, const LightSource& light) {
    const LightSource copy = light;  // Stores to the batch cannot change a copy, so its fields stay in registers.
    for (Pixels& p : batch) p.arriving = incidence(copy, p.point.position);
}

void test_shadows(Batch& batch, int light) {
    if (batch.world.settings.shadows == Shadows::map) {
        test_map(batch, batch.world.lights[light], batch.job.shadows[light]);
    } else if (batch.world.settings.shadows == Shadows::ray) {
        test_rays(batch, batch.world.lights[light], *batch.job.shadows[light].rays);
    } else {
        test_volume(batch, light);
    }
}

void write_data_buffers(const FrameJob& job, const Band& band) {
    Frame& frame = job.frame;
    clear_data(frame, band.first_row, band.end_row);
    Batch batch(job, band);
    DataWriter writer(frame);
    for (int y = band.first_row; y < band.end_row; ++y) {
        batch.collect_row(y, writer);
        if (!frame.overdraw.empty())
            std::copy_n(&band.memory.overdraw[band.row_start(y)], band.view.width, &frame.overdraw.at(0, y));
    }
}

SCANLINE_TARGET_END
