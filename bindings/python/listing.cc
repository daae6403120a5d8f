#include "bindings/python/listing.h"

#include <utility>

#include "bindings/python/instances.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

PyObject* next_slot(PyObject* self) noexcept {
  try {
    return object_in<Listing>(self).next().release().ptr();
  } catch (...) {
    set_error_from_exception();
    return nullptr;
  }
}

}  // namespace

Listing::Listing(WordListing words, std::optional<FileLexicon> values, Items items)
    : words_(std::move(words)), values_(std::move(values)), items_(items) {}

py::object Listing::next() {
  // A signal handler can run in the middle of a step, and may let another thread call next().
  if (is_running_) throw py::value_error("the iterator is already running");
  if (!words_) return {};
  is_running_ = true;
  try {
    raise_signals();  // Without this, Ctrl-C could not stop list() of an infinite listing.
    at_ = at_ == WordRange::end() ? words_->begin() : ++at_;
  } catch (...) {
    at_ = WordRange::end();
    words_.reset();
    is_running_ = false;
    throw;
  }
  is_running_ = false;
  if (at_ == WordRange::end()) {
    words_.reset();
    return {};
  }
  if (!values_) return to_str(*at_);
  const std::string_view value = values_->value_of(*at_).value_or("");
  const py::object bytes = py::bytes(value.data(), value.size());
  return items_ == Items::kValues ? bytes : py::object(py::make_tuple(to_str(*at_), bytes));
}

void define_listing(py::module_& module) {
  class_of<Listing> = add_class(module, "minlex._minlex.Listing",
                                "Words in byte order, found as they are asked for.",
                                {{Py_tp_iter, reinterpret_cast<void*>(PyObject_SelfIter)},
                                 {Py_tp_iternext, reinterpret_cast<void*>(next_slot)}});
}

}  // namespace minlex::python
