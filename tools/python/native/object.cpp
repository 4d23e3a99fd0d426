#include "python/native/object.h"

namespace scanline::py {

Raised::Raised() {
    PyObject* type = nullptr;
    PyObject* value = nullptr;
    PyObject* traceback = nullptr;
    PyErr_Fetch(&type, &value, &traceback);
    PyErr_NormalizeException(&type, &value, &traceback);
    if (traceback != nullptr) PyException_SetTraceback(value, traceback);
    Py_DecRef(type);
    Py_DecRef(traceback);
    exception_.reset(value, [](PyObject* exception) {
        const GilLock lock;
        Py_DecRef(exception);
    });
}

void Raised::raise_again() const {
    PyObject* value = exception_.get();
    PyErr_Restore(PyObject_Type(value), Py_NewRef(value), PyException_GetTraceback(value));
}

void raise_error(PyObject* type, const char* message) {
    PyErr_SetString(type, message);
    throw Raised();
}

void Object::set_attribute(const char* name, const Object& value) const {
    if (PyObject_SetAttrString(pointer_, name, value.get()) != 0) throw Raised();
}

Object new_dict() {
    return Object::own(PyDict_New());
}

Object new_list() {
    return Object::own(PyList_New(0));
}

Object import_module(const char* name) {
    return Object::own(PyImport_ImportModule(name));
}

Object bytes(std::string_view content) {
    return Object::own(PyBytes_FromStringAndSize(content.data(), std::ssize(content)));
}

Object text(std::string_view utf8, const char* errors) {
    return Object::own(PyUnicode_DecodeUTF8(utf8.data(), std::ssize(utf8), errors));
}

std::string_view content_of(const Object& object) {
    Py_ssize_t size = 0;
    const char* start = nullptr;
    if (PyBytes_Check(object.get())) {
        start = PyBytes_AsString(object.get());
        size = PyBytes_Size(object.get());
    } else {
        start = PyUnicode_AsUTF8AndSize(object.get(), &size);
    }
    if (start == nullptr) throw Raised();
    return {start, static_cast<std::size_t>(size)};
}

}  // namespace scanline::py
