// Catch2, version 2 or 3, with what most tests need.
#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include "support/support.h"

/// Checks that the statement throws an Error whose message holds `words`.
#define CHECK_FAILS(statement, words) CHECK_THAT(error_of([&] { statement; }), holds(words))

inline auto holds(const std::string& words) {
#if __has_include(<catch2/catch_all.hpp>)
    return Catch::Matchers::ContainsSubstring(words);
#else
    return Catch::Matchers::Contains(words);
#endif
}

inline std::vector<scanline::Engine> engines() {
    using scanline::Engine;
    return {Engine::fast, Engine::textbook, Engine::ray};
}
