// As much of ZIP as a 3MF file needs, in memory.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace scanline {

/// Contents by name.
using Archive = std::map<std::string, std::string>;

/// Throws Error if it is damaged.
Archive unzip(std::string_view bytes);

/// Without compression. Throws Error past 4 GB.
std::string zip(const Archive& archive);

}  // namespace scanline
