// Converts values between C++ and Python: numbers, text, optionals, tuples, vectors, maps, and our own classes.
#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <typeinfo>
#include <vector>

#include "python/native/object.h"

namespace scanline::py {

template <class T, template <class...> class Template>
inline constexpr bool is_a = false;
template <class... Parts, template <class...> class Template>
inline constexpr bool is_a<Template<Parts...>, Template> = true;

/// The Python class that stands for T. Each instance holds its T in a capsule.
template <class T>
inline PyObject* class_of = nullptr;

template <class T>
void hold(const Object& instance, std::unique_ptr<T> value) {
    const auto destroy = [](PyObject* own) { delete static_cast<T*>(PyCapsule_GetPointer(own, typeid(T).name())); };
    instance.set_attribute("_held", Object::own(PyCapsule_New(value.release(), typeid(T).name(), destroy)));
}

template <class T>
T& held_by(const Object& instance) {
    void* value = PyCapsule_GetPointer(instance.attribute("_held").get(), typeid(T).name());
    if (value == nullptr) throw Raised();
    return *static_cast<T*>(value);
}

template <class Given>
Object to_python(Given&& value);

template <class... Items>
Object tuple(Items&&... items) {
    return Object::own(PyTuple_Pack(sizeof...(items), to_python(std::forward<Items>(items)).get()...));
}

template <class Given>
Object to_python(Given&& value) {
    using T = std::remove_cvref_t<Given>;
    if constexpr (std::is_same_v<T, Object>) {
        return value;
    } else if constexpr (std::is_same_v<T, bool>) {
        return Object::borrow(value ? Py_True : Py_False);
    } else if constexpr (std::is_integral_v<T>) {
        return Object::own(PyLong_FromLongLong(static_cast<long long>(value)));
    } else if constexpr (std::is_floating_point_v<T>) {
        return Object::own(PyFloat_FromDouble(value));
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
        return text(value);
    } else if constexpr (is_a<T, std::vector>) {
        Object list = new_list();
        for (const auto& item : value) list.append(item);
        return list;
    } else if constexpr (is_a<T, std::unique_ptr>) {
        const Object type = Object::borrow(class_of<typename T::element_type>);
        Object instance = type.attribute("__new__")(type);
        hold(instance, std::forward<Given>(value));
        return instance;
    } else {
        return to_python(std::make_unique<T>(std::forward<Given>(value)));
    }
}

/// A tuple's items, converted to Types and passed to `function`.
template <class... Types>
auto unpack(const Object& items, const auto& function) {
    if (PyTuple_Size(items.get()) != sizeof...(Types)) raise_error(PyExc_TypeError, "the number of values is wrong");
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
        return function(
            Object::borrow(PyTuple_GetItem(items.get(), Index)).template as<std::remove_cvref_t<Types>>()...);
    }
    (std::index_sequence_for<Types...>{});
}

template <template <class...> class Tuple, class... Types>
Tuple<Types...> to_tuple(const Object& items, std::type_identity<Tuple<Types...>> /*type*/) {
    return unpack<Types...>(items, [](auto&&... parts) { return Tuple<Types...>(parts...); });
}

template <class T>
T to_number(const Object& object) {
    const double number = PyFloat_AsDouble(object.get());
    if (PyErr_Occurred() != nullptr) throw Raised();
    if (std::is_integral_v<T> && !(PyIndex_Check(object.get()) && number >= INT_MIN && number <= INT_MAX))
        raise_error(PyExc_TypeError, "expected a whole number of 32 bits");
    return static_cast<T>(number);
}

template <class T>
decltype(auto) Object::as() const {
    if constexpr (std::is_same_v<T, Object>) {
        return Object(*this);
    } else if constexpr (std::is_same_v<T, bool>) {
        const int truth = PyObject_IsTrue(pointer_);
        return truth >= 0 ? truth == 1 : throw Raised();
    } else if constexpr (std::is_arithmetic_v<T>) {
        return to_number<T>(*this);
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
        return T(content_of(*this));
    } else if constexpr (is_a<T, std::optional>) {
        return is_none() ? T() : T(as<typename T::value_type>());
    } else if constexpr (std::is_pointer_v<T>) {
        return is_none() ? nullptr : &held_by<std::remove_pointer_t<T>>(*this);
    } else if constexpr (is_a<T, std::tuple> || is_a<T, std::pair>) {
        return to_tuple(*this, std::type_identity<T>());
    } else if constexpr (is_a<T, std::vector>) {
        const Object items = own(PySequence_Tuple(pointer_));
        T values;
        for (Py_ssize_t i = 0; i < PyTuple_Size(items.get()); ++i)
            values.push_back(borrow(PyTuple_GetItem(items.get(), i)).as<typename T::value_type>());
        return values;
    } else if constexpr (is_a<T, std::map>) {
        using Entries = std::vector<std::pair<typename T::key_type, typename T::mapped_type>>;
        const Entries entries = own(PyMapping_Items(pointer_)).as<Entries>();
        return T(entries.begin(), entries.end());
    } else {
        return held_by<T>(*this);
    }
}

template <class Key, class Item>
void Object::set(const Key& key, Item&& item) const {
    if (PyDict_SetItem(pointer_, to_python(key).get(), to_python(std::forward<Item>(item)).get()) != 0) throw Raised();
}

template <class Item>
void Object::append(Item&& item) const {
    if (PyList_Append(pointer_, to_python(std::forward<Item>(item)).get()) != 0) throw Raised();
}

template <class... Arguments>
Object Object::operator()(Arguments&&... arguments) const {
    return own(PyObject_CallObject(pointer_, tuple(std::forward<Arguments>(arguments)...).get()));
}

}  // namespace scanline::py
