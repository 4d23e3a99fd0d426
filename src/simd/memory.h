// Moving lanes to and from memory. Nothing need be aligned, but whole vectors are read and written: rows are padded.
#pragma once

#include <hwy/cache_control.h>

#include "simd/lanes.h"

SCANLINE_TARGET_BEGIN

SCANLINE_INLINE Float load(const float* from) {
    return hn::LoadU(FloatTag{}, from);
}
SCANLINE_INLINE Int load(const std::int32_t* from) {
    return hn::LoadU(IntTag{}, from);
}
SCANLINE_INLINE void store(Float a, float* to) {
    hn::StoreU(a.raw, FloatTag{}, to);
}
SCANLINE_INLINE void store(Int a, std::int32_t* to) {
    hn::StoreU(a.raw, IntTag{}, to);
}

/// Lane 0 of each, then lane 1 of each, and so on.
template <class T, class... Lanes>
SCANLINE_INLINE void store_interleaved(T* to, Lanes... channels) {
    if constexpr (sizeof...(Lanes) == 1) store(channels..., to);
    if constexpr (sizeof...(Lanes) == 2) hn::StoreInterleaved2(channels.raw..., FloatTag{}, to);
    if constexpr (sizeof...(Lanes) == 3) hn::StoreInterleaved3(channels.raw..., FloatTag{}, to);
}

SCANLINE_INLINE Float gather(const float* base, Int indices) {
    return hn::GatherIndex(FloatTag{}, base, indices.raw);
}

/// Asks for memory that will soon be read.
SCANLINE_INLINE void prefetch(const void* from, std::size_t bytes) {
    for (std::size_t at = 0; at < bytes; at += 64) __builtin_prefetch(static_cast<const char*>(from) + at);
}

template <class Lanes, class T>
SCANLINE_INLINE void store_where(Mask condition, Lanes a, T* to) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    const hn::ScalableTag<T> tag;
    hn::BlendedStore(a.raw, hn::RebindMask(tag, condition.raw), tag, to);
#else
    store(select(condition, a, load(to)), to);
#endif
}

/// Stops the compiler from picking the lanes out of the register one by one, which is much slower than loading them.
template <class T>
SCANLINE_INLINE void keep_in_memory(T& values) {
    asm("" : "+m"(values));
}

SCANLINE_INLINE Spilled<float> spill(Float a) {
    Spilled<float> values;
    store(a, values.data());
    keep_in_memory(values);
    return values;
}

SCANLINE_INLINE Spilled<std::int32_t> spill(Int a) {
    Spilled<std::int32_t> values;
    store(a, values.data());
    keep_in_memory(values);
    return values;
}

/// The lanes in memory, where they often are already. Volatile, so that each is loaded only where it is used.
SCANLINE_INLINE const volatile std::int32_t* lanes_of(const Int& a) {
    asm("" : : "m"(a));
    return reinterpret_cast<const volatile std::int32_t*>(&a);
}

/// Slower than store_where(), but touches no other lane's memory, which need not exist.
inline void store_each(Mask condition, Int a, void* to) {
    const Spilled<std::int32_t> values = spill(a);
    for (int lane = 0; lane < lane_count; ++lane) {
        if ((lane_bits(condition) >> lane & 1) != 0)
            std::memcpy(static_cast<std::int32_t*>(to) + lane, &values[lane], 4);
    }
}

/// Moves the chosen lanes together, to the start of a vector.
class Packing {
public:
    SCANLINE_INLINE explicit Packing(Mask chosen) : chosen_(chosen) {}

    [[nodiscard]] SCANLINE_INLINE int count() const { return static_cast<int>(hn::CountTrue(FloatTag{}, chosen_.raw)); }
    [[nodiscard]] SCANLINE_INLINE Int of(Int a) const { return bits_of(of(from_bits(a))); }

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    [[nodiscard]] SCANLINE_INLINE Float of(Float a) const {
        return hn::Compress(a.raw, chosen_.raw);
    }
#else
    // Highway 1.0 has such a table too, but GCC copies it to the stack for every call.
    [[nodiscard]] SCANLINE_INLINE Float of(Float a) const {
        static constexpr auto lanes_by_bits = [] {
            std::array<std::array<std::uint8_t, lane_count>, 1 << lane_count> table{};
            for (unsigned bits = 0; bits < table.size(); ++bits) {
                for (int lane = 0, place = 0; lane < lane_count; ++lane) {
                    if ((bits >> lane & 1) != 0) table[bits][place++] = lane;
                }
            }
            return table;
        }();
        const hn::Rebind<std::uint8_t, IntTag> bytes;
        return pick(a, hn::PromoteTo(IntTag{}, hn::LoadU(bytes, lanes_by_bits[lane_bits(chosen_)].data())));
    }
#endif

private:
    Mask chosen_;
};

// Records of four words. Loading each lane's record whole and transposing is several times faster than the gather
// instructions, which fetch one word at a time.

using Quad = std::array<Float, 4>;

#if HWY_TARGET == HWY_SCALAR

template <std::size_t Count, class Element>
SCANLINE_INLINE std::array<Quad, Count> gather_quads(const Element* base, int step, const Int& indices) {
    std::array<Quad, Count> quads;
    const auto words = gather_quads<Count>(base, step, hn::GetLane(indices.raw));
    for (std::size_t i = 0; i < Count; ++i) quads[i] = {words[i][0], words[i][1], words[i][2], words[i][3]};
    return quads;
}

SCANLINE_INLINE void scatter4(const Quad& quad, float* to, int /*stride*/) {
    for (int i = 0; i < 4; ++i) store(quad[i], to + i);
}

#else

/// Within each block of four lanes.
SCANLINE_INLINE Quad transposed(const Quad& rows) {
    const FloatTag tag;
    const auto a = hn::InterleaveLower(tag, rows[0].raw, rows[2].raw);
    const auto b = hn::InterleaveLower(tag, rows[1].raw, rows[3].raw);
    const auto c = hn::InterleaveUpper(tag, rows[0].raw, rows[2].raw);
    const auto d = hn::InterleaveUpper(tag, rows[1].raw, rows[3].raw);
    return {hn::InterleaveLower(tag, a, b), hn::InterleaveUpper(tag, a, b), hn::InterleaveLower(tag, c, d),
            hn::InterleaveUpper(tag, c, d)};
}

constexpr int block_count = lane_count / 4;

template <class Tag, class Element>
SCANLINE_INLINE hn::Vec<Tag> load_blocks(const Element* base, const std::array<std::ptrdiff_t, block_count>& starts) {
    const auto block = [&](int i) { return reinterpret_cast<const float*>(base + starts[i]); };
    if constexpr (block_count == 2) {
        const hn::Half<Tag> half;
        return hn::Combine(Tag{}, hn::LoadU(half, block(1)), hn::LoadU(half, block(0)));
    } else {
        // AVX-512 broadcasts and blends in one instruction.
        auto blocks = hn::LoadDup128(Tag{}, block(block_count - 1));
        for (int i = block_count - 1; i > 0; --i)
            blocks = hn::IfThenElse(hn::FirstN(Tag{}, 4 * i), hn::LoadDup128(Tag{}, block(i - 1)), blocks);
        return blocks;
    }
}

template <class Tag, bool Streams = false>
SCANLINE_INLINE void store_blocks(hn::Vec<Tag> blocks, hn::TFromD<Tag>* to, std::ptrdiff_t stride) {
    if constexpr (hn::MaxLanes(Tag{}) == 4) {
        Streams ? hn::Stream(blocks, Tag{}, to) : hn::StoreU(blocks, Tag{}, to);
    } else {
        using Half = hn::Half<Tag>;
        store_blocks<Half, Streams>(hn::LowerHalf(Half{}, blocks), to, stride);
        store_blocks<Half, Streams>(hn::UpperHalf(Half{}, blocks), to + hn::MaxLanes(Half{}) * stride, stride);
    }
}

template <std::size_t Count, class Element>
SCANLINE_INLINE std::array<Quad, Count> gather_quads(const Element* base, int step, const Int& indices) {
    const auto* lanes = lanes_of(indices);
    std::array<Quad, Count> quads;
#pragma GCC unroll 4
    for (int row = 0; row < 4; ++row) {
        std::array<std::ptrdiff_t, block_count> starts{};
        for (int block = 0; block < block_count; ++block) starts[block] = lanes[4 * block + row];
#pragma GCC unroll 4
        for (std::size_t i = 0; i < Count; ++i) quads[i][row] = load_blocks<FloatTag>(base + i * step, starts);
    }
#pragma GCC unroll 4
    for (Quad& quad : quads) quad = transposed(quad);
    return quads;
}

/// Lane i's four words go to `to + i * stride`.
SCANLINE_INLINE void scatter4(const Quad& quad, float* to, std::ptrdiff_t stride) {
    const Quad records = transposed(quad);
    for (int i = 0; i < 4; ++i) store_blocks<FloatTag>(records[i].raw, to + i * stride, stride);
}

#endif

/// Stores past the caches, so that what is there need not be read first. `to` must be a multiple of 16 bytes.
template <class Lanes, class T>
SCANLINE_INLINE void stream(Lanes a, T* to) {
#if HWY_TARGET == HWY_SCALAR
    store(a, to);
#else
    store_blocks<hn::ScalableTag<T>, true>(a.raw, to, 1);
#endif
}

/// Before another thread reads what was streamed.
inline void finish_streams() {
    hwy::FlushStream();
}

SCANLINE_INLINE Quad gather4(const void* base, const Int& indices) {
    return gather_quads<1>(static_cast<const float*>(base), 0, indices)[0];
}

SCANLINE_TARGET_END
