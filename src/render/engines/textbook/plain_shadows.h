// Shadows that need no more than pipeline/shadow_map.h and pipeline/shadow_volume.h.
#pragma once

#include "render/engines/textbook/depth_target.h"
#include "render/shadows/shadow_map.h"

namespace scanline::textbook {

/// Nobody is watching, and every caster is opaque.
bool is_plain_map(const Pass& pass, const std::vector<Casting>& casting);
pipeline::ShadowMap draw_plain_map(const Pass& pass, const std::vector<Casting>& casting);

/// Nothing unless the light has just one map, and that is plain.
std::optional<float> plain_map_test(const LightShadows& shadows, const Receiver<float>& receiver,
                                    const Vector<float>& to_light);

/// Nobody is watching, the view is in perspective, and only silhouettes are extruded.
bool are_plain_volumes(const Pass& pass);
Image<int> count_plain_volumes(const Pass& pass, const LightShadows& shadows, const Image<Depth>& visible);

}  // namespace scanline::textbook
