#include "own_light.h"

// A rim light: the surface glows where it is seen edge on, as if a
// second lamp stood behind it.
glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 velvet{0.35, 0.04, 0.1};
    const glm::vec3 glow{1, 0.7, 0.5};
    const glm::vec3 to_eye = glm::normalize(eye - position);
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    const float rim = 1 - std::clamp(glm::dot(normal, to_eye), 0.0F, 1.0F);
    return velvet * (0.05F + diffuse) + glow * std::pow(rim, 3.0F);
}
