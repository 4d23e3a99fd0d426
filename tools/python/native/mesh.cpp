#include "python/native/bindings.h"
#include "python/native/state.h"

namespace scanline::python {
namespace {

template <class Named>
py::Object names_of(const std::vector<Named>& all) {
    py::Object names = py::new_list();
    for (const Named& each : all) names.append(to_text(each.name));
    return names;
}

void restore_mesh(const py::Object& self, const py::Object& state) {
    py::hold(self, std::make_unique<NativeMesh>(NativeMesh{mesh_from_state(state)}));
}

template <class T>
void bind_named_array(const py::Object& module, const char* name) {
    const py::Object named = py::add_class<NamedArray<T>>(module, name);
    py::add_method(named, "__init__", [](const py::Object& self, const py::Object& pixels) {
        py::hold(self, std::make_unique<NamedArray<T>>(name_array(to_image<T>(pixels))));
    });
    py::add_method(named, "name", [](const NamedArray<T>& self) { return self.name; });
}

}  // namespace

void bind_mesh(const py::Object& module) {
    const py::Object mesh = py::add_class<NativeMesh>(module, "Mesh");
    py::add_method(mesh, "__init__", restore_mesh);
    py::add_method(mesh, "state", [](const NativeMesh& self) { return mesh_state(self.mesh); });
    py::add_method(mesh, "array",
                   [](const NativeMesh& self, const std::string& name) { return mesh_array(*self.mesh, name); });
    py::add_method(mesh, "triangle_corners",
                   [](const NativeMesh& self) { return to_bytes<std::array<int, 3>>(triangle_corners(*self.mesh)); });
    py::add_method(mesh, "counts", [](const NativeMesh& self) {
        return py::tuple(self.mesh->positions.size(), self.mesh->faces.size());
    });
    py::add_method(mesh, "parts", [](const NativeMesh& self) { return names_of(self.mesh->parts); });
    py::add_method(mesh, "materials", [](const NativeMesh& self) { return names_of(self.mesh->materials); });
    py::add_method(mesh, "warnings", [](const NativeMesh& self) { return to_messages(self.mesh->warnings); });
    py::add_function(module, "load_mesh", [](const std::string& file, const std::string& root) {
        return NativeMesh{py::without_gil([&] { return std::make_shared<const Mesh>(load_mesh(file, root)); })};
    });
    bind_named_array<std::uint8_t>(module, "NamedPicture");
    bind_named_array<float>(module, "NamedRadiance");
    py::add_function(module, "load_picture", [](const std::string& file) {
        return from_image(py::without_gil([&] { return load_picture(file); }));
    });
}

}  // namespace scanline::python
