// What the window shows, as a file.
#pragma once

#include "commands/view/viewer.h"

namespace scanline::viewer {

/// Draws to a PNG file. It holds copies of all that it needs, so it can run on another thread.
using Snapshot = std::function<void(Renderer&, const fs::path&)>;

/// One pane gives just its pixels. Anything more becomes a sheet, with the labels and the plots.
Snapshot snapshot_of(const Viewer& viewer);

}  // namespace scanline::viewer
