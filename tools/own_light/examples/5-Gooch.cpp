#include "own_light.h"

// Gooch: from a cool colour to a warm one, as in technical drawings.
// No side is left dark, so the whole shape can be read.
glm::vec3 light(const glm::vec3& /*position*/, const glm::vec3& normal) {
    const glm::vec3 cool{0.02, 0.05, 0.45};
    const glm::vec3 warm{0.85, 0.6, 0.08};
    const float warmth = (1 + glm::dot(normal, to_light)) / 2;
    return glm::mix(cool, warm, warmth * warmth);
}
