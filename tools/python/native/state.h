// Meshes and scenes as plain Python values, for pickle. They hold all that they need, so another machine needs no file.
#pragma once

#include "python/native/convert.h"

namespace scanline::python {

py::Object mesh_state(const std::shared_ptr<const Mesh>& mesh);
py::Object mesh_array(const Mesh& mesh, const std::string& wanted);  // Its bytes, by the name of its field.
py::Object scene_state(const Scene& scene);

/// Each throws Error if the state is not valid. A key that is absent keeps its default.
std::shared_ptr<const Mesh> mesh_from_state(const py::Object& state);
Scene scene_from_state(const py::Object& state);

}  // namespace scanline::python
