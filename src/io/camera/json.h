// Cameras in JSON: our own keys and those of NeRF's transforms.json. docs/data-sets.md lists them.
#pragma once

#include "io/camera/data_set_view.h"
#include "io/camera/json_keys.h"

namespace scanline {

std::vector<DataSetView> read_json_cameras(Reading& reading, const Json& json);

/// The value of one of its settings that is a choice.
std::string word_for(const Camera& camera, std::string_view name);

/// From the 9 numbers of K.
void set_intrinsic_matrix(DataSetView& view, const std::vector<double>& k);

/// read_json_cameras gives the same view again.
Json view_json(const DataSetView& view);

/// All of a placed scene's camera, in OpenCV's conventions.
std::string camera_json(const Scene& scene);

}  // namespace scanline
