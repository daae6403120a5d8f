#pragma once

#include <pybind11/pybind11.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "bindings/python/instances.h"
#include "bindings/python/words.h"

// Collects the module's type stub from the C++ signatures of its functions, as they are defined. A
// parameter or a result whose type has no annotation here does not compile. write_stub.py saves the
// stub, and defines the aliases that start with an underscore.
namespace minlex::python {

// A string literal as a template argument.
template <std::size_t kSize>
struct Annotation {
  constexpr Annotation(const char (&literal)[kSize]) {  // NOLINT(modernize-avoid-c-arrays)
    std::copy_n(literal, kSize, text.begin());
  }
  std::array<char, kSize> text{};
};

// A Python object with a type annotation for the stub. The annotation is not enforced, so a
// function that takes one must check the object itself.
template <Annotation kName>
struct Typed : py::object {
  static constexpr std::string_view kAnnotation = kName.text.data();
  template <std::derived_from<py::object> Object>
  Typed(Object given) : py::object(std::move(given)) {}
};

// A string that names one of a few choices.
template <Annotation kName>
struct Choice {
  static constexpr std::string_view kAnnotation = kName.text.data();
  std::string name;
};

template <typename T>
concept IsTyped = std::derived_from<T, py::object> && requires { T::kAnnotation; };

template <typename Qualified>
std::string annotation_of() {
  using T = std::remove_cvref_t<Qualified>;
  if constexpr (requires { T::kAnnotation; }) {
    return std::string(T::kAnnotation);
  } else if constexpr (std::is_void_v<T>) {
    return "None";
  } else if constexpr (std::is_integral_v<T>) {
    return std::is_same_v<T, bool> ? "bool" : "int";
  } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, py::bytes>) {
    return std::is_same_v<T, std::string> ? "str" : "bytes";
  } else if constexpr (std::is_same_v<T, Text> || std::is_same_v<T, std::filesystem::path>) {
    return std::is_same_v<T, Text> ? "_Text" : "_Path";
  } else {
    static_assert(std::is_same_v<T, std::optional<typename T::value_type>>, "use Typed<>");
    return "Optional[" + annotation_of<typename T::value_type>() + "]";
  }
}

// One function's entry in the stub.
class Signature {
 public:
  // A method's first parameter is `self`. The `extra` arguments are pybind11's.
  template <typename Result, typename... Arguments>
  Signature(const std::function<Result(Arguments...)>& /*function*/, bool is_method,
            const auto&... extra)
      : types_{annotation_of<Arguments>()...}, result_(annotation_of<Result>()) {
    if (is_method) add_self();
    (add(extra), ...);
  }

  // Throws if a parameter has no name.
  std::string text(std::string_view name) const;

 private:
  void add_self();
  void add(const py::arg& parameter);
  void add(const py::arg_v& parameter);
  void add(py::kw_only /*marker*/);
  void add(const char* doc) { doc_ = doc; }

  std::vector<std::string> types_;
  std::string result_;
  std::size_t named_ = 0;
  std::string parameters_;
  std::string doc_;
};

// Sets the stub's entry for a function. `scope` is its class, or is empty for the module.
void declare_in_stub(std::string_view scope, std::string_view name, std::string text);

// Replaces an entry with overloads, for a function whose types depend on each other. Each signature
// starts at its opening parenthesis.
void declare_overloads(std::string_view scope, std::string_view name,
                       const std::vector<std::string>& signatures);

// Returns the text of all the entries, grouped by class.
std::string stub_text();

}  // namespace minlex::python
