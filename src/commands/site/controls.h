// The pages' sliders and menus, from the settings table.
#pragma once

#include "io/parsing/json.h"
#include "study/lessons/article.h"

namespace scanline::web {

/// What script/controls.js needs to make one.
Json control_json(const Control& control);

/// As it would be typed. Of several lights, objects or materials, a key gives the first that it would change.
std::string value_for_key(const Panel& panel, const std::string& key);

}  // namespace scanline::web
