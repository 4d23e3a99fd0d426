#include "base/text.h"
#include "render/engines/ray/embree.h"

namespace scanline::ray {

bool has_embree() {
    return false;
}

std::shared_ptr<const Finder> embree_finder(const World& /*world*/, std::span<const Extras> /*extras*/,
                                            std::span<const int> /*instances*/) {
    fail("this scanline was built without Embree; set accelerator to boxes");
}

}  // namespace scanline::ray
