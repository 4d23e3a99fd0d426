// Float, Int and Mask hold one value in each lane of a SIMD register, and act like float, int and bool.
#pragma once

#include <hwy/highway.h>

#include <array>
#include <cstdint>

#include "simd/scalar.h"

SCANLINE_TARGET_BEGIN

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::ScalableTag<std::int32_t>;

constexpr int lane_count = hn::MaxLanes(FloatTag{});

// GCC 12 keeps a const struct in memory rather than in registers, unless it has a mutable member.

struct Mask {
    mutable hn::Mask<FloatTag> raw;
};

struct Float {
    mutable hn::Vec<FloatTag> raw;

    Float() = default;
    SCANLINE_INLINE Float(hn::Vec<FloatTag> lanes) : raw(lanes) {}
    SCANLINE_INLINE Float(float value) : raw(hn::Set(FloatTag{}, value)) {}
};

struct Int {
    mutable hn::Vec<IntTag> raw;

    Int() = default;
    SCANLINE_INLINE Int(hn::Vec<IntTag> lanes) : raw(lanes) {}
    SCANLINE_INLINE Int(int value) : raw(hn::Set(IntTag{}, value)) {}
};

/// Lanes in memory, where they can be taken one at a time.
template <class T>
struct alignas(64) Spilled : std::array<T, lane_count> {};

// Conditions

SCANLINE_INLINE Mask operator&&(Mask a, Mask b) {
    return {hn::And(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator||(Mask a, Mask b) {
    return {hn::Or(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator!(Mask a) {
    return {hn::Not(a.raw)};
}
SCANLINE_INLINE bool any(Mask a) {
    return !hn::AllFalse(FloatTag{}, a.raw);
}
SCANLINE_INLINE bool all(Mask a) {
    return hn::AllTrue(FloatTag{}, a.raw);
}
SCANLINE_INLINE Mask first_lanes(int count) {
    return {hn::FirstN(FloatTag{}, count)};
}

SCANLINE_INLINE Mask every_lane() {
    return first_lanes(lane_count);
}

/// Bit i is lane i.
SCANLINE_INLINE unsigned lane_bits(Mask a) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    return a.raw.raw;
#else
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(FloatTag{}, a.raw, bytes.data());
    return bytes[0];
#endif
}

SCANLINE_INLINE Mask mask_of_bits(const std::int32_t& bits) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    return {hn::LoadMaskBits(FloatTag{}, reinterpret_cast<const std::uint8_t*>(&bits))};
#else
    static constexpr std::array<std::int32_t, 8> own_bits{1, 2, 4, 8, 16, 32, 64, 128};
    return {hn::RebindMask(FloatTag{}, hn::TestBit(hn::Set(IntTag{}, bits), hn::LoadU(IntTag{}, own_bits.data())))};
#endif
}

// Floats

SCANLINE_INLINE Float operator+(Float a, Float b) {
    return hn::Add(a.raw, b.raw);
}
SCANLINE_INLINE Float operator-(Float a, Float b) {
    return hn::Sub(a.raw, b.raw);
}
SCANLINE_INLINE Float operator*(Float a, Float b) {
    return hn::Mul(a.raw, b.raw);
}
SCANLINE_INLINE Float operator/(Float a, Float b) {
    return hn::Div(a.raw, b.raw);
}
SCANLINE_INLINE Float operator-(Float a) {
    return hn::Neg(a.raw);
}
SCANLINE_INLINE Mask operator<(Float a, Float b) {
    return {hn::Lt(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator>(Float a, Float b) {
    return {hn::Gt(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator<=(Float a, Float b) {
    return {hn::Le(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator>=(Float a, Float b) {
    return {hn::Ge(a.raw, b.raw)};
}
SCANLINE_INLINE Mask operator==(Float a, Float b) {
    return {hn::Eq(a.raw, b.raw)};
}

SCANLINE_INLINE Float select(Mask condition, Float yes, Float no) {
    return hn::IfThenElse(condition.raw, yes.raw, no.raw);
}
SCANLINE_INLINE Float min(Float a, Float b) {
    return hn::Min(a.raw, b.raw);
}
SCANLINE_INLINE Float max(Float a, Float b) {
    return hn::Max(a.raw, b.raw);
}
SCANLINE_INLINE float lowest(Float a) {
    return hn::GetLane(hn::MinOfLanes(FloatTag{}, a.raw));
}
SCANLINE_INLINE float highest(Float a) {
    return hn::GetLane(hn::MaxOfLanes(FloatTag{}, a.raw));
}
SCANLINE_INLINE Float abs(Float a) {
    return hn::Abs(a.raw);
}
SCANLINE_INLINE Float floor(Float a) {
    return hn::Floor(a.raw);
}
SCANLINE_INLINE Float ceil(Float a) {
    return hn::Ceil(a.raw);
}
SCANLINE_INLINE Float round_to_even(Float a) {
    return hn::Round(a.raw);
}
SCANLINE_INLINE Float sqrt(Float a) {
    return hn::Sqrt(a.raw);
}
SCANLINE_INLINE Float mul_add(Float a, Float b, Float c) {
    return hn::MulAdd(a.raw, b.raw, c.raw);
}

SCANLINE_INLINE Float inverse_sqrt(Float a) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_SSE4
    const Float estimate = hn::ApproximateReciprocalSqrt(a.raw);
    // One step of Newton's method. Halving by the exponent leaves the busy multipliers alone.
    const Float half = hn::BitCast(FloatTag{}, hn::Sub(hn::BitCast(IntTag{}, estimate.raw), Int(1 << 23).raw));
    return half * hn::NegMulAdd((a * estimate).raw, estimate.raw, Float(3.0F).raw);
#else
    return 1.0F / sqrt(a);
#endif
}

// Integers

SCANLINE_INLINE Int operator+(Int a, Int b) {
    return hn::Add(a.raw, b.raw);
}
SCANLINE_INLINE Int operator-(Int a, Int b) {
    return hn::Sub(a.raw, b.raw);
}
SCANLINE_INLINE Int operator&(Int a, Int b) {
    return hn::And(a.raw, b.raw);
}
SCANLINE_INLINE Int operator|(Int a, Int b) {
    return hn::Or(a.raw, b.raw);
}
SCANLINE_INLINE Mask operator==(Int a, Int b) {
    return {hn::RebindMask(FloatTag{}, hn::Eq(a.raw, b.raw))};
}
SCANLINE_INLINE Mask operator<(Int a, Int b) {
    return {hn::RebindMask(FloatTag{}, hn::Lt(a.raw, b.raw))};
}
SCANLINE_INLINE Int min(Int a, Int b) {
    return hn::Min(a.raw, b.raw);
}
SCANLINE_INLINE Int max(Int a, Int b) {
    return hn::Max(a.raw, b.raw);
}

/// Wraps, since lanes that are masked out may hold anything.
SCANLINE_INLINE Int operator*(Int a, Int b) {
    const hn::RebindToUnsigned<IntTag> tag;
    return hn::BitCast(IntTag{}, hn::Mul(hn::BitCast(tag, a.raw), hn::BitCast(tag, b.raw)));
}

SCANLINE_INLINE Int select(Mask condition, Int yes, Int no) {
    return hn::IfThenElse(hn::RebindMask(IntTag{}, condition.raw), yes.raw, no.raw);
}

template <int Bits>
SCANLINE_INLINE Int shift_left(Int a) {
    return hn::ShiftLeft<Bits>(a.raw);
}

/// Keeps the sign.
template <int Bits>
SCANLINE_INLINE Int shift_right(Int a) {
    return hn::ShiftRight<Bits>(a.raw);
}

/// 2 to the power of each lane.
SCANLINE_INLINE Int bit_at(Int places) {
    return hn::Shl(Int(1).raw, places.raw);
}

/// Lane i of the result is lane `lanes[i]` of `a`.
SCANLINE_INLINE Float pick(Float a, Int lanes) {
    return hn::TableLookupLanes(a.raw, hn::IndicesFromVec(FloatTag{}, lanes.raw));
}

SCANLINE_INLINE Int high_bits(Int a) {
    return hn::BitCast(IntTag{}, hn::ShiftRight<16>(hn::BitCast(hn::RebindToUnsigned<IntTag>{}, a.raw)));
}

SCANLINE_INLINE Int lane_indices() {
    return hn::Iota(IntTag{}, 0);
}
SCANLINE_INLINE Int bits_of(Float a) {
    return hn::BitCast(IntTag{}, a.raw);
}
SCANLINE_INLINE Float from_bits(Int a) {
    return hn::BitCast(FloatTag{}, a.raw);
}
SCANLINE_INLINE Float to_float(Int a) {
    return hn::ConvertTo(FloatTag{}, a.raw);
}

/// Adding this to a number below 2^22 leaves no bits for its fraction, so the low bits are the nearest integer.
constexpr float integer_shifter = 0x1.8p23F;

SCANLINE_INLINE Int to_int(Float a) {
    return bits_of(a + integer_shifter) - bits_of(Float(integer_shifter));
}

// Powers. The polynomials are minimax fits, good to a few parts in a million.

/// Stops at 2^-80, so that later products do not become denormal, which is slow.
SCANLINE_INLINE Float exp2(Float a) {
    a = max(a, -80.0F);
    const Float shifted = a + integer_shifter;
    const Float f = a - (shifted - integer_shifter);
    const Float power =
        mul_add(mul_add(mul_add(mul_add(0.0095828733F, f, 0.055906481F), f, 0.24024099F), f, 0.69312419F), f, 1.0F);
    return from_bits(bits_of(power) + shift_left<23>(bits_of(shifted)));
}

/// For a > 0. Splits a into 2^e (1 + t) with t around 0, so that high powers of numbers near 1 stay accurate.
SCANLINE_INLINE Float log2(Float a) {
    const Int exponent = shift_right<23>(bits_of(a) - bits_of(Float(0.70710678F)));
    const Float t = from_bits(bits_of(a) - shift_left<23>(exponent)) - 1.0F;
    const Float high = mul_add(mul_add(-0.20619303F, t, 0.31820348F), t, -0.36649227F);
    return mul_add(mul_add(mul_add(mul_add(high, t, 0.47981161F), t, -0.72120636F), t, 1.4427016F), t,
                   to_float(exponent));
}

SCANLINE_TARGET_END
