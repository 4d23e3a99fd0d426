#include "core/text.h"
#include "engines/ray/ray.h"

namespace scanline::ray {
namespace {

constexpr const char* missing =
    "this scanline was built without Embree, so it cannot trace rays; install Embree and build with "
    "-DSCANLINE_EMBREE=ON";

}  // namespace

bool render(const Scene& /*scene*/, const World& /*world*/, Frame& /*frame*/, Observer* /*observer*/) {
    fail(missing);
}

std::unique_ptr<ShadowRays> make_shadow_rays(const World& /*world*/) {
    fail(missing);
}

}  // namespace scanline::ray
