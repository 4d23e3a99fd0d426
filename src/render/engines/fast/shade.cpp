// Stage 8: lighting a batch, applying its surface's colours, and putting the result away.
#include "render/engines/fast/data.h"
#include "render/engines/fast/output.h"
#include "render/engines/fast/texels.h"
#include "render/shading/alpha.h"
#include "render/shading/glass.h"
#include "render/shading/shadow_catcher.h"
#include "render/world/target_frame.h"

SCANLINE_TARGET_BEGIN
namespace {

// One of World::lights, or one colour of it.
struct LightTurn {
    int index = 0;
    glm::vec3 color{0};
    bool shadowed = false;
    bool is_first = false;  // So the sums hold nothing yet.
};

SCANLINE_INLINE void add_to_sum(Pixels& p, const Vector<Float>& color, const Reflection<Float>& reflection,
                                bool has_fresnel, bool is_first) {
    if (is_first) {
        p.light.clear(has_fresnel);
        p.light.add(color, reflection, has_fresnel);
    } else {
        p.light.add(color, reflection, has_fresnel);
    }
}

// Phong shading: one light, at every pixel.
template <class M, bool Varnish>
void add_light(Batch& batch, const LightTurn turn) {
    const Surface& surface = batch.surface();
    constexpr bool has_fresnel = Varnish || M::info.has_fresnel;
    const LightSource& light = batch.world.lights[turn.index];
    const Vector<Float> color = vector_of<Float>(turn.color);
    const Incidence<Float> everywhere{vector_of<Float>(-light.direction), 1.0F};
    const bool is_directional = light.is_directional;
    if (!is_directional) find_incidence(batch, light);
    for (Pixels& p : batch) {
        if (turn.shadowed && !any(p.visible > 0.0F)) {
            if (turn.is_first) p.light.clear(has_fresnel);
            continue;
        }
        const Incidence<Float>& arriving = is_directional ? everywhere : p.arriving;
        const Angles<Float> at = angles_at(p.point, arriving.to_light);
        Reflection<Float> reflection = M::reflect(surface, p.point, at);
        if constexpr (Varnish) reflection = varnished(reflection, surface.coats[0], p.point, at);
        const Float strength = turn.shadowed ? arriving.strength * p.visible : arriving.strength;
        add_to_sum(p, color, reflection * strength, has_fresnel, turn.is_first);
    }
}

// The same for the two usual models, with the highlights in a loop of their own.
template <class M>
void add_classic_light(Batch& batch, const LightTurn turn) {
    constexpr int together = 4;
    const Surface& surface = batch.surface();
    const LightSource& light = batch.world.lights[turn.index];
    const Vector<Float> color = vector_of<Float>(turn.color);
    const Incidence<Float> everywhere{vector_of<Float>(-light.direction), 1.0F};
    const bool is_directional = light.is_directional;
    if (!is_directional) find_incidence(batch, light);
    const int size = batch.size();
    std::array<Float, Batch::capacity + together> cosines;
    std::array<Float, Batch::capacity> strengths;
    for (int i = 0; i < size; ++i) {
        Pixels& p = batch[i];
        const Incidence<Float>& arriving = is_directional ? everywhere : p.arriving;
        const Angles<Float> at = angles_at(p.point, arriving.to_light);
        const Float strength = turn.shadowed ? arriving.strength * p.visible : arriving.strength;
        const Float diffuse = diffuse_cosine(surface, at) * strength;
        p.light.diffuse = turn.is_first ? color * diffuse : mul_add(color, diffuse, p.light.diffuse);
        cosines[i] = M::cosine(at);
        strengths[i] = select(at.n_l > 0.0F, strength, 0.0F);
    }
    for (int i = 0; i < together; ++i) cosines[size + i] = 0.0F;
    const Exponent shininess = surface.shininess;
    for (int first = 0; first < size; first += together) {
        Float a = cosines[first], b = cosines[first + 1], c = cosines[first + 2], d = cosines[first + 3];
        raise_cosines(shininess, a, b, c, d);
        const auto add = [&](int i, Float power) SCANLINE_INLINE_LAMBDA {
            if (i >= size) return;
            Vector<Float>& sum = batch[i].light.lobe;
            sum = turn.is_first ? color * (power * strengths[i]) : mul_add(color, power * strengths[i], sum);
        };
        add(first, a);
        add(first + 1, b);
        add(first + 2, c);
        add(first + 3, d);
    }
}

// The same for tables and layers.
void add_colored_light(Batch& batch, const LightTurn turn) {
    for (Pixels& p : batch) {
        if (turn.is_first) p.light.clear(true);
        const Float visible = turn.shadowed ? p.visible : Float(1.0F);
        if (!any(visible > 0.0F)) continue;
        p.light.add(vector_of<Float>(turn.color) * visible,
                    light_point(batch.world.lights[turn.index], batch.surface(), p.point), true);
    }
}

using AddLight = void (*)(Batch&, LightTurn);

template <class M>
constexpr AddLight add_bare_light() {
    if constexpr (std::is_same_v<M, Phong> || std::is_same_v<M, Blinn>) {
        return add_classic_light<M>;
    } else {
        return add_light<M, false>;
    }
}

template <class... Models>
AddLight add_light_for(const Surface& surface, ModelList<Models...> /*list*/) {
    static constexpr std::array<AddLight, sizeof...(Models)> bare{add_bare_light<Models>()...};
    static constexpr std::array<AddLight, sizeof...(Models)> coated{add_light<Models, true>...};
    return (surface.has_varnish() ? coated : bare)[static_cast<int>(surface.model)];
}

// Flat and Gouraud shading: one light, as it was at the corners.
void add_interpolated_light(Batch& batch, const LightTurn turn) {
    const Vector<Float> color = vector_of<Float>(turn.color);
    const bool has_fresnel = batch.surface().has_fresnel();
    const VaryingPlanes reflections(batch, batch.layout().reflections + turn.index * group_size);
    for (Pixels& p : batch) {
        const Quad parts = reflections.over_w(p);
        const Float scale = turn.shadowed ? batch.w(p) * p.visible : batch.w(p);
        add_to_sum(p, color, Reflection<Float>{parts[0], parts[1], parts[2], parts[3]} * scale, has_fresnel,
                   turn.is_first);
    }
}

void add_interpolated_colors(Batch& batch, const LightTurn turn) {
    for (int c = 0; c < 3; ++c)
        add_interpolated_light(
            batch, {3 * turn.index + c, turn.color * glm::mat3{1}[c], turn.shadowed, turn.is_first && c == 0});
}

void sum_lights(Batch& batch) {
    const Surface& surface = batch.surface();
    const World& world = batch.world;
    if (surface.model == Model::unlit) {
        for (Pixels& p : batch) p.light.clear(false);
        return;
    }
    const bool phong = world.settings.shading == Shading::phong;
    if (phong || world.settings.shadows != Shadows::none) find_points(batch);
    AddLight add = phong ? add_light_for(surface, EveryModel{}) : add_interpolated_light;
    if (surface.colors_light()) add = phong ? add_colored_light : add_interpolated_colors;
    const int first = world.lights[0].environment != nullptr ? 1 : 0;
    if (first == std::ssize(world.lights)) {
        for (Pixels& p : batch) p.light.clear(true);
    }
    for (int i = first; i < std::ssize(world.lights); ++i) {
        if (world.lights[i].environment != nullptr) continue;
        const bool shadowed = batch.job.shadows[i].enabled;
        if (shadowed) test_shadows(batch, i);
        if (!shadowed || world.settings.shadows != Shadows::ray) {
            add(batch, {i, world.lights[i].color, shadowed, i == first});
            continue;
        }
        // Each colour has a shadow of its own.
        for (int c = 0; c < 3; ++c) {
            for (Pixels& p : batch) p.visible = std::array{p.scratch.x, p.scratch.y, p.scratch.z}[c];
            add(batch, {i, world.lights[i].color * glm::mat3{1}[c], true, i == first && c == 0});
        }
    }
}

ImageBasedLight<Float> interpolated_image_light(const Batch& batch, const Pixels& p) {
    const auto group = [&](int i) { return VaryingPlanes(batch, batch.layout().image_light + i * group_size).at(p); };
    const std::array groups{group(0), group(1), group(2)};
    return {vector_in(groups[0]), vector_in(groups[1]), vector_in(groups[2]), groups[0][3], groups[1][3]};
}

struct LightTerms {
    Vector<Float> emission, ambient, diffuse, specular;
};

// For any surface, once its lights are summed.
[[gnu::noinline]] LightTerms terms_at(const Batch& batch, const Pixels& p) {
    const Surface& surface = batch.surface();
    SurfaceColors<Float> colors = varying_colors(batch, p);
    if (batch.world.occludes(surface) && surface.is_lit()) colors.occlusion = colors.occlusion * p.openness;
    const Reflectance<Float> reflectance = reflectance_of(surface, colors);
    const LightTerms terms{reflectance.emission, reflectance.ambient, diffuse_light(reflectance, p.light),
                           specular_light(reflectance, p.light, surface.has_fresnel())};
    if (!batch.world.environment || surface.model == Model::unlit) return terms;
    const EnvironmentTerms<Float> around =
        environment_terms(surface, colors,
                          batch.layout().image_light != 0 ? interpolated_image_light(batch, p)
                                                          : image_light_at(*batch.world.environment, surface, p.point));
    return {terms.emission, terms.ambient, terms.diffuse + around.diffuse, terms.specular + around.specular};
}

// Gives `output.put(batch, pixels, color)` each vector's colour.
template <class Output>
void shade(Batch& batch, const Output output) {
    const RecordLayout& layout = batch.layout();
    if (layout.intensity != 0) {
        const VaryingPlanes intensity(batch, layout.intensity);
        for (Pixels& p : batch) output.put(batch, p, vector_in(intensity.at(p)));
        return;
    }
    const Surface& surface = batch.surface();
    const bool has_fresnel = surface.has_fresnel();
    const bool is_occluded = batch.world.occludes(surface) && surface.is_lit();
    if (surface.has_rarer_maps || surface.model == Model::pbr || layout.extras != 0 || batch.world.environment ||
        is_occluded) {
        if (!surface.maps.empty() && batch.world.settings.shading == Shading::phong) read_every_map(batch);
        if (is_occluded) find_openness(batch);
        sum_lights(batch);
        for (Pixels& p : batch) {
            const LightTerms terms = terms_at(batch, p);
            output.put(batch, p, terms.emission + terms.ambient + terms.diffuse + terms.specular);
        }
        return;
    }
    if (surface.color_map && layout.vertex_color == 0) {
        MapReader reader(batch, {&surface.color_map, 1});
        sum_lights(batch);
        reader.filter();
        const Shares<Float> shares(surface);
        const SurfaceColors<Float> plain = plain_colors<Float>(surface);
        const std::size_t stride = surface.maps.size();
        const Vector<Float>* texel = &batch.texels[surface.color_map.slot];
        for (Pixels& p : batch) {
            const Reflectance<Float> reflectance = shares.of({plain.color * *texel, plain.ks, plain.emission});
            texel += stride;
            output.put(batch, p, total_light(reflectance, p.light, has_fresnel));
        }
        return;
    }
    sum_lights(batch);
    const Shares<Float> shares(surface);
    if (layout.vertex_color != 0) {
        for (Pixels& p : batch)
            output.put(batch, p, total_light(shares.of(varying_colors(batch, p)), p.light, has_fresnel));
        return;
    }
    const Reflectance<Float> reflectance = shares.of(plain_colors<Float>(surface));
    for (Pixels& p : batch) output.put(batch, p, total_light(reflectance, p.light, has_fresnel));
}

struct PictureRows {
    std::int32_t* pixels;
    int width;
    Gamma gamma;

    [[nodiscard]] std::int32_t* at(int x, int y) const { return pixels + std::ptrdiff_t{y} * width + x; }

    SCANLINE_INLINE void put(const Batch& batch, const Pixels& p, const Vector<Float>& color) const {
        const Int packed = pack_pixels(color, 255, gamma);
        if (batch.is_run()) {
            store(packed, at(p.x, p.y));
        } else if (p.x + lane_count <= width) {
            store_where(p.active, packed, at(p.x, p.y));
        } else {
            store_each(p.active, packed, at(p.x, p.y));
        }
    }
};

struct TonedRows {
    PictureRows rows;
    Toning toning;

    SCANLINE_INLINE void put(const Batch& batch, const Pixels& p, const Vector<Float>& color) const {
        rows.put(batch, p, toned(toning, color));
    }
};

class ToPicture final : public PixelTaker {
public:
    ToPicture(Picture& picture, const RenderSettings& settings, PointWriter* points)
        : points_(points),
          rows_{reinterpret_cast<std::int32_t*>(picture.values().data()), picture.width(), settings.gamma},
          background_(
              pack_pixels(vector_of<Float>(background_of(settings)), settings.transparent ? 0 : 255, settings.gamma)) {}

    void take(Batch& batch) override {
        if (batch.is_run()) prefetch(rows_.at(batch.front().x, batch.front().y), batch.size() * sizeof(Int));
        if (points_ != nullptr) points_->take(batch);
        if (batch.world.toning && batch.surface().is_lit()) return shade(batch, TonedRows{rows_, batch.world.toning});
        shade(batch, rows_);
    }

    void clear(int y, int left, int right) override {
        if (points_ != nullptr) points_->clear(y, left, right);
        std::int32_t* row = rows_.at(0, y);
        const Int background = background_;
        for (; left + lane_count <= right; left += lane_count) store(background, row + left);
        if (left < right) store_each(first_lanes(right - left), background, row + left);
    }

private:
    PointWriter* points_;
    PictureRows rows_;
    Int background_;
};

// Front to back: each layer gives its opacity's share of the light that those before it let through.
class ToGathered final : public PixelTaker {
public:
    explicit ToGathered(bool with_terms) : with_terms_(with_terms) {}

    void take(Batch& batch) override {
        find_opacities(batch);
        shade(batch, *this);
        if (with_terms_) add_terms(batch);
        for (Pixels& p : batch) {
            float* uncovered = channel(batch, p, Channel::uncovered);
            const Float covered = load(uncovered) * p.opacity;
            add(batch, p, Channel::alpha, covered);
            if (batch.world.toning && batch.surface().is_lit()) add(batch, p, Channel::lit, covered);
            if (batch.world.has_transmission) pass_glass(batch, p);
            store_where(p.active, load(uncovered) * (1.0F - p.opacity), uncovered);
        }
    }

    SCANLINE_INLINE static void put(const Batch& batch, const Pixels& p, const Vector<Float>& color) {
        add(batch, p, Channel::color_r, color);
    }

private:
    SCANLINE_INLINE static float* channel(const Batch& batch, const Pixels& p, int index) {
        return &batch.tile.planes.gathered[index * batch.tile.plane_size() + batch.tile.row_start(p.y) + p.x];
    }

    SCANLINE_INLINE static void add(const Batch& batch, const Pixels& p, int index, Float value) {
        float* sum = channel(batch, p, index);
        store_where(p.active, load(sum) + value, sum);
    }

    SCANLINE_INLINE static void add(const Batch& batch, const Pixels& p, int red, const Vector<Float>& color) {
        const Float uncovered = load(channel(batch, p, Channel::uncovered));
        const Quad parts = quad_of(color);
        for (int c = 0; c < 3; ++c) {
            const Float left = batch.world.has_transmission
                                   ? uncovered + load(channel(batch, p, Channel::through_glass_r + c))
                                   : uncovered;
            add(batch, p, red + c, parts[c] * (left * p.opacity));
        }
    }

    // Transmittance::pass, for the light that has come through glass.
    [[gnu::noinline]] static void pass_glass(const Batch& batch, const Pixels& p) {
        const Surface& surface = batch.surface();
        Quad transmitted{0.0F, 0.0F, 0.0F, 0.0F};
        if (surface.transmits()) {
            const Float n_v =
                batch.world.settings.shading == Shading::phong ? abs(dot(p.point.normal, p.point.to_eye)) : 1.0F;
            transmitted =
                quad_of(through_glass(surface, varying_colors(batch, p), n_v,
                                      surface.pbr.thickness.map ? footprints_at(batch, p) : Footprints<Float>{}));
        }
        const Float uncovered = load(channel(batch, p, Channel::uncovered));
        Float most = 0.0F;
        for (int c = 0; c < 3; ++c) {
            float* through = channel(batch, p, Channel::through_glass_r + c);
            const Float left =
                load(through) * (1.0F - p.opacity) + (load(through) + uncovered) * p.opacity * transmitted[c];
            store_where(p.active, left, through);
            most = max(most, left);
        }
        store_where(p.active, most + uncovered * (1.0F - p.opacity), channel(batch, p, Channel::most_left));
    }

    [[gnu::noinline]] static void catch_shadows(Batch& batch) {
        const World& world = batch.world;
        world.occlusion != nullptr ? find_openness(batch) : find_points(batch);
        std::array<ShadowCatcher<Float>, Batch::capacity> catchers;
        for (int i = 0; i < batch.size(); ++i)
            catchers[i] = {batch.surface(), world.occlusion != nullptr ? batch[i].openness : 1.0F};
        for (int light = 0; light < std::ssize(world.lights); ++light) {
            const bool shadowed = batch.job.shadows[light].enabled;
            if (shadowed) test_shadows(batch, light);
            for (int i = 0; i < batch.size(); ++i) {
                const Pixels& p = batch[i];
                catchers[i].add(world.lights[light], p.point.position, p.point.normal, shadowed ? p.visible : 1.0F);
            }
        }
        for (int i = 0; i < batch.size(); ++i) batch[i].opacity = catchers[i].opacity();
    }

    static void find_opacities(Batch& batch) {
        const Surface& surface = batch.surface();
        if (surface.catches_shadows) return catch_shadows(batch);
        for (Pixels& p : batch) {
            p.opacity = surface.opacity;
            if (!surface.alpha_blend) continue;
            const int extras = batch.layout().extras;
            p.opacity = opacity_at<Float>(surface, footprints_at(batch, p),
                                          extras != 0 ? VaryingPlanes(batch, extras).at(p)[3] : 1.0F);
        }
    }

    static void add_terms(Batch& batch) {
        if (batch.layout().intensity != 0) sum_lights(batch);
        for (Pixels& p : batch) {
            const LightTerms terms = terms_at(batch, p);
            add(batch, p, Channel::ambient_r, terms.ambient);
            add(batch, p, Channel::diffuse_r, terms.diffuse);
            add(batch, p, Channel::specular_r, terms.specular);
        }
    }

    bool with_terms_;
};

}  // namespace

void shade_to_picture(const FrameJob& job, const Tile& tile, bool with_points) {
    PointWriter points(job.frame);
    ToPicture taker(job.frame.picture, job.world.settings, with_points ? &points : nullptr);
    collect_batches(job, tile, taker);
}

void shade_and_gather(const FrameJob& job, const Tile& tile) {
    ToGathered taker(wants_terms(job.frame));
    collect_batches(job, tile, taker);
}

SCANLINE_TARGET_END
