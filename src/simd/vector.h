// A 3-vector of any number type: one float each, or a lane each for many vectors.
#pragma once

#include <cstring>
#include <glm/mat3x3.hpp>
#include <glm/vec3.hpp>
#include <type_traits>

#include "simd/scalar.h"

SCANLINE_TARGET_BEGIN

template <class T>
struct Vector {
    T x, y, z;
};

/// As many floats as T has lanes.
template <class T>
SCANLINE_INLINE T lanes_from(const float* first) {
    T lanes;
    std::memcpy(static_cast<void*>(&lanes), first, sizeof(T));
    return lanes;
}

template <class T>
SCANLINE_INLINE float first_of(T lanes) {
    return lanes_from<float>(reinterpret_cast<const float*>(&lanes));
}

/// A parameter of this type takes its T from the others, so a float may stand for lanes.
template <class T>
using Like = std::type_identity_t<T>;

template <class T>
SCANLINE_INLINE Vector<T> vector_of(const glm::vec3& v) {
    return {v.x, v.y, v.z};
}

inline glm::vec3 to_glm(const Vector<float>& v) {
    return {v.x, v.y, v.z};
}

template <class T>
SCANLINE_INLINE Vector<T> operator+(const Vector<T>& a, const Vector<T>& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

template <class T>
SCANLINE_INLINE Vector<T> operator-(const Vector<T>& a, const Vector<T>& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

/// Channel by channel, as colours multiply.
template <class T>
SCANLINE_INLINE Vector<T> operator*(const Vector<T>& a, const Vector<T>& b) {
    return {a.x * b.x, a.y * b.y, a.z * b.z};
}

template <class T>
SCANLINE_INLINE Vector<T> operator*(const Vector<T>& a, Like<T> b) {
    return {a.x * b, a.y * b, a.z * b};
}

template <class T>
SCANLINE_INLINE Vector<T> mul_add(const Vector<T>& a, const Vector<T>& b, const Vector<T>& c) {
    return {mul_add(a.x, b.x, c.x), mul_add(a.y, b.y, c.y), mul_add(a.z, b.z, c.z)};
}

template <class T>
SCANLINE_INLINE Vector<T> mul_add(const Vector<T>& a, Like<T> b, const Vector<T>& c) {
    return mul_add(a, Vector<T>{b, b, b}, c);
}

template <class T>
SCANLINE_INLINE Vector<T> select(MaskOf<T> condition, const Vector<T>& yes, const Vector<T>& no) {
    return {select(condition, yes.x, no.x), select(condition, yes.y, no.y), select(condition, yes.z, no.z)};
}

template <class T>
SCANLINE_INLINE T dot(const Vector<T>& a, const Vector<T>& b) {
    return mul_add(a.x, b.x, mul_add(a.y, b.y, a.z * b.z));
}

template <class T>
SCANLINE_INLINE Vector<T> cross(const Vector<T>& a, const Vector<T>& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <class T>
SCANLINE_INLINE T largest_part(const Vector<T>& a) {
    return max(max(a.x, a.y), a.z);
}

/// Never quite zero, so it is safe to divide by.
template <class T>
SCANLINE_INLINE T length_squared(const Vector<T>& a) {
    return mul_add(a.x, a.x, mul_add(a.y, a.y, mul_add(a.z, a.z, T(1e-36F))));
}

/// Zero stays zero.
template <class T>
SCANLINE_INLINE Vector<T> normalize(const Vector<T>& a) {
    return a * inverse_sqrt(length_squared(a));
}

template <class T>
SCANLINE_INLINE Vector<T> transform(const glm::mat3& m, const Vector<T>& v) {
    return mul_add(vector_of<T>(m[0]), v.x, mul_add(vector_of<T>(m[1]), v.y, vector_of<T>(m[2]) * v.z));
}

template <class T>
SCANLINE_INLINE T square(T a) {
    return a * a;
}

template <class T>
SCANLINE_INLINE T clamp(T a, Like<T> low, Like<T> high) {
    return min(max(a, low), high);
}

template <class T>
SCANLINE_INLINE T mix(T from, Like<T> to, Like<T> weight) {
    return mul_add(to - from, weight, from);
}

/// A negative base counts as zero.
template <class T>
SCANLINE_INLINE T power(T base, Like<T> exponent) {
    return exp2(exponent * log2(max(base, T(1e-30F))));
}

template <class T>
SCANLINE_INLINE T exp(T a) {
    return exp2(a * 1.44269504F);
}

SCANLINE_TARGET_END
