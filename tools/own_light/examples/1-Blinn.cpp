#include "own_light.h"

// Blinn: a highlight where the normal is close to H, which lies
// halfway between the ways to the light and to the eye.
glm::vec3 light(const glm::vec3& position, const glm::vec3& normal) {
    const glm::vec3 clay{0.7, 0.35, 0.15};
    const glm::vec3 to_eye = glm::normalize(eye - position);
    const glm::vec3 halfway = glm::normalize(to_light + to_eye);
    const float diffuse = std::max(glm::dot(normal, to_light), 0.0F);
    const float facing = std::max(glm::dot(normal, halfway), 0.0F);
    const float specular = diffuse > 0 ? std::pow(facing, 30.0F) : 0;
    return clay * (0.04F + 0.6F * diffuse) + 0.5F * specular;
}
