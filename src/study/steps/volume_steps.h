// How the first light's shadow volumes are built and counted.
#pragma once

#include "study/steps/stage_book.h"

namespace scanline {

/// Each adds steps to the book's last stage.
void add_silhouette_steps(StageBook& book);
void add_counting_steps(StageBook& book, const TracePass& pass, const Picture& picture);

}  // namespace scanline
