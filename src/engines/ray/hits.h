// What a ray meets.
#pragma once

#include <memory>
#include <optional>

#include "engines/ray/search.h"
#include "shading/varyings.h"
#include "shadows/shadows.h"

namespace scanline::ray {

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
    const World& world_;
    std::vector<Extras> extras_;
    std::shared_ptr<const Finder> solid_;  // All but the decals.
    std::shared_ptr<const Finder> casters_;
    std::vector<std::shared_ptr<const Finder>> decals_;
    bool casters_are_opaque_ = true;
};

}  // namespace scanline::ray
