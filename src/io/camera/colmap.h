// COLMAP's sparse models, in text and in binary. docs/lenses.md lists its camera models.
#pragma once

#include "io/camera/data_set_view.h"

namespace scanline {

/// Sets the projection and the distortion from a camera model's name and its own coefficients, which follow the focal
/// lengths and the principal point. Returns false for an unknown name.
bool set_colmap_lens(DataSetView& view, std::string_view model, const std::vector<double>& coefficients);

/// By its first line that is no comment: whether the file is images.txt or cameras.txt.
bool is_colmap_text(const fs::path& file, const Names& first_words);

// Each is given one of the two files, and reads the other from beside it.
std::vector<DataSetView> read_colmap_text(Reading& reading, std::string_view text, const Names& first_words);
std::vector<DataSetView> read_colmap_binary(Reading& reading);

}  // namespace scanline
