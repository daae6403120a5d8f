#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <optional>
#include <type_traits>
#include <utility>
#include <variant>

#include "bindings/python/instances.h"
#include "bindings/python/stub.h"
#include "bindings/python/words.h"

// Defines Python classes and functions from C++ functions whose signatures use this module's own
// types: Text, Typed, Choice and the Exposed classes.
namespace minlex::python {

// Adapts a parameter of type T. pybind11 is asked for a `Given`, which from() converts to a T.
template <typename T>
struct Parameter {
  using Given = const T&;
  static const T& from(const T& given) { return given; }  // NOLINT(bugprone-return-const-ref-*)
};

template <Exposed T>
struct Parameter<T> {
  using Given = const py::object&;
  static T& from(Given given) { return object_in<T>(given); }
};

template <IsTyped T>
struct Parameter<T> {
  using Given = const py::object&;
  static T from(Given given) { return given; }
};

template <Annotation kName>
struct Parameter<Choice<kName>> {
  using Given = const std::string&;
  static Choice<kName> from(Given given) { return {given}; }
};

using TextObject = std::variant<py::str, py::bytes, py::bytearray>;

template <>
struct Parameter<Text> {
  using Given = const TextObject&;
  static Text from(Given given) {
    return std::visit([](py::handle text) { return to_text(text); }, given);
  }
};

template <>
struct Parameter<std::optional<Text>> {
  using Given = const std::optional<TextObject>&;
  static std::optional<Text> from(Given given) {
    return given ? std::optional(Parameter<Text>::from(*given)) : std::nullopt;
  }
};

template <typename T>
using ParameterFor = Parameter<std::remove_cvref_t<T>>;

template <typename Result, typename... Arguments>
auto with_conversions(std::function<Result(Arguments...)> function) {
  return [function = std::move(function)](typename ParameterFor<Arguments>::Given... given) {
    if constexpr (Exposed<Result>) {
      return new_instance(function(ParameterFor<Arguments>::from(given)...));
    } else if constexpr (IsTyped<Result>) {
      return py::reinterpret_steal<py::object>(
          function(ParameterFor<Arguments>::from(given)...).release());
    } else {
      return function(ParameterFor<Arguments>::from(given)...);
    }
  };
}

// Wraps a function so that pybind11 can call it, converting its arguments and its result.
auto adapt(auto function) { return with_conversions(std::function(std::move(function))); }

// Adds a function to the module and to its stub. The `extra` arguments are pybind11's.
void define_function(py::module_& module, const char* name, auto function, const auto&... extra) {
  module.def(name, adapt(function), extra...);
  declare_in_stub("", name, Signature(std::function(function), false, extra...).text(name));
}

// The counterpart of py::class_, which also declares what it defines in the stub. The `extra`
// arguments are pybind11's.
template <Exposed T>
class Class {
 public:
  Class(py::module_& module, const char* name, const char* doc, std::vector<PyType_Slot> slots = {})
      : type_(reinterpret_cast<PyObject*>(class_of<T> =
                                              add_class(module, name, doc, std::move(slots)))) {}

  Class& def(const char* name, auto function, const auto&... extra) {
    type_.attr(name) = method(name, function, extra...);
    declare(name, Signature(std::function(function), true, extra...).text(name));
    return *this;
  }

  Class& def_static(const char* name, auto function, const auto&... extra) {
    type_.attr(name) =
        py::staticmethod(py::cpp_function(adapt(function), py::name(name), extra...));
    declare(name,
            "@staticmethod\n" + Signature(std::function(function), false, extra...).text(name));
    return *this;
  }

  Class& def_property(const char* name, auto get) {
    type_.attr(name) =
        py::module_::import("builtins").attr("property")(py::cpp_function(adapt(get)));
    declare(name, "@property\n" + Signature(std::function(get), true).text(name));
    return *this;
  }

  // The functions behind __init__ and __setstate__ are given other names, because pybind11 reserves
  // those two for its own classes.
  template <typename... Arguments>
  Class& def_init(T (*make)(Arguments...), const auto&... extra) {
    const auto init = [make](const py::object& self, Arguments... arguments) {
      initialize(self, make(arguments...));
    };
    type_.attr("__init__") = method("init", init, extra...);
    declare("__init__",
            Signature(std::function<void(T&, Arguments...)>(), true, extra...).text("__init__"));
    return *this;
  }

  // Makes the class picklable. The instance's __dict__, which a subclass may have filled, is saved
  // as the last item of the state.
  Class& def_pickle(py::tuple (*save)(const T&), T (*restore)(const py::tuple&)) {
    const auto get_state = [save](const py::object& self) {
      return save(object_in<T>(self)) + py::make_tuple(py::getattr(self, "__dict__", py::dict()));
    };
    const auto set_state = [restore](const py::object& self, const py::tuple& state) {
      initialize(self, restore(state));
      const py::dict attributes(state[state.size() - 1]);
      if (!attributes.empty()) self.attr("__dict__").attr("update")(attributes);
    };
    type_.attr("__setstate__") = method("setstate", set_state);
    type_.attr("__getstate__") = method("__getstate__", get_state);
    return *this;
  }

  // Adds a stub entry for a member that is not defined through this class, such as a type slot.
  static void declare(const char* name, std::string text) {
    declare_in_stub(T::kAnnotation, name, std::move(text));
  }

 private:
  py::cpp_function method(const char* name, auto function, const auto&... extra) const {
    return {adapt(function), py::name(name), py::is_method(type_), extra...};
  }

  py::handle type_;
};

}  // namespace minlex::python
