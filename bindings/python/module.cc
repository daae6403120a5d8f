#include "bindings/python/module.h"

#include "minlex/version.h"

namespace minlex::python {

py::object record_class(const char* name) {
  return py::module_::import("minlex.records").attr(name);
}

// NOLINTNEXTLINE
PYBIND11_MODULE(_minlex, module) {
  module.attr("__version__") = kVersion;
  note_main_thread();
  translate_errors();
  define_listing(module);
  DictionaryClass dictionary = define_dictionary(module);
  define_searches(dictionary);
  define_records(dictionary);
  define_scanning(dictionary);
  define_speller(module, dictionary);
  define_building(module, dictionary);
  define_store(module);
  module.def("_stub", stub_text);
}

}  // namespace minlex::python
