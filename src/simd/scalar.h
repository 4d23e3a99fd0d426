// The operations that formulas may use, for one float. simd/lanes.h has the same for many at once.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstring>

#include "simd/target.h"

SCANLINE_TARGET_BEGIN

inline float select(bool condition, float yes, float no) {
    return condition ? yes : no;
}
inline bool any(bool condition) {
    return condition;
}

inline float min(float a, float b) {
    return a < b ? a : b;
}
inline float max(float a, float b) {
    return a > b ? a : b;
}
inline int min(int a, int b) {
    return a < b ? a : b;
}
inline int max(int a, int b) {
    return a > b ? a : b;
}
inline float lowest(float a) {
    return a;
}
inline float highest(float a) {
    return a;
}

inline float abs(float a) {
    return std::abs(a);
}
inline float floor(float a) {
    return std::floor(a);
}
inline float ceil(float a) {
    return std::ceil(a);
}
inline float round_to_even(float a) {
    return std::nearbyint(a);
}
inline float sqrt(float a) {
    return std::sqrt(a);
}

// In lanes these are fused or approximated, so coverage and depth, which must agree to the bit, do not use them.
inline float mul_add(float a, float b, float c) {
    return a * b + c;
}
inline float inverse_sqrt(float a) {
    return 1 / std::sqrt(a);
}
inline float exp2(float a) {
    return std::exp2(a);
}
inline float log2(float a) {
    return std::log2(a);
}

/// For integers. Anything else gives some int.
inline int to_int(float a) {
    return std::abs(a) < 2e9F ? static_cast<int>(a) : 0;
}
inline float to_float(int a) {
    return static_cast<float>(a);
}
inline int bits_of(float a) {
    return __builtin_bit_cast(int, a);  // Emscripten's libc++ has no std::bit_cast.
}
template <int Bits>
int shift_left(int a) {
    return a << Bits;
}
template <int Bits>
int shift_right(int a) {
    return a >> Bits;
}
inline int high_bits(int a) {
    return static_cast<int>(static_cast<unsigned>(a) >> 16);
}

/// The four 32-bit words that start at `base[index]`, and at each of `Count` - 1 further steps.
template <std::size_t Count, class Element>
std::array<std::array<float, 4>, Count> gather_quads(const Element* base, int step, int index) {
    std::array<std::array<float, 4>, Count> quads{};
    for (std::size_t i = 0; i < Count; ++i) std::memcpy(quads[i].data(), base + index + i * step, sizeof quads[i]);
    return quads;
}

/// The four 32-bit words that start `index` words after `base`.
inline std::array<float, 4> gather4(const void* base, int index) {
    return gather_quads<1>(static_cast<const float*>(base), 0, index)[0];
}

template <class T>
using MaskOf = decltype(T{} < T{});

SCANLINE_TARGET_END
