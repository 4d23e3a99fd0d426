// The vector types and the errors that every other header uses.
#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <stdexcept>

namespace scanline {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Mat4 = glm::dmat4;

/// Red, green and blue in linear light.
using Color = glm::dvec3;

/// Bad input or a failed write. what() names the cause, and the file and line where there is one.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An Error in what the caller asked for (an override, a thread count, a file type), not in a file.
class UsageError : public Error {
public:
    using Error::Error;
};

}  // namespace scanline
