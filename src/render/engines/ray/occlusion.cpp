// Ambient occlusion (Zhukov, Iones and Kronin, 1998): the share of the hemisphere above a point that is open,
//
//   openness = 1/pi x the integral of (N.L) min((t / reach)^2, 1) dL
//
// where t is how far a ray along L goes before it meets something. So a surface dims the less, the farther it is.
//
// Each pixel sends 16 rays, and the 16 pixels of a square send different ones. A mean over the neighbours that lie on
// the same surface then has the quality of 256 (Keller and Heidrich, 2001).
#include <numbers>

#include "base/parallel.h"
#include "render/engines/ray/eye.h"
#include "render/engines/ray/ray.h"
#include "render/engines/ray/whitted.h"

namespace scanline::ray {
namespace {

constexpr int rays_each = 16;
constexpr int pattern_side = 4;
constexpr int ray_sets = pattern_side * pattern_side;

// A ray about +z, and its length as a share of the reach.
struct Probe {
    glm::vec3 direction{0};
    float length = 0;
};

// Points that are spread evenly over a disc, lifted to the hemisphere, have the density N.L / pi (Malley). A ray of
// length sqrt(u) stops short of a surface at t with the chance t^2.
std::vector<Probe> make_probes() {
    std::vector<Probe> probes;
    for (int set = 0; set < ray_sets; ++set) {
        for (int i = 0; i < rays_each; ++i) {
            const double area = (i + (set * 7 % ray_sets + 0.5) / ray_sets) / rays_each;
            const Vec2 on_disc = std::sqrt(area) * on_circle(i / std::numbers::phi + 1.0 * set / ray_sets);
            const double u = glm::fract(i * 0.7548776662 + (set * 5 % ray_sets + 0.5) / ray_sets);
            probes.push_back({Vec3(on_disc, std::sqrt(1 - area)), static_cast<float>(std::sqrt(u))});
        }
    }
    return probes;
}

// A ground that casts no shadow may be very wide, and says nothing of the objects' size.
float reach_of(const World& world) {
    if (world.settings.occlusion_distance)
        return static_cast<float>(std::min(*world.settings.occlusion_distance / world.space.unit, 4.0));
    Box casters;
    Box all;
    for (const Instance& instance : world.instances) {
        all.add(instance.bounds);
        if (instance.casts_shadow) casters.add(instance.bounds);
    }
    return all.empty() ? 0 : static_cast<float>(glm::length((casters.empty() ? all : casters).size()) / 3);
}

class TracedOcclusion final : public AmbientOcclusion {
public:
    TracedOcclusion(const Scene& scene, const World& world)
        : world_(world),
          hits_(world, extras_of(scene, world)),
          reach_(reach_of(world)),
          samples_(world.view.width, world.view.height) {
        const Eye eye(scene, world);
        parallel_for(samples_.height(), [&](int y) { trace_row(eye, y); });
        parallel_for(samples_.height(), [&](int y) {
            for (int x = 0; x < samples_.width(); ++x) {
                Sample& own = samples_.at(x, y);
                if (own.normal != glm::vec3{0})
                    own.mean = mean_around({x, y}, own.position, own.normal).value_or(own.traced);
            }
        });
    }

    // What the eye does not see straight on, as in a mirror, sends rays of its own.
    [[nodiscard]] float openness(const glm::vec3& position, const glm::vec3& normal) const override {
        if (normal == glm::vec3{0}) return 1;
        const Vec2 at = world_.camera.pixel_of(position).value_or(Vec2{-1}) + 0.5;
        if (at.x >= 0 && at.y >= 0 && at.x < samples_.width() && at.y < samples_.height()) {
            const glm::ivec2 pixel(at);
            const Sample& own = samples_.at(pixel.x, pixel.y);
            if (is_on_same_surface(own, position, normal, pixel_size(position))) return own.mean;
            if (const std::optional<float> mean = mean_around(pixel, position, normal)) return *mean;
        }
        const Whitted::Receiver point{position, normal, normal, pixel_size(position) / 2};
        return (trace(point, 3) + trace(point, 10)) / 2;
    }

private:
    struct Sample {
        glm::vec3 position{0};
        glm::vec3 normal{0};  // Zero on the background.
        float traced = 1;
        float mean = 1;
    };

    [[nodiscard]] float pixel_size(const glm::vec3& position) const {
        return (world_.view.perspective ? glm::length(position) : 1) / static_cast<float>(world_.view.lens.focal.y);
    }

    static bool is_on_same_surface(const Sample& sample, const glm::vec3& position, const glm::vec3& normal,
                                   float pixel) {
        const glm::vec3 step = sample.position - position;
        const float rise = glm::dot(step, normal);
        return std::abs(glm::dot(sample.normal, normal)) > 0.8F && glm::dot(step, step) < square(60 * pixel) &&
               rise * rise < 0.1F * glm::dot(step, step) + square(pixel / 2);
    }

    [[nodiscard]] float trace(const Whitted::Receiver& point, int set) const {
        const glm::vec3 across = perpendicular(point.normal);
        const glm::mat3 axes{across, glm::cross(point.normal, across), point.normal};
        const glm::vec3 origin = point.position + point.facet_normal * point.error;
        std::int64_t tests = 0;
        float open = 0;
        for (const Probe& probe : std::span(probes_).subspan(static_cast<std::size_t>(set) * rays_each, rays_each)) {
            // A smooth normal leans away from its facet, so some rays would start into that.
            glm::vec3 direction = axes * probe.direction;
            direction -= 2 * std::min(glm::dot(direction, point.facet_normal), 0.0F) * point.facet_normal;
            open += hits_.openness({origin, direction, 0, probe.length * reach_}, tests);
        }
        return open / rays_each;
    }

    void trace_row(const Eye& eye, int y) {
        world_.allow_stopping();
        Whitted whitted(hits_);
        for (int x = 0; x < samples_.width(); ++x) {
            const std::optional<Ray> ray = eye.through({x, y});
            std::optional<Whitted::Receiver> point = ray ? whitted.first_receiver(*ray) : std::nullopt;
            if (!point) continue;
            point->error = std::max(point->error, pixel_size(point->position) / 8);
            samples_.at(x, y) = {point->position, point->normal,
                                 trace(*point, y % pattern_side * pattern_side + x % pattern_side)};
        }
    }

    // The outer rows and columns of the 5 x 5 repeat each other's rays, so each counts half.
    [[nodiscard]] std::optional<float> mean_around(glm::ivec2 pixel, const glm::vec3& position,
                                                   const glm::vec3& normal) const {
        constexpr int radius = pattern_side / 2;
        const float size = pixel_size(position);
        float sum = 0;
        float weights = 0;
        for (int y = std::max(pixel.y - radius, 0); y <= std::min(pixel.y + radius, samples_.height() - 1); ++y) {
            for (int x = std::max(pixel.x - radius, 0); x <= std::min(pixel.x + radius, samples_.width() - 1); ++x) {
                if (!is_on_same_surface(samples_.at(x, y), position, normal, size)) continue;
                const float weight =
                    (std::abs(x - pixel.x) == radius ? 0.5F : 1) * (std::abs(y - pixel.y) == radius ? 0.5F : 1);
                sum += weight * samples_.at(x, y).traced;
                weights += weight;
            }
        }
        return weights > 0 ? std::optional(sum / weights) : std::nullopt;
    }

    const World& world_;
    Hits hits_;
    float reach_;
    std::vector<Probe> probes_ = make_probes();
    Image<Sample> samples_;
};

}  // namespace

std::unique_ptr<AmbientOcclusion> find_ambient_occlusion(const Scene& scene, const World& world) {
    return std::make_unique<TracedOcclusion>(scene, world);
}

}  // namespace scanline::ray
