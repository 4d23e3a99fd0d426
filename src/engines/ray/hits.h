// What a ray meets. Only hits.cpp knows Embree.
#pragma once

#include <memory>
#include <optional>

#include "engines/ray/exact.h"
#include "shading/varyings.h"
#include "shadows/shadows.h"

struct RTCSceneTy;

namespace scanline::ray {

/// In render space. The direction is of unit length, and time runs from 0 to 1 while the shutter is open.
struct Ray {
    glm::vec3 origin{0};
    glm::vec3 direction{0};
    float near = 0;
    float far = INFINITY;
    float time = 0.5F;
};

struct Hit {
    int instance = -1;
    int triangle = 0;
    glm::vec2 weights{0};  // Of the triangle's second and third corners; on an exact shape, u and v.
    float distance = 0;
    bool front_facing = true;
};

/// What only the ray engine knows of an object.
struct Extras {
    std::optional<Superquadric> exact;
    glm::vec3 motion{0};
};

/// Which faces a ray passes through: the camera's culls, any other sees no single-sided back, and light is stopped by
/// all.
enum class Sight { camera, bounced, light };

class Hits : public ShadowRays {
public:
    /// `extras` has an entry for each instance.
    Hits(const World& world, std::vector<Extras> extras);

    /// Passes over holes and invisible surfaces. On equal distance the earlier polygon wins, or a decal.
    [[nodiscard]] std::optional<Hit> nearest(const Ray& ray, Sight sight) const;

    [[nodiscard]] glm::vec3 transmittance(const LightSource& light, const ShadowRay& ray) const override;

    [[nodiscard]] const World& world() const { return world_; }
    [[nodiscard]] const Extras& extras(int instance) const { return extras_[instance]; }
    [[nodiscard]] const Surface& surface_at(const Hit& hit) const;

    /// The hit's texture coordinates, colour and alpha.
    [[nodiscard]] Varyings paint_at(const Hit& hit) const;

    /// The fraction of light left after this distance inside.
    [[nodiscard]] glm::vec3 absorption(const Surface& medium, float distance) const;

private:
    using Hierarchy = std::shared_ptr<RTCSceneTy>;

    [[nodiscard]] Hierarchy build(const std::vector<int>& instances) const;
    [[nodiscard]] std::optional<Hit> nearest_in(const Hierarchy& hierarchy, const Ray& ray, Sight sight) const;

    const World& world_;
    std::vector<Extras> extras_;
    Hierarchy solid_;  // All but the decals.
    Hierarchy casters_;
    std::vector<Hierarchy> decals_;
    bool casters_are_opaque_ = true;
};

}  // namespace scanline::ray
