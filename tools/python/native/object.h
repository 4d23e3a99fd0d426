// Python's objects, through its stable ABI alone, so that one wheel serves Python 3.10 and every later version.
#pragma once

#include <Python.h>

#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace scanline::py {

/// Takes the GIL, on any thread.
class GilLock {
public:
    GilLock() = default;
    GilLock(const GilLock&) = delete;
    GilLock& operator=(const GilLock&) = delete;
    ~GilLock() { PyGILState_Release(state_); }

private:
    PyGILState_STATE state_ = PyGILState_Ensure();
};

template <class Work>
auto without_gil(const Work& work) {
    const std::unique_ptr<PyThreadState, void (*)(PyThreadState*)> released(PyEval_SaveThread(), PyEval_RestoreThread);
    return work();
}

/// Carries the exception that Python has just raised through C++, and from one thread to another.
class Raised : public std::exception {
public:
    Raised();
    void raise_again() const;

private:
    std::shared_ptr<PyObject> exception_;
};

[[noreturn]] void raise_error(PyObject* type, const char* message);

/// A counted reference, which is None at first. It is used and ended under the GIL.
class Object {
public:
    Object() : Object(borrow(Py_None)) {}
    Object(const Object& other) : pointer_(Py_NewRef(other.pointer_)) {}
    Object& operator=(Object other) {
        std::swap(pointer_, other.pointer_);
        return *this;
    }
    ~Object() { Py_DecRef(pointer_); }

    /// From what a function of Python's returns. Null means that it has raised an exception.
    static Object own(PyObject* pointer) { return pointer != nullptr ? Object(pointer) : throw Raised(); }
    static Object borrow(PyObject* pointer) { return own(Py_XNewRef(pointer)); }

    [[nodiscard]] PyObject* get() const { return pointer_; }
    [[nodiscard]] bool is_none() const { return pointer_ == Py_None; }
    [[nodiscard]] Object attribute(const char* name) const { return own(PyObject_GetAttrString(pointer_, name)); }
    void set_attribute(const char* name, const Object& value) const;

    // Of a dict.
    [[nodiscard]] bool contains(const char* key) const { return PyDict_GetItemString(pointer_, key) != nullptr; }
    Object operator[](const char* key) const { return own(PyMapping_GetItemString(pointer_, key)); }

    // values.h defines these, which convert what they take and give.
    template <class T>
    decltype(auto) as() const;
    template <class Key, class Item>
    void set(const Key& key, Item&& item) const;
    template <class Item>
    void append(Item&& item) const;
    template <class... Arguments>
    Object operator()(Arguments&&... arguments) const;

private:
    explicit Object(PyObject* pointer) : pointer_(pointer) {}

    PyObject* pointer_;
};

Object new_dict();
Object new_list();
Object import_module(const char* name);
Object bytes(std::string_view content);
Object text(std::string_view utf8, const char* errors = "strict");

/// Of a str or a bytes. It lasts as long as the object.
std::string_view content_of(const Object& object);

}  // namespace scanline::py
