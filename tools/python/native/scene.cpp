#include "python/native/bindings.h"
#include "python/native/state.h"

namespace scanline::python {
namespace {

py::Object get_setting(SceneEditor& self, const std::string& section, const std::string& which,
                       const std::string& name) {
    const auto [setting, value] = self.get({section, which}, name);
    return to_object(*setting, value);
}

py::Object own_materials(SceneEditor& self, int index, const std::string& prefix) {
    py::Object names = py::new_list();
    for (const std::string& name : self.own_materials(index, prefix)) names.append(py::bytes(name));
    return names;
}

py::Object material_names(SceneEditor& self) {
    py::Object names = py::new_list();
    for (const auto& [name, material] : self.scene().materials) names.append(to_text(name));
    return names;
}

void bind_objects(const py::Object& scene) {
    py::add_method(scene, "add_mesh", [](SceneEditor& self, const NativeMesh& mesh, const std::string& file) {
        self.scene().objects.push_back({.mesh = mesh.mesh, .mesh_file = file});
    });
    py::add_method(scene, "replace_mesh",
                   [](SceneEditor& self, int index, const NativeMesh& mesh, const std::string& file) {
                       self.replace_mesh(index, mesh.mesh, file);
                   });
    py::add_method(scene, "vertices",
                   [](SceneEditor& self, int index) { return to_bytes<Vec3>(self.vertices(index)); });
    py::add_method(scene, "set_vertices", [](SceneEditor& self, int index, const std::optional<py::Object>& bytes) {
        self.set_vertices(index, bytes ? std::optional(from_bytes<Vec3>(*bytes)) : std::nullopt);
    });
    py::add_method(scene, "add_named", &SceneEditor::add_named);
    py::add_method(scene, "remove_object", &SceneEditor::remove_object);
    py::add_method(scene, "own_materials", own_materials);
}

}  // namespace

// A scene is changed only under the GIL, and copied before that is released.
void bind_scene(const py::Object& module) {
    const py::Object scene = py::add_class<SceneEditor>(module, "Scene");
    py::add_function(scene, "open", [](const std::string& input, const Settings& roots) {
        return py::without_gil([&] { return SceneEditor::open(input, roots); });
    });
    py::add_function(scene, "of_mesh", [](const NativeMesh& mesh, const std::string& file) {
        return SceneEditor::around(mesh.mesh, file);
    });
    py::add_method(scene, "__init__", [](const py::Object& self) { py::hold(self, std::make_unique<SceneEditor>()); });
    py::add_method(scene, "__getstate__", [](SceneEditor& self) { return scene_state(self.scene()); });
    py::add_method(scene, "__setstate__", [](const py::Object& self, const py::Object& state) {
        py::hold(self, std::make_unique<SceneEditor>(scene_from_state(state)));
    });
    py::add_method(scene, "get", get_setting);
    py::add_method(
        scene, "set",
        [](SceneEditor& self, const std::string& section, const std::string& which, const Settings& settings) {
            self.set({section, which}, settings);
        });
    py::add_method(scene, "set_by_keys", &SceneEditor::set_by_keys);
    py::add_method(scene, "place", &SceneEditor::place);
    bind_objects(scene);
    py::add_method(scene, "add_light", [](SceneEditor& self) { self.scene().lights.emplace_back(); });
    py::add_method(scene, "remove_light", &SceneEditor::remove_light);
    py::add_method(scene, "copy", [](SceneEditor& self) { return SceneEditor(self.scene()); });
    py::add_method(scene, "add_material", &SceneEditor::add_material);
    py::add_method(scene, "remove_material",
                   [](SceneEditor& self, const std::string& name) { self.scene().materials.erase(name); });
    py::add_method(scene, "object_count", [](SceneEditor& self) { return self.object_count(); });
    py::add_method(scene, "light_count", [](SceneEditor& self) { return self.scene().lights.size(); });
    py::add_method(scene, "material_names", material_names);
    py::add_method(scene, "take_warnings", [](SceneEditor& self) { return to_messages(self.take_warnings()); });
}

}  // namespace scanline::python
