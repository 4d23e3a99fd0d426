// The camera's rays.
#pragma once

#include "render/engines/ray/search.h"

namespace scanline::ray {

/// A pinhole, or a thin lens: rays from anywhere on the lens meet again at the depth that is in focus.
class Eye {
public:
    Eye(const Scene& scene, const World& world);

    /// Nothing where the lens does not see.
    [[nodiscard]] std::optional<Ray> through(glm::vec2 pixel, glm::vec2 on_lens = {0, 0}, float time = 0.5F) const;

    [[nodiscard]] const World& world() const { return world_; }

private:
    const World& world_;
    float radius_ = 0;
    float focus_ = 1;
    float near_ = 0;
    float far_ = 0;
};

}  // namespace scanline::ray
