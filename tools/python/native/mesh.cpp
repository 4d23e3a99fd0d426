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

}  // namespace

void bind_mesh(const py::Object& module) {
    const py::Object mesh = py::add_class<NativeMesh>(module, "Mesh");
    py::add_method(mesh, "__init__", restore_mesh);
    py::add_method(mesh, "state", [](const NativeMesh& self) { return mesh_state(self.mesh); });
    py::add_method(mesh, "positions", [](const NativeMesh& self) { return to_bytes(std::span(self.mesh->positions)); });
    py::add_method(mesh, "corners", [](const NativeMesh& self) { return to_bytes(std::span(self.mesh->corners)); });
    py::add_method(mesh, "faces", [](const NativeMesh& self) { return to_bytes(std::span(self.mesh->faces)); });
    py::add_method(mesh, "counts", [](const NativeMesh& self) {
        return py::tuple(self.mesh->positions.size(), self.mesh->faces.size());
    });
    py::add_method(mesh, "parts", [](const NativeMesh& self) { return names_of(self.mesh->parts); });
    py::add_method(mesh, "materials", [](const NativeMesh& self) { return names_of(self.mesh->materials); });
    py::add_method(mesh, "warnings", [](const NativeMesh& self) { return to_messages(self.mesh->warnings); });
    py::add_function(module, "load_mesh", [](const std::string& file, const std::string& root) {
        return NativeMesh{py::without_gil([&] { return std::make_shared<const Mesh>(load_mesh(file, root)); })};
    });
    py::add_function(module, "load_picture", [](const std::string& file) {
        return from_image(py::without_gil([&] { return load_picture(file); }));
    });
}

}  // namespace scanline::python
