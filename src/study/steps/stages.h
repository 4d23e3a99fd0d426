// A picture of each stage of the pipeline, and of what comes before and after it.
#pragma once

#include <string>

#include "study/steps/chosen_face.h"

namespace scanline {

/// As pipeline.h and the tour number them, from 1.
inline constexpr std::array<std::string_view, 8> pipeline_stages{"Transform",  "Clip",  "Project",     "Cull",
                                                                 "Edge table", "Spans", "Interpolate", "Depth test"};

struct Stage {
    std::string name;   // For its file.
    std::string title;  // Starts with its number, if it is one of pipeline_stages.
    std::string text;
    std::string counts;
    Picture picture;           // That of a small frame is magnified.
    std::vector<Stage> steps;  // That go into it more closely. They have its name and its title.
};

/// A traceable scene, as the textbook engine drew it.
struct Recording {
    Recording(Renderer& renderer, const Scene& drawn, FaceChoice wanted = {});

    Scene scene;
    Frame frame;
    Trace trace;
    FaceChoice choice;
};

/// A fragment on each scanline of the chosen face, or on `most` of them, evenly spread.
std::vector<int> replayed_fragments(const Recording& recording, std::size_t most);

std::vector<Stage> make_stages(Renderer& renderer, const Recording& recording);

/// For a scene that draws_lines.
std::vector<Stage> make_line_stages(Renderer& renderer, const Scene& scene);

}  // namespace scanline
