// One of the pictures in the window, and what it is called.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "study/diagrams/diagram.h"

namespace scanline::viewer {

struct Pane {
    Scene scene;
    Buffer buffer = Buffer::color;
    std::string label;               // A lesson's, until the pane is changed and it may no longer hold.
    std::optional<Diagram> diagram;  // A lesson's, in place of the buffer.
};

/// The keys, as --set takes them, on which any two of the panes differ. Where the camera stands is left out.
std::set<std::string> differing_keys(const std::vector<Pane>& panes);

/// The pane's own label, or else its values for the first few of these keys.
std::string label_of(const Pane& pane, const std::set<std::string>& keys);

}  // namespace scanline::viewer
