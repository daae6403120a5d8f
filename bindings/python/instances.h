#pragma once

#include <pybind11/pybind11.h>

#include <algorithm>

// The C++ objects inside Python's, where pybind11's own ways are too slow or too trusting.
namespace minlex::python {

// Refuses an instance whose __init__ has not run, for which pybind11 would hand out raw memory.
template <typename T>
class InitializedCaster : public pybind11::detail::type_caster_base<T> {
 public:
  bool load(pybind11::handle source, bool convert) {
    if (PyObject_TypeCheck(source.ptr(), this->typeinfo->type) == 0) return false;
    auto* instance = reinterpret_cast<pybind11::detail::instance*>(source.ptr());
    if (!instance->get_value_and_holder(this->typeinfo).holder_constructed())
      throw pybind11::type_error("the object was never initialized");
    return pybind11::detail::type_caster_base<T>::load(source, convert);
  }
};

// For CPython's type slots, which `in` and iteration fill themselves: pybind11's dispatch would
// take several times as long as their work.
template <typename T>
T& object_in(PyObject* self) {
  auto* instance = reinterpret_cast<pybind11::detail::instance*>(self);
  if (instance->simple_layout && instance->simple_holder_constructed) [[likely]]
    return *static_cast<T*>(instance->simple_value_holder[0]);
  InitializedCaster<T> caster;
  caster.load(self, false);
  return caster;
}

// For the same: sets Python's error from the exception that is being handled.
void set_error_from_exception() noexcept;

// With pickle's protocols 0 and 1, pybind11 would abort the process.
template <typename T>
void pickle_by_state(pybind11::class_<T>& type) {
  type.def("__reduce_ex__", [](const pybind11::object& self, int protocol) {
    const pybind11::handle object(reinterpret_cast<PyObject*>(&PyBaseObject_Type));
    return object.attr("__reduce_ex__")(self, std::max(protocol, 2));
  });
}

// What an instance of a subclass has set, to be pickled with it.
inline pybind11::object attributes_of(const pybind11::object& self) {
  return pybind11::getattr(self, "__dict__", pybind11::dict());
}

}  // namespace minlex::python
