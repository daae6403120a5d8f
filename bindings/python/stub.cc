#include "bindings/python/stub.h"

#include <map>
#include <stdexcept>
#include <utility>

namespace minlex::python {
namespace {

// The stub's entries, by scope and then by name.
std::map<std::string, std::map<std::string, std::string>>& stub_entries() {
  static std::map<std::string, std::map<std::string, std::string>> entries;
  return entries;
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string result(margin);
  for (const char c : text) result.append(1, c).append(c == '\n' ? margin : "");
  return result;
}

}  // namespace

void Signature::add_self() {
  parameters_ = ", self";
  ++named_;
}

void Signature::add(const py::arg& parameter) {
  parameters_.append(", ").append(parameter.name).append(": ").append(types_.at(named_++));
}

void Signature::add(const py::arg_v& parameter) {
  add(static_cast<const py::arg&>(parameter));
  parameters_.append(" = ").append(py::repr(parameter.value));
}

void Signature::add(py::kw_only /*marker*/) { parameters_ += ", *"; }

std::string Signature::text(std::string_view name) const {
  std::string text = "def ";
  text.append(name);
  if (named_ != types_.size()) throw std::logic_error(text + ": a parameter has no name");
  text.append("(").append(parameters_, parameters_.empty() ? 0 : 2);
  text.append(") -> ").append(result_).append(":");
  return doc_.empty() ? text + " ..." : text + "\n    \"\"\"" + doc_ + R"(""")";
}

void declare_in_stub(std::string_view scope, std::string_view name, std::string text) {
  stub_entries()[std::string(scope)][std::string(name)] = std::move(text);
}

void declare_overloads(std::string_view scope, std::string_view name,
                       const std::vector<std::string>& signatures) {
  std::string text;
  for (const std::string& signature : signatures) {
    text.append(text.empty() ? "" : "\n").append("@overload\ndef ").append(name);
    text.append(signature).append(": ...");
  }
  declare_in_stub(scope, name, std::move(text));
}

std::string stub_text() {
  std::string text;
  for (const auto& [scope, entries] : stub_entries()) {
    if (!scope.empty()) text.append("\nclass ").append(scope).append(":\n");
    for (const auto& [name, entry] : entries)
      text.append(indented(entry, scope.empty() ? "" : "    ")).append("\n");
  }
  return text;
}

}  // namespace minlex::python
