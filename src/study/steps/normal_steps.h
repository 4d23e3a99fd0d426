// How one vertex gets its normal, face by face.
#pragma once

#include "study/steps/stage_book.h"

namespace scanline {

/// Adds steps to the book's last stage, for a corner of this face.
void add_normal_steps(StageBook& book, FaceChoice choice);

}  // namespace scanline
