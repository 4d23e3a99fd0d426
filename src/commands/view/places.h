// Where in the window the panes, their plots and the view from outside go.
#pragma once

#include "commands/view/viewer.h"

namespace scanline::viewer {

struct Places {
    glm::ivec2 picture_size{1};  // At which the panes are rendered.
    int columns = 1;
    std::vector<Rect> panes;
    std::vector<Rect> plots;  // For each pane, if there are any.
    Rect outside;
};

/// The panes are rendered to fill `whole`. Where the explanation leaves only `area` of that, or the view from outside
/// takes a part, they are shown smaller, so that a pixel stays the same pixel.
Places lay_out(const Viewer& viewer, const Rect& whole, const Rect& area, double scale);

}  // namespace scanline::viewer
