// Which mistakes a scene cannot reveal.
#pragma once

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

/// Those with which, in each of their forms, a picture would still match. A number is taken to be a fifth off.
std::vector<const Mistake*> blind_spots(FaultInjector& injector);

}  // namespace scanline::diagnosis
