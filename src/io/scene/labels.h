// What a frame shows, for those who make data sets. docs/data-sets.md gives the fields.
#pragma once

#include "scanline/renderer.h"

namespace scanline {

/// Those that labels_json needs.
inline Buffers label_buffers() {
    return {Buffer::object, Buffer::part, Buffer::material};
}

/// Each object's, part's and material's name, box and visible pixels. The scene must be placed.
std::string labels_json(Renderer& renderer, const Scene& scene, const Frame& frame);

}  // namespace scanline
