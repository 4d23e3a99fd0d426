#pragma once

#include "formats/json.h"
#include "study/chosen_face.h"

namespace scanline {

Json replay_json(const Scene& scene, const TracePass& pass, FaceChoice choice);

}  // namespace scanline
