#include "python/native/bindings.h"
#include "python/native/state.h"

namespace scanline::python {
namespace {

py::object get_setting(SceneEditor& self, const std::string& section, const std::string& which,
                       const std::string& name) {
    const auto [setting, value] = self.get({section, which}, name);
    return to_object(*setting, value);
}

py::list own_materials(SceneEditor& self, int index, const std::string& prefix) {
    py::list names;
    for (const std::string& name : self.own_materials(index, prefix)) names.append(py::bytes(name));
    return names;
}

py::list material_names(SceneEditor& self) {
    py::list names;
    for (const auto& [name, material] : self.scene().materials) names.append(to_text(name));
    return names;
}

}  // namespace

// A scene is changed only under the GIL, and copied before that is released.
void bind_scene(py::module_& module) {
    py::class_<SceneEditor>(module, "Scene")
        .def(py::init<>())
        .def_static("open", SceneEditor::open, py::call_guard<py::gil_scoped_release>())
        .def_static("of_mesh", [](const NativeMesh& mesh,
                                  const std::string& file) { return SceneEditor::around(mesh.mesh, file); })
        .def(py::pickle([](SceneEditor& self) { return scene_state(self.scene()); },
                        [](const py::dict& state) { return SceneEditor(scene_from_state(state)); }))
        .def("get", get_setting)
        .def("set",
             [](SceneEditor& self, const std::string& section, const std::string& which, const Settings& settings) {
                 self.set({section, which}, settings);
             })
        .def("set_by_keys", &SceneEditor::set_by_keys)
        .def("place", &SceneEditor::place)
        .def("add_mesh",
             [](SceneEditor& self, const NativeMesh& mesh, const std::string& file) {
                 self.scene().objects.push_back({.mesh = mesh.mesh, .mesh_file = file});
             })
        .def("add_named", &SceneEditor::add_named)
        .def("remove_object", &SceneEditor::remove_object)
        .def("own_materials", own_materials)
        .def("add_light", [](SceneEditor& self) { self.scene().lights.emplace_back(); })
        .def("remove_light", &SceneEditor::remove_light)
        .def("copy", [](SceneEditor& self) { return SceneEditor(self.scene()); })
        .def("add_material", &SceneEditor::add_material)
        .def("remove_material", [](SceneEditor& self, const std::string& name) { self.scene().materials.erase(name); })
        .def("object_count", &SceneEditor::object_count)
        .def("light_count", [](SceneEditor& self) { return self.scene().lights.size(); })
        .def("material_names", material_names)
        .def("take_warnings", [](SceneEditor& self) { return to_messages(self.take_warnings()); });
}

}  // namespace scanline::python
