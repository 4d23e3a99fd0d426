// A uniform grid (Fujimoto and others, 1986). A ray tests only what is listed in the cells that it crosses, nearest
// first. It suits polygons that are spread evenly; a fine mesh on a wide floor falls into a few crowded cells.
#pragma once

#include "engines/ray/cells.h"
#include "engines/ray/primitives.h"

namespace scanline::ray {

class UniformGrid : public Finder {
public:
    explicit UniformGrid(std::shared_ptr<const Primitives> primitives)
        : primitives_(std::move(primitives)), cells_(primitives_->boxes(), 4) {}

    void find(Search& search) const override;

private:
    std::shared_ptr<const Primitives> primitives_;
    Cells cells_;
};

}  // namespace scanline::ray
