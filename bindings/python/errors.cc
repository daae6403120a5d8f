#include "bindings/python/instances.h"
#include "bindings/python/module.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

const char* class_name_for(const Error& error) {
  if (const auto* const refusal = dynamic_cast<const StoreError*>(&error))
    return refusal->fault() == StoreFault::kNotFound ? "NotFoundError" : "ConflictError";
  switch (error.code()) {
    case ErrorCode::kNotADictionary:
    case ErrorCode::kDamaged:
    case ErrorCode::kNewerFormat:
      return "FormatError";
    case ErrorCode::kUnsupported:
      return "UnsupportedError";
    case ErrorCode::kLimit:
      return "LimitError";
    default:
      return "InputError";
  }
}

void set_python_error(const Error& error) {
  const py::str message = to_str(error.what_in(python_term));
  if (error.code() != ErrorCode::kIo) {
    PyErr_SetObject(record_class(class_name_for(error)).ptr(), message.ptr());
  } else if (error.error_number() == 0) {
    PyErr_SetObject(PyExc_OSError, message.ptr());
  } else {
    // Python picks the subclass, such as FileNotFoundError.
    const py::object raised = py::handle(PyExc_OSError)(error.error_number(), message);
    PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
  }
}

}  // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): restore() throws only when it is called twice.
void set_error_from_exception() noexcept {
  try {
    // Rethrowing inside a pybind11 function makes pybind11 translate the exception, of any kind.
    py::cpp_function([thrown = std::current_exception()] { std::rethrow_exception(thrown); })();
  } catch (py::error_already_set& error) {
    error.restore();
  } catch (...) {
    PyErr_NoMemory();
  }
}

void translate_errors() {
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
      set_python_error(error);
    }
  });
}

}  // namespace minlex::python
