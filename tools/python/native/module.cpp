#include "commands/script/frames.h"
#include "python/native/bindings.h"
#include "schema/buffer_table.h"

namespace scanline::python {
namespace {

void add_errors(py::module_& module) {
    const auto add = [&](const std::string& name, const char* doc, const py::tuple& bases) {
        const py::handle type = PyErr_NewExceptionWithDoc(("scanline." + name).c_str(), doc, bases.ptr(), nullptr);
        module.attr(name.c_str()) = type;
        return type;
    };
    static const py::handle error =
        add("Error", "Bad input or a failed write.", py::make_tuple(py::handle(PyExc_Exception)));
    static const py::handle usage_error = add("UsageError", "A wrong name, value, shape or index in a call.",
                                              py::make_tuple(error, py::handle(PyExc_ValueError)));
    py::register_local_exception_translator([](std::exception_ptr thrown) {
        try {
            std::rethrow_exception(std::move(thrown));
        } catch (const UsageError& caught) {
            PyErr_SetObject(usage_error.ptr(), to_message(caught.what()).ptr());
        } catch (const Error& caught) {
            PyErr_SetObject(error.ptr(), to_message(caught.what()).ptr());
        }
    });
}

template <class Owner>
py::list table_of() {
    py::list rows;
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        const std::string standard = format_value(setting, setting.get(Owner{}), 6);
        const std::string help = concat(setting.help, ". Takes ", describe_values(setting),
                                        standard.empty() ? "" : "; ", standard, standard.empty() ? "." : " at first.");
        rows.append(setting_row(setting, help));
    }
    return rows;
}

py::dict setting_tables() {
    using namespace py::literals;
    return py::dict("render"_a = table_of<RenderSettings>(), "camera"_a = table_of<Camera>(),
                    "light"_a = table_of<Light>(), "material"_a = table_of<Material>(),
                    "object"_a = table_of<Object>());
}

// By name: the type of its values, and its help.
py::dict buffer_rows() {
    constexpr std::array types{"uint8", "float32", "int32"};
    py::dict rows;
    for (const BufferInfo& info : buffer_table())
        rows[to_text(info.name)] = py::make_tuple(info.member ? types[info.member->index()] : "str", info.help);
    return rows;
}

py::tuple cameras_in(const std::string& file) {
    const LoadedCameras cameras = without_gil([&] { return load_cameras(file); });
    return py::make_tuple(cameras.json, to_messages(cameras.warnings), to_paths(cameras.pictures));
}

}  // namespace
}  // namespace scanline::python

PYBIND11_MODULE(_native, module) {
    using namespace scanline;
    using namespace scanline::python;
    module.attr("version") = SCANLINE_VERSION;
    module.attr("buffers") = buffer_rows();
    add_errors(module);
    module.def("setting_tables", setting_tables);
    module.def("setting_name", setting_name);
    module.def("load_cameras", cameras_in);
    bind_mesh(module);
    bind_scene(module);
    bind_renderer(module);
    bind_commands(module);
}
