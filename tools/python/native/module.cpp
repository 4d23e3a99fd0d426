#include "commands/script/frames.h"
#include "python/native/bindings.h"
#include "schema/buffer_table.h"

namespace scanline::python {
namespace {

template <class Owner>
py::Object table_of() {
    py::Object rows = py::new_list();
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        const std::string standard = format_value(setting, setting.get(Owner{}), 6);
        const std::string help = concat(setting.help, ". Takes ", describe_values(setting),
                                        standard.empty() ? "" : "; ", standard, standard.empty() ? "." : " at first.");
        rows.append(setting_row(setting, help));
    }
    return rows;
}

py::Object setting_tables() {
    py::Object tables = py::new_dict();
    tables.set("render", table_of<RenderSettings>());
    tables.set("camera", table_of<Camera>());
    tables.set("light", table_of<Light>());
    tables.set("material", table_of<Material>());
    tables.set("object", table_of<Object>());
    return tables;
}

// By name: the type of its values, and its help.
py::Object buffer_rows() {
    constexpr std::array types{"uint8", "float32", "int32"};
    py::Object rows = py::new_dict();
    for (const BufferInfo& info : buffer_table())
        rows.set(to_text(info.name), py::tuple(info.member ? types[info.member->index()] : "str", info.help));
    return rows;
}

py::Object cameras_in(const std::string& file) {
    const LoadedCameras cameras = py::without_gil([&] { return load_cameras(file); });
    return py::tuple(cameras.json, to_messages(cameras.warnings), to_paths(cameras.pictures));
}

void fill_module(const py::Object& module) {
    module.set_attribute("version", py::text(SCANLINE_VERSION));
    module.set_attribute("buffers", buffer_rows());
    py::add_errors(module);
    py::add_function(module, "setting_tables", setting_tables);
    py::add_function(module, "setting_name", setting_name);
    py::add_function(module, "load_cameras", cameras_in);
    py::add_function(module, "save_transforms", save_transforms);
    py::add_function(module, "views_around",
                     [](SceneEditor& source, int count) { return views_around(source.scene(), count); });
    bind_mesh(module);
    bind_scene(module);
    bind_renderer(module);
    bind_commands(module);
}

}  // namespace
}  // namespace scanline::python

PyMODINIT_FUNC PyInit__native() {  // NOLINT(bugprone-reserved-identifier, readability-identifier-naming)
    using namespace scanline;
    static PyModuleDef definition{PyModuleDef_HEAD_INIT, "_native", nullptr, -1};
    try {
        const py::Object module = py::Object::own(PyModule_Create(&definition));
        python::fill_module(module);
        return Py_NewRef(module.get());
    } catch (const std::exception&) {
        py::raise_current();
        return nullptr;
    }
}
