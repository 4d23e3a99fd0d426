// Translucency, by an A-buffer (Carpenter, 1984). The opaque surfaces are drawn first. Each translucent fragment before
// them is then kept on its pixel's stack, the stacks are sorted, and they are shaded a layer at a time. So a triangle
// is scanned once, where depth peeling would scan it again for every layer.
#pragma once

#include "engines/fast/band.h"

SCANLINE_TARGET_BEGIN

void clear_stacks(const Band& band);

/// Keeps the chosen fragments of a triangle, at a place in the band's planes.
void stack_fragments(BandMemory& memory, std::ptrdiff_t at, Mask chosen, Float screen_z, int id);

/// Into how many strips of rows the band must be cut for the fragments to fit its memory. 1 if they did.
int strips_needed(const Band& band);

/// Nearest first, with the opaque surface last.
void sort_stacks(const Band& band);

/// Puts the next layer in the planes of screen z and ids, wherever light still comes through. False if that is nowhere.
bool take_layer(const Band& band, const float* light_left);

SCANLINE_TARGET_END
