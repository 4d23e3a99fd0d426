// A depth buffer that was saved as a grey picture.
#pragma once

#include "study/diagnose/submission.h"

namespace scanline::diagnosis {

/// Its levels may follow the depth, 1/depth or its logarithm, on any scale, and either way round. That line is found
/// from the pixels that agree with the `right` depths. Black and white are the background where no surface has them.
void set_grey_depth(Submission& submission, const Picture& grey, const Image<float>& right);

}  // namespace scanline::diagnosis
