#include "own_light.h"

// Lambert: a surface that is turned from the light catches less of it.
// It looks the same from every side.
glm::vec3 light(const glm::vec3& /*position*/, const glm::vec3& normal) {
    const glm::vec3 chalk{0.8, 0.8, 0.75};
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    return chalk * (0.04F + diffuse);
}
