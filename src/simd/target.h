// A formula is written once, as a template over its number type, between SCANLINE_TARGET_BEGIN and _END.
//
// In ordinary files that is just namespace scanline, and the number is a float. The fast engine's files are compiled
// once for each instruction set, with SCANLINE_SIMD_TARGET defined; there the region also lets the compiler use that
// set, and gives each copy a namespace of its own. Includes must stay outside the region.
#pragma once

#ifdef SCANLINE_SIMD_TARGET
#include <hwy/highway.h>
// Highway's pragma comes last in each, since GCC 16 loses what follows it in a macro.
#define SCANLINE_TARGET_BEGIN               \
    namespace scanline {                    \
    inline namespace SCANLINE_SIMD_TARGET { \
    HWY_BEFORE_NAMESPACE();
#define SCANLINE_TARGET_END \
    }                       \
    }                       \
    HWY_AFTER_NAMESPACE();
#else
#define SCANLINE_TARGET_BEGIN \
    namespace scanline {      \
    inline namespace one_at_a_time {
#define SCANLINE_TARGET_END \
    }                       \
    }
#endif

// A vector passed to a function that is not inlined goes through memory.
#ifdef SCANLINE_FORCE_INLINE
#define SCANLINE_INLINE [[gnu::always_inline]] inline
#define SCANLINE_INLINE_LAMBDA __attribute__((always_inline))
#else
#define SCANLINE_INLINE inline
#define SCANLINE_INLINE_LAMBDA
#endif
