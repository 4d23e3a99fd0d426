#include "own_light.h"

// Toon: the diffuse term in three steps, and ink where the surface
// turns out of sight. Only Phong shading keeps the steps sharp.
glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 paint{0.15, 0.5, 0.9};
    const glm::vec3 to_eye = glm::normalize(eye - position);
    if (glm::dot(normal, to_eye) < 0.3F) return paint * 0.03F;
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    if (diffuse > 0.97F) return glm::vec3{1};
    return paint * (0.12F + 0.88F * std::ceil(3 * diffuse) / 3);
}
