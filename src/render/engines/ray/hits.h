// What a ray meets.
#pragma once

#include <atomic>
#include <memory>
#include <optional>

#include "render/engines/ray/search.h"
#include "render/shading/varyings.h"
#include "render/shadows/shadows.h"

namespace scanline::ray {

inline float largest(const glm::vec3& v) {
    return std::max({std::abs(v.x), std::abs(v.y), std::abs(v.z)});
}

/// Where a ray goes on after a hit.
inline float just_beyond(float distance) {
    return distance * (1 + 2e-6F) + 1e-20F;
}

/// How far from its surface a ray starts, so as not to meet that again.
struct Clearance {
    float distance = 0;
    bool is_close = false;  // See Ray.
};

/// `rounding` is that of the surface's corners. On a wide ground it is more than the height of what stands there, so
/// the clearance is kept in proportion to the point's own coordinates too.
inline Clearance clearance_of(float rounding, float coordinates) {
    const float most = 1e-4F * coordinates;
    return {std::min(rounding, most), rounding > most};
}

/// For each instance. The raster engines see no exact shapes and no motion.
std::vector<Extras> extras_of(const Scene& scene, const World& world);

class Hits : public ShadowRays {
public:
    /// `extras` has an entry for each instance. If the settings name no accelerator and it `must_count`, it takes one
    /// that does.
    Hits(const World& world, std::vector<Extras> extras, bool must_count = false);

    // These two add to `tests` those that they make.

    /// Passes over holes and invisible surfaces. On equal distance the earlier polygon wins, or a decal.
    [[nodiscard]] std::optional<Hit> nearest(const Ray& ray, Sight sight, std::int64_t& tests) const;
    [[nodiscard]] glm::vec3 transmittance(const LightSource& light, const ShadowRay& ray, std::int64_t& tests) const;

    /// What any surface lets pass along the ray, whether it casts shadows or not.
    [[nodiscard]] float openness(const Ray& ray, std::int64_t& tests) const;

    [[nodiscard]] glm::vec3 transmittance(const LightSource& light, const ShadowRay& ray) const override;
    [[nodiscard]] std::optional<std::int64_t> tests() const override;
    void add_tests(std::int64_t count) const;

    [[nodiscard]] const World& world() const { return world_; }
    [[nodiscard]] const Extras& extras(int instance) const { return extras_[instance]; }
    [[nodiscard]] const Surface& surface_at(const Hit& hit) const;

    /// The hit's texture coordinates, colour and alpha.
    [[nodiscard]] Varyings paint_at(const Hit& hit) const;

    /// The hit on a triangle, with its distance worked out again. Nothing if it then lies beyond the ray's ends.
    [[nodiscard]] std::optional<Hit> in_doubles(const Ray& ray, const Hit& hit) const;

    /// The fraction of light left after this distance inside.
    [[nodiscard]] glm::vec3 absorption(const Surface& medium, float distance) const;

private:
    [[nodiscard]] std::shared_ptr<const Finder> finder_among(std::span<const int> instances) const;
    [[nodiscard]] glm::vec3 through_layers(const Finder& casters, Ray ray, std::int64_t& tests) const;
    void build_light_buffers(std::span<const int> casters);

    const World& world_;
    std::vector<Extras> extras_;
    Accelerator accelerator_;
    std::shared_ptr<const Finder> solid_;  // All but the decals.
    std::shared_ptr<const Finder> casters_;
    std::vector<std::shared_ptr<const Finder>> decals_;
    std::map<const LightSource*, std::shared_ptr<const Finder>> light_buffers_;
    bool casters_are_opaque_ = true;
    bool all_stop_light_ = true;
    float caster_reach_ = 0;  // A bound on their coordinates.
    mutable std::atomic<std::int64_t> tests_ = 0;
};

}  // namespace scanline::ray
