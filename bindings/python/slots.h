#pragma once

#include <pybind11/pybind11.h>

// `in` and iteration fill CPython's type slots themselves: pybind11's dispatch would take several
// times as long as their work.
namespace minlex::python {

// The C++ object inside an instance of py::class_<T>.
template <typename T>
T& object_in(PyObject* self) {
  auto* instance = reinterpret_cast<pybind11::detail::instance*>(self);
  if (instance->simple_layout && instance->simple_holder_constructed) [[likely]]
    return *static_cast<T*>(instance->simple_value_holder[0]);
  if (instance->simple_layout) throw pybind11::type_error("the object was never initialized");
  return pybind11::handle(self).cast<T&>();
}

// Sets Python's error from the exception that is being handled.
void set_error_from_exception() noexcept;

}  // namespace minlex::python
