// The module scanline._native. It is private: tools/python/scanline gives it the face that users see.
#pragma once

#include "python/native/convert.h"

namespace scanline::python {

struct NativeMesh {
    std::shared_ptr<const Mesh> mesh;
};

void bind_mesh(const py::Object& module);
void bind_scene(const py::Object& module);
void bind_renderer(const py::Object& module);
void bind_commands(const py::Object& module);

}  // namespace scanline::python
