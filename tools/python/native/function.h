// Offers C++ functions and classes to Python.
#pragma once

#include <functional>

#include "python/native/values.h"

namespace scanline::py {

/// Adds scanline.Error and scanline.UsageError, which the functions raise for their C++ namesakes.
void add_errors(const Object& module);

/// Sets Python's exception from the C++ one that is being handled.
void raise_current();

/// `call` takes the tuple of arguments.
Object make_function(std::function<Object(const Object&)> call);

template <class Result, class... Parameters>
Object converting(const std::function<Result(Parameters...)>& typed) {
    return make_function([typed](const Object& arguments) {
        if constexpr (std::is_void_v<Result>) {
            unpack<Parameters...>(arguments, typed);
            return Object();
        } else {
            return to_python(unpack<Parameters...>(arguments, typed));
        }
    });
}

template <class Callable>
Object function(Callable callable) {
    return converting(std::function(callable));
}

template <class Result, class Self, class... Parameters>
Object function(Result (Self::*method)(Parameters...)) {
    return converting(std::function<Result(Self&, Parameters...)>(method));
}

template <class Callable>
void add_function(const Object& owner, const char* name, Callable callable) {
    owner.set_attribute(name, function(callable));
}

/// Its first parameter takes the instance.
template <class Callable>
void add_method(const Object& type, const char* name, Callable callable) {
    type.set_attribute(name, import_module("functools").attribute("partialmethod")(function(callable)));
}

template <class T>
Object add_class(const Object& module, const char* name) {
    Object type = import_module("builtins").attribute("type")(name, tuple(), new_dict());
    type.set_attribute("__module__", text("scanline._native"));
    module.set_attribute(name, type);
    class_of<T> = Py_NewRef(type.get());
    return type;
}

}  // namespace scanline::py
