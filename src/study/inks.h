// The colours of the plots.
#pragma once

#include "scanline/types.h"

namespace scanline {

constexpr Color intensity_ink{0.08, 0.08, 0.1};
constexpr Color response_ink{0.87, 0.25, 0.1};
constexpr Color slope_ink{0.1, 0.4, 0.75};
constexpr Color green_ink{0.1, 0.55, 0.3};
constexpr Color band_ink{1, 0.78, 0.1};
constexpr Color edge_ink{0.45, 0.45, 0.5};
constexpr Color grid_ink{0.86, 0.86, 0.88};
constexpr Color plot_paper{0.975, 0.975, 0.98};
constexpr Color label_ink{0.35, 0.35, 0.38};

}  // namespace scanline
