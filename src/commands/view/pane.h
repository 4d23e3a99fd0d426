// One of the pictures in the window, and what it is called.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "schema/setting.h"
#include "schema/validate.h"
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

/// A prerequisite that is not met. Some hold only for what the window shows.
template <class Owner>
std::string lacked_in_window(const Pane& pane, const Owner& owner, const Setting<Owner>& setting, bool is_stepping) {
    const bool shows_no_surfaces = draws_lines(pane.scene.render) && pane.buffer == Buffer::color;
    const bool is_about_surfaces =
        !std::is_same_v<Owner, Camera> && !std::is_same_v<Owner, Object> &&
        !find_name(setting.name, {"visibility", "lines", "hidden", "background", "transparent", "gamma", "overlay"});
    if (shows_no_surfaces && is_about_surfaces) return "surfaces: a line drawing has none";
    if (is_stepping && find_name(setting.name, {"engine", "samples", "overlay"})) return "leaving step mode";
    return setting.lacks(pane.scene, owner);
}

}  // namespace scanline::viewer
