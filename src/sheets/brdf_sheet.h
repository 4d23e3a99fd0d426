// The sheet of `brdf`: a table beside the models that were fitted to it.
#pragma once

#include "sheets/sheet.h"
#include "study/brdf_fit.h"

namespace scanline {

/// With its panels not yet rendered.
Sheet brdf_sheet(const std::string& subject, const Material& measured, const std::vector<BrdfFit>& fits);

}  // namespace scanline
