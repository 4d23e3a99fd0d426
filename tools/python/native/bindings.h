// The module scanline._native. It is private: tools/python/scanline gives it the face that users see.
#pragma once

#include "io/assets.h"
#include "python/native/convert.h"

namespace scanline::python {

struct NativeMesh {
    std::shared_ptr<const Mesh> mesh;
};

/// It is changed only under the GIL, and copied before that is released.
struct NativeScene {
    Scene scene;
    Assets assets;

    // The next frame warns of those that have no effect. Each key is looked at once, however often it is set.
    std::set<std::string> given_keys;
    std::vector<Override> unchecked;

    void note(const std::string& key, const std::string& value) {
        if (given_keys.insert(key).second) unchecked.push_back({key, value});
    }
};

void bind_mesh(py::module_& module);
void bind_scene(py::module_& module);
void bind_renderer(py::module_& module);
void bind_study(py::module_& module);

}  // namespace scanline::python
