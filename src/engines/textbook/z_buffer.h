// Stage 6: the z-buffer (Catmull) keeps the nearest fragment at each pixel.
#pragma once

#include <algorithm>
#include <cmath>

#include "scanline/image.h"

namespace scanline::textbook {

struct Depth {
    /// What is compared: the screen z, or that rounded to fewer bits, or the polygon's turn in the painter's order.
    double key = -INFINITY;
    float screen_z = 0;
    int order = -1;  // Of its polygon; -1 where there is none.

    /// On equal depth the earlier polygon is in front.
    [[nodiscard]] bool is_before(const Depth& other) const {
        return key > other.key || (key == other.key && order < other.order);
    }
};

class ZBuffer {
public:
    ZBuffer(int width, int height, float farthest) : farthest_(farthest), depths_(width, height) { clear(); }

    /// Whether the fragment is the nearest so far. If so, it is stored.
    bool test(int x, int y, const Depth& fragment) {
        if (fragment.screen_z <= farthest_ || !fragment.is_before(depths_.at(x, y))) return false;
        if (!peeled_.empty() && !peeled_.at(x, y).is_before(fragment)) return false;
        depths_.at(x, y) = fragment;
        return true;
    }

    [[nodiscard]] const Depth& at(int x, int y) const { return depths_.at(x, y); }

    /// Depth peeling: from now on only what lies behind the present surfaces can pass.
    void peel() {
        peeled_ = depths_;
        clear();
    }

    /// Nothing more will pass at this pixel once it is peeled.
    void close(int x, int y) { depths_.at(x, y).key = -INFINITY; }

    void clear() { std::ranges::fill(depths_.values(), Depth{-INFINITY, farthest_}); }

private:
    float farthest_;
    Image<Depth> depths_;
    Image<Depth> peeled_;
};

}  // namespace scanline::textbook
