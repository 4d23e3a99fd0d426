// The module scanline._native. It is private: tools/python/scanline gives it the face that users see.
#pragma once

#include "python/native/convert.h"

namespace scanline::python {

struct NativeMesh {
    std::shared_ptr<const Mesh> mesh;
};

void bind_mesh(py::module_& module);
void bind_scene(py::module_& module);
void bind_renderer(py::module_& module);
void bind_commands(py::module_& module);

}  // namespace scanline::python
