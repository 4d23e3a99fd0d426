// A picture of each stage of the pipeline.
#pragma once

#include <string>

#include "study/trace.h"

namespace scanline {

struct Stage {
    std::string name;  // For its file.
    std::string title;
    std::string text;
    std::string counts;
    Picture picture;
};

/// The buffers that make_stages needs in its frame.
Buffers stage_buffers();

/// `trace` and `frame` are those of traceable(scene).
std::vector<Stage> make_stages(Renderer& renderer, const Scene& scene, const Trace& trace, const Frame& frame);

}  // namespace scanline
