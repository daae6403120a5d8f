#include "bindings/python/instances.h"

#include <structmember.h>

#include <algorithm>
#include <cstddef>
#include <string>

namespace minlex::python {
namespace {

PyObject* new_slot(PyTypeObject* type, PyObject* /*arguments*/, PyObject* /*keywords*/) noexcept {
  PyObject* self = type->tp_alloc(type, 0);
  if (self != nullptr) std::construct_at(&reinterpret_cast<Instance*>(self)->objects);
  return self;
}

void deallocate_slot(PyObject* self) noexcept {
  auto* instance = reinterpret_cast<Instance*>(self);
  if (instance->weak_references != nullptr) PyObject_ClearWeakRefs(self);
  std::destroy_at(&instance->objects);
  PyTypeObject* type = Py_TYPE(self);
  type->tp_free(self);
  Py_DECREF(type);
}

py::object make_class(const char* name, std::vector<PyType_Slot> slots, py::handle base) {
  slots.push_back({Py_tp_dealloc, reinterpret_cast<void*>(deallocate_slot)});
  slots.push_back({0, nullptr});
  PyType_Spec spec{name, sizeof(Instance), 0, Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
                   slots.data()};
  auto type = py::reinterpret_steal<py::object>(
      PyType_FromSpecWithBases(&spec, py::make_tuple(base).ptr()));
  if (!type) throw py::error_already_set();
  return type;
}

py::object make_base_class() {
  static std::array<PyMemberDef, 2> members{
      {{"__weaklistoffset__", T_PYSSIZET, offsetof(Instance, weak_references), READONLY}}};
  const py::handle object(reinterpret_cast<PyObject*>(&PyBaseObject_Type));
  py::object base = make_class(
      "minlex._minlex._Instance",
      {{Py_tp_new, reinterpret_cast<void*>(new_slot)}, {Py_tp_members, members.data()}}, object);
  // Pickle's protocols 0 and 1 cannot recreate these objects, so they are reduced as for protocol
  // 2.
  base.attr("__reduce_ex__") = py::cpp_function(
      [object](const py::object& self, int protocol) {
        return object.attr("__reduce_ex__")(self, std::max(protocol, 2));
      },
      py::is_method(base));
  return base;
}

}  // namespace

PyTypeObject* add_class(py::module_& module, const char* name, const char* doc,
                        std::vector<PyType_Slot> slots) {
  if (!py::hasattr(module, "_Instance")) module.attr("_Instance") = make_base_class();
  const py::object base = module.attr("_Instance");
  py::object type = make_class(name, std::move(slots), base);
  type.attr("__doc__") = doc;
  module.attr(type.attr("__name__")) = type;
  return reinterpret_cast<PyTypeObject*>(type.release().ptr());
}

void refuse_instance(py::handle object, PyTypeObject* expected) {
  if (PyObject_TypeCheck(object.ptr(), expected) != 0)
    throw py::type_error("the object was never initialized");
  throw py::type_error(std::string("expected ") + expected->tp_name + ", not " +
                       Py_TYPE(object.ptr())->tp_name);
}

}  // namespace minlex::python
