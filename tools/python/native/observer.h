// Passes the steps of a frame to a Python object, as the named tuples of _observer.py.
#pragma once

#include "python/native/convert.h"
#include "scanline/observer.h"

namespace scanline::python {

/// `methods` has those that the object overrides, by name; no other step takes the GIL. It is made and ended under
/// that.
std::unique_ptr<Observer> make_observer(const py::Object& methods);

}  // namespace scanline::python
