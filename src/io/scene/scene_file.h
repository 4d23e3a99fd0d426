// Scene files, format version 1.
#pragma once

#include <span>
#include "io/parsing/toml_text.h"
#include "io/scene/assets.h"

namespace scanline {

/// Paths are taken from `folder`. The camera and the lights are left as the file gives them.
Scene read_scene(const toml::table& root, const fs::path& folder, Assets& assets);

/// Throws Error unless it is the one that this program reads.
void check_version(const toml::node& version);

/// A file for `folder` from which read_scene gives the same scene. Only what differs from the defaults is written.
std::string write_scene(const Scene& scene, const fs::path& folder);

/// The file and line of the first of these keys that an error's message names.
std::optional<std::string> place_of_key_in(std::string_view message, std::span<const SceneKey> keys);

}  // namespace scanline
