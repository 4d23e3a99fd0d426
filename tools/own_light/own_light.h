// What a reader's own light() is given.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/glm.hpp>

extern const glm::vec3& eye;
extern const glm::vec3& to_light;

glm::vec3 light(const glm::vec3& position, const glm::vec3& normal);
