#pragma once

#include <pybind11/pybind11.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "bindings/python/classes.h"
#include "bindings/python/gil.h"
#include "minlex/file_lexicon.h"
#include "minlex/store.h"

namespace minlex::python {

namespace py = pybind11;

// The C++ object inside a minlex.Dictionary.
struct OpenDictionary {
  static constexpr Kind kKind = Kind::kDictionary;
  static constexpr std::string_view kAnnotation = "Dictionary";

  explicit OpenDictionary(const Dictionary& dictionary) : lexicon(dictionary) {}
  explicit OpenDictionary(const LiveVersion& version)
      : lexicon(dynamic_cast<const FileLexicon&>(version.lexicon())), live(version) {}

  const Dictionary& words() const noexcept { return lexicon.dictionary(); }
  // Returns the words as a file, which for those of a store may take a merge.
  Dictionary file() const { return live ? live->file() : words(); }
  // Records the canonical path of `file` in `path`, if it is a regular file.
  void note_file(const std::filesystem::path& file);

  FileLexicon lexicon;
  std::optional<LiveVersion> live;
  std::string path;  // The absolute path of the dictionary's file, or empty if none was recorded.
};

using DictionaryClass = Class<OpenDictionary>;

// Returns the class of this name from minlex/records.py.
py::object record_class(const char* name);

// A number of typos, or "auto". Returns nothing for that.
using Distance = Typed<"_Distance">;
std::optional<unsigned> distance_in(const Distance& distance);

// Returns the name of a setting for errors and warnings, or an empty string if Python lacks it.
std::string_view python_term(RemedySetting setting);

void translate_errors();
DictionaryClass define_dictionary(py::module_& module);
void define_listing(py::module_& module);
void define_searches(DictionaryClass& dictionary);
void define_records(DictionaryClass& dictionary);
void define_scanning(DictionaryClass& dictionary);
void define_speller(py::module_& module, DictionaryClass& dictionary);
void define_building(py::module_& module, DictionaryClass& dictionary);
void define_store(py::module_& module);

}  // namespace minlex::python
