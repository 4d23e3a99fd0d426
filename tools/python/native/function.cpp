#include "python/native/function.h"

#include "python/native/convert.h"

namespace scanline::py {
namespace {

using Call = std::function<Object(const Object&)>;

PyObject* error_class = nullptr;
PyObject* usage_error_class = nullptr;

PyObject* run_call(PyObject* capsule, PyObject* arguments) {
    try {
        const Call& call = *static_cast<Call*>(PyCapsule_GetPointer(capsule, nullptr));
        return Py_NewRef(call(Object::borrow(arguments)).get());
    } catch (const std::exception&) {
        raise_current();
        return nullptr;
    }
}

}  // namespace

void add_errors(const Object& module) {
    error_class = PyErr_NewExceptionWithDoc("scanline.Error", "Bad input or a failed write.", nullptr, nullptr);
    const Object bases = tuple(Object::borrow(error_class), Object::borrow(PyExc_ValueError));
    usage_error_class = PyErr_NewExceptionWithDoc(
        "scanline.UsageError", "A wrong name, value, shape or index in a call.", bases.get(), nullptr);
    module.set_attribute("Error", Object::borrow(error_class));
    module.set_attribute("UsageError", Object::borrow(usage_error_class));
}

void raise_current() {
    try {
        throw;
    } catch (const Raised& raised) {
        raised.raise_again();
    } catch (const UsageError& error) {
        PyErr_SetObject(usage_error_class, python::to_message(error.what()).get());
    } catch (const Error& error) {
        PyErr_SetObject(error_class, python::to_message(error.what()).get());
    } catch (const std::bad_alloc&) {
        PyErr_NoMemory();
    } catch (const std::exception& error) {
        PyErr_SetObject(PyExc_RuntimeError, python::to_message(error.what()).get());
    }
}

Object make_function(Call call) {
    static PyMethodDef definition{"native function", run_call, METH_VARARGS, nullptr};
    const auto destroy = [](PyObject* own) { delete static_cast<Call*>(PyCapsule_GetPointer(own, nullptr)); };
    const Object capsule = Object::own(PyCapsule_New(new Call(std::move(call)), nullptr, destroy));
    return Object::own(PyCFunction_NewEx(&definition, capsule.get(), nullptr));
}

}  // namespace scanline::py
