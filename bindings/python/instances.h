#pragma once

#include <pybind11/pybind11.h>

#include <array>
#include <cassert>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

// Stores C++ objects inside Python objects. The classes are made with CPython's own API, because
// pybind11's public interface can neither refuse an object that was never initialized nor reach the
// C++ object as fast as `in` and iteration need.
namespace minlex::python {

namespace py = pybind11;

// A C++ class is Exposed to Python if it names one of these kinds as its `kKind`.
enum class Kind : std::uint8_t { kDictionary, kSpeller, kListing, kStore };

template <typename T>
concept Exposed = requires { T::kKind; };

// All the classes share this layout, so that one subclass can derive from several of them.
struct Instance {  // NOLINT(*-member-init): CPython allocates and clears it.
  PyObject head;
  PyObject* weak_references;
  std::array<std::shared_ptr<void>, 4> objects;  // Indexed by Kind. Null until initialized.
};

template <Exposed T>
inline PyTypeObject* class_of = nullptr;  // NOLINT(*-avoid-non-const-global-variables): set once.

// Adds a class with the layout of Instance to the module. `name` must be fully qualified, and must
// be a string literal.
PyTypeObject* add_class(py::module_& module, const char* name, const char* doc,
                        std::vector<PyType_Slot> slots);

// Throws TypeError, which says whether `object` is of another class or was never initialized.
[[noreturn]] void refuse_instance(py::handle object, PyTypeObject* expected);

// Returns the pointer that owns the T in `self`, which must be an instance of T's class.
template <Exposed T>
std::shared_ptr<void>& holder_in(PyObject* self) noexcept {
  return std::get<std::size_t{static_cast<std::uint8_t>(T::kKind)}>(
      reinterpret_cast<Instance*>(self)->objects);
}

// Returns the T inside `object`. Throws TypeError if it has none.
template <Exposed T>
T& object_in(py::handle object) {
  const bool is_of_class = PyObject_TypeCheck(object.ptr(), class_of<T>) != 0;
  void* found = is_of_class ? holder_in<T>(object.ptr()).get() : nullptr;
  if (found == nullptr) [[unlikely]]
    refuse_instance(object, class_of<T>);
  return *static_cast<T*>(found);
}

// Stores `object` in `self`. A second call changes nothing, because another thread may be using the
// first object without the GIL.
template <Exposed T>
void initialize(py::handle self, T object) {
  if (PyObject_TypeCheck(self.ptr(), class_of<T>) == 0) refuse_instance(self, class_of<T>);
  std::shared_ptr<void>& holder = holder_in<T>(self.ptr());
  if (!holder) holder = std::make_shared<T>(std::move(object));
}

template <Exposed T>
py::object new_instance(T object) {
  assert(class_of<T> != nullptr);
  auto self = py::reinterpret_steal<py::object>(class_of<T>->tp_new(class_of<T>, nullptr, nullptr));
  if (!self) throw py::error_already_set();
  initialize(self, std::move(object));
  return self;
}

// For type slots: sets Python's error from the exception that is being handled.
void set_error_from_exception() noexcept;

}  // namespace minlex::python
