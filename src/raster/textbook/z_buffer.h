// Stage 6: the z-buffer (Catmull) keeps the nearest fragment at each pixel.
#pragma once

#include <algorithm>
#include <climits>

#include "scanline/image.h"

namespace scanline::textbook {

struct Depth {
    float nearness = 0;
    int order = -1;  // Of its polygon; -1 where there is none.

    /// On equal depth the earlier polygon is in front.
    [[nodiscard]] bool is_before(const Depth& other) const {
        return nearness > other.nearness || (nearness == other.nearness && order < other.order);
    }
};

class ZBuffer {
public:
    ZBuffer(int width, int height, float farthest) : farthest_(farthest), depths_(width, height, 1, {farthest}) {}

    /// Whether the fragment is the nearest so far. If so, it is stored.
    bool test(int x, int y, const Depth& fragment) {
        if (!fragment.is_before(depths_.at(x, y))) return false;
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
    void close(int x, int y) { depths_.at(x, y) = {farthest_, INT_MAX}; }

    void clear() { std::ranges::fill(depths_.values(), Depth{farthest_}); }

private:
    float farthest_;
    Image<Depth> depths_;
    Image<Depth> peeled_;
};

}  // namespace scanline::textbook
